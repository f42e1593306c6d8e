using System;
using System.IO;
using Sunlog.Logger;

namespace Sunlog.Esp32
{
    /// <summary>A folder on the flash or the card. The firmware reports failures as exceptions of several kinds, plain ones among them.</summary>
    internal sealed class Folder : IVolume
    {
        private readonly string _path;
        private readonly bool _isRemovable;

        /// <param name="path">Ends in a backslash.</param>
        /// <param name="isRemovable">A card that was pulled out seems merely to lack every file.</param>
        public Folder(string path, bool isRemovable)
        {
            _path = path;
            _isRemovable = isRemovable;
        }

        /// <summary>What to answer for a file that is not found: 0, or −1 if its folder is gone as well.</summary>
        private int Missing => _isRemovable && !Directory.Exists(_path.Substring(0, _path.Length - 1)) ? -1 : 0;

        public int[]? List()
        {
            try
            {
                string[] paths = Directory.GetFiles(_path);
                int[] found = new int[paths.Length];
                int count = 0;
                foreach (string path in paths)
                {
                    found[count] = LogFiles.Parse(Path.GetFileName(path));
                    count += found[count] >= 0 ? 1 : 0;
                }

                int[] files = new int[count];
                Array.Copy(found, files, count);
                return files;
            }
            catch (Exception)
            {
                return null;
            }
        }

        public int Length(int file)
        {
            try
            {
                using FileStream? stream = OpenIfThere(file);
                return stream == null ? Missing : (int)stream.Length;
            }
            catch (Exception)
            {
                return -1;
            }
        }

        public int Read(int file, int position, byte[] buffer, int count)
        {
            try
            {
                using FileStream? stream = OpenIfThere(file);
                if (stream == null)
                {
                    return Missing;
                }

                // The firmware opens every file for writing too, and FAT extends such a file on a seek beyond its end.
                int left = (int)stream.Length - position;
                if (left <= 0)
                {
                    return 0;
                }

                stream.Position = position;
                return stream.Read(buffer, 0, count < left ? count : left);
            }
            catch (Exception)
            {
                return -1;
            }
        }

        public bool Append(int file, byte[] buffer, int count)
        {
            try
            {
                // A full or missing medium may show only when the file is closed, which is inside the try.
                using var stream = new FileStream(PathOf(file), FileMode.Append, FileAccess.Write);
                stream.Write(buffer, 0, count);
                return true;
            }
            catch (Exception)
            {
                return false;
            }
        }

        public bool Delete(int file)
        {
            try
            {
                string path = PathOf(file);
                if (File.Exists(path))
                {
                    File.Delete(path);
                }

                return !File.Exists(path) && Missing == 0;
            }
            catch (Exception)
            {
                return false;
            }
        }

        private string PathOf(int file) => _path + LogFiles.Name(file);

        private FileStream? OpenIfThere(int file)
        {
            string path = PathOf(file);
            return File.Exists(path) ? new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite) : null;
        }
    }
}

using System;
using System.IO;
using Sunlog.Core;
using Sunlog.Logger;

namespace Sunlog.Esp32
{
    /// <summary>
    /// A folder on the flash or the card. The firmware reports failures as exceptions of several kinds, plain ones among them.
    /// Streams are closed with Close(), since Dispose() swallows every exception.
    /// </summary>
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

        /// <summary>Whether a call on any folder has failed for lack of managed memory.</summary>
        public static bool HasRunOutOfMemory { get; private set; }

        /// <summary>What to answer for a file that is not found. It is a failure if the folder is gone as well.</summary>
        private int Missing => _isRemovable && !Directory.Exists(_path.Substring(0, _path.Length - 1)) ? FileResult.Failed : FileResult.NotFound;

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
            catch (Exception exception)
            {
                HasRunOutOfMemory |= exception is OutOfMemoryException;
                return null;
            }
        }

        public int Length(int file) => Look(file, 0, null, 0);

        public int Read(int file, int position, byte[] buffer, int count) => Look(file, position, buffer, count);

        public bool Append(int file, byte[] buffer, int count)
        {
            try
            {
                string? subfolder = LogFiles.Subfolder(file);
                if (subfolder != null && !Directory.Exists(_path + subfolder))
                {
                    Directory.CreateDirectory(_path + subfolder);
                }

                var stream = new FileStream(PathOf(file), FileMode.Append, FileAccess.Write);
                try
                {
                    stream.Write(buffer, 0, count);
                }
                finally
                {
                    // A full or missing medium may show only here.
                    Close(stream);
                }

                return true;
            }
            catch (Exception exception)
            {
                HasRunOutOfMemory |= exception is OutOfMemoryException;
                return false;
            }
        }

        public bool Delete(int file)
        {
            try
            {
                string path = PathOf(file);
                if (!File.Exists(path))
                {
                    return false;
                }

                File.Delete(path);
                return !File.Exists(path);
            }
            catch (Exception exception)
            {
                HasRunOutOfMemory |= exception is OutOfMemoryException;
                return false;
            }
        }

        /// <summary>FileStream.Close leaves the finalizer due, and those run only when the board is idle. Until then the stream holds its memory.</summary>
        private static void Close(FileStream stream)
        {
            GC.SuppressFinalize(stream);
            stream.Close();
        }

        private static int ReadFrom(FileStream stream, int position, byte[] buffer, int count)
        {
            int length = (int)stream.Length;
            if (length < 0)
            {
                return FileResult.Failed;
            }

            // The firmware opens every file for writing too, and FAT extends such a file on a seek beyond its end.
            int left = length - position;
            if (left <= 0)
            {
                return 0;
            }

            stream.Position = position;
            int wanted = count < left ? count : left;
            return stream.Read(buffer, 0, wanted) == wanted ? wanted : FileResult.Failed;
        }

        /// <summary>Reads, or without a buffer asks for the length.</summary>
        private int Look(int file, int position, byte[]? buffer, int count)
        {
            try
            {
                // Asked first, since the firmware prints every exception on the USB port.
                string path = PathOf(file);
                if (!File.Exists(path))
                {
                    return Missing;
                }

                var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
                try
                {
                    return buffer == null ? (int)stream.Length : ReadFrom(stream, position, buffer, count);
                }
                finally
                {
                    Close(stream);
                }
            }
            catch (Exception exception)
            {
                HasRunOutOfMemory |= exception is OutOfMemoryException;
                return FileResult.Failed;
            }
        }

        private string PathOf(int file)
        {
            string? subfolder = LogFiles.Subfolder(file);
            return subfolder == null ? _path + LogFiles.Name(file) : _path + subfolder + @"\" + LogFiles.Name(file);
        }
    }
}

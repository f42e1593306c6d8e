namespace Sunlog.Core
{
    /// <summary>
    /// The numbers and names of the logger's files. The logger itself uses numbers only, since a name is an allocation.
    /// A name is a letter, seven digits and an extension that ends in the format's version: <c>i0000042.sl1</c>.
    /// </summary>
    internal static class LogFiles
    {
        /// <summary>On the card, the file that says which board wrote the folder.</summary>
        public const int Label = (SettingsCopies + 1) << IndexBits;

        public const string CardFolderPrefix = "sunlog-";

        /// <summary>FAT searches a folder from its start, so each look-up slows as the folder fills.</summary>
        public const int FilesPerSubfolder = 100;

        private const int IndexBits = 24;
        private const int SettingsCopies = Layout.KindCount;
        private const int EnrolmentCopies = SettingsCopies + 2;
        private const int SubfolderBit = 1 << 30;
        private const string Letters = "dihsmcbk";
        private const string Extension = ".sl1";

        public static int Segment(RecordKind kind, int index) => ((int)kind << IndexBits) | index;

        public static int SettingsCopy(int copy) => (SettingsCopies << IndexBits) | copy;

        public static int EnrolmentCopy(int copy) => (EnrolmentCopies << IndexBits) | copy;

        /// <summary>The same file in its subfolder of the card.</summary>
        public static int InSubfolder(int file) => file | SubfolderBit;

        public static bool IsSegment(int file, RecordKind kind) => Group(file) == (int)kind;

        public static int Index(int file) => file & ((1 << IndexBits) - 1);

        public static string Name(int file) => Letter(file) + Digits(Index(file), 7) + Extension;

        /// <summary>The first six characters of the file's name, or null for a file that is in no subfolder.</summary>
        public static string? Subfolder(int file) =>
            (file & SubfolderBit) == 0 ? null : Letter(file) + Digits(Index(file) / FilesPerSubfolder, 5);

        /// <summary>A log's folder on the card.</summary>
        public static string CardFolder(int logId) => CardFolderPrefix + Digits(logId, 10);

        /// <summary>The file of this name, or −1 if it is not one of the logger's.</summary>
        public static int Parse(string name)
        {
            int group = name.Length == 8 + Extension.Length ? Letters.IndexOf(name[0]) : -1;
            if (group < 0)
            {
                return -1;
            }

            int index = 0;
            for (int i = 1; i < 8; i++)
            {
                index = (index * 10) + (name[i] - '0');
            }

            int file = (group << IndexBits) | Index(index);
            return Name(file) == name ? file : -1;
        }

        private static int Group(int file) => (file & ~SubfolderBit) >> IndexBits;

        private static string Letter(int file) => new string(Letters[Group(file)], 1);

        private static string Digits(int value, int count)
        {
            char[] digits = new char[count];
            for (int i = count - 1; i >= 0; i--)
            {
                digits[i] = (char)('0' + (value % 10));
                value /= 10;
            }

            return new string(digits);
        }
    }
}

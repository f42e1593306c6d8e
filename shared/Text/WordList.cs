namespace Sunlog.Core
{
    /// <summary>
    /// Numbered ASCII words or phrases, kept as one string with '|' between them.
    /// On nanoCLR each use of a string literal allocates, and each string held costs heap; this costs one.
    /// </summary>
    internal sealed class WordList
    {
        private readonly string _words;
        private readonly short[] _starts;

        public WordList(string words)
        {
            _words = words;
            char[] letters = words.ToCharArray();
            int count = 1;
            foreach (char letter in letters)
            {
                count += letter == '|' ? 1 : 0;
            }

            _starts = new short[count + 1];
            int word = 1;
            for (int i = 0; i <= letters.Length; i++)
            {
                if (i == letters.Length || letters[i] == '|')
                {
                    _starts[word++] = (short)(i + 1);
                }
            }
        }

        public int Count => _starts.Length - 1;

        public int Length(int word) => _starts[word + 1] - _starts[word] - 1;

        public char Letter(int word, int position) => _words[_starts[word] + position];

        /// <summary>A word as an array of its own. That allocates, but <see cref="Letter"/> walks the whole list for each letter.</summary>
        public char[] Copy(int word) => _words.ToCharArray(_starts[word], Length(word));

        /// <summary>The number of the word that these bytes spell, or −1.</summary>
        public int IndexOf(byte[] bytes, int start, int length)
        {
            for (int word = 0; word < Count; word++)
            {
                if (Length(word) != length)
                {
                    continue;
                }

                int same = 0;
                while (same < length && Letter(word, same) == bytes[start + same])
                {
                    same++;
                }

                if (same == length)
                {
                    return word;
                }
            }

            return -1;
        }
    }
}

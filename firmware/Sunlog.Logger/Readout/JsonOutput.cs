using Sunlog.Core;

namespace Sunlog.Logger
{
    /// <summary>Writes JSON as it goes, and puts in the commas.</summary>
    internal sealed class JsonOutput
    {
        private static readonly WordList Literals = new WordList("false|true|null");

        private readonly WebOutput _out;
        private bool _followsValue;

        public JsonOutput(WebOutput output)
        {
            _out = output;
        }

        public WebOutput Output => _out;

        public void BeginDocument()
        {
            _followsValue = false;
            Open('{');
        }

        public JsonOutput Open(char bracket)
        {
            BeginValue().Add(bracket);
            _followsValue = false;
            return this;
        }

        public void Close(char bracket)
        {
            _out.Add(bracket);
            _followsValue = true;
        }

        /// <summary>Closes, and then lets in a client that waits. A reply that was itself let in does not, or there would be no end to them.</summary>
        public void CloseAndMakeWay(char bracket)
        {
            _out.Add(bracket);
            if (!_out.IsInterruption)
            {
                _out.MakeWay();
            }

            _followsValue = true;
        }

        public JsonOutput Key(WordList words, int word)
        {
            Word(words, word);
            _out.Add(':');
            _followsValue = false;
            return this;
        }

        /// <summary>A word that needs no escapes, or null for a number that the list lacks.</summary>
        public void Word(WordList words, long word)
        {
            if (word >= 0 && word < words.Count)
            {
                BeginValue().Add('"').Add(words, (int)word).Add('"');
            }
            else
            {
                Null();
            }
        }

        /// <summary>A value that is held with so many decimal places, or null if it is absent.</summary>
        public void Number(long value, int decimals)
        {
            if (value == StatusField.Absent)
            {
                Null();
            }
            else
            {
                BeginValue().Fixed(value, decimals);
            }
        }

        public void Truth(bool value) => BeginValue().Add(Literals, value ? 1 : 0);

        public void Null() => BeginValue().Add(Literals, 2);

        /// <summary>For a value that the caller writes.</summary>
        public WebOutput BeginValue()
        {
            if (_followsValue)
            {
                _out.Add(',');
            }

            _followsValue = true;
            return _out;
        }

        /// <summary>Adds a code point to a string, escaped unless it is harmless in JSON, HTML and a terminal.</summary>
        public void Character(int point)
        {
            if (point > 0xFFFF)
            {
                Character(0xD800 + ((point - 0x10000) >> 10));
                Character(0xDC00 + (point & 0x3FF));
            }
            else if (point < ' ' || point > '~' || point == '"' || point == '\\' || point == '<' || point == '>' || point == '&')
            {
                _out.Room.Add('\\').Add('u').Hex(point, 4);
            }
            else
            {
                _out.Add((char)point);
            }
        }
    }
}

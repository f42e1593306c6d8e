using Sunlog.Core;

namespace Sunlog.Logger
{
    /// <summary>The logger's read-only HTTP face, in fixed memory. Made once and used for connection after connection.</summary>
    internal sealed class WebSession
    {
        /// <summary>By <see cref="WebAnswer"/>.</summary>
        private static readonly WordList Statuses = new WordList(
            "200 OK|200 OK|200 OK|200 OK|400 Bad Request|404 Not Found|405 Method Not Allowed|408 Request Timeout|414 URI Too Long|"
            + "431 Request Header Fields Too Large|503 Service Unavailable");

        /// <summary>By <see cref="WebAnswer"/>; every refusal has the last.</summary>
        private static readonly WordList Types = new WordList("text/html; charset=utf-8|application/json|application/json|text/csv|text/plain");

        /// <summary>In the order of <see cref="Part"/>.</summary>
        private static readonly WordList Parts = new WordList(
            "HTTP/1.1 |Content-Type: |Connection: close\r\nCache-Control: no-store\r\nX-Content-Type-Options: nosniff\r\n|"
            + "Allow: GET, HEAD\r\nContent-Length: |Transfer-Encoding: chunked\r\n|Content-Disposition: attachment; filename=\"|days.csv\"\r\n");

        private readonly Station _station;
        private readonly WebRequest _request = new WebRequest();
        private readonly WebOutput _out = new WebOutput();
        private readonly Snapshot _now = new Snapshot();
        private readonly StatusJson _status;
        private readonly CurveJson _curve;
        private readonly DaysCsv _days;
        private bool _isDownloading;

        public WebSession(Station station)
        {
            _station = station;
            var json = new JsonOutput(_out);
            _status = new StatusJson(json, _now);
            _curve = new CurveJson(station, json, _now);
            _days = new DaysCsv(station.Store, _out);
        }

        private enum Part
        {
            Version,
            Type,
            Always,
            Refusal,
            Chunked,
            FileStart,
            FileEnd,
        }

        /// <summary>Answers one request. The caller then closes the channel.</summary>
        public void Serve(IChannel channel)
        {
            WebAnswer answer = _request.Read(channel);
            if (answer == WebAnswer.None)
            {
                return;
            }

            answer = answer == WebAnswer.Days && _isDownloading ? WebAnswer.Busy : answer;
            _now.Take(_station);
            _out.Begin(channel);
            WriteHead(answer);
            try
            {
                if (!_request.IsHead)
                {
                    WriteBody(answer);
                }
            }
            finally
            {
                // A reply that was let in between a download's rows leaves the reader to that download.
                if (!_out.IsInterruption)
                {
                    _station.Store.ReturnReader(_out);
                }
            }

            _out.End();
            if (answer >= WebAnswer.BadRequest && answer != WebAnswer.NotFound && answer != WebAnswer.Timeout && answer != WebAnswer.Busy)
            {
                _request.Drain(channel);
            }
        }

        private WebOutput Add(Part part) => _out.Add(Parts, (int)part);

        private void WriteHead(WebAnswer answer)
        {
            bool isRefusal = answer >= WebAnswer.BadRequest;
            Add(Part.Version).Add(Statuses, (int)answer).EndLine();
            Add(Part.Type).Add(Types, (int)(isRefusal ? WebAnswer.BadRequest : answer)).EndLine();
            Add(Part.Always);
            if (isRefusal)
            {
                Add(Part.Refusal).Fixed(Statuses.Length((int)answer), 0).EndLine();
            }
            else if (answer == WebAnswer.Days)
            {
                WriteFileName();
                if (_request.TakesChunks)
                {
                    Add(Part.Chunked);
                }
            }

            _out.EndLine();
        }

        /// <summary>Names the download after the station, of whose name only ASCII letters and digits are kept.</summary>
        private void WriteFileName()
        {
            Add(Part.FileStart);
            bool isInWord = false;
            for (int i = 0; i <= _now.Name.Length; i++)
            {
                int character = i < _now.Name.Length ? _now.Name[i] : 0;
                bool isKept = (character >= '0' && character <= '9') || (character >= 'A' && character <= 'Z') || (character >= 'a' && character <= 'z');
                if (isKept || isInWord)
                {
                    _out.Add(isKept ? (char)character : '-');
                }

                isInWord = isKept;
            }

            Add(Part.FileEnd);
        }

        private void WriteBody(WebAnswer answer)
        {
            switch (answer)
            {
                case WebAnswer.Page:
                    Page.Write(_out);
                    break;
                case WebAnswer.Status:
                    _status.Write();
                    break;
                case WebAnswer.Curve:
                    _curve.Write();
                    break;
                case WebAnswer.Days:
                    WriteDays();
                    break;
                default:
                    _out.Add(Statuses, (int)answer);
                    break;
            }
        }

        /// <summary>Ten years take a board many seconds, so whoever comes meanwhile is served in between.</summary>
        private void WriteDays()
        {
            if (_request.TakesChunks)
            {
                _out.BeginChunks();
            }

            try
            {
                _isDownloading = true;
                _days.Begin();
                while (_days.WriteSome())
                {
                    _out.MakeWay();
                }

                if (!_days.IsWhole)
                {
                    _out.CutShort();
                }
            }
            finally
            {
                _isDownloading = false;
            }
        }
    }
}

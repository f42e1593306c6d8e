namespace Sunlog.Files;

/// <summary>
/// Cells between separators, quoted as in RFC 4180. Unlike in a strict parser, a quote that is never closed is plain text:
/// the seconds of a latitude, or a ditto mark, must not swallow the rows below it.
/// </summary>
internal sealed class DelimitedRows(TextLines lines, char separator, string path) : RowReader(path)
{
    private const int MostLinesInCell = 50;

    public override bool Unterminated => lines.Unterminated;

    public override void Dispose() => lines.Dispose();

    protected override bool Fill()
    {
        if (!lines.Read(out ReadOnlySpan<char> rest))
        {
            return false;
        }

        // A spreadsheet that took each line for one cell saves it in quotes.
        bool isQuotedWhole = rest is ['"', .., '"'] && ClosingQuote(rest[1..]) == rest.Length - 2 && (rest.Count(separator) > 1 || rest.Count('"') > 2);
        rest = isQuotedWhole ? Unescape(rest[1..^1]) : rest;
        Line = lines.Number;
        while (true)
        {
            int end = rest.IndexOf(separator);
            ReadOnlySpan<char> cell = end < 0 ? rest : rest[..end];
            if (cell.TrimStart(' ') is ['"', ..])
            {
                rest = rest.TrimStart(' ');
                if (ClosingQuote(rest[1..]) < 0)
                {
                    rest = WithContinuation(rest.ToString());
                }

                int closing = ClosingQuote(rest[1..]) + 1;
                end = rest[closing..].IndexOf(separator) is >= 0 and int after ? closing + after : -1;
                cell = closing > 0 ? Unescape(rest[1..closing]) : end < 0 ? rest : rest[..end];
            }

            Add(cell);
            if (end < 0)
            {
                return true;
            }

            rest = rest[(end + 1)..];
        }
    }

    private static ReadOnlySpan<char> Unescape(ReadOnlySpan<char> quoted) => quoted.Contains('"') ? quoted.ToString().Replace("\"\"", "\"") : quoted;

    /// <summary>The place of the quote that ends a cell, or -1.</summary>
    private int ClosingQuote(ReadOnlySpan<char> text)
    {
        for (int at = 0; text[at..].IndexOf('"') is >= 0 and int found; at += 2)
        {
            at += found;
            if (text[(at + 1)..] is not ['"', ..])
            {
                ReadOnlySpan<char> after = text[(at + 1)..].TrimStart(' ');
                return after.IsEmpty || after[0] == separator ? at : -1;
            }
        }

        return -1;
    }

    /// <summary>Appends the lines over which a quoted cell runs, unless one of them looks like a row of its own.</summary>
    private string WithContinuation(string opened)
    {
        string joined = opened;
        for (int distance = 0; distance < MostLinesInCell && joined.Length < Limits.LineCharacters && lines.Peek(distance) is { } next; distance++)
        {
            ReadOnlySpan<char> inside = next.IndexOf('"') is >= 0 and int quote ? next.AsSpan(0, quote) : next;
            if (Count > 0 && inside.Count(separator) >= Count && inside.ContainsAnyInRange('0', '9'))
            {
                break;
            }

            joined += " " + next;
            if (ClosingQuote(joined.AsSpan(1)) >= 0)
            {
                for (; distance >= 0; distance--)
                {
                    lines.Read(out _);
                }

                return joined;
            }
        }

        return opened;
    }
}

namespace Sunlog.Files;

/// <summary>Rows that a format has made of a file that is no plain table. Each keeps its line in the file.</summary>
internal sealed class MadeRows(IEnumerator<Row> rows, string path) : RowReader(path)
{
    public override void Dispose() => rows.Dispose();

    protected override bool Fill()
    {
        if (!rows.MoveNext())
        {
            return false;
        }

        (Line, Fault) = (rows.Current.Line, rows.Current.Fault);
        Array.ForEach(rows.Current.Cells, cell => Add(cell));
        return true;
    }
}

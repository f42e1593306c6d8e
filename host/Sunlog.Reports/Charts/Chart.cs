namespace Sunlog.Reports;

/// <summary>Panels in a grid under one legend, exported as SVG.</summary>
/// <param name="PanelHeight">Of the area inside the axes; NaN makes it square.</param>
/// <param name="Panels">Row by row.</param>
internal sealed record Chart(double PanelHeight, params IReadOnlyList<Panel> Panels)
{
    public const string Font = "Helvetica";
    public const double FontSize = 12;
    public const double SmallFontSize = 10.5;
    public const double Square = double.NaN;

    /// <summary>More points than this are drawn as their density.</summary>
    public const int MostDots = 800;

    /// <summary>Of the area inside the axes, for a chart of one panel with numbers on both.</summary>
    public const double PanelWidth = Width - Numbers - TextLine - 4 - Gap;

    private const double Width = 680, TextLine = 18, Gap = 14, Numbers = 36, Names = Lettering.NameWidth + 10;

    private static readonly OxyColor[] Shades = Array.ConvertAll(["#DFE3E7", "#C3CAD1", "#A3ADB7", "#7F8B97", "#56626E"], OxyColor.Parse);

    public int Columns { get; init; } = Panels.Count;

    /// <summary>What the density counts, such as <c>days</c>.</summary>
    public string Counted { get; init; } = "";

    /// <summary>Whether all panels have the same scales, so that each axis is titled once.</summary>
    private bool IsGrid => Panels.Count > 1 && Panels.All(panel => panel.X == Panels[0].X && panel.Y == Panels[0].Y);

    private bool SharesY => Panels.All(panel => panel.Y == Panels[0].Y && double.IsFinite(panel.Y.Maximum));

    public static double StrokeOf(MarkerType shape) => shape is MarkerType.Plus or MarkerType.Cross or MarkerType.Star ? 1.4 : 0;

    /// <summary>An <c>svg</c> element that is also a whole file. Its ids begin with the name, so that a page can hold several.</summary>
    public string ToSvg(string name, string description)
    {
        ShadeDensities();

        Ink[] labelled = [.. Panels.SelectMany(panel => panel.Inks).Where(ink => ink.Label.Length > 0).Distinct()];
        var legend = new ChartLegend(labelled, Areas(0)[0].Left, Width);
        OxyRect[] areas = Areas(legend.Height);
        double height = Math.Ceiling(areas[^1].Bottom + (2 * TextLine) + 6);

        var canvas = new SvgCanvas(name, description, new OxySize(Width, height));
        legend.Draw(canvas);
        for (int index = 0; index < Panels.Count; index++)
        {
            Draw(canvas, index, areas, height);
        }

        return canvas.Complete();
    }

    internal static void Write(
        IRenderContext canvas, double x, double y, string text, HorizontalAlignment across, double turn = 0, double weight = 400,
        double size = FontSize) =>
        canvas.DrawText(new ScreenPoint(x, y), text, Ink.Black, Font, size, weight, turn, across, VerticalAlignment.Middle);

    private static double MarginOf(Scale y) => y is { Downwards: true, Title: "" } ? Names : Numbers + TextLine + 4;

    private OxyRect[] Areas(double top)
    {
        double first = MarginOf(Panels[0].Y), between = SharesY ? Gap + 4 : MarginOf(Panels[^1].Y) + Gap;
        double width = (Width - first - ((Columns - 1) * between) - Gap) / Columns;

        // A lone square as wide as the page would fill half of it.
        width = double.IsNaN(PanelHeight) ? Math.Min(width, Panels.Count == 1 ? 290 : 260) : width;
        double left = first + ((Width - first - Gap - (Columns * width) - ((Columns - 1) * between)) / 2);
        double height = double.IsNaN(PanelHeight) ? width : PanelHeight, title = Panels[0].Title.Length > 0 ? TextLine + 2 : 8;
        double under = Panels.All(panel => panel.X == Panels[0].X) ? 8 : 2 * TextLine;
        return [.. Enumerable.Range(0, Panels.Count).Select(index =>
            new OxyRect(left + (index % Columns * (width + between)), top + title + (index / Columns * (height + title + under)), width, height))];
    }

    private void Draw(IRenderContext canvas, int index, OxyRect[] areas, double height)
    {
        (Panel panel, OxyRect area) = (Panels[index], areas[index]);
        bool labelsX = index + Columns >= Panels.Count, labelsY = index % Columns == 0 || !SharesY;
        panel.Plot.Axes[0].LabelFormatter = labelsX ? panel.Plot.Axes[0].LabelFormatter : _ => "";
        panel.Plot.Axes[1].LabelFormatter = labelsY ? panel.Plot.Axes[1].LabelFormatter : _ => "";
        panel.Plot.PlotMargins = new OxyThickness(area.Left, area.Top, Width - area.Right, height - area.Bottom);
        IPlotModel plot = panel.Plot;
        plot.Update(updateData: true);
        plot.Render(canvas, new OxyRect(0, 0, Width, height));

        // OxyPlot would otherwise draw the exception's text as the figure.
        if (panel.Plot.GetLastPlotException() is { } failure)
        {
            throw new InvalidOperationException($"The figure of {panel.Y.Title} could not be drawn: {failure.Message}", failure);
        }

        Write(canvas, area.Left, area.Top - 10, panel.Title, HorizontalAlignment.Left, weight: 700);
        foreach ((int line, string text) in panel.Note.Split('\n').Index())
        {
            Write(canvas, area.Left + 6, area.Top + 11 + (13 * line), text, HorizontalAlignment.Left, size: SmallFontSize);
        }

        OxyRect titled = IsGrid ? OxyRect.Create(areas[0].Left, areas[0].Top, areas.Max(each => each.Right), areas[^1].Bottom) : area;
        if (IsGrid ? index == 0 : labelsX)
        {
            Write(canvas, titled.Center.X, titled.Bottom + TextLine + 14, panel.X.Title, HorizontalAlignment.Center);
        }

        if (IsGrid ? index == 0 : labelsY)
        {
            Write(canvas, titled.Left - Numbers - 12, titled.Center.Y, panel.Y.Title, HorizontalAlignment.Center, turn: -90);
        }
    }

    /// <summary>Shades by powers of one ratio, so that both single points and the crowded middle show.</summary>
    private void ShadeDensities()
    {
        Panel[] dense = [.. Panels.Where(panel => panel.Counts is not null)];
        int most = dense.Select(panel => panel.MostInCell).DefaultIfEmpty().Max();
        int ratio = Math.Max(2, (int)Math.Round(Math.Pow(most, 1.0 / Shades.Length)));
        int[] least = [.. Enumerable.Range(0, Shades.Length).Select(shade => (int)Math.Pow(ratio, shade)).Where(count => count <= most)];
        string Label(int count, int shade) => least.ElementAtOrDefault(shade + 1) switch
        {
            0 => $"{count} or more {Counted} in a cell",
            int next when next == count + 1 => $"{count}",
            int next => $"{count}–{next - 1}",
        };

        Ink[] inks = [.. least.Select((count, shade) => new Ink(Label(count, shade), Shades[shade]))];
        foreach (Panel panel in dense)
        {
            int[,] counts = panel.Counts!;
            int ShadeAt(int column, int row) => least.AsSpan().LastIndexOfAnyInRange(0, counts[column, row]);
            panel.Shade(counts.GetLength(0), counts.GetLength(1), ShadeAt, inks);
        }
    }
}

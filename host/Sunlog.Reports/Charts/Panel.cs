using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Sunlog.Reports;

/// <summary>One pair of axes and what is drawn on them, in the order of the calls. A point with a NaN in it leaves a gap.</summary>
internal sealed class Panel
{
    public Panel(Scale x, Scale y, string title = "")
    {
        (X, Y, Title) = (x, y, title);
        Plot.Axes.Add(x.ToAxis(AxisPosition.Bottom));
        Plot.Axes.Add(y.ToAxis(AxisPosition.Left));
    }

    public Scale X { get; }

    public Scale Y { get; }

    public string Title { get; }

    /// <summary>A few words in the top left corner.</summary>
    public string Note { get; init; } = "";

    public List<Ink> Inks { get; } = [];

    /// <summary>The counts that <see cref="Density"/> made. The chart shades them, on one scale for all its panels.</summary>
    public int[,]? Counts { get; private set; }

    public int MostInCell { get; private set; }

    public PlotModel Plot { get; } = new()
    {
        DefaultFont = Chart.Font,
        DefaultFontSize = Chart.FontSize,
        TextColor = Ink.Black,
        PlotAreaBorderColor = Ink.Grey,
        PlotAreaBorderThickness = new OxyThickness(0.8),
        Padding = new OxyThickness(0),
    };

    public Panel Draw(Ink ink, IEnumerable<(double X, double Y)> points, double markerSize = 3)
    {
        var series = new LineSeries
        {
            Color = ink.Colour,
            LineStyle = ink.Dash,
            Dashes = ink.Dashes,
            StrokeThickness = ink.Dash == LineStyle.None ? 0 : ink.Thickness,
            MarkerType = ink.Shape,
            MarkerSize = markerSize,
            MarkerFill = ink.Colour,
            MarkerStroke = ink.Colour,
            MarkerStrokeThickness = Chart.StrokeOf(ink.Shape),
            EdgeRenderingMode = EdgeRenderingMode.PreferGeometricAccuracy,
        };
        series.Points.AddRange(points.Select(point => new DataPoint(point.X, point.Y)));
        Inks.Add(ink);
        Plot.Series.Add(series);
        return this;
    }

    /// <summary>Thin strokes, each between two points: error bars and the like.</summary>
    public Panel Strokes(OxyColor colour, IEnumerable<((double X, double Y) From, (double X, double Y) To)> strokes) => Draw(
        new Ink("", colour, Dash: LineStyle.Solid) { Thickness = 0.9 },
        strokes.SelectMany(stroke => new[] { stroke.From, stroke.To, (double.NaN, double.NaN) }));

    /// <summary>Points with a vertical bar through each.</summary>
    public Panel WithBars(Ink ink, IReadOnlyList<(double X, double Y, Interval Bar)> points) =>
        Strokes(ink.Colour, points.Select(point => ((point.X, point.Bar.Low), (point.X, point.Bar.High))))
            .Draw(ink, points.Select(point => (point.X, point.Y)));

    /// <summary>A shaded band between a low and a high value at each x.</summary>
    public Panel Between(Ink ink, IReadOnlyList<(double X, Interval Band)> points)
    {
        var series = new AreaSeries { Fill = ink.Colour, Color = OxyColors.Transparent, StrokeThickness = 0 };
        series.Points.AddRange(points.Select(point => new DataPoint(point.X, point.Band.Low)));
        series.Points2.AddRange(points.Select(point => new DataPoint(point.X, point.Band.High)));
        Inks.Add(ink);
        Plot.Series.Add(series);
        return this;
    }

    /// <summary>A few words that begin, end or are centred at a point.</summary>
    public Panel Label(string text, double x, double y, HorizontalAlignment across)
    {
        Plot.Annotations.Add(new TextAnnotation
        {
            Text = text,
            TextPosition = new DataPoint(x, y),
            TextHorizontalAlignment = across,
            TextVerticalAlignment = VerticalAlignment.Middle,
            FontSize = Chart.SmallFontSize,
            Padding = new OxyThickness(0),
            StrokeThickness = 0,
        });
        return this;
    }

    /// <summary>A line right across the panel at a value of y. The x axis must have fixed ends.</summary>
    public Panel Level(Ink ink, double y) => Draw(ink, [(X.Minimum, y), (X.Maximum, y)]);

    /// <summary>A line from bottom to top at a value of x. The y axis must have fixed ends.</summary>
    public Panel Upright(Ink ink, double x) => Draw(ink, [(x, Y.Minimum), (x, Y.Maximum)]);

    /// <summary>Counts points in a grid over the axes, whose ends must be fixed. The figure's size then does not grow with the record.</summary>
    public Panel Density(IEnumerable<(double X, double Y)> points, int columns, int rows)
    {
        static int Cell(double value, Scale scale, int cells) =>
            Math.Clamp((int)((value - scale.Minimum) / (scale.Maximum - scale.Minimum) * cells), 0, cells - 1);

        Counts = new int[columns, rows];
        foreach ((double x, double y) in points)
        {
            MostInCell = Math.Max(MostInCell, ++Counts[Cell(x, X, columns), Cell(y, Y, rows)]);
        }

        return this;
    }

    /// <summary>Fills a grid over the axes, beneath all else. A cell's shade is a place in <paramref name="inks"/>, or negative for none.</summary>
    public Panel Shade(int columns, int rows, Func<int, int, int> shade, IReadOnlyList<Ink> inks)
    {
        RectangleBarSeries[] series = [.. inks.Select(ink => new RectangleBarSeries
        {
            FillColor = ink.Colour,

            // Without an outline, PDF viewers show hairlines between the cells.
            StrokeColor = ink.Colour,
            StrokeThickness = 0.3,
            LabelFormatString = null,
            EdgeRenderingMode = EdgeRenderingMode.PreferGeometricAccuracy,
        })];
        double AtColumn(int column) => Interpolation.Linear(X.Minimum, X.Maximum, (double)column / columns);
        double AtRow(int row) => Interpolation.Linear(Y.Minimum, Y.Maximum, (double)row / rows);
        for (int row = 0; row < rows; row++)
        {
            // Neighbours of one shade become one rectangle.
            for (int start = 0, end; start < columns; start = end)
            {
                int own = shade(start, row);
                for (end = start + 1; end < columns && shade(end, row) == own; end++)
                {
                }

                series.ElementAtOrDefault(own)?.Items.Add(new RectangleBarItem(AtColumn(start), AtRow(row), AtColumn(end), AtRow(row + 1)));
            }
        }

        foreach ((int index, RectangleBarSeries each) in series.Index())
        {
            Plot.Series.Insert(index, each);
        }

        Inks.AddRange(inks);
        return this;
    }
}

namespace Sunlog.Reports;

/// <summary>A station on a map, in degrees east and north.</summary>
internal sealed record MapMark(string Name, double East, double North, Ink Ink);

/// <summary>Named points on a grid of latitude and longitude, on which a kilometre is about as long in both directions.</summary>
internal sealed class StationMap
{
    private const double Height = 380;
    private const double LeastSpanDegrees = 0.2;

    // In the figure's own units: the room for names at the sides, and the room that a marker and a line of text take.
    private const double SideMargin = 80;
    private const double TopMargin = 24;
    private const double MarkSize = 10;
    private const double NameOffset = 7;
    private const double LineHeight = 12;

    private readonly MapMark[] _marks;
    private readonly Scale _east;
    private readonly Scale _north;

    public StationMap(MapMark[] marks)
    {
        MapMark[] acrossDateLine = Array.ConvertAll(marks, mark => mark with { East = (mark.East + 360) % 360 });
        static double Width(MapMark[] marks) => marks.Max(mark => mark.East) - marks.Min(mark => mark.East);
        _marks = Width(acrossDateLine) < Width(marks) / 2 ? acrossDateLine : marks;

        double south = marks.Min(mark => mark.North);
        double north = marks.Max(mark => mark.North);
        double middleNorth = (south + north) / 2;
        double middleEast = _marks.Min(mark => mark.East) + (Width(_marks) / 2);
        double shrinking = Math.Max(0.1, double.CosPi(middleNorth / 180));
        double degreesPerUnit = Math.Max(
            Math.Max(north - south, LeastSpanDegrees) / (Height - (2 * TopMargin)),
            Width(_marks) * shrinking / (Chart.PanelWidth - (2 * SideMargin)));
        double halfWidth = degreesPerUnit * Chart.PanelWidth / shrinking / 2;
        double halfHeight = degreesPerUnit * Height / 2;
        _east = new Scale("Longitude (° E)", middleEast - halfWidth, middleEast + halfWidth) { Guides = true };
        _north = new Scale("Latitude (° N)", middleNorth - halfHeight, middleNorth + halfHeight) { Guides = true };
    }

    public Chart Draw()
    {
        var panel = new Panel(_east, _north);
        foreach (IGrouping<Ink, MapMark> kind in _marks.GroupBy(mark => mark.Ink))
        {
            panel.Draw(kind.Key, kind.Select(mark => (mark.East, mark.North)), 4);
        }

        List<OxyRect> taken = [.. _marks.Select(PlaceOf).Select(place => Around(place.X, place.Y, MarkSize, MarkSize))];
        foreach (MapMark mark in _marks)
        {
            Name(panel, mark, taken);
        }

        return new Chart(Height, panel);
    }

    private static OxyRect Around(double x, double y, double width, double height) => new(x - (width / 2), y - (height / 2), width, height);

    private static bool Overlap(OxyRect one, OxyRect other) =>
        one.Left < other.Right && other.Left < one.Right && one.Top < other.Bottom && other.Top < one.Bottom;

    /// <summary>From the panel's lower left corner.</summary>
    private (double X, double Y) PlaceOf(MapMark mark) => (
        Chart.PanelWidth * (mark.East - _east.Minimum) / (_east.Maximum - _east.Minimum),
        Height * (mark.North - _north.Minimum) / (_north.Maximum - _north.Minimum));

    /// <summary>Writes a name to the right of its mark, to the left, above or below: wherever there is room first.</summary>
    private void Name(Panel panel, MapMark mark, List<OxyRect> taken)
    {
        string name = Lettering.Label(mark.Name);
        double width = Lettering.Width(name) * Chart.SmallFontSize / Chart.FontSize;
        (double x, double y) = PlaceOf(mark);
        (double X, double Y, HorizontalAlignment Across)[] anchors =
        [
            (x + NameOffset, y, HorizontalAlignment.Left),
            (x - NameOffset, y, HorizontalAlignment.Right),
            (x, y + LineHeight, HorizontalAlignment.Center),
            (x, y - LineHeight, HorizontalAlignment.Center),
            (x, y + LineHeight, HorizontalAlignment.Left),
            (x, y + LineHeight, HorizontalAlignment.Right),
            (x, y - LineHeight, HorizontalAlignment.Left),
            (x, y - LineHeight, HorizontalAlignment.Right),
        ];
        foreach ((double anchorX, double anchorY, HorizontalAlignment across) in anchors)
        {
            OxyRect room = Around(anchorX - ((int)across * width / 2), anchorY, width, LineHeight);
            if (room.Left > 0 && room.Right < Chart.PanelWidth && !taken.Exists(other => Overlap(room, other)))
            {
                taken.Add(room);
                double east = Interpolation.Linear(_east.Minimum, _east.Maximum, anchorX / Chart.PanelWidth);
                panel.Label(name, east, Interpolation.Linear(_north.Minimum, _north.Maximum, anchorY / Height), across);
                return;
            }
        }
    }
}

using System.Security;
using System.Text;

namespace Sunlog.Reports;

/// <summary>
/// Writes what is drawn as SVG. Shapes of one style that follow each other become one path, which makes a figure of densities a
/// fraction of the size that OxyPlot's own export gives it.
/// </summary>
internal sealed class SvgCanvas : ClippingRenderContext
{
    private readonly StringBuilder _svg = new();
    private readonly string _name;

    /// <summary>It measures text from built-in tables: no font need be installed, and every machine gives the same layout.</summary>
    private readonly PdfRenderContext _ruler;

    /// <summary>That of the path which is being written.</summary>
    private Style? _open;
    private int _clips;

    /// <param name="name">Its ids begin with this, so that a page can hold several figures.</param>
    /// <param name="title">For those who cannot see it.</param>
    /// <param name="size">In pixels.</param>
    public SvgCanvas(string name, string title, OxySize size)
    {
        _name = name;
        _ruler = new PdfRenderContext(size.Width, size.Height, OxyColors.White);
        _svg.Append("<svg xmlns=\"http://www.w3.org/2000/svg\"");
        Attribute("width", size.Width);
        Attribute("height", size.Height);
        Numbers(" viewBox=\"", 0, 0, size.Width, size.Height);
        _svg.Append($"\" font-family=\"{Chart.Font}, Arial, sans-serif\" role=\"img\"><title>");
        _svg.Append(SecurityElement.Escape(Prose.Printable(title))).Append("</title>\n");
        DrawRectangle(new OxyRect(0, 0, size.Width, size.Height), OxyColors.White, OxyColors.Undefined, 0, EdgeRenderingMode.PreferGeometricAccuracy);
    }

    /// <summary>An <c>svg</c> element that is also a whole file.</summary>
    public string Complete()
    {
        ClosePath();
        return _svg.Append("</svg>\n").ToString();
    }

    public override void DrawLine(
        IList<ScreenPoint> points, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode, double[] dashArray, LineJoin lineJoin)
    {
        bool isCrisp = !ShouldUseAntiAliasingForLine(edgeRenderingMode, points);
        Begin(new Style(OxyColors.Undefined, stroke, thickness, isCrisp, dashArray, lineJoin));
        Trace(points);
    }

    public override void DrawPolygon(
        IList<ScreenPoint> points,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[] dashArray,
        LineJoin lineJoin)
    {
        // It may run either way round, and in one path it would then cut a hole in a shape that it overlaps.
        ClosePath();
        Begin(new Style(fill, stroke, thickness, IsCrisp: false, dashArray, lineJoin));
        Trace(points);
        _svg.Append('z');
        ClosePath();
    }

    public override void DrawRectangle(OxyRect rectangle, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode)
    {
        Begin(new Style(fill, stroke, thickness, IsCrisp: !ShouldUseAntiAliasingForRect(edgeRenderingMode)));
        Numbers("M", rectangle.Left, rectangle.Top);
        Numbers("H", rectangle.Right);
        Numbers("V", rectangle.Bottom);
        Numbers("H", rectangle.Left);
        _svg.Append('z');
    }

    public override void DrawEllipse(OxyRect rect, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode)
    {
        Begin(new Style(fill, stroke, thickness, IsCrisp: false));

        // Four quarters, since a viewer places half a circle badly when its ends are rounded.
        ScreenPoint middle = rect.Center;
        Numbers("M", rect.Left, middle.Y);
        ScreenPoint[] ends = [new(middle.X, rect.Top), new(rect.Right, middle.Y), new(middle.X, rect.Bottom), new(rect.Left, middle.Y)];
        foreach (ScreenPoint end in ends)
        {
            Numbers("A", rect.Width / 2, rect.Height / 2, 0, 0, 1, end.X, end.Y);
        }

        _svg.Append('z');
    }

    /// <summary>Each line is placed by its baseline, since not every viewer can align text in any other way.</summary>
    public override void DrawText(
        ScreenPoint p,
        string text,
        OxyColor fill,
        string fontFamily,
        double fontSize,
        double fontWeight,
        double rotate,
        HorizontalAlignment halign,
        VerticalAlignment valign,
        OxySize? maxSize)
    {
        ClosePath();
        string[] lines = string.IsNullOrEmpty(text) ? [] : text.Split('\n');
        double lineHeight = MeasureText("x", fontFamily, fontSize, fontWeight).Height;
        double linesAbove = valign switch { VerticalAlignment.Top => 0, VerticalAlignment.Middle => lines.Length / 2.0, _ => lines.Length };
        for (int line = 0; line < lines.Length; line++)
        {
            _svg.Append("<text");
            Attribute("x", p.X);
            Attribute("y", p.Y + ((line + 1 - linesAbove) * lineHeight));
            if (rotate != 0)
            {
                Numbers(" transform=\"rotate(", rotate, p.X, p.Y);
                _svg.Append(")\"");
            }

            string anchor = halign switch { HorizontalAlignment.Left => "start", HorizontalAlignment.Center => "middle", _ => "end" };
            _svg.Append(" text-anchor=\"").Append(anchor).Append('"');
            Attribute("font-size", fontSize);
            Attribute("font-weight", fontWeight);
            Paint("fill", fill);
            _svg.Append('>').Append(SecurityElement.Escape(Prose.Printable(lines[line]))).Append("</text>\n");
        }
    }

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
        string.IsNullOrEmpty(text) ? OxySize.Empty : _ruler.MeasureText(text, fontFamily, fontSize, fontWeight);

    protected override void SetClip(OxyRect clippingRectangle)
    {
        ClosePath();
        string id = $"{_name}-{++_clips}";
        _svg.Append("<clipPath id=\"").Append(id).Append("\"><rect");
        Attribute("x", clippingRectangle.Left);
        Attribute("y", clippingRectangle.Top);
        Attribute("width", clippingRectangle.Width);
        Attribute("height", clippingRectangle.Height);
        _svg.Append("/></clipPath>\n<g clip-path=\"url(#").Append(id).Append(")\">\n");
    }

    protected override void ResetClip()
    {
        ClosePath();
        _svg.Append("</g>\n");
    }

    /// <summary>Goes on with the open path if it can. Translucent marks stay apart, so that they darken where they crowd.</summary>
    private void Begin(Style style)
    {
        if (style == _open && style.Fill.A is 0 or byte.MaxValue)
        {
            return;
        }

        ClosePath();
        _open = style;
        _svg.Append("<path");
        Paint("fill", style.Fill);
        if (style.Stroke.IsVisible() && style.Thickness > 0)
        {
            Paint("stroke", style.Stroke);
            Attribute("stroke-width", style.Thickness);
            _svg.Append(style.Join == LineJoin.Miter ? "" : $" stroke-linejoin=\"{style.Join.Word()}\"");
        }

        if (style.Dashes is { Length: > 0 } dashes)
        {
            Numbers(" stroke-dasharray=\"", dashes);
            _svg.Append('"');
        }

        _svg.Append(style.IsCrisp ? " shape-rendering=\"crispEdges\" d=\"" : " d=\"");
    }

    private void ClosePath()
    {
        _svg.Append(_open is null ? "" : "\"/>\n");
        _open = null;
    }

    private void Trace(IList<ScreenPoint> points)
    {
        for (int index = 0; index < points.Count; index++)
        {
            Numbers(index == 0 ? "M" : "L", points[index].X, points[index].Y);
        }
    }

    private void Paint(string attribute, OxyColor colour)
    {
        string value = colour.IsVisible() ? $"#{colour.R:x2}{colour.G:x2}{colour.B:x2}" : "none";
        _svg.Append(' ').Append(attribute).Append("=\"").Append(value).Append('"');
        if (colour.A is > 0 and < byte.MaxValue)
        {
            Attribute($"{attribute}-opacity", colour.A / (double)byte.MaxValue);
        }
    }

    private void Attribute(string name, double value)
    {
        _svg.Append(' ').Append(name);
        Numbers("=\"", value);
        _svg.Append('"');
    }

    /// <summary>To a hundredth of a pixel.</summary>
    private void Numbers(string before, params ReadOnlySpan<double> values)
    {
        foreach (double value in values)
        {
            long hundredths = (long)Math.Round(Math.Abs(value) * 100);
            _svg.Append(before).Append(value < 0 ? "-" : "").Append(hundredths / 100);
            if (hundredths % 100 > 0)
            {
                _svg.Append('.').Append(hundredths / 10 % 10).Append(hundredths % 10);
            }

            before = " ";
        }
    }

    private readonly record struct Style(
        OxyColor Fill, OxyColor Stroke, double Thickness, bool IsCrisp, double[]? Dashes = null, LineJoin Join = LineJoin.Miter);
}

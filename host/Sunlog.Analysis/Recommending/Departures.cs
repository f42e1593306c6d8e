using Sunlog.Core;

namespace Sunlog.Analysis;

/// <summary>How measured points depart from an equation of <c>world</c>. A point that lacks some of its measurements is held against its simpler kin.</summary>
internal sealed class Departures(World world, WorldEquation equation, Site site)
{
    private readonly double _typicalTop = TypicalSky.At(site).RootMeanSquare * WeatherEquation.AltitudeGain(site);

    /// <summary>The sums for a correction. A point counts by its H0², so a winter's campaign moves the year's estimate less than a summer's.</summary>
    public NormalEquations Of(ReadOnlySpan<Point> points)
    {
        var sums = new NormalEquations(equation.Corrected);
        var terms = new TermRow(equation.Equation.Terms[..equation.Corrected]);
        Span<double> row = stackalloc double[equation.Corrected];
        foreach (ref readonly Point point in points)
        {
            if (world.KinOf(equation, point.Measured) is { } kin)
            {
                double expected = kin.Equation.Ratio(point.Fraction, point) * point.Sky.Extraterrestrial;
                terms.Fill(row, point.Fraction, point, WorldStation.Top(point) / _typicalTop);
                sums.Add(row, (point.Radiation - expected) / _typicalTop);
            }
        }

        return sums;
    }
}

/// <summary>H0 over a site's year, MJ/m² per day.</summary>
internal readonly record struct TypicalSky(double Mean, double RootMeanSquare)
{
    public static TypicalSky At(Site site)
    {
        var sun = new SunDay();
        double sum = 0, squares = 0;
        for (int month = 0; month < 12; month++)
        {
            sun.Set(Convention.Cooper, site.Latitude, 16 + (365 * month / 12));
            sum += sun.ExtraterrestrialMegajoules;
            squares += Math.Pow(sun.ExtraterrestrialMegajoules, 2);
        }

        return new TypicalSky(sum / 12, Math.Sqrt(squares / 12));
    }
}

namespace Sunlog.Analysis;

/// <summary>
/// One station's part in the fit of one equation of <c>world</c>. Its sums are means over its points, so a long record counts as
/// a short one does.
/// </summary>
internal sealed class WorldStation
{
    private const int MonthsForBands = 20;

    // Enough to hold at zero a correction that the station's days cannot tell from the others.
    private const double Ridge = 1e-4;

    private readonly WorldForm _form;
    private readonly double _scale;

    public WorldStation(string country, Points points, WorldForm form)
    {
        (Country, Points, _form) = (country, points, form);
        _scale = Math.Sqrt(points.Sum(point => Math.Pow(Top(point), 2)));
        Sums = new NormalEquations(form.Terms.Length);
        var terms = new TermRow(form.Terms);
        Span<double> row = stackalloc double[form.Terms.Length];
        foreach (ref readonly Point point in points.AsSpan())
        {
            terms.Fill(row, point.Fraction, point, Top(point) / _scale);
            Sums.Add(row, point.Radiation / _scale);
        }
    }

    public string Country { get; }

    public Points Points { get; }

    public NormalEquations Sums { get; }

    /// <summary>The sums of a single point that is the station's mean.</summary>
    public NormalEquations Level()
    {
        var level = new NormalEquations(Sums.Size);
        double[] means = Sums.Row(0);
        level.Add(means, means[^1]);
        return level;
    }

    /// <summary>What the station would add to the leading coefficients.</summary>
    public double[] CorrectionOf(double[] coefficients)
    {
        int[] leading = [.. Enumerable.Range(0, _form.Corrected)];
        double[] matrix = Sums.LeadingTriangle(_form.Corrected).ToArray();
        double[] correction = Array.ConvertAll(leading, term => Sums.ResidualMoment(term, coefficients));
        Array.ForEach(leading, term => matrix[Cholesky.Start(term) + term] += Ridge);
        _ = NormalEquations.TrySolve(matrix, correction);
        return correction;
    }

    /// <summary>A few months spread over the record, as an equation estimates them.</summary>
    public Predictions Estimate(double[] coefficients, TimeStep step)
    {
        Range[] months = [.. Means.Months(Points)];
        int count = Math.Min(MonthsForBands, months.Length);
        Points chosen = [.. Enumerable.Range(0, count).SelectMany(place => Points[months[place * months.Length / count]])];
        var equation = new WeatherEquation(World.Name, _form.Terms, coefficients, null) { IsForSeaLevel = true };
        return Predictions.Of(new WeatherRelation(default, equation.Inputs, _ => equation), chosen, step);
    }

    /// <summary>H0, raised as K is by the altitude.</summary>
    public static double Top(in Point point) => point.Sky.Extraterrestrial * WeatherEquation.AltitudeGain(point.Sky.Site);
}

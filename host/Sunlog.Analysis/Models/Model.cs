namespace Sunlog.Analysis;

/// <summary>Fits a model to the sample that it was prepared for, without one of its blocks or, given null, to all of it.</summary>
internal delegate Relation Trainer(int? withoutBlock);

/// <summary>One entry of the catalogue: a form to fit, or a published set of coefficients.</summary>
/// <param name="name">What the user types.</param>
/// <param name="formula">K in terms of s.</param>
/// <param name="source">Whose it is, and where it was taken from.</param>
/// <param name="range">Where it holds.</param>
internal abstract class Model(string name, string formula, string source, string range)
{
    public string Name { get; } = name;

    public string Formula { get; } = formula;

    public string Source { get; } = source;

    public string Range { get; } = range;

    /// <summary>How many coefficients must be found, at the least.</summary>
    public abstract int Size { get; }

    public bool IsFitted => Size > 0;

    /// <summary>Whether it takes measurements other than sunshine, and so may serve days that have none.</summary>
    public virtual bool UsesWeather => false;

    /// <summary>Whether each fit makes choices of its own, so that its results are worth keeping.</summary>
    public virtual bool IsSlow => false;

    /// <summary>What a day must have, in words.</summary>
    public virtual string Requirement => "sunshine";

    /// <summary>Whether a day with these measurements is of use to it.</summary>
    public virtual bool CanUse(Predictors measured) => measured.Has(Predictors.Sunshine);

    /// <summary>Makes one pass over the sample, after which each fit is cheap.</summary>
    public abstract Trainer Prepare(Sample sample, Basis basis);

    /// <summary>The relation with these coefficients, as a user gives them or a model file holds them.</summary>
    public abstract Relation With(Basis basis, IReadOnlyDictionary<string, double> coefficients);

    protected void RequireCoefficients(IEnumerable<string> letters, IEnumerable<string> given)
    {
        if (!given.ToHashSet().SetEquals(letters))
        {
            throw new InputException($"The {Name} model, K = {Formula}, takes the coefficients {string.Join(", ", letters)}, not {string.Join(", ", given)}.");
        }
    }

    protected InputException Undetermined() =>
        new($"The {Name} model cannot be fitted: the values of n/N are too few or too alike to tell its terms apart.");
}

/// <summary>A model with its coefficients: it turns sunshine or weather into radiation.</summary>
internal abstract class Relation(Model model, Basis basis)
{
    public Model Model { get; } = model;

    public Basis Basis { get; } = basis;

    /// <summary>The form, or the terms that were chosen.</summary>
    public virtual string Name => Model.Name;

    public abstract IReadOnlyDictionary<string, double> Coefficients { get; }

    /// <summary>The measurements that a point's estimate would use; none if it has too few for one.</summary>
    public virtual Predictors RestsOn(in Point point) => point.Measured & Predictors.Sunshine;

    /// <summary>The same without the sums that it was fitted from. It fits again if more than its coefficients are ever asked for.</summary>
    public virtual Relation Settled(Func<Relation> refit) => this;

    public virtual bool CanEstimate(in Point point) => RestsOn(point) != Predictors.None;

    /// <summary>H in MJ/m² per day, never outside 0 to H0; NaN for a point with too few measurements.</summary>
    public double Predict(in Point point) =>
        point.Sky.IsDark ? 0 : Math.Clamp(Basis.Base(point) * Ratio(Basis.Fraction(point), point), 0, point.Sky.Extraterrestrial);

    public void Predict(ReadOnlySpan<Point> points, Span<double> calculated)
    {
        for (int index = 0; index < points.Length; index++)
        {
            calculated[index] = Predict(points[index]);
        }
    }

    /// <summary>H/H0 against n/N over the span of these points, for drawing. Whatever else the model depends on is averaged over them.</summary>
    public IReadOnlyList<(double Fraction, double Clearness)> Curve(Points points)
    {
        const int Steps = 100, Skies = 61;
        int count = Math.Min(Skies, points.Length);
        Point[] skies = [.. Enumerable.Range(0, count).Select(index => points[(int)((index + 0.5) * points.Length / count)])];
        (double least, double most) = Means.FractionRange(points);
        return [.. Enumerable.Range(0, Steps + 1).Select(step => Interpolation.Linear(least, most, (double)step / Steps))
            .Select(s => (s, skies.Average(point => Predict(point with { Sunshine = s * point.Sky.DayLength }) / point.Sky.Extraterrestrial)))];
    }

    protected abstract double Ratio(double s, in Point point);
}

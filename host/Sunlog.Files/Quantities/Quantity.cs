namespace Sunlog.Files;

/// <summary>How the rows of a day make its value.</summary>
internal enum Combination
{
    Sum,
    Mean,
    Least,
    Greatest,
}

/// <summary>What can be measured: a rate where the quantity follows the sun, and otherwise a row's value in the unit of a day's.</summary>
/// <param name="Least">In any row.</param>
/// <param name="Most">In a sub-daily row.</param>
/// <param name="MostDaily">Over a whole day.</param>
/// <param name="Unit">For messages.</param>
/// <param name="Slack">By this factor rounding may take a row beyond the most.</param>
internal sealed record Bounds(double Least, double Most, double MostDaily, Unit Unit, double Slack = 1);

/// <summary>Something that stations measure. The reader, the archive and the export loop over <see cref="Catalogue"/>.</summary>
/// <param name="name">In messages.</param>
/// <param name="option">The word in its options, as in <c>--sunshine-column</c>.</param>
/// <param name="heading">Its column in a plain file, an export and the archive.</param>
/// <param name="symbol">The unit of a day's value.</param>
internal sealed partial class Quantity(string name, string option, string heading, string symbol)
{
    private Quantity(string name, string option, Element element, string symbol)
        : this(name, option, element.Heading(), symbol)
    {
        (Element, IsArchived) = (element, true);
        Of = day => day[element];
        With = (day, value) => day.With(element, value);
    }

    public string Name => name;

    public string Option => option;

    public string Heading => heading;

    public string Symbol => symbol;

    /// <summary>The most that an export writes.</summary>
    public int Decimals { get; init; } = 3;

    public Combination Combination { get; private init; }

    public bool IsArchived { get; private init; }

    /// <summary>Where a day keeps it, if that is among its further values.</summary>
    public Element? Element { get; }

    /// <summary>The weather is held against its bounds as it is read. The rest is held against the sun's course afterwards.</summary>
    public bool IsWeather => Element is not (null or Analysis.Element.Clearness);

    /// <summary>Whether it is nothing at night, so that a day's rows must cover the day's H0 and not its time.</summary>
    public bool FollowsSun => !IsWeather || SubDailyUnit is not null;

    /// <summary>Whether its usual units are too near one another for the values to tell them apart.</summary>
    public bool NeedsUnit { get => field || Typical is not null; private init; }

    /// <summary>An ordinary mean, by which those units are put in order.</summary>
    public double? Typical { get; private init; }

    public Func<Observation, double?> Of { get; private init; } = _ => null;

    public Func<Observation, double?, Observation> With { get; private init; } = (day, _) => day;

    public Func<Column, Unit?> UnitOf
    {
        get => field ?? (column => Unit.Find(column.Text, Units));
        private init;
    }

    /// <summary>That of a day's value first, which is also assumed of daily rows. None if days do not have the quantity.</summary>
    public IReadOnlyList<Unit> Units { get; private init; } = [];

    /// <summary>Assumed of sub-daily rows, where that is not the unit of a day's value.</summary>
    public Unit? SubDailyUnit { get; private init; }

    public Bounds Bounds { get; private init; } = Irradiance;

    /// <summary>Where a day keeps a value that is given as a share of what the sun allows.</summary>
    public Quantity? Share { get; private init; }

    private Func<Column, double> Naming { get; init; } = _ => 0;

    /// <summary>How surely a heading means this quantity; 0 if it does not.</summary>
    public double Rank(Column column)
    {
        double rank = Naming(column.Spaced);
        return rank == 0 || column.Spaced == column || Naming(column) > 0 ? rank : Math.Min(Math.Ceiling(rank) - 0.5, Vocabulary.Guess);
    }

    /// <summary>The least and the most that a row of some seconds, or else a day, can hold of a sum or a rate.</summary>
    public (double Least, double Most) Limits(Unit unit, int? step)
    {
        // A month holds at most 31 of the sunniest days, but only a few of the wettest.
        double seconds = FollowsSun && !unit.IsRate ? step ?? Stamp.SecondsPerDay : 1;
        double days = !unit.IsPerMonth ? 1 : FollowsSun ? 31 : 5;
        return (FollowsSun && step is null ? 0 : seconds * Bounds.Least, seconds * days * (step is null ? Bounds.MostDaily : Bounds.Most));
    }

    public bool IsOn(Observation day) => (Of(day) ?? Share?.Of(day)) is not null;
}

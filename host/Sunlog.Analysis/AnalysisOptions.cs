namespace Sunlog.Analysis;

/// <summary>Which parts of a record get coefficients of their own.</summary>
public enum Grouping
{
    /// <summary>One fit for the whole period.</summary>
    All,

    /// <summary>One for each of <see cref="AnalysisOptions.Seasons"/>.</summary>
    Season,

    /// <summary>One for each calendar month.</summary>
    Month,

    /// <summary>One for each year.</summary>
    Year,
}

/// <summary>A named set of months.</summary>
/// <param name="Name">Its name in results.</param>
/// <param name="Months">From 1 to 12, starting with the month in which the season begins.</param>
public sealed record Season(string Name, IReadOnlyList<int> Months);

/// <summary>How to analyse a record. The defaults fit the straight line to every year.</summary>
public sealed record AnalysisOptions
{
    internal const double DefaultCoverage = 0.98;

    /// <summary><c>linear</c>, <c>auto</c>, or another name that <c>sunlog models</c> lists.</summary>
    public string Model { get; init; } = "linear";

    /// <summary>By default, the record's own resolution.</summary>
    public TimeStep? Step { get; init; }

    /// <summary>Which parts of the record get coefficients of their own.</summary>
    public Grouping Grouping { get; init; }

    /// <summary>By default the two half-years, April to September and October to March.</summary>
    public IReadOnlyList<Season> Seasons { get; init; } = [new("apr-sep", [4, 5, 6, 7, 8, 9]), new("oct-mar", [10, 11, 12, 1, 2, 3])];

    /// <summary>By default, every year that is not in <see cref="ValidationYears"/>.</summary>
    public IReadOnlyCollection<int>? FitYears { get; init; }

    /// <summary>By default, every year that is not in <see cref="FitYears"/>; with none left, each year is held out in turn.</summary>
    public IReadOnlyCollection<int>? ValidationYears { get; init; }

    /// <summary>The convention for H0 and N.</summary>
    public Geometry Geometry { get; init; }

    internal Basis Basis { get; init; }

    /// <summary>Asks for Hottel's Hc in this climate, even where the record gives its own.</summary>
    internal HottelClimate? Climate { get; init; }

    /// <summary>The user's own values for the form that <see cref="Model"/> names; nothing is then fitted.</summary>
    internal IReadOnlyDictionary<string, double>? Coefficients { get; init; }

    /// <summary>Whose squared error the forms make least. The papers fit on K.</summary>
    internal Response FitOn { get; init; } = Response.Clearness;

    internal Response StatisticsOn { get; init; }

    internal Statistic RankBy { get; init; } = Statistic.Rmse;

    internal double MinimumCoverage { get; init; } = DefaultCoverage;

    /// <summary>Switches off the rule on missing days in a monthly mean.</summary>
    internal bool KeepIncompleteMonths { get; init; }

    /// <summary>For several stations, skips the result of each alone.</summary>
    internal bool PooledOnly { get; init; }

    /// <summary>Also removes stuck values and outliers.</summary>
    internal bool DropDoubtful { get; init; }

    internal bool Fits(int year) => FitYears?.Contains(year) ?? ValidationYears?.Contains(year) != true;

    /// <summary>False for every year where neither kind is chosen, as each is then held out in turn.</summary>
    internal bool Validates(int year) => ValidationYears?.Contains(year) ?? FitYears?.Contains(year) == false;

    /// <summary>Checks what can be wrong with the options whatever the data.</summary>
    internal void RequireSound()
    {
        if (FitYears?.Intersect(ValidationYears ?? []).ToList() is [_, ..] both)
        {
            throw new InputException(
                $"The fit and validation years overlap in {Spelling.Ranges(both)}. "
                + "A model must be validated on years it has not seen: change one, or give neither to hold out each year in turn.");
        }

        HashSet<int> taken = [];
        foreach (Season season in Seasons)
        {
            if (season.Months.Count == 0 || !season.Months.All(month => month is >= 1 and <= 12 && taken.Add(month)))
            {
                throw new InputException($"Season \"{season.Name}\": months go from 1 to 12, and each may be in one season only.");
            }
        }

        if (Seasons.Count == 0 || Seasons.DistinctBy(season => season.Name).Count() < Seasons.Count)
        {
            throw new InputException("Give at least one season, and each a name of its own.");
        }
    }
}

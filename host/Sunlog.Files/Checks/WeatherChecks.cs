namespace Sunlog.Files;

/// <summary>What the weather shows only once it is days at a known site. These checks take values out, and refuse nothing.</summary>
internal static class WeatherChecks
{
    // With more such days than this, the two columns are swapped or are not the extremes.
    private const double MostInvertedShare = 0.1;

    /// <summary>In a cold season °F stay within the limits of °C. Rain without a unit goes with them, since it would be in inches.</summary>
    public static void DoubtCelsius(List<Series> tables, double latitude, Action<string> warn)
    {
        static Quantity[] Temperatures(Series table) =>
            [.. table.Recipe.Quantities.Intersect([Quantity.MaxTemperature, Quantity.MinTemperature])];
        tables = tables.FindAll(table => Temperatures(table) is [_, ..] both && both.All(table.Recipe.AssumesMetric));
        Warmth? warmth = tables.Count == 0 ? null : Warmth.Of(tables.SelectMany(table => table.Entries).Select(entry => entry.Values), latitude);

        // A file that states its rain in mm does not have its temperatures in °F.
        bool isMetric = tables.Exists(table => table.Recipe[Quantity.Rain] is { UnitAssumed: false, Unit.Name: "mm" });
        if (warmth is null || (warmth.MayBeCelsius && (isMetric || !warmth.MayBeFahrenheit)))
        {
            return;
        }

        const string TooWarm = "they are too warm for °C at this latitude and season";
        string finding = warmth.MayBeCelsius
            ? "they are read as °C, but at this latitude and season they could be °F"
            : $"{TooWarm}. They are left out, and so is any rain without a unit";
        warn(tables[0].Recipe.Table.At($"the temperatures have no unit; {finding}. Give it with --tmax-unit and --tmin-unit.", 0));
        foreach (Series table in warmth.MayBeCelsius ? [] : tables)
        {
            foreach (Quantity quantity in table.Recipe.Quantities.Where(table.Recipe.AssumesMetric))
            {
                table.Drop(UnitTrial.Doubt(table.Recipe, quantity, $"the temperatures have no unit, and {TooWarm}.", unless: WeatherUnits.Celsius));
            }
        }
    }

    /// <summary>Weeks of mere drizzle are rather a larger unit, though a coastal desert has them. No gauge reads below a trace.</summary>
    public static void DoubtMillimetres(Series table, Action<string> warn)
    {
        const double FewestWetDays = 20, RealRain = 2.5, Trace = 0.1;
        bool isAssumed = table.Recipe[Quantity.Rain] is { UnitAssumed: true, Scale: 1 };
        double[] wet = isAssumed ? [.. table.Entries.Select(entry => entry.Values.Rain ?? 0).Where(rain => rain > 0)] : [];
        bool IsRarelyOver(double limit) => wet.Length >= FewestWetDays && wet.Count(rain => rain > limit) < 0.05 * wet.Length;
        string Problem(double limit) => $"{table.Recipe[Quantity.Rain]!.Column} has no unit, and read as mm hardly a wet day has more than {limit}.";
        if (IsRarelyOver(Trace / 2))
        {
            table.Drop(UnitTrial.Doubt(table.Recipe, Quantity.Rain, Problem(Trace / 2)));
        }
        else if (IsRarelyOver(RealRain))
        {
            warn(table.Recipe.Table.At($"{Problem(RealRain)} If it is in a larger unit, give that with --rain-unit.", 0));
        }
    }

    /// <summary>Takes out the days on which an extreme is on the wrong side of the other, and says so. Null if there are none.</summary>
    public static string? WithoutInverted(List<Observation> days, Quantity highest, Quantity lowest)
    {
        double? Range(Observation day) => day.HasFurther ? highest.Of(day) - lowest.Of(day) : null;
        List<Observation> inverted = days.FindAll(day => Range(day) < 0);
        if (inverted.Count == 0)
        {
            return null;
        }

        bool all = inverted.Count > Math.Max(2, MostInvertedShare * days.Count(day => Range(day) is not null));
        for (int index = 0; index < days.Count; index++)
        {
            days[index] = all || Range(days[index]) < 0 ? lowest.With(highest.With(days[index], null), null) : days[index];
        }

        string when = $"{Spelling.Count(inverted.Count, "day")}, the first {inverted[0].Date.Iso()}";
        string outcome = all ? $"on all days; check --{highest.Option}-column and --{lowest.Option}-column" : "there";
        return $"The {highest.Name} is below the lowest on {when}. Both are left out {outcome}.";
    }
}

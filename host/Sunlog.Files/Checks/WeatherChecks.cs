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

        string problem = warmth.MayBeCelsius
            ? "the temperatures have no unit, and at this latitude and season they could be °C or °F."
            : "the temperatures have no unit, and are too warm for °C at this latitude and season.";
        warn(tables[0].Recipe.Table.At($"{problem} They are left out, and so is any rain without a unit. Give it with --tmax-unit and --tmin-unit.", 0));
        foreach (Series table in tables)
        {
            foreach (Quantity quantity in table.Recipe.Quantities.Where(table.Recipe.AssumesMetric))
            {
                table.Drop(UnitTrial.Doubt(table.Recipe, quantity, problem, unless: warmth.MayBeCelsius ? null : WeatherUnits.Celsius));
            }
        }
    }

    /// <summary>Of some weeks of wet days, a few bring real rain. Where none does, the numbers are rather in a larger unit.</summary>
    public static void DoubtMillimetres(Series table)
    {
        const double FewestWetDays = 20, RealRain = 2.5;
        bool isAssumed = table.Recipe[Quantity.Rain] is { UnitAssumed: true, Scale: 1 };
        double[] wet = isAssumed ? [.. table.Entries.Select(entry => entry.Values.Rain ?? 0).Where(rain => rain > 0)] : [];
        if (wet.Length >= FewestWetDays && wet.Count(rain => rain > RealRain) < 0.05 * wet.Length)
        {
            string problem = $"{table.Recipe[Quantity.Rain]!.Column} has no unit, and read as mm hardly a wet day has more than {RealRain}.";
            table.Drop(UnitTrial.Doubt(table.Recipe, Quantity.Rain, problem));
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

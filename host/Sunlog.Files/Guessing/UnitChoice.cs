namespace Sunlog.Files;

/// <summary>Settles each column's unit: by option, by the file, or by what is usual for rows of that length.</summary>
internal static class UnitChoice
{
    // Above this, one threshold on a mean says little about the minutes within it.
    private const int LongestDirectStep = 600;

    public static Recipe Settle(Recipe recipe)
    {
        (ReadOptions options, bool daily) = (recipe.Options, recipe.Step is null);
        if (recipe[Quantity.Direct] is { } coarse && (daily || (recipe.Step > LongestDirectStep && options[Quantity.Direct].Column is null)))
        {
            string way = daily ? "" : "; --direct-column does so all the same";
            recipe = recipe.With(Quantity.Direct, null).Noting($"Rows are too far apart to count sunshine from {coarse.Column}{way}.");
        }

        if (!daily && (options[Quantity.Radiation].Unit ?? recipe[Quantity.Radiation]?.Unit) is { IsClearness: true })
        {
            recipe = recipe.With(Quantity.Radiation, null).Noting("A clearness index is read only from daily and monthly rows.");
        }

        recipe = CountedTime.Settle(recipe, options[Quantity.Sunshine]);
        return recipe.Quantities.Aggregate(recipe, (settled, quantity) => Settle(ByValues(settled, quantity), quantity));
    }

    /// <summary>No unit but percent takes cloud beyond 10, and none but seconds takes sunshine to a third of its row's.</summary>
    private static Recipe ByValues(Recipe recipe, Quantity quantity)
    {
        double seconds = recipe.Step ?? Stamp.SecondsPerDay;
        (Unit? unit, double least, double most) = quantity == Quantity.Cloud ? (WeatherUnits.SkyPercent, 10, 100)
            : quantity == Quantity.Sunshine && seconds >= LongestDirectStep ? (Unit.Seconds, seconds / 3, seconds)
            : default((Unit?, double, double));
        if (unit is null || recipe[quantity] is not { Unit: null } values || recipe.Options[quantity] is not { Unit: null, Scale: 1, IsRunning: false })
        {
            return recipe;
        }

        double[] high = Array.FindAll(recipe.Grid.NumbersIn(values.Column), number => number > least && !Numbers.IsMissingCode(number));
        return high.Distinct().Count() > 1 && high.Max() <= most
            ? recipe.With(quantity, values with { Unit = unit }).Noting($"{values.Column} has no unit, but reaches {high.Max():0}, so it is in {unit.Name}.")
            : recipe;
    }

    private static Recipe Settle(Recipe recipe, Quantity quantity)
    {
        (ReadOptions options, ValueOptions said, ValueColumn values) = (recipe.Options, recipe.Options[quantity], recipe[quantity]!);
        Unit? usual = recipe.Step is null || !quantity.FollowsSun ? quantity.Units[0] : quantity.SubDailyUnit;
        if (usual is null || (quantity.IsWeather && options.SkipWeather))
        {
            return recipe.With(quantity, null);
        }

        if (said.Unit is null && DoubtOf(recipe, quantity) is { } doubt)
        {
            return recipe.Doubting(doubt);
        }

        if (said is { Unit: { } given, Scale: 1 } && values.Unit is { } written && given.Factor != written.Factor)
        {
            recipe = recipe.Warning("other-unit", $"{values.Column} is read in {given.Name}, as given, but the file says {written.Name}.");
        }

        double seconds = recipe.Step ?? Stamp.SecondsPerDay;
        Unit? stated = said.Unit ?? BesideScale(values.Unit, usual, said.Scale, seconds);
        bool isLikeRadiation = quantity.Units == Unit.OfEnergy && recipe[Quantity.Radiation] is { Unit.IsClearness: false };
        Unit unit = stated ?? (isLikeRadiation ? recipe[Quantity.Radiation]!.Unit! : usual);
        bool isTotal = said.Unit is null && unit is { IsRate: false, IsPerMonth: false } && StatedUnits.SaysMonthlyTotals(recipe, quantity);
        bool isRateOfRain = unit.IsRate && quantity is { Combination: Combination.Sum, FollowsSun: false };
        unit = isRateOfRain ? unit with { Factor = unit.Amount(seconds), IsRate = false } : unit;
        return recipe.With(quantity, values with
        {
            Unit = isTotal ? unit.PerMonth() : unit,
            UnitAssumed = stated is null,
            IsTentative = said.Unit is null && (values.IsTentative || isTotal),
            Scale = said.Scale,
            IsRunning = said.IsRunning,
            DecimalMark = options.DecimalMark ?? (recipe.Table.Sheet is null ? null : '.'),
            Height = options.WindHeight ?? values.Height,
        });
    }

    /// <summary>A scale that only restates the unit, as 2.45 does for millimetres, is not applied on top of it.</summary>
    private static Unit? BesideScale(Unit? stated, Unit usual, double scale, double seconds)
    {
        bool Restates(Unit? plain) => plain is not null && Math.Abs((scale * plain.Amount(seconds) / stated!.Amount(seconds)) - 1) < 0.05;
        return stated is null || scale == 1 ? stated : new[] { stated.Plain, usual }.FirstOrDefault(Restates) ?? stated;
    }

    /// <summary>A unit that the file states is used or doubted by name, never dropped for the usual one.</summary>
    private static Doubt? DoubtOf(Recipe recipe, Quantity quantity)
    {
        (ValueColumn values, bool isScaled) = (recipe[quantity]!, recipe.Options[quantity].Scale != 1);
        Column column = values.Column;
        if (values.Unit is { } unit)
        {
            // In a daily row, a rate of rain may be the day's mean or its peak.
            bool isRate = quantity == Quantity.Rain && unit.IsRate && recipe.Step is null;
            return isRate ? new(quantity, $"{column} is in {unit.Name}, which is no unit of a day's rain.", "Give its unit with --rain-unit.") : null;
        }

        string wayOut = $"Give a known one with --{quantity.Option}-unit, and the factor that leads to it with --{quantity.Option}-scale.";
        if (!isScaled && StatedUnits.IsDistilled(recipe.Grid, quantity, column))
        {
            string problem = $"{column} is from a distillometer, whose readings are millilitres, and the file states no unit of energy.";
            return new Doubt(quantity, problem, wayOut);
        }

        if (!isScaled && StatedUnits.Unknown(recipe.Grid, quantity, column) is { } unknown)
        {
            string problem = $"{column} is in {Wording.Quote(unknown)}, which is not a unit of {quantity.Name} that Sunlog knows.";
            return new Doubt(quantity, problem, wayOut);
        }

        // Diffuse radiation takes the unit of the global, which the checks vouch for.
        bool isUnchecked = quantity == Quantity.Diffuse && recipe[Quantity.Radiation] is null;
        return quantity.NeedsUnit || isUnchecked ? UnitTrial.Doubt(recipe, quantity, $"{column} has no unit.") : null;
    }
}

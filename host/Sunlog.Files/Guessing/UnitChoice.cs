namespace Sunlog.Files;

/// <summary>Settles each column's unit: by option, by the file, or by what is usual for rows of that length.</summary>
internal static class UnitChoice
{
    // Above this, one threshold on a mean says little about the minutes within it.
    private const int LongestDirectStep = 600;

    public static Recipe Settle(Recipe recipe, ReadOptions options)
    {
        bool daily = recipe.Step is null;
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
        recipe = Quantity.Solar.Aggregate(recipe, (settled, quantity) => WithoutUnknownUnit(settled, quantity, options[quantity]));
        foreach (Quantity quantity in Quantity.Solar.Where(quantity => recipe[quantity] is not null))
        {
            Unit? usual = daily ? quantity.Units[0] : quantity.SubDailyUnit;
            Unit? assumed = quantity == Quantity.ClearSky ? recipe[Quantity.Radiation]?.Unit ?? usual : usual;
            if (options[quantity] is { Unit: { } given, Scale: 1 } && recipe[quantity] is { Unit: { } written } values && given.Factor != written.Factor)
            {
                recipe = recipe.Warning("other-unit", $"{values.Column} is read in {given.Name}, as given, but the file says {written.Name}.");
            }

            Unit? stated = options[quantity].Unit ?? recipe[quantity]!.Unit;
            recipe = recipe.With(quantity, usual is null ? null : recipe[quantity]! with
            {
                Unit = stated ?? assumed,
                UnitAssumed = stated is null,
                Scale = options[quantity].Scale,
                IsRunning = options[quantity].IsRunning || recipe[quantity]!.IsRunning,
                DecimalMark = options.DecimalMark ?? (recipe.Table.Sheet is null ? null : '.'),
            });
        }

        return WeatherChoice.SettleUnits(recipe, options);
    }

    /// <summary>A unit that the file states is used or refused by name, never dropped for the usual one.</summary>
    private static Recipe WithoutUnknownUnit(Recipe recipe, Quantity quantity, ValueOptions said)
    {
        if (said is not { Unit: null, Scale: 1 } || recipe[quantity] is not { Unit: null, Column: var column })
        {
            return recipe;
        }

        string? unknown = StatedUnits.Unknown(recipe.Grid, quantity, column);
        bool isDistilled = StatedUnits.IsDistilled(recipe.Grid, quantity, column);
        if (unknown is null && !isDistilled)
        {
            return recipe;
        }

        string problem = isDistilled
            ? $"{column} is from a distillometer, whose readings are millilitres, and the file states no unit of energy."
            : $"{column} is in {Wording.Quote(unknown)}, which is not a unit of {quantity.Name} that Sunlog knows.";
        return quantity.IsArchived
            ? throw recipe.Table.Refusal($"{problem} Give a known one with --{quantity.Option}-unit, and the factor that leads to it with --{quantity.Option}-scale.")
            : recipe.With(quantity, null).Noting($"{problem} It is left out.");
    }
}

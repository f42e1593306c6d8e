namespace Sunlog.Files;

/// <summary>Holds a record against H0 and N. If it cannot be right, tries the usual mistakes and names those that would explain it.</summary>
/// <param name="latitude">The site's.</param>
/// <param name="resolution">The record's.</param>
/// <param name="refuse">Told of a record that cannot be right.</param>
/// <param name="warn">Told of one that is only suspect: the kind of finding, and its message.</param>
internal sealed class Plausibility(double latitude, Resolution resolution, Action<Impasse> refuse, Action<string, string> warn)
{
    // Nearer the equator, H0 is much the same in both hemispheres.
    private const double LeastSeasonalLatitude = 5;

    // Under a summer's H0, no sky stays dull for so many days. A winter's does.
    private const int LongestDullSpell = 20, SummerMegajoules = 30;

    /// <summary>A month or two that fit no sky. They do not refuse the record.</summary>
    public List<OddPeriod> PoorPeriods { get; } = [];

    /// <summary>What the user leaves out is not judged.</summary>
    public DateSelection Dates { get; init; } = DateSelection.All;

    /// <summary>For a station whose latitude is not known.</summary>
    public bool IsOff { get; init; }

    private bool HasSeasons => Math.Abs(latitude) >= LeastSeasonalLatitude;

    private Remedy OtherHemisphere => Remedy.Of($"the station is at {Wording.Latitude(-latitude)}", "--lat", $"{-latitude:0.####}");

    /// <summary>How much smaller the line's error must be in the other hemisphere. Twelve tropical means cannot tell haze from H0's seasons.</summary>
    private double DecisiveLineRatio => resolution == Resolution.Daily ? 0.6 : Math.Abs(latitude) >= 20 ? 0.4 : 0;

    /// <summary>Of days in order. Radiation and sunshine may have come from different tables; from none, if an archive's.</summary>
    public void Check(IReadOnlyList<Observation> observations, Series? radiation, Series? sunshine, string label)
    {
        if (IsOff)
        {
            return;
        }

        observations = Dates.Of(observations, resolution);
        var sky = SkyRecord.Of(observations, latitude, resolution);
        var mirrored = SkyRecord.Of(observations, -latitude, resolution);
        bool fits = Fits(sky);
        double lineRatio = sky.PairedDays >= 240 ? mirrored.LineError() / sky.LineError() : double.NaN;
        if (HasSeasons && (OnlyMirrorIsPossible(sky, mirrored, lineRatio) || lineRatio < DecisiveLineRatio) && Fits(mirrored))
        {
            refuse(new Impasse(
                $"{label}: the seasons in the data are those of {Wording.Latitude(-latitude)}, not {Wording.Latitude(latitude)}.",
                $"North is positive; if the station is there, use --lat {-latitude:0.####}.",
                OtherHemisphere));
        }
        else if (radiation == sunshine && radiation?.Recipe is { Step: null } both && (!fits || sky.DarkButSunny > 0.03)
            && Swapped(sky, both, label) is { } swapped)
        {
            refuse(swapped);
        }
        else if (!fits)
        {
            // Sunshine that is wrong itself is no measure for the radiation.
            Impasse[] misfits = sky.SunshineMisfit() == Misfit.None ? [] : [OfSunshine(sky, sunshine?.Recipe, observations)];
            SkyRecord judged = misfits.Length == 0 ? sky : sky.With(day => day with { Sunshine = double.NaN });
            misfits = judged.RadiationMisfit() == Misfit.None ? misfits : [OfRadiation(judged, radiation?.Recipe, observations), .. misfits];
            bool mirrorMayDo = HasSeasons && double.IsNaN(lineRatio) && Fits(mirrored) && mirrored.Excess == 0 && mirrored.Oddness is not > 0.4;
            refuse(new Impasse(
                $"{label}: {string.Join("\nAlso, ", misfits.Select(misfit => misfit.Message))}",
                string.Join(' ', misfits.Select(misfit => misfit.WayOut)),
                mirrorMayDo ? [.. misfits[0].Remedies, OtherHemisphere] : misfits[0].Remedies));
        }
        else if (sunshine is { Recipe.Step: null, LooksLikeHoursPointMinutes: true })
        {
            refuse(new Impasse(
                $"{label}: no value in {sunshine.Recipe[Quantity.Sunshine]!.Column} has decimals from .60 up, as with hours and minutes.",
                "Check --sunshine-unit.",
                Remedy.Of("7.30 is seven and a half hours", "--sunshine-unit", Unit.HoursPointMinutes.Name)));
        }
        else if (HasSeasons && lineRatio < (resolution == Resolution.Daily ? 0.8 : 0.5))
        {
            string finding = $"{label}: the data fit {Wording.Latitude(-latitude)} better than {Wording.Latitude(latitude)}.";
            warn("doubtful-latitude", $"{finding} Check the sign of the latitude; north is positive.");
        }
        else if (resolution == Resolution.Daily
            && Seasons.BetterLatitude(observations, latitude, isPaired: !double.IsNaN(lineRatio)) is { } better)
        {
            DoubtLatitude(better, (radiation ?? sunshine)?.Recipe, label);
            CheckPeriods(double.IsNaN(lineRatio) ? OddPeriod.In(sky, resolution) : [], label);
        }
        else
        {
            CheckPeriods(OddPeriod.In(sky, resolution), label);
        }

        if (fits && radiation == sunshine && radiation?.Recipe is { } recipe)
        {
            DoubtAssumedUnits(sky, recipe, label);
        }
    }

    private static bool Fits(SkyRecord sky) => sky.RadiationMisfit() == Misfit.None && sky.SunshineMisfit() == Misfit.None;

    /// <summary>Whether days exceed H0 or N here and are ordinary in the other hemisphere. A ratio or an oddness that is NaN speaks for neither.</summary>
    private static bool OnlyMirrorIsPossible(SkyRecord sky, SkyRecord mirrored, double lineRatio) =>
        sky.Excess > 0.08 && sky.ExcessDays >= 3 && mirrored.Excess < sky.Excess / 8 && lineRatio is not > 1 && mirrored.Oddness is not > 0.4;

    private static Impasse? Swapped(SkyRecord sky, Recipe recipe, string label)
    {
        if (recipe[Quantity.Radiation] is not { Unit.IsClearness: false } radiation || recipe[Quantity.Sunshine] is not { Unit.IsRate: false } sunshine)
        {
            return null;
        }

        double ratio = radiation.Unit.Amount(Stamp.SecondsPerDay) / 1e6 / (sunshine.Unit.Factor / 3600);
        SkyRecord swapped = sky.With(day => day with { Radiation = day.Sunshine * ratio, Sunshine = day.Radiation / ratio });

        // A column of nothing but zeros is a dead sensor, not a sunless climate.
        bool isOrdinary = swapped.MeanSunshine > 0 && Fits(swapped) && swapped.Oddness < 0.35 && swapped.DarkButSunny < 0.005 && swapped.Excess < 0.05;
        bool isWorse = swapped.LineError() > sky.LineError() * 2 && Fits(sky);
        return !isOrdinary || isWorse ? null : new Impasse(
            $"{label}: {radiation.Column} looks like sunshine and {sunshine.Column} like radiation.",
            "Check --radiation-column and --sunshine-column.",
            new Remedy(
                "the columns are swapped",
                new("--radiation-column", recipe.Grid.NameOf(sunshine.Column)),
                new("--sunshine-column", recipe.Grid.NameOf(radiation.Column)),
                new("--radiation-unit", radiation.Unit.Name),
                new("--sunshine-unit", sunshine.Unit.Name)));
    }

    /// <summary>A running total is in no other unit, and a column that is H0 or N in none either.</summary>
    private static IEnumerable<Remedy> Remedies(Quantity quantity, Recipe recipe, Misfit misfit, IReadOnlyList<Observation> days, IEnumerable<Remedy> units)
    {
        bool mayRun = misfit == Misfit.TooHigh && recipe.Step is null && !recipe[quantity]!.IsRunning;
        if (mayRun && RunningTotals.LookRunning(days, quantity))
        {
            return [RunningTotals.RemedyFor(quantity)];
        }

        IEnumerable<Remedy> columns = recipe.Grid.Columns
            .Where(column => column != recipe[quantity]!.Column && quantity.Rank(column) > 1
                && !recipe.ValuesKnown && !Rivals.IsBelied(recipe, quantity, column))
            .Take(3)
            .Select(column => ColumnChoice.RemedyFor(recipe.Grid, quantity, column));
        return misfit == Misfit.Astronomical ? columns : [.. columns, .. units];
    }

    /// <summary>A latitude that was picked out of a file's title must agree with the seasons. One that was given need not.</summary>
    private void DoubtLatitude(double better, Recipe? recipe, string label)
    {
        string finding = $"{label}: the seasons in the data fit a latitude of about {Wording.Latitude(better)} far better than {Wording.Latitude(latitude)}";
        if (recipe is { Format: Recipe.AnyTable, Options: { Place.Latitude: null, Sites.Count: 0 } } && recipe.Place.Latitude == latitude)
        {
            refuse(new Impasse($"{finding}, which was taken from the lines above the header.", "Give the latitude with --lat."));
        }
        else
        {
            warn("doubtful-latitude", $"{finding}. Check --lat.");
        }
    }

    /// <summary>A short spell of dull weather looks just like ordinary weather in a larger unit.</summary>
    private void DoubtAssumedUnits(SkyRecord sky, Recipe recipe, string label)
    {
        const string WayOut = "Give the unit with --radiation-unit.";
        ValueColumn? Assumed(Quantity quantity) => recipe[quantity] is { UnitAssumed: true, Scale: 1 } values ? values : null;
        if (sky.IsAllDull && Assumed(Quantity.Radiation) is { } radiation)
        {
            string finding = $"{label}: {radiation.Column} has no unit, and read as {radiation.Unit!.Name} it stays below a quarter of H0";
            bool isLong = recipe.Step is null && sky is { PairedDays: 0, MeanExtraterrestrial: > SummerMegajoules }
                && sky.DatesWith(Quantity.Radiation).Length >= LongestDullSpell;
            if (isLong || sky.IsDarkInSunshine(share: 0.25, clearness: 0.17))
            {
                string when = isLong ? "for weeks" : "even on days with sunshine";
                refuse(new Impasse($"{finding}, {when}.", WayOut, OtherUnits.OfRadiation(sky, recipe, resolution)));
            }
            else
            {
                warn("doubtful-unit", $"{finding}. Either the days were that dull, or it is in a larger unit, such as kWh/m2. {WayOut}");
            }
        }
        else if (Assumed(Quantity.Radiation) is { } halved && sky.IsDarkInSunshine(share: 0.5, clearness: 0.35) && sky.Oddness > Math.Log(2))
        {
            string finding =
                $"{label}: {halved.Column} has no unit, and read as {halved.Unit!.Name} it is under half of what its sunshine gives.";
            refuse(new Impasse(finding, WayOut, OtherUnits.OfRadiation(sky, recipe, resolution)));
        }

        if (sky.IsAllSunless && Assumed(Quantity.Sunshine) is { } sunshine)
        {
            string finding = $"{label}: {sunshine.Column} has no unit, and read as hours no day has more than one";
            warn("doubtful-unit", $"{finding}. Either the days were that dull, or it is a fraction. Give the unit with --sunshine-unit.");
        }
    }

    private void CheckPeriods(IEnumerable<OddPeriod> periods, string label)
    {
        ILookup<bool, OddPeriod> odd = periods.ToLookup(period => period.Dates.Length < (resolution == Resolution.Daily ? 60 : 3));
        PoorPeriods.AddRange(odd[true]);
        if (odd[false].Any())
        {
            string years = string.Join(", ", odd[false].Select(period => period.Dates[0].Year).Distinct().Order());
            refuse(new Impasse(
                $"{label}: values in {years} are too high or too low for any sky, though the rest fit.",
                "If the unit changes within the record, convert those rows to the unit of the others. "
                    + "If a sensor had failed, leave its dates out with --exclude."));
        }
    }

    private Impasse OfRadiation(SkyRecord sky, Recipe? recipe, IReadOnlyList<Observation> days)
    {
        Misfit misfit = sky.RadiationMisfit();
        if (recipe?[Quantity.Radiation] is not { Unit: not null } values)
        {
            return new Impasse(
                $"radiation averages {sky.MeanRadiation:0.###} MJ/m² a day, where {sky.MeanExtraterrestrial:0.#} arrive above the atmosphere.",
                "Check the sensitivity and the site.");
        }

        string finding = $"{values.Column}, read as {values.Unit.Name}, averages {sky.MeanRadiation:0.###} MJ/m² a day, ";
        string limit = $"at {Wording.Latitude(latitude)} {sky.MeanExtraterrestrial:0.#} arrive above the atmosphere.";
        (string problem, string wayOut) = misfit == Misfit.Astronomical
            ? ("which is the radiation above the atmosphere.", "Name the measured radiation with --radiation-column.")
            : ($"{(misfit == Misfit.TooHigh ? "but" : "too little when")} {limit}", "Check --radiation-column, --radiation-unit, --radiation-scale and --lat.");
        IEnumerable<Remedy> ways = Remedies(Quantity.Radiation, recipe, misfit, days, OtherUnits.OfRadiation(sky, recipe, resolution));
        Remedy other = Remedy.Of($"{values.Column} is a peak or a plant's power", "--radiation-column", TimeChoice.NoColumn) with { IsReading = false };
        return new Impasse(finding + problem, wayOut, misfit == Misfit.TooHigh && values.Unit.IsRate ? ways.Append(other) : ways);
    }

    private Impasse OfSunshine(SkyRecord sky, Recipe? recipe, IReadOnlyList<Observation> days)
    {
        Misfit misfit = sky.SunshineMisfit();
        if (recipe?[Quantity.Sunshine] is not { Unit: not null } values)
        {
            return new Impasse("the sunshine does not fit the length of the day.", "Check what it was counted from, and the site.");
        }

        const string Options = "Check --sunshine-column, --sunshine-unit, --sunshine-scale and --lat.";
        string finding = $"{values.Column}, read as {values.Unit.Name}, averages {sky.MeanSunshine:0.###} h of sunshine a day, ";
        (string problem, string wayOut) = misfit switch
        {
            Misfit.Astronomical => ("which is the length of the day.", "Name the measured sunshine with --sunshine-column."),
            Misfit.TooHigh => ($"and on many days more than the day's length, {sky.MeanDayLength:0.#} h on average at {Wording.Latitude(latitude)}.", Options),
            _ => ("and hardly ever more than one.", Options),
        };
        return new Impasse(finding + problem, wayOut, Remedies(Quantity.Sunshine, recipe, misfit, days, OtherUnits.OfSunshine(sky, recipe, resolution)));
    }
}

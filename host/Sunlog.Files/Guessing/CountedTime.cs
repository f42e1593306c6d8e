using System.Text.RegularExpressions;

namespace Sunlog.Files;

/// <summary>In "Sunshine (10 min)" the ten minutes may be the unit, the length of a row, or only how often the sensor was read.</summary>
internal static partial class CountedTime
{
    // Fewer values than this that are too long for their row are stray ones.
    private const double LeastOverlongShare = 0.05;

    /// <summary>Call it once the spacing of the rows is known.</summary>
    public static Recipe Settle(Recipe recipe, ValueOptions said)
    {
        if (recipe.ValuesKnown || recipe[Quantity.Sunshine] is not { Column: var column } values
            || Counted().Match(column.Text) is not { Success: true } match
            || Unit.Find(match.Groups["unit"].Value, Unit.OfSunshine) is not { IsRate: false } plain)
        {
            return recipe;
        }

        // Beside a unit of its own, as in "s/10 min", it is a period. Of a share it is the whole.
        Unit? beside = StatedUnit.OfSunshine(new Column(column.Index, Counted().Replace(column.Name, ""), Counted().Replace(column.Below, "")));
        if (beside is not null || said.Unit is not null)
        {
            return beside is { IsRate: true } ? recipe : recipe.With(Quantity.Sunshine, values with { Unit = beside });
        }

        Unit step = plain.Times(Numbers.Parse(match.Groups["count"].Value));
        IEnumerable<Remedy> units = new[] { step, plain, Unit.Hours }.Distinct()
            .Select(unit => Remedy.Of($"a value of 1 is {Wording.Duration((int)unit.Factor)} of sunshine", "--sunshine-unit", unit.Name));
        string problem = $"{column} does not say whether {step.Name} is the unit of its values or a period.";
        bool isOpen = said.Scale == 1 && MayBeIn(step, recipe, values);
        return isOpen ? recipe.Doubting(new(Quantity.Sunshine, problem, "Give the unit with --sunshine-unit.", units)) : recipe;
    }

    /// <summary>Whether the values, read in such steps, fit into their rows.</summary>
    private static bool MayBeIn(Unit step, Recipe recipe, ValueColumn values)
    {
        double most = Quantity.Sunshine.Bounds.Slack * (recipe.Step ?? Stamp.SecondsPerDay) / step.Factor;
        double[] sunny = [.. recipe.Grid.AllNumbersIn(values.Column).Where(number => number > 0).Take(Limits.SurveyedRows)];

        // Under "sunshine_10min", which names no unit, values with decimals are the usual hours.
        return sunny.Count(number => number > most) < LeastOverlongShare * sunny.Length && (sunny.All(double.IsInteger) || values.Unit is not null);
    }

    /// <summary>A whole number above 1 and a word, but not the end of "0.25 h", "1/10 h" or "6-18 h".</summary>
    [GeneratedRegex(@"(?<![0-9.,:]|[0-9][/-])(?<count>[2-9]|[1-9][0-9]{1,2})[ _-]?(?<unit>\p{L}+)")]
    private static partial Regex Counted();
}

namespace Sunlog.Files;

/// <summary>Tries each unit of a quantity of the weather on a column's values, so that only units that will be read are advised.</summary>
internal static class UnitTrial
{
    /// <summary>More wrong values than this are a wrong unit or column, and those that happen to be in range are wrong as well.</summary>
    public const double MostImpossibleShare = 0.02;

    // No climate's mean is further than this factor from the typical one.
    private const double WidestFactor = 6;

    // Tenths are whole numbers, and are offered only where they go beyond what °F reach.
    private const double LeastTenths = 135;

    /// <summary>A doubt that a unit may settle, with the likeliest first. Temperatures share theirs.</summary>
    public static Doubt Doubt(Recipe recipe, Quantity quantity, string problem, Unit? unless = null)
    {
        bool IsAlike(Quantity other) => other.Units == quantity.Units && recipe[other] is not null && recipe.Options[other].Unit is null
            && (other == quantity || recipe[other] is { UnitAssumed: true } or { Unit: null });
        Dictionary<Quantity, double[]> alike = Quantity.Weather.Where(IsAlike).ToDictionary(each => each, each => NumbersOf(recipe, each));
        double[] all = [.. alike.Values.SelectMany(numbers => numbers)];

        bool Fits(Unit unit) => alike.All(each => each.Key.Limits(unit, recipe.Step) is var (least, most)
            && each.Value.Select(unit.Convert).Count(value => value < least || value > most) <= MostImpossibleShare * each.Value.Length);
        double Oddness(Unit unit) => quantity.Typical is { } typical && all.Average() > 0 ? Math.Abs(Math.Log(unit.Convert(all.Average()) / typical)) : 0;

        bool mayBeTenths = all.All(double.IsInteger) && all.Any(number => number > LeastTenths);
        Unit[] units = all.Length == 0 ? [] : [.. quantity.Units, .. mayBeTenths ? [quantity.Units[0].Times(0.1)] : (Unit[])[]];
        Column[] columns = [.. alike.Keys.Select(each => recipe[each]!.Column).Distinct()];
        string subject = $"{string.Join(" and ", columns.AsEnumerable())} {(columns.Length > 1 ? "are" : "is")}";
        Remedy[] remedies =
        [
            .. from unit in units
               where unit != unless && Fits(unit) && Oddness(unit) < Math.Log(WidestFactor)
               orderby unit.IsRare, Oddness(unit)
               select new Remedy($"{subject} in {unit.Name}", [.. alike.Keys.Select(each => new GivenOption($"--{each.Option}-unit", unit.Name))]),
        ];
        string wayOut = remedies.Length > 0 ? $"Give its unit with --{quantity.Option}-unit." : $"Check --{quantity.Option}-unit and --missing.";
        return new Doubt(quantity, problem, wayOut, remedies);
    }

    private static double[] NumbersOf(Recipe recipe, Quantity quantity)
    {
        double[] codes = [.. recipe.Missing.Select(code => Numbers.Parse(code))];
        bool IsValue(double number) => double.IsFinite(number) && !Numbers.IsMissingCode(number) && !codes.Contains(number);
        IEnumerable<double> numbers = recipe.Grid.AllNumbersIn(recipe[quantity]!.Column).Where(IsValue).Take(Limits.SurveyedRows);
        return [.. numbers.Select(number => number * recipe.Options[quantity].Scale)];
    }
}

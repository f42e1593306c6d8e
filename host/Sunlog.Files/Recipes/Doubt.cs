namespace Sunlog.Files;

/// <summary>Why a quantity's column cannot be used as it stands. Whether that refuses the file follows from what the command needs.</summary>
/// <param name="Quantity">What the column would be.</param>
/// <param name="Problem">A sentence that starts in small letters, or with a heading.</param>
/// <param name="WayOut">The options to look at.</param>
/// <param name="Remedies">To be tried if the file is refused.</param>
internal sealed record Doubt(Quantity Quantity, string Problem, string WayOut, params IEnumerable<Remedy> Remedies)
{
    /// <summary>For the account, where the column is dropped.</summary>
    public string Note => $"No {Quantity.Name} is read: {Problem} {WayOut}";

    public Impasse In(RawTable table) => new(table.At(Problem, 0), WayOut, Remedies);

    /// <summary>A doubt that another unit may settle. Temperatures share theirs.</summary>
    public static Doubt OfUnit(Recipe recipe, Quantity quantity, string problem, IEnumerable<Unit> units)
    {
        bool IsAlike(Quantity other) =>
            other.Units == quantity.Units && recipe[other] is { } values && (values.UnitAssumed || values.Unit is null);
        Quantity[] alike = [.. Quantity.Weather.Where(other => other == quantity || IsAlike(other))];
        Column[] columns = [.. alike.Select(each => recipe[each]!.Column).Distinct()];
        IEnumerable<Remedy> remedies = units.Select(unit => new Remedy(
            $"{string.Join(" and ", columns.AsEnumerable())} {(columns.Length > 1 ? "are" : "is")} in {unit.Name}",
            [.. alike.Select(each => new GivenOption($"--{each.Option}-unit", unit.Name))]));
        return new Doubt(quantity, problem, $"Give its unit with --{quantity.Option}-unit.", remedies);
    }
}

namespace Sunlog.Files;

/// <summary>The words of a small enum, spelled once and not for every cell. Flags are joined by +, and none are empty.</summary>
internal static class CellWords<T>
    where T : struct, Enum
{
    private static readonly Dictionary<T, string> Words = Enum.GetValues<T>().ToDictionary(value => value, value => value.Word());

    public static string Of(T value) => Words[value];

    public static string OfFlags(T flags) => EqualityComparer<T>.Default.Equals(flags, default)
        ? ""
        : string.Join('+', Words.Skip(1).Where(each => flags.HasFlag(each.Key)).Select(each => each.Value));
}

using System.Text.RegularExpressions;

namespace Sunlog.Files;

/// <summary>Tells a download's data from what comes with them: lists of stations, legends, licences, and measurements that are of no use here.</summary>
internal static partial class Downloads
{
    // Tables are a fifth digits or more, even as JSON.
    private const double MostDigitsInProse = 0.04;

    /// <summary>The files to read, unpacked. The others stay at hand as their companions.</summary>
    public static List<Input> Open(IReadOnlyList<string> paths)
    {
        List<Input> all = [.. paths.Distinct().SelectMany(Packed.Open)];
        List<Input> companions = all.Count > 1 ? all.FindAll(IsCompanion) : [];
        List<Input> data = [.. all.Except(companions)];
        if (data.Count == 0)
        {
            throw new InputException($"None of these is a file of measurements that Sunlog reads: {Names(all)}.");
        }

        data.ForEach(input => input.Companions = companions);
        return data;
    }

    public static string Names(IReadOnlyList<Input> inputs) => Wording.List([.. inputs.Select(input => input.Name)], 6);

    private static bool IsCompanion(Input input) =>
        FormatTable.IsSideFile(input) || (input.IsMember && (DocumentName().IsMatch(input.Name) || IsProse(input)));

    private static bool IsProse(Input input)
    {
        byte[] sample = input.Start();
        bool isPlainText = !sample.Contains((byte)0);
        return isPlainText && sample.Count(value => char.IsAsciiDigit((char)value)) < MostDigitsInProse * sample.Length;
    }

    // The last six endings are the files that come with an EPW file.
    [GeneratedRegex(@"^(read_?me|licen[cs]e|copyright)|\.(pdf|html?|md|docx?|rtf|xml|png|jpe?g|ddy|stat|clm|wea|pvsyst|rain)$", RegexOptions.IgnoreCase)]
    private static partial Regex DocumentName();
}

using System.Text.RegularExpressions;

namespace Sunlog.Files;

/// <summary>What the weather files of crop models have in common.</summary>
internal static partial class CropWeather
{
    /// <summary>Cells between spaces, tabs or commas, as Fortran reads them.</summary>
    public static string[] Words(string line) => line.Split([' ', '\t', '\u00A0', ','], StringSplitOptions.RemoveEmptyEntries);

    /// <summary>For <see cref="Recipe.RadiationComputed"/>: the first remark by which a file's author says so.</summary>
    public static string? ComputedBy(IEnumerable<string> remarks)
    {
        string? remark = remarks.FirstOrDefault(text => FromSunshine().IsMatch(text) || (Radiation().IsMatch(text) && Estimated().IsMatch(text)));
        return remark is null ? null : $"is, at least in part, an estimate by the file's own remark {Wording.Quote(remark.Trim('*', '!', ' ', '\t'))}";
    }

    [GeneratedRegex(@"from (the )?(daily )?(bright |hours of )?sun ?(shine|hours)", RegexOptions.IgnoreCase)]
    private static partial Regex FromSunshine();

    [GeneratedRegex(@"radiation|\b(srad|radn)\b", RegexOptions.IgnoreCase)]
    private static partial Regex Radiation();

    [GeneratedRegex(@"\b(estimated|calculated|computed|derived|generated|modell?ed)\b", RegexOptions.IgnoreCase)]
    private static partial Regex Estimated();
}

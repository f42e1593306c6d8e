using System.Text.RegularExpressions;

namespace Sunlog.Web;

/// <summary>Rewords a message of the commands for the pages, where an option is a control with a label.</summary>
internal static partial class ControlNames
{
    // The choices, and the field that is filled in when a file is asked for.
    private static readonly Dictionary<string, OptionSpec> Controls =
        OptionSpec.All.Append(new("--fill-gaps", "DAYS", "", "", Repeats: false, [])).ToDictionary(option => option.Name);

    /// <summary>Advice that only a command line can follow is left out, unless it opens the message.</summary>
    public static string In(string message)
    {
        string reworded = message.Replace("`", "").Replace("sunlog check", "the report").Replace("from sunlog models", "from the list");
        string[] sentences = SentenceStart().Split(reworded);
        IEnumerable<string> kept = sentences.Where((sentence, place) => place == 0 || !NeedsCommandLine(sentence));
        return Mention().Replace(string.Concat(kept), Name);
    }

    /// <summary>A control with its setting: <c>Radiation unit: W/m2</c>.</summary>
    public static string Of(GivenOption given)
    {
        string label = Controls[given.Name].ShortLabel;
        return given.Text == "" ? label : $"{label}: {given.Text}";
    }

    private static bool NeedsCommandLine(string sentence) =>
        CommandName().IsMatch(sentence) || Mention().Matches(sentence).Any(mention => !Controls.ContainsKey(mention.Groups["option"].Value));

    private static string Name(Match mention)
    {
        if (!Controls.TryGetValue(mention.Groups["option"].Value, out OptionSpec? control))
        {
            return mention.Value;
        }

        string label = control.ShortLabel;
        string next = mention.Groups["next"].Value;
        return next switch
        {
            "" => $"“{label}”",
            _ when control.IsSwitch => $"“{label}” {next}",
            _ when control.Words.Contains(next) => $"“{label}: {next}”",
            _ when StandIn().IsMatch(next) => next.Contains('=') ? $"“{label}” as {next}" : $"“{label}”",
            _ when next.All(char.IsLetter) => $"“{label}” {next}",
            _ => $"“{label}: {next}”",
        };
    }

    /// <summary>What stands for a value, as NAME and NAME=LAT,LON do.</summary>
    [GeneratedRegex("^[A-Z=,]+$")]
    private static partial Regex StandIn();

    /// <summary>An option with the word after it, which is its value or else the sentence going on.</summary>
    [GeneratedRegex(@"(?<![\w""/-])(?<option>--[a-z][a-z0-9-]*)(?: (?!--)(?<next>[^\s;()]*[^\s;().,:]))?")]
    private static partial Regex Mention();

    [GeneratedRegex(@"\bsunlog [a-z]+")]
    private static partial Regex CommandName();

    [GeneratedRegex(@"(?<=\.)(?=\s+(?:[A-Z]|--))")]
    private static partial Regex SentenceStart();
}

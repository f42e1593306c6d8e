using System.Globalization;

namespace Sunlog.Cli;

internal static class OptionKinds
{
    public static Option<bool> Switch(string name, string help) => new(name) { Description = help };

    public static Option<string> Valued(string name, string value, string help) => new(name) { HelpName = value, Description = help };

    public static Option<string> Needed(string name, string value, string help) => new(name) { HelpName = value, Description = help, Required = true };

    /// <summary>An option that takes the word for one of an enumeration's values.</summary>
    public static Option<string> Choice<T>(string name, string description)
        where T : struct, Enum => Choice(name, description, Array.ConvertAll(Enum.GetValues<T>(), value => value.Word()));

    public static Option<string> Choice(string name, string description, params string[] words) =>
        new Option<string>(name) { Description = description }.AcceptOnlyFromAmong(words);

    /// <summary>A switch if it has no value, otherwise an option that takes text.</summary>
    public static Option Declared(string name, string value, string help, bool repeats) =>
        value == "" ? Switch(name, help)
        : repeats ? new Option<string[]>(name) { HelpName = value, Description = help }
        : Valued(name, value, help);

    /// <summary>What was given for such an option. A switch that is on has one empty text.</summary>
    public static string[] Texts(ParseResult parsed, Option option) => option switch
    {
        Option<bool> flag => parsed.GetValue(flag) ? [""] : [],
        Option<string[]> many => parsed.GetValue(many) ?? [],
        _ => parsed.GetValue((Option<string>)option) is { } text ? [text] : [],
    };

    public static T? Chosen<T>(ParseResult parsed, Option<string> option)
        where T : struct, Enum => parsed.GetValue(option) is { } word ? Spelling.Parse<T>(word) : null;

    /// <summary>An option's number; null if it is not given.</summary>
    /// <exception cref="InputException">It is no number, or out of range. <paramref name="expected"/> completes "--option takes …".</exception>
    public static double? NumberIn(ParseResult parsed, Option<string> option, double least, double most, string expected)
    {
        if (parsed.GetValue(option) is not { } text)
        {
            return null;
        }

        bool isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        return isNumber && value >= least && value <= most
            ? value
            : throw new InputException($"{option.Name} takes {expected}, not {Wording.Quote(text)}.");
    }
}

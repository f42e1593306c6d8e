using System.Text.RegularExpressions;

namespace Sunlog.Files;

/// <summary>What each line of a format's table does to a recipe. A later line overrules an earlier one, but a quantity keeps its first column.</summary>
internal static class FormatSteps
{
    // The WMO's height for an anemometer in metres, to which weather services keep where they can.
    private const double StandardMast = 10;

    public static Recipe Take(Recipe recipe, FormatLine line)
    {
        (Grid grid, string value) = (recipe.Grid, line.Value);
        Column? Named() => grid.Named(line.Headings[0]);
        return line.Key switch
        {
            "format" => recipe with { Format = value },
            "time" => recipe with { Time = TimeOf(grid, value) ?? recipe.Time },
            "date order" => recipe with { DateOrder = Enum.Parse<DateOrder>(value.Replace(" ", ""), ignoreCase: true) },
            "stamp" => recipe with { Stamp = Spelling.Parse<StampPosition>(value) },
            "zone" => recipe with { StampOffset = Zone(value) },
            "station column" => recipe with { StationId = Named() },
            "name column" => recipe with { StationName = Named() },
            "site" => recipe.WithPreamble(),
            "find" => Found(recipe, line.Pattern.Match(grid.HeadText)),
            "list" => recipe with { Directory = station => SideRow.Station(grid.Table.Input, line, station) },
            "list above" => recipe with { Directory = station => Listed(grid, line.PatternFor(station).Match(grid.HeadText), station) },
            "skip" => recipe with { Grid = grid.Without(row => line.Pattern.IsMatch(row[Named()])) },
            "keep" or "drop" => recipe.RefineAll(values => values with { Guard = GuardOf(grid, line, values.Column) }),
            "unnamed" => recipe.Quantities.Any() ? recipe : recipe with { Unnamed = new(Named()!, null) },
            "other columns" => recipe with { ValuesKnown = value == "none" || !WasAddedTo(recipe) },
            "missing" => recipe with { Missing = [.. recipe.Missing, value] },
            "misleading" => recipe with { Misleading = [.. grid.Columns.Where(column => column.Fits(value))] },
            "remarks" => recipe with { HasRemarks = true },
            "derived" => recipe with { SunshineDerived = value == "sunshine", DerivesHumidity = value == "humidity" },
            "computed" => recipe with { RadiationComputed = value },
            "note" => recipe.Noting(value),
            _ => WithColumn(recipe, Quantity.Catalogue.First(quantity => quantity.Option == line.Key), value.Split("; ")),
        };
    }

    /// <summary>Seconds ahead of UTC, for a zone that is written in hours.</summary>
    public static int? Zone(string hours) => Numbers.Parse(hours) is >= -14 and <= 14 and var ahead ? (int)Math.Round(ahead * 3600) : null;

    /// <summary>From headings, a unit, and remarks such as "at 2".</summary>
    private static Recipe WithColumn(Recipe recipe, Quantity quantity, string[] parts)
    {
        if (recipe[quantity] is not null || recipe.Grid.Named(parts[0].Split('|')) is not { } column)
        {
            return recipe;
        }

        string? Remark(string start) => parts.Skip(2).FirstOrDefault(part => part.StartsWith(start, StringComparison.Ordinal))?[start.Length..];
        return recipe.With(quantity, new(column, Unit.Named(parts[1], quantity == Quantity.Direct ? Unit.OfEnergy : quantity.Units))
        {
            Missing = Remark("missing ") is { } code ? [code] : [],
            Trace = Remark("trace ") is { } trace ? Numbers.Parse(trace) : null,
            Zero = Remark("empty is zero"),
            Height = Remark("at ") is { } metres ? Numbers.Parse(metres) : StandardMast,
        });
    }

    /// <summary>From parts such as "date YYYYMMDD, time HH|H". Null if the grid lacks the first; any other may be lacking.</summary>
    private static TimeColumns? TimeOf(Grid grid, string text)
    {
        (TimePart Part, Column? Column)[] parts =
            [.. text.Split(", ").Select(part => part.Split(' ', 2)).Select(part => (Spelling.Parse<TimePart>(part[0])!.Value, grid.Named(part[1].Split('|'))))];
        return parts[0].Column is null ? null : TimeColumns.Of(parts);
    }

    private static Recipe Found(Recipe recipe, Match match)
    {
        ListedStation? named = Group(recipe.Grid, match, "name") is { } name ? new(name, recipe.Place) : null;
        return recipe with
        {
            Station = Group(recipe.Grid, match, "station") ?? recipe.Station,
            Place = PlaceOf(match).Or(recipe.Place),
            StampOffset = Zone(match.Groups["zone"].Value) ?? recipe.StampOffset,
            Directory = named is null ? recipe.Directory : _ => named,
        };
    }

    private static ListedStation? Listed(Grid grid, Match match, string station) =>
        PlaceOf(match) is { Latitude: not null } place ? new(Group(grid, match, "name") ?? station, place) : null;

    private static Place PlaceOf(Match match) => Place.Parse(match.Groups["latitude"].Value, match.Groups["longitude"].Value, match.Groups["altitude"].Value);

    private static string? Group(Grid grid, Match match, string name) =>
        match.Groups[name].Value.Trim().Replace("\t", grid.Table.Separator == ',' ? ", " : " ") is { Length: > 0 } text ? text : null;

    /// <summary>From the column of the flag, the flags to keep or the sign to drop, and the reason.</summary>
    private static Guard? GuardOf(Grid grid, FormatLine line, Column values)
    {
        string[] parts = line.Value.Split("; ");
        string[] flags = parts[1].Split('|');
        Column? column = parts[0] == "next"
            ? grid.Columns.FirstOrDefault(next => next.Index == values.Index + 1 && next.Words.Have(Term.Flag))
            : grid.Named(parts[0].Replace("{heading}", values.Name));
        Func<RowReader, bool> admits = line.Key == "keep" ? row => row[column].IsOneOf(flags) : row => row[column].IndexOf(flags[0]) < 0;
        return column is null ? null : new Guard(admits, parts[2]);
    }

    /// <summary>Among coded headings, a user may have added a column of radiation or sunshine under a plain one.</summary>
    private static bool WasAddedTo(Recipe recipe) => !recipe.Quantities.Any()
        || recipe.Grid.Columns.Except(recipe.Quantities.Select(quantity => recipe[quantity]!.Column)).Any(Vocabulary.NamesMeasurement);
}

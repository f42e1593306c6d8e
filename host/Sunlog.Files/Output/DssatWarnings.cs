namespace Sunlog.Files;

/// <summary>Where DSSAT would not do what a file seems to say. The rules are those of its version 4.8.2, Weather/IPWTH_alt.for.</summary>
internal static class DssatWarnings
{
    // The least TAV or AMP that the file can hold and that DSSAT does not take for a missing one.
    private const double LeastClimate = 0.1;

    public static void OnDays(CropDays station, DssatColumn[] columns)
    {
        if (station.Gaps is [_, ..] gaps)
        {
            bool lacksNights = station.Days.Any(day => day is { Weather: { MinTemperature: null, Rain: not null }, Value.Radiation: not null });
            string outcome = lacksNights ? "at which DSSAT stops, or which it takes for a frost of -99 °C" : "at which DSSAT stops";
            station.Warn("crop-gaps", $"The file has -99, {outcome}, for {station.Lacking}.{station.Advice()}", gaps);
        }

        bool IsZero(FilledRow day, string heading) =>
            Array.Find(columns, column => column.Heading == heading) is { } column && column.Of(day) is { } value && Math.Round(value, column.Decimals) == 0;

        if (station.Spans(day => IsZero(day, "TMAX") && IsZero(day, "TMIN")) is [_, ..] zeros)
        {
            station.Warn(
                "dssat-zeros",
                $"DSSAT stops at {Days(zeros)} on which TMAX and TMIN are both 0.0, which it takes for missing. If they are true, write 0.1 for TMAX.",
                zeros);
        }

        if (station.Spans(day => IsZero(day, "WIND")) is [_, ..] calms)
        {
            station.Warn("dssat-calms", $"DSSAT takes a WIND of 0 for missing, and reckons with a breeze on {Days(calms)}.", calms);
        }
    }

    /// <summary>The user's TAV and AMP, or else the source's own, or else those of the record.</summary>
    public static AirClimate SettleClimate(CropDays station)
    {
        AirClimate given = station.Record.Options.Climate.Or(station.Record.Station.CropHead?.Climate ?? default);
        AirClimate ofRecord = RecordClimate.OfNormals(station.Days);
        var climate = new AirClimate(Settle(station, "TAV", given.Mean, ofRecord.Mean, 20), Settle(station, "AMP", given.Amplitude, ofRecord.Amplitude, 5));
        string? lacking = climate switch
        {
            (null, null) => "TAV and AMP are -99: they need temperatures in all twelve months. DSSAT then takes 20 and 5 °C",
            (null, _) => "TAV is -99: it needs temperatures in all twelve months. DSSAT then takes 20 °C",
            (_, null) => "AMP is -99: it needs temperatures in all twelve months. DSSAT then takes 5 °C",
            _ => null,
        };
        if (lacking is not null)
        {
            station.Warn("no-climate", $"{lacking} for the soil. Give the site's own with --tav and --amp.");
        }

        return climate;
    }

    /// <summary>Names the columns of a DSSAT source that the new file does not have.</summary>
    public static void OnDropped(CropDays station, DssatColumn[] columns)
    {
        IEnumerable<string> own = station.Record.Station.CropHead?.DssatColumns ?? [];
        bool IsWritten(string heading) => columns.Any(column => column.Heading == DssatColumn.Synonyms.GetValueOrDefault(heading, heading));
        string[] dropped = [.. own.Where(heading => !IsWritten(heading))];
        if (dropped.Length > 0)
        {
            string[] used = [.. dropped.Intersect(["DEWP", "TDEW", "WIND", "PAR", "RHUM", "VAPR", "VPRS", "DCO2", "CO2", "OZON7"])];
            string use = used.Length == 0 ? "DSSAT does not read those." : $"DSSAT reads {Wording.List(used)}, so its results may change.";
            station.Warn("columns-dropped", $"The new file lacks these columns of the old one: {Wording.List(dropped)}. {use}");
        }
    }

    public static void OnFlags(CropDays station, int count)
    {
        if (count > 0)
        {
            station.Warn("dssat-flags", $"The source flags {Spelling.Count(count, "value")} with a letter, as doubtful or filled in. "
                + "They are kept with it, and count as measured here: DSSAT uses them like any other.");
        }
    }

    /// <summary>The name under which an experiment finds a file; or why none can.</summary>
    public static string OnName(string path, DateOnly first, DateOnly last)
    {
        string stem = Path.GetFileNameWithoutExtension(path);
        bool isFound = Path.GetExtension(path).Equals(".WTH", StringComparison.OrdinalIgnoreCase) && stem.Length is 4 or 8;
        if (!isFound)
        {
            return $"DSSAT finds a weather file only under a name of four or eight characters, such as SITE.WTH or SITE{first.Year % 100:00}01.WTH.";
        }

        bool isYearly = first.Year == last.Year && stem.Length == 8 && stem.EndsWith($"{first.Year % 100:00}01", StringComparison.Ordinal);
        return $"In DSSAT's experiment file, give {(isYearly ? stem[..4] : stem)} as the weather station, WSTA.";
    }

    private static string Days(List<DateSpan> spans) => $"{Spelling.Count(spans.Sum(span => span.Length), "day")} ({DateSpan.InWords(spans)})";

    /// <summary>A value that somebody gave is never changed.</summary>
    private static double? Settle(CropDays station, string name, double? given, double? ofRecord, double standIn)
    {
        string option = $"--{name.ToLowerInvariant()}";
        string rule = $"DSSAT takes a {name} of 0 or less for missing, and reckons with {standIn} °C for the soil.";
        if (given is { } value)
        {
            if (Math.Round(value, 1) < LeastClimate)
            {
                string better = Math.Max(ofRecord ?? 0, LeastClimate).Fixed(1);
                string advice = ofRecord is null ? $"Give the site's own with {option}." : $"The record bears out {option} {better}.";
                station.Warn("dssat-climate", $"{name} is {value.Fixed(1)}, as given. {rule} {advice}");
            }

            return value;
        }

        if (ofRecord is { } cold && Math.Round(cold, 1) < LeastClimate)
        {
            station.Warn("dssat-climate", $"{name} is written as {LeastClimate.Fixed(1)} in place of the record's {cold.Fixed(1)} °C. {rule}");
            return LeastClimate;
        }

        if (ofRecord is { } worked && station.Record.Station.CropHead is { DssatColumns.Count: > 0 })
        {
            station.Warn("dssat-climate", $"The source has no {name}, for which DSSAT takes {standIn} °C. The new file has the record's {worked.Fixed(1)}.");
        }

        return ofRecord;
    }
}

namespace Sunlog.Stations;

/// <summary>An archive as the source of an analysis: one station, or all that have the data.</summary>
internal static class ArchiveSource
{
    public static Source Read(string path, ReadOptions options, CancellationToken cancellation)
    {
        using var archive = Archive.Open(path);
        return archive.Database.Read(() =>
        {
            IReadOnlyList<ArchivedStation> all = archive.Stations.All();
            bool takesAll = options.Station is null && all.Count > 1 && options.Place == Place.Unknown;
            IReadOnlyList<ArchivedStation> chosen = takesAll ? all : [archive.Stations.One(options.Station)];
            var input = new Input(path, () => ArchiveFile.OpenRead(path));
            var intake = new Intake(options);
            foreach (ArchivedStation station in chosen)
            {
                cancellation.ThrowIfCancellationRequested();
                Admit(new StationHistory(archive, station), intake, input);
            }

            return intake.Finish([input]);
        });
    }

    private static void Admit(StationHistory history, Intake intake, Input input)
    {
        ArchivedStation station = history.Station;
        List<StationDay> all = history.Days(DateSpan.Always, withWeather: !intake.Options.SkipWeather);
        List<StationDay> days = all.FindAll(day => day.Counts && !day.Values.IsEmpty());
        input.Account.Add(Account(history, all, days));
        foreach (Finding finding in Findings(history, days).Where(finding => Concerns(finding, intake.Options.Dates.Period)))
        {
            intake.Note(finding);
        }

        Place place = intake.PlaceOf(station.Name, name => StationName.Same(name, station.Name), station.Place);
        var site = new Site(place.Latitude!.Value, place.Longitude, place.Altitude);
        var record = new StationRecord(station.Name, site, days.ConvertAll(day => day.Values)) { Events = StationEvents.Of(history) };
        if (intake.Options.Needs.KeepsHours)
        {
            record = record with { Hours = LoggedHours.Of(history, days, intake.Options.Dates.Period) };
        }

        intake.Admit(record, days.Where(day => day.Flags != 0).ToDictionary(day => day.Date, day => day.Flags), input.Path);
    }

    /// <summary>A correction is listed whatever its dates, since a shift may have brought its days into the period.</summary>
    private static bool Concerns(Finding finding, DateSpan period) =>
        finding.Kind == "correction" || period.Touches(new DateSpan(finding.From ?? DateOnly.MinValue, finding.To ?? DateOnly.MaxValue));

    private static string Account(StationHistory history, List<StationDay> all, List<StationDay> used)
    {
        int imported = used.Count(day => day.Marks.HasFlag(DayMarks.Imported));
        string[] files = imported == 0 ? [] : [.. history.Archive.Imports(history.Station).Files().Select(file => Path.GetFileName(file))];
        (int Count, string What)[] parts =
        [
            (used.Count(day => day.Marks.HasFlag(DayMarks.Rebuilt)), "rebuilt from intervals"),
            (all.Count(day => day.IsExcluded), "left out by a correction"),
            (all.Count(day => !day.IsExcluded && day.Marks.HasFlag(DayMarks.Misdated)), "left out as misdated"),
            (all.Count(day => !day.IsExcluded && !day.Marks.HasFlag(DayMarks.Misdated) && day.HasDoubtfulDate), "left out, flagged guessed-time"),
        ];
        return $"{history.Station.Name}: {Spelling.Count(used.Count - imported, "logged day")}"
            + (imported == 0 ? "" : $", {imported} with values imported from {Wording.List(files)}")
            + string.Concat(parts.Where(part => part.Count > 0).Select(part => $"; {part.Count} {part.What}")) + ".";
    }

    private static IEnumerable<Finding> Findings(StationHistory history, List<StationDay> used)
    {
        ArchivedStation station = history.Station;
        Finding Found(string kind, string message, DateSpan dates) => new(kind, station.Name, $"{station.Name}: {message}")
        {
            From = dates.From == DateOnly.MinValue ? null : dates.From,
            To = dates.To == DateOnly.MaxValue ? null : dates.To,
        };

        foreach (Correction correction in history.CorrectionsOf(DateSpan.Always))
        {
            yield return Found("correction", correction.InFull, correction.Dates);
        }

        foreach (WrongClock wrong in WrongClock.Of(history).Where(wrong => wrong.IsOpen(history)))
        {
            yield return Found("wrong-clock", wrong.InWords(history), wrong.Dates);
        }

        foreach (StationEvent change in StationEvents.ChangesOf(history, Setting.Of(SettingField.Sensitivity)).Where(change => Spans(used, change.Date)))
        {
            string message = $"On {change.Date.Iso()} the {change.Text}. "
                + "If the sensor stayed the same, one of the two is wrong, which `sunlog correct --sensitivity` puts right.";
            yield return Found("sensitivity-changed", message, new DateSpan(change.Date, change.Date));
        }

        if (station is { Longitude: { } longitude, UtcOffsetMinutes: { } offset }
            && SiteCheck.NoonWarning(station.Latitude, longitude, offset / 60.0) is { } noon)
        {
            yield return Found("wrong-site", $"{noon} A logger counts nothing during the hours that it takes for night.", DateSpan.Always);
        }

        if (new Separation(history.Archive).Intruder(station.Id) is not null)
        {
            yield return Found("two-loggers", Separation.Advice(history.Archive, station), DateSpan.Always);
        }
    }

    /// <summary>Whether days on both sides of a date are used as they were logged.</summary>
    private static bool Spans(List<StationDay> used, DateOnly date) =>
        used.FindLast(day => day.Date < date) is { } before && used.Find(day => day.Date >= date) is { } after
            && !(before.Marks | after.Marks).HasFlag(DayMarks.Corrected);
}

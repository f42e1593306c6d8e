namespace Sunlog.Stations;

/// <summary>What became of two stations that were made one.</summary>
/// <param name="Station">The one.</param>
/// <param name="Warnings">Which values count on dates that both had.</param>
internal sealed record Joined(ArchivedStation Station, List<string> Warnings);

/// <summary>Makes one station of two. Their corrections stay with their records. Use it within a write.</summary>
internal sealed class Joining(Archive archive)
{
    private readonly Placement _placement = new(archive);

    /// <summary>The result has the name and site of the second, whose values also stay unless the other's are fuller.</summary>
    public Joined Join(ArchivedStation station, ArchivedStation into)
    {
        (Handover theirs, Handover own) = (new(archive, station), new(archive, into));
        List<DateOnly> common = theirs.CommonDates(own);
        GiveWay(station, into, common);
        ArchivedStation joined = Unite(station, into);
        List<DateOnly> changed = own.ChangedIn(new Handover(archive, joined));
        common = [.. common.Union(changed)];
        return new Joined(joined, common.Count == 0 ? [] : [Account(station, into, common, changed)]);
    }

    private static string Account(ArchivedStation station, ArchivedStation into, List<DateOnly> common, List<DateOnly> changed)
    {
        List<string> sentences = [$"Both stations have {Spelling.Count(common.Count, "day")}: {Handover.InWords(common)}."];
        if (changed.Count > 0)
        {
            sentences.Add($"The values of {station.Name} now count on {Handover.InWords(changed)}, "
                + $"where those of {into.Name} are left out, cover less or are imported.");
        }

        if (changed.Count < common.Count)
        {
            sentences.Add($"The values of {into.Name} count on {(changed.Count == 0 ? "them" : "the others")}.");
        }

        sentences.Add("All records are kept. To choose, leave one logger's days out with `sunlog correct --exclude --board NUMBER`.");
        return string.Join(' ', sentences);
    }

    /// <summary>If the two share any date, as logged or as corrected, the other station's records rank behind from now on.</summary>
    private void GiveWay(ArchivedStation station, ArchivedStation into, List<DateOnly> commonCorrected)
    {
        List<DateSpan> theirs = archive.DatesOf(station.Id, DateSpan.Always);
        List<DateSpan> commonLogged = DateSpans.Except(theirs, DateSpans.Except(theirs, archive.DatesOf(into.Id, DateSpan.Always)));
        if (commonLogged.Count + commonCorrected.Count > 0 || new Separation(archive).Overlap(station.Id, into.Id))
        {
            string why = $"{station.Name} was merged into {into.Name}";
            var fallback = new Correction(CorrectionKind.Fallback, DateSpan.Always, 0, why) { StationId = into.Id };

            // The value tells it from that of any other merge.
            archive.Corrections.Record(fallback with { Value = Moment.After(), Scope = archive.RecordsOf(station.Id) });
        }
    }

    private ArchivedStation Unite(ArchivedStation station, ArchivedStation into)
    {
        string ownName = _placement.LoggedSite(into.Id)?.Name ?? into.Name;
        archive.Stations.Absorb(station.Id, into.Id);

        List<Posting> postings = archive.Postings.At(into.Id);
        long now = Moment.After(postings.Select(posting => posting.DecidedAt).Append(into.SitedAt).Append(into.NamedAt).Max());
        archive.Postings.Put(postings.Select(posting => posting with { DecidedAt = now }));

        // Name and site go on following the logger only if that leaves them as they are.
        ArchivedStation? logged = _placement.LoggedSite(into.Id);
        archive.Stations.Save(station.At(into) with
        {
            Id = into.Id,
            Name = into.Name,
            NamedAt = into.NamedAt == 0 && station.NamedAt == 0 && logged?.Name == ownName ? 0 : now,
            SitedAt = into.SitedAt == 0 && station.SitedAt == 0 && logged?.IsNear(into) == true ? 0 : now,
            IsRetired = station.IsRetired && into.IsRetired,
            RetiredAt = station.RetiredAt + into.RetiredAt > 0 ? now : 0,
            FirstSeen = Math.Min(station.FirstSeen, into.FirstSeen),
        });
        archive.Contacts.HandOutAddresses();
        return _placement.Refresh(into.Id, renumber: true);
    }
}

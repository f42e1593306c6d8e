namespace Sunlog.Stations;

/// <summary>What all corrections together do to one record.</summary>
/// <param name="Shift">Days to add to its date.</param>
/// <param name="Scale">For its radiation, apart from the sensitivity.</param>
/// <param name="Sensitivity">The true one, if a correction gives it.</param>
/// <param name="Marks">Which kinds of correction apply.</param>
/// <param name="Rank">See <see cref="LoggedDay.Rank"/>.</param>
internal readonly record struct CorrectionEffect(int Shift, double Scale, double? Sensitivity, DayMarks Marks, double Rank);

/// <summary>Gives a record the corrections that name it. Scales multiply; of two sensitivities the later counts; twins count once.</summary>
/// <param name="corrections">Oldest first.</param>
internal sealed class Corrector(List<Correction> corrections)
{
    /// <summary>For each correction, the places of its earlier twins.</summary>
    private readonly int[][] _twins =
    [
        .. corrections.Select((correction, place) =>
            Enumerable.Range(0, place).Where(other => corrections[other].IsTwinOf(correction)).ToArray()),
    ];

    /// <param name="origin">The record.</param>
    /// <param name="sensitivityFrom">The revision that set the sensitivity with which it was measured.</param>
    public CorrectionEffect On(RecordOrigin origin, long sensitivityFrom = 0)
    {
        var effect = new CorrectionEffect(0, 1, null, DayMarks.None, 0);
        double nextRank = 1;
        for (int place = 0; place < corrections.Count; place++)
        {
            Correction correction = corrections[place];

            // To have given way in a later merge weighs more than to have in all earlier ones.
            nextRank *= correction.Kind == CorrectionKind.Fallback ? 2 : 1;
            bool isOfRevision = correction.Revision is not { } revision || (sensitivityFrom <= revision && origin.Revision >= revision);
            if (!isOfRevision || !correction.Scope.Holds(origin) || HasTwinFor(place, origin))
            {
                continue;
            }

            effect = correction.Kind switch
            {
                CorrectionKind.Scale => effect with { Scale = effect.Scale * correction.Value, Marks = effect.Marks | DayMarks.Corrected },
                CorrectionKind.Sensitivity => effect with { Sensitivity = correction.Value, Marks = effect.Marks | DayMarks.Corrected },
                CorrectionKind.Exclusion => effect with { Marks = effect.Marks | DayMarks.Excluded },
                CorrectionKind.Shift => effect with { Shift = effect.Shift + correction.ShiftDays, Marks = effect.Marks | DayMarks.Redated },
                CorrectionKind.Fallback => effect with { Rank = effect.Rank + nextRank },
                _ => effect,
            };
        }

        return effect;
    }

    private bool HasTwinFor(int place, RecordOrigin origin) => Array.Exists(_twins[place], twin => corrections[twin].Scope.Holds(origin));
}

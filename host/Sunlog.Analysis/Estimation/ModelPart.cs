namespace Sunlog.Analysis;

/// <summary>The relation for one group of months or one year, with the bands of its estimates.</summary>
/// <param name="Group">The dates that it holds.</param>
/// <param name="Relation">What gives H.</param>
/// <param name="BandsOf">The bands of the estimates that rest on some measurements, one for each step that has any.</param>
internal sealed record ModelPart(Group Group, Relation Relation, Func<Predictors, IReadOnlyList<Band>> BandsOf)
{
    public ModelPart(Group group, Relation relation, IReadOnlyList<Band> bands)
        : this(group, relation, _ => bands)
    {
    }

    public Band? BandFor(TimeStep step, Predictors restsOn)
    {
        IReadOnlyList<Band> bands = BandsOf(restsOn);
        for (int index = 0; index < bands.Count; index++)
        {
            if (bands[index].Step == step)
            {
                return bands[index];
            }
        }

        return null;
    }
}

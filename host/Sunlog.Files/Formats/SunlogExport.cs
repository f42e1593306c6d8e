namespace Sunlog.Files;

/// <summary>What <c>sunlog export</c> and <c>sunlog estimate</c> write. These are plain tables with a few columns that mean more.</summary>
internal static class SunlogExport
{
    public static Recipe Describe(Recipe recipe)
    {
        Column? Headed(params string[] names) => recipe.Grid.Columns.FirstOrDefault(column => names.Contains(column.Stem.Joined));
        if (Headed("radiationmjm2", "radiationwm2") is not { } radiation)
        {
            return recipe;
        }

        recipe = recipe with { Coverage = Headed("coverage"), Flags = Headed("flags") };
        recipe = recipe is { Coverage: not null, Stamp: null } ? recipe with { Format = "a Sunlog export" } : recipe;
        if (Headed("source") is not { } source)
        {
            return recipe;
        }

        // Without the band's columns the table may be a user's own, whose source column means something else.
        bool banded = Headed("lowmjm2", "highmjm2") is not null;
        bool IsMeasured(RowReader row) => banded
            ? row[source].Equals("measured", StringComparison.OrdinalIgnoreCase)
            : !row[source].StartsWith("estimat", StringComparison.OrdinalIgnoreCase);

        recipe = recipe.With(Quantity.Radiation, new(radiation, StatedUnit.OfEnergy(radiation)) { Guard = new(IsMeasured, "estimated, not measured") });
        return banded ? recipe with { Format = "the output of sunlog estimate" } : recipe;
    }
}

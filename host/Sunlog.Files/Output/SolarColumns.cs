namespace Sunlog.Files;

/// <summary>The columns of rows that have their <see cref="SolarParts"/>.</summary>
internal static class SolarColumns
{
    private static readonly FilledColumn[] All =
    [
        new("diffuse_mj_m2", "Diffuse radiation on the horizontal, MJ/m² per day") { Number = row => row.Solar?.Diffuse, Decimals = 4 },
        new("diffuse_source", "Whether that is measured, modelled from sunshine, or by Erbs's formula")
        {
            Text = (_, row) => row.Solar is { } solar ? CellWords<DiffuseSource>.Of(solar.Source) : "missing",
        },
        new("tilted_mj_m2", "All radiation on the tilted plane, MJ/m² per day") { Number = row => row.Solar?.Tilted, Decimals = 4 },
    ];

    public static IEnumerable<string> Headings => All.Select(column => column.Heading);

    public static FilledColumn[] Of(IReadOnlyList<FilledRecord> records) => records[0].Options.Solar switch
    {
        { Tilt: not null } => All,
        { Diffuse: true } => All[..^1],
        _ => [],
    };
}

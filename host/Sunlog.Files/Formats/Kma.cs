namespace Sunlog.Files;

/// <summary>The Korea Meteorological Administration's daily ASOS downloads. A dry day's rain is left empty, and the wind is that at about 10 m.</summary>
internal static class Kma
{
    public static Recipe? Propose(RawTable table) => Headings.With(table, "지점", "일시", "일강수량(mm)") is { } grid
        ? new Recipe(grid) { Format = "KMA daily data" }
            .Take(Quantity.Rain, WeatherUnits.Millimetres, "일강수량(mm)")
            .Refine(Quantity.Rain, rain => rain with { EmptyIsZero = true })
            .TakeWind(WeatherUnits.MetresPerSecond, RecipeSteps.StandardMast, "평균 풍속(m/s)")
        : null;
}

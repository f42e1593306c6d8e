namespace Sunlog.Stations;

/// <summary>A day as the quantities that the archive keeps.</summary>
internal static class ArchivedValues
{
    public static bool HasSun(this Observation day) => (day.Radiation ?? day.Sunshine) is not null;

    public static bool IsEmpty(this Observation day) => !day.HasSun() && Quantity.Archived.All(quantity => quantity.Of(day) is null);

    /// <summary>Whether radiation and sunshine are the very same, as in two copies of one measurement.</summary>
    public static bool HasSunOf(this Observation day, Observation other) =>
        day.HasSun() && Agree(Quantity.Radiation, day, other) && Agree(Quantity.Sunshine, day, other);

    /// <summary>The quantities that only the other has.</summary>
    public static Quantity[] Lacking(this Observation day, Observation other) =>
        [.. Quantity.Archived.Where(quantity => quantity.Of(day) is null && quantity.Of(other) is not null)];

    /// <summary>The day with what it lacks from another, and the smaller coverage.</summary>
    public static Observation FilledFrom(this Observation day, Observation other) =>
        day.Lacking(other).Aggregate(day, (filled, quantity) => quantity.With(filled, quantity.Of(other)))
            with
        { Coverage = new[] { day.Coverage, other.Coverage }.Min() };

    /// <summary>Whether a quantity has another value. An export rounds, and importing it again must not count as a change.</summary>
    public static bool Contradicts(this Observation day, Observation other) =>
        Quantity.Archived.Any(quantity => Differ(quantity, day, other));

    private static bool Agree(Quantity quantity, Observation day, Observation other) =>
        quantity.Of(day).HasValue == quantity.Of(other).HasValue && !Differ(quantity, day, other);

    private static bool Differ(Quantity quantity, Observation day, Observation other) =>
        Math.Abs(quantity.Of(day) - quantity.Of(other) ?? 0) > 0.51 * Math.Pow(10, -quantity.Decimals);
}

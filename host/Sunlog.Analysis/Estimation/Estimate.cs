namespace Sunlog.Analysis;

/// <summary>Where a value of radiation comes from.</summary>
public enum ValueSource
{
    /// <summary>There is neither a sound measurement nor anything to estimate from.</summary>
    Missing,

    /// <summary>The record's own.</summary>
    Measured,

    /// <summary>The model's.</summary>
    Estimated,
}

/// <summary>The radiation of one day, or of the mean day of a month.</summary>
/// <param name="Date">The day, or the first of the month.</param>
/// <param name="Sunshine">n, hours per day.</param>
/// <param name="Radiation">H, MJ/m² per day.</param>
/// <param name="Band">For an estimate, the range that holds 90 % of measurements; null where the model's error is not known.</param>
/// <param name="Source">Where H comes from.</param>
public readonly record struct Estimate(DateOnly Date, double? Sunshine, double? Radiation, Interval? Band, ValueSource Source)
{
    /// <summary>For an estimate, the measurements that it used; for a month, those that most of its days used. The 0 of polar night rests on none.</summary>
    public Predictors RestsOn { get; init; }

    /// <summary>For an estimate of a recommended model, whose measurements of radiation it was calibrated on.</summary>
    internal Evidence Evidence { get; init; }
}

/// <summary>A record's radiation, with its gaps filled.</summary>
/// <param name="Values">One for each row of the record, or for each of its months.</param>
/// <param name="Warnings">What a user should know before using them.</param>
public sealed record Estimates(IReadOnlyList<Estimate> Values, IReadOnlyList<string> Warnings)
{
    internal IReadOnlyList<Finding> Findings { get; init; } = [];
}

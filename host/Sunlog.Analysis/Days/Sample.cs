namespace Sunlog.Analysis;

/// <summary>Which data a model was tried on without having seen them.</summary>
public enum ValidationMethod
{
    /// <summary>Years that took no part in the fit.</summary>
    OtherYears,

    /// <summary>Each year, predicted by a fit to the others.</summary>
    HeldOutYears,

    /// <summary>For a short record: each of a few stretches of it, predicted by a fit to the others.</summary>
    HeldOutBlocks,

    /// <summary>Each station, predicted by a fit to the others.</summary>
    HeldOutStations,
}

/// <summary>The points of one fit, cut into the blocks that are left out in turn: years, stretches or stations.</summary>
internal sealed class Sample
{
    private const int Stretches = 6;

    // Three years, of which one may have gaps.
    private const double FewestYears = 2.75;

    /// <param name="units">Days for the daily and day-of-year steps, monthly means for the others; in order of station, then date.</param>
    /// <param name="step">What one fitted point stands for.</param>
    /// <param name="fitOn">Whose squared error a form makes least.</param>
    public Sample(Points units, TimeStep step, Response fitOn = Response.Clearness)
    {
        FitOn = fitOn;
        Step = TargetStep = step;
        bool averaged = step is TimeStep.Climatology or TimeStep.DayOfYear;
        Targets = Points = averaged ? Means.OverYears(units, step) : units;
        FractionRange = Points.Length == 0 ? default : Means.FractionRange(Points);
        if (units.Length > 0 && units[0].Station != units[^1].Station)
        {
            Method = ValidationMethod.HeldOutStations;
            Blocks = [.. Means.Stations(Targets)];
            return;
        }

        Blocks = [.. Means.Years(units)];
        Method = ValidationMethod.HeldOutYears;
        if (!(EffectiveBlocks >= FewestYears))
        {
            int length = Targets.Length, count = Math.Min(Stretches, length);
            Method = ValidationMethod.HeldOutBlocks;
            Blocks = [.. Enumerable.Range(0, count).Select(block => (block * length / count)..((block + 1) * length / count))];
        }
        else if (averaged)
        {
            // Every fitted point holds every year, so leaving one out means averaging again.
            Targets = units;
            TargetStep = step == TimeStep.Climatology ? TimeStep.Monthly : TimeStep.Daily;
            var all = new Sample(Points, step, fitOn);
            Lazy<Sample>[] folds = [.. Blocks.Select(year => new Lazy<Sample>(() => new Sample(Means.OverYears(units, step, year), step, fitOn)))];
            AverageWithout = year => year is int block ? folds[block].Value : all;
        }
    }

    public TimeStep Step { get; }

    public Response FitOn { get; }

    /// <summary>What is fitted.</summary>
    public Points Points { get; }

    /// <summary>The least and the greatest s among them.</summary>
    public (double Least, double Most) FractionRange { get; }

    /// <summary>What is predicted when its block is left out.</summary>
    public Points Targets { get; }

    public TimeStep TargetStep { get; }

    /// <summary>Ranges of <see cref="Targets"/>.</summary>
    public Range[] Blocks { get; }

    public ValidationMethod Method { get; }

    /// <summary>Student's two-sided 95 % point for a mean over the blocks.</summary>
    public double CriticalT => Student.CriticalT(Math.Max(1, EffectiveBlocks - 1));

    /// <summary>The number of targets in each block.</summary>
    public IEnumerable<int> BlockSizes => Blocks.Select(block => block.End.Value - block.Start.Value);

    /// <summary>Kish's count: a year of a few days hardly counts as a year.</summary>
    public double EffectiveBlocks => Math.Pow(BlockSizes.Sum(), 2) / BlockSizes.Sum(size => Math.Pow(size, 2));

    /// <summary>For a step that averages over years: the means without one year, or of all.</summary>
    public Func<int?, Sample>? AverageWithout { get; }

    /// <summary>A point's weight in least squares on K. An error in H is the error in K times the base.</summary>
    public double Weight(in Point point, Basis basis) => FitOn == Response.Radiation && basis.Base(point) is double scale ? scale * scale : 1;
}

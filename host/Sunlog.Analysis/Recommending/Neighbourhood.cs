namespace Sunlog.Analysis;

/// <summary>A lender, and how far away it is.</summary>
internal sealed record Neighbour(Lender Lender, double Kilometres)
{
    public string Name => Lender.Record.Name;

    public Site Site => Lender.Record.Site;
}

/// <summary>The nearest stations with pyranometers, and what their fits say of the station among them.</summary>
internal sealed class Neighbourhood
{
    private const int MostNeighbours = 12;
    private const double FarthestKilometres = 1000;

    // Stations side by side share this much of their departure from world. The rest is their instruments' and horizons' own.
    private const double SharedAtNoDistance = 0.7;
    private const double ReachKilometres = 600;

    // A neighbour this many standard deviations of world's level from the others has half its say.
    private const double UsualLevelSpread = 1.4;

    public Neighbourhood(Site site, IReadOnlyList<Lender> lenders)
    {
        Neighbour[] all = [.. lenders.Select(lender => new Neighbour(lender, Distance.Kilometres(site, lender.Record.Site)))];
        Neighbours = [.. all.Where(each => each.Kilometres <= FarthestKilometres).OrderBy(each => each.Kilometres).Take(MostNeighbours)];
        bool MightBeNear(Site other) => Distance.Kilometres(site with { Longitude = 0 }, other with { Longitude = 0 }) <= FarthestKilometres;
        Unplaced = all.Count(each => double.IsNaN(each.Kilometres) && MightBeNear(each.Site));
    }

    /// <summary>Nearest first.</summary>
    public IReadOnlyList<Neighbour> Neighbours { get; }

    /// <summary>How many lenders might be near, if only the longitudes were known.</summary>
    public int Unplaced { get; }

    /// <summary>Those that have days to hold against an equation.</summary>
    public Neighbour[] Lending(WorldEquation equation) => [.. Neighbours.Where(neighbour => neighbour.Lender.For(equation).Count > 0)];

    /// <summary>The belief about a site, before its own measurements.</summary>
    public SiteCorrection CorrectionAt(Site site, WorldEquation equation)
    {
        Neighbour[] lending = Lending(equation);
        if (lending.Length == 0)
        {
            return SiteCorrection.Unknown(equation);
        }

        SiteCorrection[] theirs = Array.ConvertAll(lending, neighbour => neighbour.Lender.For(equation).Correction);
        double[] levels = Array.ConvertAll(theirs, correction => equation.LevelOf(correction.Values));
        double usualSpread = UsualLevelSpread * equation.LevelDeviationFrom(equation.Covariance);
        double[] among = new double[Cholesky.Start(lending.Length)];
        double[] weights = Array.ConvertAll(lending, neighbour => Correlation(site, neighbour.Site));
        for (int row = 0; row < lending.Length; row++)
        {
            for (int column = 0; column < row; column++)
            {
                among[Cholesky.Start(row) + column] = Correlation(lending[row].Site, lending[column].Site);
            }

            // A short record's correction is shrunk towards none, and must not pull those of long records there.
            double unsettled = equation.VarianceFrom(theirs[row].Covariance) / equation.VarianceFrom(equation.Covariance);
            among[Cholesky.Start(row) + row] = (1 / Math.Max(1 - unsettled, 0.01)) + Kriging.Doubt(levels, row, usualSpread);
        }

        double explained = Kriging.Weigh(among, weights);
        double[] values = new double[equation.Corrected];
        double logNoiseRatio = 0;
        foreach ((SiteCorrection correction, double weight) in theirs.Zip(weights))
        {
            Vectors.AddScaled(values, weight, correction.Values);
            logNoiseRatio += weight * Math.Log(correction.NoiseRatio);
        }

        double[] covariance = Array.ConvertAll(equation.Covariance, cell => (1 - explained) * cell);
        return new SiteCorrection(values, covariance, Math.Exp(logNoiseRatio), Evidence.World | Evidence.Neighbours);
    }

    private static double Correlation(Site one, Site other) => SharedAtNoDistance * Math.Exp(-Distance.Separation(one, other) / ReachKilometres);
}

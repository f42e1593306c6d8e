namespace Sunlog.Analysis;

/// <summary>Fits <c>world</c> by least squares on H. Its errors and bands are those of each country under the fit to the others.</summary>
internal sealed class WorldFit
{
    private const int FewestDays = 200;
    private const int FewestMeans = 8;
    private const double Ridge = 3e-4;

    // With sunshine, a station's level is mostly its instruments', and says little of what a day's terms should be.
    private const double WeightOfLevelInSun = 0.1;

    // The least standard deviation of each correction, as so few stations cannot show every way of differing.
    private const double LeastDeviation = 0.003;

    private readonly (WorldForm Form, WorldStation[] Stations)[] _days;
    private readonly (WorldForm Form, WorldStation[] Stations)[] _means;

    /// <param name="stations">Daily records, each with its country.</param>
    public WorldFit(IReadOnlyList<(string Country, StationRecord Record)> stations)
    {
        var options = new AnalysisOptions();
        (string, Points)[] days = [.. stations.Select((each, place) => (each.Country, Numbered(MeasuredDays.Of(each.Record, options), place)))];
        (string, Points)[] means = [.. stations.Select(each => (each.Country, MeasuredDays.Of(MeasuredDays.MonthlyRecord(each.Record, options), options)))];
        _days = Jobs.Each(WorldTerms.ForDays(), form => (form, Gather(form, days, FewestDays)), CancellationToken.None);
        _means = Array.ConvertAll(WorldTerms.ForMeans(), form => (form, Gather(form, means, FewestMeans)));
    }

    /// <summary>The model from all the stations, or from all but one country's.</summary>
    public WorldModel Without(string? country)
    {
        World Fitted((WorldForm Form, WorldStation[] Stations)[] forms, TimeStep step) => new(
            step,
            Jobs.Each(forms, each => Fit(each.Form, Array.FindAll(each.Stations, station => station.Country != country), step), CancellationToken.None));

        return new WorldModel(Fitted(_days, TimeStep.Daily), Fitted(_means, TimeStep.Monthly));
    }

    private static Points Numbered(Points points, int station) =>
        [.. points.Select(point => point with { Sky = point.Sky with { Station = station } })];

    private static WorldStation[] Gather(WorldForm form, (string Country, Points Points)[] stations, int fewest)
    {
        Predictors inputs = form.Terms.Aggregate(Predictors.None, (all, term) => all | term.Needs);
        return
        [
            .. stations.Select(each => (each.Country, Points: each.Points.Having(inputs)))
                .Where(each => each.Points.Length >= fewest)
                .Select(each => new WorldStation(each.Country, each.Points, form)),
        ];
    }

    private static WorldEquation Fit(WorldForm form, WorldStation[] stations, TimeStep step)
    {
        double[] weights = WeightsOf(stations);
        Dictionary<string, double[]> withoutCountry = stations.Select(station => station.Country).Distinct()
            .ToDictionary(country => country, country => Solve(form, Array.FindAll(stations, station => station.Country != country), step));
        var spread = new NormalEquations(form.Corrected);
        double noise = 0, monthlyNoise = 0;
        List<Predictions> unseen = [];
        foreach ((WorldStation station, double weight) in stations.Zip(weights))
        {
            double[] others = withoutCountry[station.Country];
            double[] correction = station.CorrectionOf(others);
            double[] corrected = [.. others.Select((value, term) => value + correction.ElementAtOrDefault(term))];
            spread.Add(correction, 0, weight);
            noise += weight * station.Sums.SquaredError(corrected);
            monthlyNoise += weight * MonthlyVariance(station.Estimate(corrected, step));
            unseen.Add(station.Estimate(others, step));
        }

        int[] leading = [.. Enumerable.Range(0, form.Corrected)];
        double[] covariance = spread.LeadingTriangle(form.Corrected).ToArray();
        Array.ForEach(leading, term => covariance[Cholesky.Start(term) + term] += LeastDeviation * LeastDeviation);
        NormalEquations all = Pool(stations, weights, weightOfLevel: 1);
        var pooled = new Predictions(Points.Join([.. unseen.Select(each => each.Points)]), [.. unseen.SelectMany(each => each.Calculated)], step);
        return new WorldEquation
        {
            Equation = new WeatherEquation(World.Name, form.Terms, Rounded(Solve(form, stations, step)), null) { IsForSeaLevel = true },
            Covariance = Array.ConvertAll(covariance, cell => Math.Round(cell, 9)),
            Moments = Rounded(all.LeadingTriangle(form.Corrected).ToArray()),
            Noise = Rounded(Math.Sqrt(noise)),
            MonthlyNoise = Rounded(Math.Sqrt(monthlyNoise)),
            Clearness = Rounded(all[0, all.Size]),
            Bands = [.. Band.Of(pooled, byClearness: true).Select(Rounded)],
        };
    }

    /// <summary>A country's stations share their instruments, so together they count as the square root of their number. The weights add up to 1.</summary>
    private static double[] WeightsOf(WorldStation[] stations)
    {
        double[] weights = Array.ConvertAll(stations, station => 1 / Math.Sqrt(stations.Count(other => other.Country == station.Country)));
        double total = weights.Sum();
        return Array.ConvertAll(weights, weight => weight / total);
    }

    private static NormalEquations Pool(WorldStation[] stations, double[] weights, double weightOfLevel)
    {
        var pool = new NormalEquations(stations[0].Sums.Size);
        foreach ((WorldStation station, double weight) in stations.Zip(weights))
        {
            pool.AddScaled(station.Sums, weight);
            pool.AddScaled(station.Level(), weight * (weightOfLevel - 1));
        }

        return pool;
    }

    private static double[] Solve(WorldForm form, WorldStation[] stations, TimeStep step)
    {
        bool isDailySunshine = step == TimeStep.Daily && form.Terms[1].Needs == Predictors.Sunshine;
        NormalEquations pool = Pool(stations, WeightsOf(stations), isDailySunshine ? WeightOfLevelInSun : 1);
        int[] terms = [.. Enumerable.Range(0, pool.Size)];
        double[] matrix = pool.LeadingTriangle(pool.Size).ToArray();
        double[] coefficients = Array.ConvertAll(terms, term => pool[pool.Size, term]);
        double ridge = step == TimeStep.Daily ? Ridge : Ridge / 10;
        Array.ForEach(terms[1..], term => matrix[Cholesky.Start(term) + term] += ridge);
        return NormalEquations.TrySolve(matrix, coefficients) ? coefficients : throw new InputException("The stations cannot tell the terms of world apart.");
    }

    private static double MonthlyVariance(Predictions estimated)
    {
        Predictions months = estimated.Step == TimeStep.Daily ? estimated.MonthlyMeans() : estimated;
        double squares = Enumerable.Range(0, months.Points.Length).Sum(index => Math.Pow(months.Error(index), 2));
        return months.Points.Length == 0 ? 0 : squares / months.Points.Sum(month => Math.Pow(WorldStation.Top(month), 2));
    }

    private static double Rounded(double value) => Math.Round(value, 5);

    private static double[] Rounded(double[] values) => Array.ConvertAll(values, Rounded);

    private static Band Rounded(Band band) =>
        band with { Classes = [.. band.Classes.Select(each => new BandClass(Rounded(each.UpTo), Rounded(each.Low), Rounded(each.High)))] };
}

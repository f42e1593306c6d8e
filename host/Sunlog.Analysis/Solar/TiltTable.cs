namespace Sunlog.Analysis;

/// <summary>
/// What many planes get of each of a record's days, without following every day's rays. Under one declination, a plane's part of a
/// smooth day is a multiple of the beam, one of the diffuse light, and one of their product, which is the light around the sun.
/// </summary>
internal sealed class TiltTable(SolarRecord solar, Plane[] planes)
{
    private const double DeclinationStepDegrees = 0.1;

    // The sine of 10°. Under a lower noon sun, a step of the declination moves a wall's share by a hundredth.
    private const double LeastSunHeight = 0.17;

    private readonly Dictionary<int, Multiples?> _byDeclination = [];

    public Plane[] Planes => planes;

    /// <summary>Writes what each plane gets of a row that has radiation, and returns its diffuse part; all in MJ/m² per day.</summary>
    public double Divide(FilledRow row, Span<double> tilted)
    {
        if (solar.Filled.Resolution != Resolution.Daily || solar.HasMeasuredHours(row))
        {
            return solar.PartsOf(row, planes, tilted).Diffuse;
        }

        SunPath sun = solar.Split.SunOf(row.Date);
        double global = row.Value.Radiation!.Value;
        double diffuse = solar.Split.Of(row, sun).Diffuse;
        double beam = global - diffuse;
        double relativeBeam = beam / sun.NormalIrradiance;
        if (MultiplesAt(sun.Declination) is not { } multiples || relativeBeam > multiples.MostRelativeBeam)
        {
            return solar.PartsOf(row, planes, tilted).Diffuse;
        }

        for (int index = 0; index < planes.Length; index++)
        {
            double fromSun = (beam * multiples.OfBeam[index]) + (relativeBeam * diffuse * multiples.OfHalo[index]);
            tilted[index] = fromSun + planes[index].FromSkyAndGround(diffuse, global);
        }

        return diffuse;
    }

    /// <summary>Null under a low sun.</summary>
    private Multiples? MultiplesAt(double declination)
    {
        int step = (int)Math.Round(declination / DeclinationStepDegrees);
        if (!_byDeclination.TryGetValue(step, out Multiples? multiples))
        {
            var sun = new SunPath(solar.Station.Site.Latitude, step * DeclinationStepDegrees, eccentricity: 1);
            multiples = _byDeclination[step] = sun.At(0).Up < LeastSunHeight ? null : Multiples.Under(sun, planes);
        }

        return multiples;
    }

    /// <summary>A relative beam is one divided by the sun's irradiance outside the atmosphere.</summary>
    /// <param name="MostRelativeBeam">With more, a day is too bright to keep the usual shape.</param>
    /// <param name="OfBeam">For each plane.</param>
    /// <param name="OfHalo">For each plane, of the relative beam times the diffuse light.</param>
    private sealed record Multiples(double MostRelativeBeam, double[] OfBeam, double[] OfHalo)
    {
        /// <summary>They are read off one dull day, whose diffuse light is 1.</summary>
        public static Multiples Under(SunPath sun, Plane[] planes)
        {
            const double Noon = 12;
            double tried = sun.Extraterrestrial / 1000;
            var day = DayCourse.Spread(sun, Noon, tried + 1, diffuse: 1);
            var multiples = new Multiples(day.MostBeamInUsualShape() / sun.NormalIrradiance, new double[planes.Length], new double[planes.Length]);
            for (int index = 0; index < planes.Length; index++)
            {
                double beam = day.BeamOn(planes[index]);
                double halo = day.On(planes[index]) - beam - planes[index].FromSkyAndGround(1, tried + 1);
                multiples.OfBeam[index] = beam / tried;
                multiples.OfHalo[index] = halo / tried * sun.NormalIrradiance;
            }

            return multiples;
        }
    }
}

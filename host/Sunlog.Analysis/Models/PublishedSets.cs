using static Sunlog.Analysis.Equation;

namespace Sunlog.Analysis;

/// <summary>The published coefficients, with the misprints that docs/reference/methods.md lists put right. To add a set, add one entry.</summary>
internal static class PublishedSets
{
    private const string Trinidad = "De Souza and Andrews 2015";

    private static readonly double[] TrinidadMonthlyA = [0.25, 0.18, 0.23, 0.23, 0.25, 0.20, 0.19, 0.23, 0.35, 0.20, 0.26, 0.37];
    private static readonly double[] TrinidadMonthlyB = [0.33, 0.41, 0.37, 0.34, 0.30, 0.42, 0.40, 0.32, 0.14, 0.37, 0.28, 0.17];

    public static IReadOnlyList<PublishedSet> All { get; } =
    [
        Listed("fao56", 3, Polynomial(0.25, 0.50), "Allen et al. 1998 (FAO-56)", "Anywhere without a calibration"),
        Listed("page", 1, Polynomial(0.23, 0.48), "Page 1961", "40° S to 40° N"),
        Listed("bahel-1986", 2, Polynomial(0.175, 0.552), "Bahel et al. 1986", "Dhahran, Saudi Arabia"),
        Listed("louche", 4, Polynomial(0.206, 0.546), "Louche et al. 1991", "French Mediterranean"),
        Listed("majnooni-heris", 5, Polynomial(0.31, 0.60), "Majnooni-Heris et al. 2008", "Southern Iran"),
        Listed("benson", 6, Seasonal(4, 9, Polynomial(0.24, 0.53), Polynomial(0.18, 0.60)), "Benson et al. 1984", "Northern hemisphere"),
        Listed(
            "gopinathan",
            7,
            new("a + b s; a = 0.265 + 0.07 z - 0.135 s, b = 0.401 - 0.108 z + 0.325 s, z in km", (s, _, site) => Line(Gopinathan(s, Kilometres(site)), s)),
            "Gopinathan 1988, corrected",
            "Needs the altitude"),
        new(
            "gopinathan-latitude",
            new(
                "a + b s; a = -0.309 + 0.539 cos φ - 0.0693 z + 0.290 s, b = 1.527 - 1.027 cos φ + 0.0926 z - 0.359 s, z in km",
                (s, _, site) => Line(GopinathanLatitude(s, site.Latitude, Kilometres(site)), s)),
            $"Gopinathan 1988; agrees with section IV E of {Trinidad}",
            "Needs the altitude; the altitude terms are unconfirmed"),
        Listed("zabara", 8, Polynomial(0.395, -0.852, 4.064, -4.923, 2.055), "Zabara 1986, multiplied out", "Greece"),
        Listed("rietveld", 9, Polynomial(0.18, 0.62), "Rietveld 1978, corrected", "Worldwide"),
        Listed("ogelman", 12, Polynomial(0.195, 0.676, -0.142), "Ögelman et al. 1984", "0 ≤ s ≤ 1"),
        Listed("akinoglu-ecevit", 13, Polynomial(0.145, 0.845, -0.280), "Akinoglu and Ecevit 1990", "Turkey"),
        Listed("samuel", 14, Polynomial(-0.14, 2.52, -3.71, 2.24), "Samuel 1991, corrected", "Sri Lanka; negative below s = 0.06"),
        Listed("bahel-1987", 15, Polynomial(0.16, 0.87, -0.61, 0.34), "Bahel et al. 1987, corrected", "Worldwide"),
        Listed(
            "newland", 16, Of("0.34 + 0.4 s + 0.171 log10 s", s => 0.34 + (0.40 * s) + (0.171 * Math.Log10(Lit(s))), 0.34, 0.40, 0.171),
            "Newland 1988", "Coastal south China; s > 0"),
        new(
            "glover-mcculloch",
            new("0.29 cos φ + 0.52 s", (s, _, site) => (0.29 * Math.Cos(double.DegreesToRadians(site.Latitude))) + (0.52 * s)),
            "Glover and McCulloch 1958; model 10 in Muzathik et al. 2011",
            "Below 60° of latitude"),

        Tabriz(10, Of("-0.064 + 0.316 exp(s)", s => -0.064 + (0.316 * Math.Exp(s)), -0.064, 0.316)),
        Tabriz(11, Of("0.649 + 0.41 log10 s", s => 0.649 + (0.410 * Math.Log10(Lit(s))), 0.649, 0.410)),
        Tabriz(17, Polynomial(0.250, 0.470), new Basis(NaturalHorizon: true)),
        Tabriz(18, Growth(0.258, 1.132)),
        Tabriz(19, Of("0.265 + 0.524 s^1.46", s => 0.265 + (0.524 * Math.Pow(s, 1.46)), 0.265, 0.524, 1.46)),

        new("trinidad", Polynomial(0.21, 0.38), $"{Trinidad}, equation 11", "Trinidad") { Step = TimeStep.Climatology },
        new("trinidad-seasonal", Seasonal(1, 5, Polynomial(0.21, 0.38), Polynomial(0.27, 0.28)), $"{Trinidad}, equations 12 and 13", "Trinidad")
        {
            Step = TimeStep.Climatology,
        },
        new(
            "trinidad-monthly",
            new("a + b s, with a and b for each month", (s, date, _) => TrinidadMonthlyA[date.Month - 1] + (TrinidadMonthlyB[date.Month - 1] * s)),
            $"{Trinidad}, table VIII",
            "Trinidad") { Step = TimeStep.DayOfYear },
        new("smith", Polynomial(0.27, 0.49), $"Smith 1960, in {Trinidad}", "Trinidad") { Step = TimeStep.Monthly },
        new("terengganu", Polynomial(0.2207, 0.5249), "Muzathik et al. 2011, model 1", "Terengganu, Malaysia") { Step = TimeStep.Monthly },

        Venezuela("", "Venezuela, eleven stations pooled", 0.263, 0.344),
        Venezuela("-coro", "Coro", 0.338, 0.350),
        Venezuela("-maracaibo", "Maracaibo", 0.253, 0.263),
        Venezuela("-barquisimeto", "Barquisimeto", 0.260, 0.376),
        Venezuela("-maracay", "Maracay", 0.297, 0.291),
        Venezuela("-caracas", "Caracas (La Carlota)", 0.315, 0.226),
        Venezuela("-barcelona", "Barcelona, Venezuela", 0.283, 0.296),
        Venezuela("-merida", "Mérida", 0.300, 0.343),
        Venezuela("-ciudad-bolivar", "Ciudad Bolívar", 0.302, 0.256),
        Venezuela("-san-fernando", "San Fernando de Apure", 0.308, 0.279),
        Venezuela("-tumeremo", "Tumeremo", 0.269, 0.352),
        Venezuela("-puerto-ayacucho", "Puerto Ayacucho", 0.289, 0.215),

        Yemen(14, Polynomial(0.4603, 0.5152)),
        Yemen(15, Polynomial(0.9387, -0.8153, 0.9078)),
        Yemen(16, Polynomial(-0.6001, 5.6524, -8.01, 4.0401)),
        Yemen(17, Power(0.9607, 0.4417)),
        Yemen(18, NaturalLogarithm(0.9547, 0.3639)),
        Yemen(19, Growth(0.5281, 0.623)),
        Yemen(20, Polynomial(0.5737, 0.336), Polynomial(0.4377, 0.5524)),
        Yemen(21, Polynomial(0.8485, -0.4944, 0.6173), Polynomial(1.9561, -3.2345, 2.3437)),
        Yemen(22, Polynomial(-7.7809, 37.874, -55.698, 27.308), Polynomial(27.914, -100.62, 123.58, -50.088)),
        Yemen(23, Power(0.8969, 0.2938), Power(0.9829, 0.505)),
        Yemen(24, NaturalLogarithm(0.8898, 0.2226), NaturalLogarithm(0.9792, 0.4387)),
        Yemen(25, Growth(0.5915, 0.442), Growth(0.527, 0.6359)),
        Yemen(26, Polynomial(0.46, 0.5899)),
        Yemen(27, Polynomial(0.9391, -0.9343, 1.189)),
        Yemen(28, Polynomial(-0.6106, 6.5159, -10.562, 6.0901)),
        Yemen(29, Power(1.0196, 0.4421)),
        Yemen(30, NaturalLogarithm(1.0038, 0.3642)),
        Yemen(31, Growth(0.5279, 0.7132)),
        Yemen(32, Polynomial(0.5737, 0.3844), Polynomial(0.4375, 0.6323)),
        Yemen(33, Polynomial(0.8475, -0.562, 0.8047), Polynomial(1.9508, -3.6857, 3.0574)),
        Yemen(34, Polynomial(-7.7962, 43.391, -72.975, 40.917), Polynomial(27.87, -114.94, 161.53, -74.908)),
        Yemen(35, Power(0.933, 0.2939), Power(1.0522, 0.5052)),
        Yemen(36, NaturalLogarithm(0.9198, 0.2227), NaturalLogarithm(1.0383, 0.4389)),
        Yemen(37, Growth(0.5915, 0.5057), Growth(0.5269, 0.7278)),
    ];

    /// <summary>Rietveld's a and b for a mean s.</summary>
    public static (double A, double B) Rietveld(double s) => (0.10 + (0.24 * s), 0.38 + (0.08 / s));

    public static (double A, double B) Gopinathan(double s, double kilometres) =>
        (0.265 + (0.07 * kilometres) - (0.135 * s), 0.401 - (0.108 * kilometres) + (0.325 * s));

    public static (double A, double B) GopinathanLatitude(double s, double latitude, double kilometres)
    {
        double cosine = Math.Cos(double.DegreesToRadians(latitude));
        return (-0.309 + (0.539 * cosine) - (0.0693 * kilometres) + (0.290 * s), 1.527 - (1.027 * cosine) + (0.0926 * kilometres) - (0.359 * s));
    }

    private static double Line((double A, double B) line, double s) => line.A + (line.B * s);

    private static double Kilometres(Site site) =>
        site.AltitudeMetres / 1000 ?? throw new InputException("Gopinathan's coefficients need the station's altitude (--alt).");

    private static PublishedSet Listed(string name, int number, Equation equation, string author, string range) =>
        new(name, equation, $"{author}; model {number} in {Catalogue.Tabriz}", range);

    private static PublishedSet Tabriz(int number, Equation equation, Basis basis = default) =>
        new($"tabriz-{number}", equation, $"{Catalogue.Tabriz}, table 1, model {number}", "Tabriz, Iran", basis) { Step = TimeStep.Daily };

    private static PublishedSet Venezuela(string suffix, string place, double a, double b) =>
        new($"venezuela{suffix}", Polynomial(a, b), "Almorox, Benito and Hontoria 2008, table II", place) { Step = TimeStep.Monthly };

    private static PublishedSet Yemen(int number, Equation summer, Equation? winter = null) => new(
        $"yemen-{number}",
        winter is null ? summer : Seasonal(4, 9, summer, winter),
        $"Khan and Ahmad 2012, equation {number}",
        "Yemen; n/N from 0.54 to 0.93",
        new Basis(ClearSky: true, NaturalHorizon: number >= 26))
    { Step = TimeStep.Climatology };
}

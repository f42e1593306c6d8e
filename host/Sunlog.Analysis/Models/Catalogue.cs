namespace Sunlog.Analysis;

/// <summary>Every model by name. To add a form, add one entry to <see cref="Forms"/>.</summary>
internal static class Catalogue
{
    public const string Tabriz = "Majnooni-Heris et al. 2014";

    private const string Terengganu = "Muzathik et al. 2011";
    private const string Yemen = "Khan and Ahmad 2012";

    public static Form Linear { get; } = new SumForm("linear", "a + b s", "Ångström 1924, Prescott 1940", Powers(1));

    /// <summary>The forms that the papers fit.</summary>
    public static IReadOnlyList<Form> Forms { get; } =
    [
        Linear,
        new SumForm("quadratic", "a + b s + c s²", $"Ögelman et al. 1984; also Toğrul's model 20 in {Tabriz}", Powers(2)),
        new SumForm("cubic", "a + b s + c s² + d s³", $"Samuel 1991; also Toğrul's model 22 in {Tabriz}", Powers(3)),
        new SumForm("quartic", "a + b s + c s² + d s³ + e s⁴", $"Toğrul et al. 2000; model 23 in {Tabriz}", Powers(4)),
        new SumForm("quintic", "a + b s + c s² + d s³ + e s⁴ + f s⁵", $"Toğrul et al. 2000; model 24 in {Tabriz}", Powers(5)),
        new SumForm("logarithmic", "a + b log10 s", $"Ampratwum and Dorvlo 1999; model 5 in {Terengganu}", [Math.Log10], needsSunshine: true),
        new SumForm("linear-logarithmic", "a + b s + c log10 s", $"Newland 1988; model 4 in {Terengganu}", [s => s, Math.Log10], needsSunshine: true),
        new SumForm(
            "togrul-logarithmic", "a + b s + c ln s + d s ln s", $"Toğrul et al. 2000; model 21 in {Tabriz}",
            [s => s, Math.Log, s => s * Math.Log(s)], needsSunshine: true),
        new SumForm("exponential", "a + b exp(s)", $"Almorox and Hontoria 2004; model 10 in {Tabriz}", [Math.Exp]),
        new SumForm("linear-exponential", "a + b s + c exp(s)", $"Bakirci 2009; model 6 in {Terengganu}", [s => s, Math.Exp]),
        new ExponentForm("power", "a s^b", $"Bakirci 2009; model 8 in {Terengganu}", Math.Log, needsSunshine: true),
        new LogarithmFittedForm("power-log-fit", "a s^b", $"Fitted on logarithms; equation 17 in {Yemen}", Math.Log, needsSunshine: true),
        new ExponentForm("growth", "a exp(b s)", $"Elagib and Mansell 2000; model 18 in {Tabriz}", s => s),
        new LogarithmFittedForm("growth-log-fit", "a exp(b s)", $"Fitted on logarithms; equation 19 in {Yemen}", s => s),
        new ExponentForm("offset-power", "a + b s^c", $"Elagib and Mansell 2000; model 19 in {Tabriz}", Math.Log, hasOffset: true),
        new SumForm("natural-horizon", "a + b s, with s = n/Nnh", $"Louche et al. 1991; model 17 in {Tabriz}", Powers(1)) { NaturalHorizon = true },
    ];

    /// <summary>What a model without sunshine is held against, as the others are against the straight line.</summary>
    public static TemperatureForm Hargreaves { get; } = new TemperatureSumForm(
        "hargreaves",
        "a √(Tmax − Tmin) + b/H0",
        "Hargreaves et al. 1985, with an offset b in MJ/m²",
        Predictors.Temperature,
        ("a", TemperatureSumForm.RootOfRange),
        ("b", TemperatureSumForm.Offset));

    /// <summary>The forms for days without sunshine.</summary>
    public static IReadOnlyList<TemperatureForm> TemperatureForms { get; } =
    [
        new TemperatureSumForm(
            "hargreaves-samani",
            "k √(Tmax − Tmin)",
            "Hargreaves and Samani 1982; FAO-56's equation 50, which takes k as 0.16 inland and 0.19 on coasts",
            Predictors.Temperature,
            ("k", TemperatureSumForm.RootOfRange)),
        Hargreaves,
        new BristowCampbell(),
        new TemperatureSumForm(
            "supit-van-kappel",
            "a √(Tmax − Tmin) + b √(1 − cloud/8) + c/H0",
            "Supit and van Kappel 1998, with an offset c in MJ/m²",
            Predictors.Temperature | Predictors.Cloud,
            ("a", TemperatureSumForm.RootOfRange),
            ("b", TemperatureSumForm.RootOfClearSky),
            ("c", TemperatureSumForm.Offset)),
    ];

    public static IEnumerable<Model> All => Fitted.Concat(PublishedSets.All);

    private static IEnumerable<Model> Fitted => [.. Forms, AutoModel.Instance, .. TemperatureForms, WeatherModel.Instance];

    public static Model? TryFind(string name)
    {
        bool Matches(Model model) => model.Name.Equals(name, StringComparison.OrdinalIgnoreCase);
        return Fitted.FirstOrDefault(Matches) ?? PublishedSets.All.FirstOrDefault(Matches);
    }

    public static Model Find(string name)
    {
        if (TryFind(name) is { } found)
        {
            return found;
        }

        if (name.ToLowerInvariant() is "best" or "world")
        {
            throw new InputException($"\"{name}\" is no single form or set, so it does not apply here. `sunlog estimate --model {name}` uses it.");
        }

        string start = name[..Math.Min(3, name.Length)];
        string[] near = [.. All.Select(model => model.Name).Where(known => known.StartsWith(start, StringComparison.OrdinalIgnoreCase)).Take(4)];
        string hint = near.Length > 0 ? $" Did you mean {string.Join(", ", near)}?" : "";
        throw new InputException($"There is no model named \"{name}\".{hint} `sunlog models` lists them all.");
    }

    /// <summary>The model that the options name, fixed at the user's own coefficients where they give some.</summary>
    public static Model Find(AnalysisOptions options) => (Find(options.Model), options.Coefficients) switch
    {
        (Model model, null) => model,
        (Model form and (Form or TemperatureForm), { } own) => new OwnCoefficients(form.With(options.Basis, own)),
        (Model model, _) => throw new InputException($"The {model.Name} model takes no coefficients. Name a form, such as linear or quadratic."),
    };

    private static Func<double, double>[] Powers(int degree) =>
        ((Func<double, double>[])[s => s, s => s * s, s => s * s * s, s => s * s * s * s, s => s * s * s * s * s])[..degree];

    private sealed class OwnCoefficients(Relation relation) : Model("own", relation.Model.Formula, "Your own coefficients", relation.Model.Range)
    {
        public override int Size => 0;

        public override bool UsesWeather => relation.Model.UsesWeather;

        public override string Requirement => relation.Model.Requirement;

        public override bool CanUse(Predictors measured) => relation.Model.CanUse(measured);

        public override Trainer Prepare(Sample sample, Basis basis) => _ => relation;

        public override Relation With(Basis basis, IReadOnlyDictionary<string, double> coefficients) => relation;
    }
}

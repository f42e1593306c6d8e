namespace Sunlog.Reports;

/// <summary>"To quote": one pair of a and b, with its interval and what may be claimed for it.</summary>
internal static class QuotePart
{
    private const string Id = "to-quote";
    private const string Title = "To quote";

    public static AnswerPart Of(Study study)
    {
        if (study.Quote is not { } pair)
        {
            return new AnswerPart(Id, Title, [NoPair(study)]);
        }

        string account = pair.Origin is null ? Matching(study, pair) : Scored(study, study.Line!, pair);
        return new AnswerPart(Id, Title, [$"{account} {Symbols(pair.Basis)}"])
        {
            Headline = Equation(pair.Basis),
            Values = [$"a = {Coefficient(pair.Line.A, pair.Line.AInterval)}", $"b = {Coefficient(pair.Line.B, pair.Line.BInterval)}"],
        };
    }

    private static string NoPair(Study study)
    {
        bool hasSunshine = study.Estimates.Any(estimate => estimate.Expected?.RestsOn.Has(Predictors.Sunshine) == true);
        if (!hasSunshine && study.Line is null)
        {
            return Paragraph(
                "There is no pair of a and b: they relate radiation to sunshine, and there is too little sunshine here, or none.",
                "Quote the radiation itself.");
        }

        return Paragraph(
            "There is no pair of a and b.",
            study.FitProblem,
            "The data are too few or too alike to give a sound line that matches the estimate.",
            "Quote the radiation itself, with its band.");
    }

    private static string Matching(Study study, QuotedPair pair)
    {
        string line = study.IsNetwork
            ? "the mean of the straight lines that best match the stations' recommended estimates"
            : "the straight line that best matches the recommended estimate at this site";
        bool hasRadiation = study.Estimates.Any(estimate => estimate.Rows.Measured > 0);
        return Paragraph(
            study.FitProblem,
            $"This is {line}, for {ValuesOf(pair)}.",
            hasRadiation
                ? "It is not a local calibration of the line: quote it as derived from Sunlog's estimate."
                : "It is not a local calibration, as no radiation was measured here: quote it as derived from Sunlog's model “world”.",
            "The ± spans the 95\u00A0% interval, from the uncertainty of the estimate's level and from how sites differ.",
            If(pair.Step != TimeStep.Daily, "A line fitted to measured means can lie outside it, as they span little sunshine."));
    }

    private static string Scored(Study study, LineStudy line, QuotedPair pair)
    {
        string where = line switch
        {
            { IsPooled: true } => "at a site like these",
            _ when study.IsNetwork => $"at {line.Stations[0].Name}",
            _ => "at this station",
        };
        string origin = pair.Origin switch
        {
            PairOrigin.Fao56 => $"It is FAO-56's default, and so has no interval: no line fitted to the {line.FittedData()} did better.",
            PairOrigin.Radiation => $"It is fitted on H to the {line.FittedData()}, and the ± spans the 95\u00A0% interval.",
            _ => $"It is fitted as in the papers to the {line.FittedData()}, and the ± spans the 95\u00A0% interval.",
        };
        return Paragraph(
            $"Quote this pair for {ValuesOf(pair)} {where}.",
            origin,
            If(pair.HeldOut is { Count: > 0 }, $"Its RMSE on held-out data is {Number(pair.HeldOut?.Rmse ?? double.NaN, 2)} {Daily}."),
            If(study.IsNetwork, "Each station has its own pair in the table of the network."),
            If(pair.Basis != default, "FAO-56 and crop models take the plain line instead, which is under “Which a and b”."),
            Breaks(line));
    }

    private static string? Breaks(LineStudy line)
    {
        if (line.SteadyPeriods.Count == 0)
        {
            return null;
        }

        Points fitted = line.Design.Fitting;
        string where = line.Stations[0].BreaksWithin(fitted[0].Date, fitted[^1].Date).Count > 0
            ? "The record is not uniform, so the pair is an average over periods that differ"
            : "The fitted years hold no break, but one lies between them and the validation data";
        return $"{where}; see “Data and quality”.";
    }

    private static string ValuesOf(QuotedPair pair) => pair.Step == TimeStep.Daily ? "daily values" : pair.Step.Values();

    private static string Symbols(Basis basis)
    {
        string top = basis.ClearSky ? "Hc that of a clear sky" : "H₀ that above the air";
        string day = basis.NaturalHorizon ? "Nnh the day length over a natural horizon" : "N the day length";
        return $"H is radiation, {top}, n the hours of sunshine and {day}.";
    }
}

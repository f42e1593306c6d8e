namespace Sunlog.Reports;

/// <summary>The methods as this study used them, their sources, and what reproduces the report.</summary>
internal static class MethodsSection
{
    private const int MostInputsTold = 3;
    private const int MostInputsShown = 24;

    private static readonly string[] References =
    [
        "Almorox, J., Benito, M. and Hontoria, C. (2008). Estimation of global solar radiation in Venezuela.",
        "De Souza, K. and Andrews, R. (2015). Models for daily global solar radiation for the Caribbean island of Trinidad. "
            + "Journal of Renewable and Sustainable Energy 7, 013132. doi:10.1063/1.4909539.",
        "Khan, M. M. and Ahmad, M. J. (2012). Estimation of global solar radiation using clear sky radiation in Yemen.",
        "Majnooni-Heris, A., Najafi, V., Bahadori, H. and Sadraddini, A. A. (2014). Evaluation and calibration of sunshine based "
            + "solar radiation models for Tabriz, Iran. International Journal of Biosciences 4(12), 27–34. doi:10.12692/ijb/4.12.27-34.",
        "Muzathik, A. M., Nik, W. B. W., Ibrahim, M. Z., Samo, K. B., Sopian, K. and Alghoul, M. A. (2011). "
            + "Daily global solar radiation estimate based on sunshine hours.",
    ];

    public static void Write(Outline outline, Study study, Provenance origin)
    {
        outline.Begin("methods", "Methods");
        outline.Say(Estimate(study));
        if (study.Line is { } line)
        {
            outline.Say(Relation(line));
            outline.Say(Quality(line));
            outline.Say(Uncertainty(line));
        }

        bool followsPapers = study.Line is not null || study.Ranking.Result is not null;
        if (followsPapers)
        {
            outline.Say(Statistics());
            outline.Say(Models(study.Ranking.Result));
        }

        outline.Begin("references", "References");
        foreach (string reference in References.Where(reference => followsPapers || IsCited(reference, study.Options.Geometry)))
        {
            outline.Say(reference);
        }

        Reproducing(outline, origin);
    }

    private static bool IsCited(string reference, Geometry geometry) => geometry switch
    {
        Geometry.Cooper => reference.StartsWith("De Souza", StringComparison.Ordinal),
        Geometry.Spencer => reference.StartsWith("Almorox", StringComparison.Ordinal),
        _ => false,
    };

    private static void Reproducing(Outline outline, Provenance origin)
    {
        outline.Begin("reproduce", "Reproducing this report");
        foreach (ReportInput input in origin.Inputs.Count <= MostInputsTold ? origin.Inputs : [])
        {
            outline.Say([$"{input.Path}:", .. input.Account.Take(12)]);
        }

        const string Caption = "The input files and their checksums.";
        Exhibit inputs = outline.Add(new Table<ReportInput>("inputs", Caption, origin.Inputs, (_, row) => row < MostInputsShown)
            .Text("file", "File", input => input.Path)
            .Text("how_read", null, input => string.Join(" ", input.Account))
            .Text("sha256", "SHA-256", input => input.Sha256));
        outline.Say(
            $"With Sunlog {origin.Version} and the files of {inputs}, the command at the end of this section writes this report again;",
            "nothing in it is random.",
            "Beside it, results.json holds the results in full precision, and each caption names the file of its figure or table.");
    }

    private static string?[] Estimate(Study study)
    {
        const string Recommended = "The recommended estimate starts from “world”, a regression of H/H₀ on sunshine and weather "
            + "that was fitted to stations in many countries and tried on countries left out. "
            + "Radiation measured at the station or its neighbours corrects it, "
            + "and a fit to the station alone takes over once that does better on held-out data. "
            + "The band of a month or a year is that of its estimated part, with the measurements taken as true.";
        const string Matching = "A line that matches the estimate is fitted to the estimated H by least squares, "
            + "and its interval joins the uncertainty of the estimate's level to the spread of a and b between sites.";
        return
        [
            If(study.Estimates.Any(estimate => estimate.Expected is not null), Recommended),
            If(study.Estimates.Any(estimate => estimate.Quote is { Origin: null }), Matching),
            "A month of radiation counts if fewer than 11 of its days are missing, and fewer than 5 in a row (WMO-No. 1203).",
            study.Options.Geometry switch
            {
                Geometry.Spencer => "H₀ and N follow Spencer's series, as in Almorox et al. (2008).",
                Geometry.Fao56 => "H₀ and N follow FAO Irrigation and Drainage Paper 56.",
                _ => "H₀ and N follow Cooper's declination, with a solar constant of 1367 W/m², as in De Souza and Andrews (2015).",
            },
        ];
    }

    private static string?[] Relation(LineStudy study)
    {
        static string ClearSkyOf(Screening station) => station.Climate is { } climate
            ? $"from Hottel's and Liu and Jordan's model for a {climate.Word()} climate (Khan and Ahmad 2012)"
            : "the input's own";

        Basis basis = study.Options.Basis;
        string method = study.Options.FitOn == Response.Radiation ? "least squares on H" : "ordinary least squares on the ratios";
        return
        [
            $"The Ångström–Prescott relation {Equation(basis)} was fitted to {study.Design.Step.Values()} by {method}.",
            If(basis.ClearSky, $"Hc is {List([.. study.Stations.Select(ClearSkyOf).Distinct()])}."),
            If(basis.NaturalHorizon, "The day length over a natural horizon is given by 1/Nnh = 0.8706/N + 0.0003 (Khan and Ahmad 2012)."),
            "Means of H, H₀, n and N are taken over the same days, and the ratios are ratios of those means.",
            "A calculated H is kept within 0 and H₀.",
            If(study.IsPooled, "In the pooled fit every point has the same weight, so a longer record counts for more."),
        ];
    }

    private static string?[] Quality(LineStudy study)
    {
        bool isLogged = study.Stations.Any(station => station.Record.Observations.Any(day => day.Coverage is not null));
        bool keepsIncomplete = study.Options.KeepIncompleteMonths && study.Stations.Any(station => station.IsDaily);
        string breaks = $"A break is a lasting step of at least {Percent(BreakSearch.SmallestStep)} in the ratio of measured radiation "
            + "to that expected from sunshine and season, beyond what the record's own swings from month to month and year to year explain.";
        return
        [
            "A row is fitted if it has both values, 0 < H < H₀ and 0 ≤ n ≤ N.",
            "Left out too are twilight, where H₀ is under 1 MJ/m², and radiation so near zero that the sensor was dead.",
            If(isLogged, $"A logged day must also have had {Percent(study.Options.MinimumCoverage)} of its H₀ sampled."),
            If(keepsIncomplete, "For the fits, monthly means were taken however many days they lacked."),
            If(study.Design.IsDated, breaks),
        ];
    }

    private static string?[] Uncertainty(LineStudy study)
    {
        Sample sample = study.Line.Whole.Sample;
        string blocks = sample.Method switch
        {
            ValidationMethod.HeldOutYears => "years",
            ValidationMethod.HeldOutStations => "stations",
            _ => "stretches of the record",
        };
        string number = sample.Blocks.Length - sample.EffectiveBlocks < 0.05
            ? "their number"
            : $"their effective number by Kish's formula, {Number(sample.EffectiveBlocks, 1)}, since they differ in size";
        string others = study.IsPooled ? "A station's own line" : "A seasonal, monthly or yearly line";
        return
        [
            "Successive values are not independent, so the 95\u00A0% intervals come from a jackknife",
            $"that leaves out each of {sample.Blocks.Length} {blocks} in turn, with Student's t on {number}.",
            $"{others} leaves out years, or stretches where it has fewer than three years.",
            "The intervals do not allow for a calibration error of the instruments.",
            If(study.Errors is not null, $"Validation is on {study.HeldOutData()}."),
        ];
    }

    private static string[] Statistics() =>
    [
        "With c calculated, m measured and e = c − m: MBE is the mean of e, MABE that of |e|, and RMSE the root of the mean of e².",
        "MPE and MAPE are the means of e/m and |e|/m. RPE is (Σm − Σc)/Σm, so it is positive where the model is too low.",
        "r is Pearson's correlation, NSE the Nash–Sutcliffe efficiency and d Willmott's index of agreement.",
        "Stone's t tests the bias against Student's two-sided 5\u00A0% point;",
        "it takes the errors as independent, which those of successive days are not.",
        "p is from Welch's test of c against m (De Souza and Andrews 2015), which ignores the pairing and can miss a bias that t finds.",
    ];

    private static string?[] Models(RankingStudy? ranking)
    {
        const string Weather = "The model weather adds terms in the other measurements, as many as its fit supports by a final prediction "
            + "error, and has an equation for each set of measurements that a day may have. "
            + "The formulas in temperature and cloud follow the R package sirad.";
        return
        [
            "The ranked forms and published sets are those collected by Muzathik et al. (2011), Khan and Ahmad (2012),",
            "Majnooni-Heris et al. (2014), Almorox et al. (2008) and De Souza and Andrews (2015); earlier authors are cited as in those papers.",
            "The model auto is Sunlog's own: it chooses among terms in s, √s, the sun's height, the season, the neighbouring days and the year,",
            "by cross-validation inside each fit, so that the held-out data play no part in the choice.",
            If(ranking?.Gains.Count > 0, Weather),
            "A model counts as really better than the line if its RMSE is at least 2\u00A0% lower,",
            "and a paired t test over the held-out blocks finds the gain significant.",
        ];
    }
}

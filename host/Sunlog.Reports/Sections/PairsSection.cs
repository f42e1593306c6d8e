namespace Sunlog.Reports;

/// <summary>The pairs of a and b beside the one that is quoted.</summary>
internal static class PairsSection
{
    public static void Write(Outline outline, LineStudy study, QuotedPair? quoted)
    {
        string?[] others = [Plain(study), quoted?.Origin is null ? null : ForMonths(study)];
        if (study.Pairs is null && others.All(sentence => sentence is null))
        {
            return;
        }

        outline.Begin("pairs", "Which a and b");
        string?[] choice = study.Pairs is { } pairs ? Choice(outline, study, pairs, quoted) : [];
        outline.Say([.. choice, .. others]);
    }

    private static string?[] Choice(Outline outline, LineStudy study, PairChoice choice, QuotedPair? quoted)
    {
        string caption = $"Three pairs, ± the 95\u00A0% interval, and their errors in H on {study.HeldOutData()}.";
        Exhibit table = outline.Add(new Table<ScoredPair>("pairs", caption, choice.Pairs)
            .Text("origin", null, pair => pair.Origin.Word())
            .Text("pair", "Pair", pair => Capital(pair.Description))
            .Coefficients(pair => pair.Line)
            .Number("rmse_mj_m2", "RMSE", 3, pair => pair.Rmse, Daily)
            .Number("bias_percent", "Bias", 1, pair => pair.BiasPercent, "%")
            .Text("quoted", "Quoted", pair => pair.Origin == quoted?.Origin ? "yes" : ""));
        return
        [
            "The papers fit on K\u00A0=\u00A0H/H₀, where a dim day counts as much as a bright one; a fit on H gives the bright days more weight.",
            $"{table} sets both beside FAO-56's default.",
            quoted?.Origin is null ? "None of them is quoted, for the reason given at the top." : Reason(choice),
        ];
    }

    private static string Reason(PairChoice choice)
    {
        (ScoredPair asked, ScoredPair best) = (choice.Asked, choice.Best);
        if (choice.AskedLoses)
        {
            string bias = Math.Abs(asked.BiasPercent) < 0.5 ? "" : $" is {TooHighOrLow(asked.BiasPercent)} and";
            return Paragraph(
                $"The pair to quote is {best.Description}, since {asked.Description}{bias} loses to the default.",
                $"The sections that follow still describe {asked.Description}, {Equation(asked.Basis)} with {Pair(asked.Line)}.");
        }

        return best == asked
            ? $"The pair to quote, {asked.Description}, has the lowest RMSE."
            : Paragraph(
                $"The pair to quote is {asked.Description}, which beats the default and compares with published pairs.",
                $"The RMSE of {best.Description} is {Percent(1 - (best.Rmse / asked.Rmse), 1)} lower;",
                $"--fit-on {best.Origin.Word()} gives a study of that.");
    }

    private static string? Plain(LineStudy study)
    {
        StraightLine plain = study.Line.Pairs?.Recommended.Line ?? study.Line.Whole.Line;
        return If(study.Options.Basis != default, $"FAO-56 and crop models take the plain line {Equation(default)}, which has {Pair(plain)}.");
    }

    private static string? ForMonths(LineStudy study)
    {
        Calibration? monthly = study.Steps.FirstOrDefault(step => step.Design.Step == TimeStep.Monthly);
        if (study.Design.Step != TimeStep.Daily || monthly is null)
        {
            return null;
        }

        ScoredPair? pair = study.PairsOf(monthly)?.Recommended;
        string forMonths = pair?.Origin == PairOrigin.Fao56 ? "FAO-56's 0.25 and 0.50" : Pair(pair?.Line ?? monthly.Whole.OwnLine());
        return $"These pairs are for days. That for monthly means is {forMonths}.";
    }
}

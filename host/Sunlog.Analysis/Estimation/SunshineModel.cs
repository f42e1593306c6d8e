namespace Sunlog.Analysis;

/// <summary>A file that a model was calibrated on: its name without folders, and its SHA-256 in hexadecimal.</summary>
internal sealed record ModelInput(string File, string Sha256);

/// <summary>A calibrated or published model, ready to turn sunshine or weather into radiation.</summary>
public sealed class SunshineModel
{
    internal SunshineModel(string name, IReadOnlyList<ModelPart> parts) => (Name, Parts) = (name, parts);

    /// <summary>The name of its form or published set.</summary>
    public string Name { get; }

    /// <summary>The step that it was fitted at; null where its source does not say.</summary>
    public TimeStep? Step { get; internal init; }

    /// <summary>The first that holds a date is used for it; the last holds every date.</summary>
    internal IReadOnlyList<ModelPart> Parts { get; }

    /// <summary>Whether it takes measurements other than sunshine, and so also estimates days that have weather alone.</summary>
    internal bool UsesWeather => Parts.Any(part => part.Relation.Model.UsesWeather);

    /// <summary>What a recommended model knows beyond its equations, which no model file holds; null for other models.</summary>
    internal ILocalEvidence? Local { get; init; }

    internal Geometry Geometry { get; init; }

    /// <summary>The climate of the Hc that it was fitted on; null where that was the record's own, or is left to the record.</summary>
    internal HottelClimate? Climate { get; init; }

    /// <summary>Whether it was fitted on the record's own Hc, which Hottel's cannot stand in for.</summary>
    internal bool NeedsGivenClearSky { get; init; }

    internal IReadOnlyList<(string Name, Site Site)> Sites { get; init; } = [];

    internal (DateOnly From, DateOnly To)? Period { get; init; }

    /// <summary>The months that it was fitted on, where that is not all of them.</summary>
    internal IReadOnlyList<int>? Months { get; init; }

    internal IReadOnlyList<ModelInput> Inputs { get; init; } = [];

    /// <summary>The plain a and b of the whole period.</summary>
    internal (double A, double B)? Line { get; init; }

    /// <summary>A published set, such as <c>fao56</c>. Its estimates have no band, since nothing is known of its error at the site.</summary>
    /// <exception cref="InputException">No published set has that name.</exception>
    public static SunshineModel Published(string name) => Uncalibrated(new AnalysisOptions { Model = name });

    /// <summary>Reads the text of a model file, from this release or an earlier one.</summary>
    /// <exception cref="InputException">The text is not a model file that this release can read.</exception>
    public static SunshineModel FromJson(string json) => ModelFileReader.Read(json);

    /// <summary>The text of its model file.</summary>
    public string ToJson() => ModelFileWriter.Write(this);

    /// <summary>Gives each row of a record its radiation: the measured one where that is sound, otherwise an estimate.</summary>
    /// <param name="record">It needs no radiation.</param>
    /// <param name="monthly">Whether to turn a daily record into monthly means.</param>
    /// <exception cref="InputException">No row of the record has what the model needs.</exception>
    public Estimates Estimate(StationRecord record, bool monthly = false) =>
        new Estimator(this, SoundRows.For(this, record), keepMeasured: true).Run(monthly);

    /// <summary>A published set, or a form with the user's own coefficients.</summary>
    internal static SunshineModel Uncalibrated(AnalysisOptions options)
    {
        Model model = Catalogue.Find(options);
        return model.IsFitted
            ? throw new InputException(
                $"The {model.Name} model has no coefficients until it is fitted. "
                + "Save one with `sunlog calibrate --save`, give yours with --coefficients, or name a published set such as fao56.")
            : new SunshineModel(model.Name, [new ModelPart(Group.All, model.With(options.Basis, new Dictionary<string, double>()), [])])
            {
                Step = (model as PublishedSet)?.Step,
                Geometry = options.Geometry,
                Climate = options.Climate,
            };
    }

    /// <summary>A group may lack an equation for the point's measurements, and then leaves it to the whole period.</summary>
    internal ModelPart PartFor(in Point point)
    {
        for (int index = 0; index < Parts.Count - 1; index++)
        {
            if (Parts[index].Group.Holds(point.Date) && Parts[index].Relation.CanEstimate(point))
            {
                return Parts[index];
            }
        }

        return Parts[^1];
    }
}

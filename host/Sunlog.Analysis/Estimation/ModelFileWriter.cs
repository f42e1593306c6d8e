using System.Text;

namespace Sunlog.Analysis;

/// <summary>Writes the model file that docs/specifications/model-file.md describes.</summary>
internal static class ModelFileWriter
{
    public const string Format = "sunlog-model";
    public const int Version = 3;
    public const string GivenClearSky = "given";
    public const string ByClearness = "clearness";
    public const string BySunshine = "sunshine";
    public const string SeaLevel = "sea-level";

    public static string Write(SunshineModel model)
    {
        using var bytes = new MemoryStream();
        JsonWriting.Document(bytes, json =>
        {
            json.WriteString("format", Format);
            json.WriteNumber("version", model.Parts.Max(VersionFor));
            json.WriteString("model", model.Name);
            WriteOrigin(json, model);
            json.Objects("parts", model.Parts, part => WritePart(json, part));
        });
        return Encoding.UTF8.GetString(bytes.ToArray()) + "\n";
    }

    public static void BasisMembers(this Utf8JsonWriter json, Basis basis)
    {
        json.WriteString("base", basis.ClearSky ? Basis.ClearSkyWord : Basis.ExtraterrestrialWord);
        json.WriteString("dayLength", basis.NaturalHorizon ? Basis.NaturalHorizonWord : Basis.AstronomicalWord);
    }

    public static void EquationMembers(this Utf8JsonWriter json, WeatherEquation equation, IEnumerable<Band> bands)
    {
        json.WriteString("detail", equation.Detail);
        if (equation.IsForSeaLevel)
        {
            json.WriteString("holdsAt", SeaLevel);
        }

        WriteCoefficients(json, equation.Coefficients, equation.Drift);
        WriteBands(json, bands);
    }

    /// <summary>The earliest version that holds a part, so that earlier releases go on reading what they can.</summary>
    private static int VersionFor(ModelPart part) => part.Relation switch
    {
        WeatherRelation weather when weather.Equations.Any(each => each.Equation.IsForSeaLevel) => 3,
        { Model.UsesWeather: true } => 2,
        _ => 1,
    };

    private static void WriteOrigin(Utf8JsonWriter json, SunshineModel model)
    {
        json.Object("site", model.Sites is [var only] ? only.Site : null, site => json.SiteMembers(model.Sites[0].Name, site));
        json.Objects("pooledSites", model.Sites.Count > 1 ? model.Sites : [], station => json.SiteMembers(station.Name, station.Site));
        json.WriteString("step", model.Step?.Word());
        json.Object("period", model.Period is null ? null : model, _ =>
        {
            json.WriteString("from", model.Period?.From.Iso());
            json.WriteString("to", model.Period?.To.Iso());
        });
        if (model.Months is { } months)
        {
            json.Values("fittedMonths", months, json.WriteNumberValue);
        }

        json.WriteString("geometry", model.Geometry.Word());
        json.WriteString("clearSky", model.NeedsGivenClearSky ? GivenClearSky : model.Climate?.Word());
        json.Objects("inputs", model.Inputs, input =>
        {
            json.WriteString("file", input.File);
            json.WriteString("sha256", input.Sha256);
        });
        json.Object("linear", model.Line is null ? null : model, _ =>
        {
            json.Number("a", model.Line?.A);
            json.Number("b", model.Line?.B);
        });
    }

    private static void WritePart(Utf8JsonWriter json, ModelPart part)
    {
        json.WriteString("group", part.Group.Name);
        if (part.Group.Months is { } months)
        {
            json.Values("months", months, json.WriteNumberValue);
        }

        if (part.Group.Year is int year)
        {
            json.WriteNumber("year", year);
        }

        json.WriteString("form", part.Relation.Model.Name);
        json.BasisMembers(part.Relation.Basis);
        if (part.Relation is WeatherRelation weather)
        {
            json.Objects("equations", weather.Equations, each =>
            {
                json.WriteString("restsOn", each.Equation.Inputs.Words());
                json.Texts("serves", each.Serves.Select(set => set.Words()));
                json.EquationMembers(each.Equation, part.BandsOf(each.Equation.Inputs));
            });
            return;
        }

        WriteCoefficients(json, part.Relation.Coefficients, (part.Relation as AutoRelation)?.Drift, AutoTerms.Names);
        WriteBands(json, part.BandsOf(Predictors.Sunshine));
    }

    /// <summary>The drift is of the first of the terms, which by default are those of the coefficients.</summary>
    private static void WriteCoefficients(
        Utf8JsonWriter json, IReadOnlyDictionary<string, double> coefficients, Drift? drift, IEnumerable<string>? terms = null)
    {
        json.Numbers("coefficients", coefficients);
        if (drift is null)
        {
            return;
        }

        json.Objects("drift", drift.Offsets.Index(), each =>
        {
            json.WriteNumber("year", drift.FirstYear + each.Index);
            foreach ((string term, double offset) in (terms ?? coefficients.Keys).Zip(each.Item))
            {
                json.Number(term, offset);
            }
        });
    }

    private static void WriteBands(Utf8JsonWriter json, IEnumerable<Band> bands) => json.Objects("bands", bands, band =>
    {
        json.WriteString("step", band.Step.Word());
        if (band.ByClearness)
        {
            json.WriteString("by", ByClearness);
        }

        json.Objects("classes", band.Classes, each =>
        {
            json.Number("upTo", each.UpTo);
            json.Number("low", each.Low);
            json.Number("high", each.High);
        });
    });
}

namespace Sunlog.Analysis;

/// <summary>Reads a model file of any version up to the one that <see cref="ModelFileWriter"/> writes. Unknown fields are passed over.</summary>
internal static class ModelFileReader
{
    public static SunshineModel Read(string text)
    {
        try
        {
            using var document = JsonDocument.Parse(text.TrimStart('\uFEFF'), new JsonDocumentOptions { AllowDuplicateProperties = false });
            return Read(new ModelNode(document.RootElement, ""));
        }
        catch (Exception problem) when (problem is JsonException or InvalidOperationException or ArgumentException)
        {
            string place = problem is JsonException { LineNumber: long line } ? $" (line {line + 1})" : "";
            throw new InputException($"This is not a model file: it is not valid JSON{place}. Make one with `sunlog calibrate --save`.", problem);
        }
    }

    private static SunshineModel Read(ModelNode root)
    {
        if (root.Element.ValueKind != JsonValueKind.Object || root.Optional("format")?.Element.ToString() != ModelFileWriter.Format)
        {
            throw new InputException("This is not a Sunlog model file. Make one with `sunlog calibrate --save`.");
        }

        if (root["version"].Whole(1, int.MaxValue) is > ModelFileWriter.Version and int version)
        {
            throw new InputException(
                $"The model file is version {version}, and this Sunlog reads up to version {ModelFileWriter.Version}. "
                + "Use a newer Sunlog.");
        }

        ModelPart[] parts = [.. root["parts"].Items().Select(ReadPart)];
        ModelNode? clearSky = root.Optional("clearSky");
        bool given = clearSky?.Text() == ModelFileWriter.GivenClearSky;
        return parts is not [.., { Group: { Months: null, Year: null } }]
            ? throw root["parts"].Wrong("a list that ends with the part for all dates")
            : new SunshineModel(root["model"].Text(), parts)
            {
                Step = root.Optional("step")?.Word<TimeStep>(),
                Geometry = root["geometry"].Word<Geometry>(),
                Climate = given ? null : clearSky?.Word<HottelClimate>(),
                NeedsGivenClearSky = given,
                Sites = [.. (root.Optional("site") is { } site ? [site] : root.List("pooledSites")).Select(ReadSite)],
                Period = root.Optional("period") is { } period ? (period["from"].Date(), period["to"].Date()) : null,
                Months = root.Optional("fittedMonths") is { } months ? ReadMonths(months) : null,
                Inputs = [.. root.List("inputs").Select(input => new ModelInput(input["file"].Text(), input["sha256"].Text()))],
                Line = root.Optional("linear") is { } line ? (line["a"].Number(), line["b"].Number()) : null,
            };
    }

    private static (string, Site) ReadSite(ModelNode site) =>
        (site["name"].Text(), new Site(site["latitude"].Number(), site.Optional("longitude")?.Number(), site.Optional("altitudeMetres")?.Number()));

    private static ModelPart ReadPart(ModelNode part)
    {
        var basis = new Basis(
            part["base"].Is(Basis.ClearSkyWord, otherwise: Basis.ExtraterrestrialWord),
            part["dayLength"].Is(Basis.NaturalHorizonWord, otherwise: Basis.AstronomicalWord));
        var group = new Group(part["group"].Text(), part.Optional("months") is { } months ? ReadMonths(months) : null, part.Optional("year")?.Whole(1, 9999));
        Model model = Catalogue.Find(part["form"].Text());
        if (model is WeatherModel)
        {
            return ReadEquations(part["equations"], group, basis);
        }

        Relation relation = model.With(basis, part["coefficients"].Numbers());
        if (relation is AutoRelation own && ReadDrift(part, AutoTerms.Names[..AutoTerms.Drifting]) is { } drift)
        {
            relation = own.With(drift);
        }

        return new ModelPart(group, relation, part.List("bands").ConvertAll(ReadBand));
    }

    private static ModelPart ReadEquations(ModelNode equations, Group group, Basis basis)
    {
        Dictionary<Predictors, WeatherEquation> served = [];
        Dictionary<Predictors, List<Band>> bands = [];
        foreach (ModelNode each in equations.Items())
        {
            WeatherEquation equation = ReadEquation(each);
            bands.TryAdd(equation.Inputs, each.List("bands").ConvertAll(ReadBand));
            foreach (ModelNode set in each["serves"].Items())
            {
                if (PredictorSets.Parse(set.Text()) is not { } measured || !measured.Has(equation.Inputs) || !served.TryAdd(measured, equation))
                {
                    throw set.Wrong($"a set of measurements that holds {equation.Inputs.Words()}, and that no other equation serves");
                }
            }
        }

        Predictors known = served.Keys.Aggregate(Predictors.None, (all, set) => all | set);
        return served.ContainsKey(known)
            ? new ModelPart(group, new WeatherRelation(basis, known, served.GetValueOrDefault), inputs => bands.GetValueOrDefault(inputs, []))
            : throw equations.Wrong("a list with an equation for the days that have every measurement");
    }

    public static WeatherEquation ReadEquation(ModelNode equation)
    {
        ModelNode coefficients = equation["coefficients"];
        OrderedDictionary<string, double> values = coefficients.Numbers();
        WeatherTerm[] terms = [.. values.Keys.Select(name => WeatherTerm.Parse(name) ?? throw coefficients.Wrong($"of known terms, which \"{name}\" is not"))];

        // Those terms drift that the first year names, and they lead.
        OrderedDictionary<string, double> firstYear = equation.List("drift") is [ModelNode first, ..] ? first.Numbers() : [];
        string[] drifting = [.. values.Keys.TakeWhile(firstYear.ContainsKey)];
        if (firstYear.Count > drifting.Length + 1)
        {
            throw equation["drift"].Wrong("of the terms that stand first among the coefficients");
        }

        var read = new WeatherEquation(equation["detail"].Text(), terms, [.. values.Values], ReadDrift(equation, drifting))
        {
            IsForSeaLevel = equation.Optional("holdsAt")?.Is(ModelFileWriter.SeaLevel, otherwise: "site") ?? false,
        };
        return PredictorSets.Parse(equation["restsOn"].Text()) == read.Inputs
            ? read
            : throw equation["restsOn"].Wrong("the measurements that the terms are of");
    }

    private static Drift? ReadDrift(ModelNode owner, string[] terms)
    {
        if (owner.List("drift") is not [ModelNode first, ..] years)
        {
            return null;
        }

        int firstYear = first["year"].Whole(1, 9999);
        return new Drift(firstYear, [.. years.Select((year, index) => year["year"].Number() == firstYear + index
            ? Array.ConvertAll(terms, term => year[term].Number())
            : throw year["year"].Wrong($"{firstYear + index}"))]);
    }

    private static List<int> ReadMonths(ModelNode months) =>
        months.Items() is [_, ..] items ? items.ConvertAll(month => month.Whole(1, 12)) : throw months.Wrong("a list of at least one month");

    public static Band ReadBand(ModelNode band) => band["classes"].Items() is [_, ..] classes
        ? new Band(band["step"].Word<TimeStep>(), classes.ConvertAll(each => new BandClass(each["upTo"].Number(), each["low"].Number(), each["high"].Number())))
        {
            ByClearness = band.Optional("by")?.Is(ModelFileWriter.ByClearness, otherwise: ModelFileWriter.BySunshine) ?? false,
        }
        : throw band["classes"].Wrong("a list of at least one class");
}

namespace Sunlog.Analysis;

/// <summary>Reads and writes <c>world.json</c>, which is built into the program. An equation is spelled as in a model file.</summary>
internal static class WorldFile
{
    public static WorldModel Read(Stream stream)
    {
        using var document = JsonDocument.Parse(stream);
        var root = new ModelNode(document.RootElement, "");
        return new WorldModel(
            new World(TimeStep.Daily, root.List("days").ConvertAll(ReadEquation)),
            new World(TimeStep.Monthly, root.List("means").ConvertAll(ReadEquation)));
    }

    public static void Write(Stream stream, WorldModel model) => JsonWriting.Document(stream, json =>
    {
        json.Objects("days", model.OfDays.Equations, equation => WriteEquation(json, equation));
        json.Objects("means", model.OfMeans.Equations, equation => WriteEquation(json, equation));
    });

    private static WorldEquation ReadEquation(ModelNode node) => new()
    {
        Equation = ModelFileReader.ReadEquation(node),
        Bands = node.List("bands").ConvertAll(ModelFileReader.ReadBand),
        Covariance = [.. node.List("covariance").Select(cell => cell.Number())],
        Moments = [.. node.List("moments").Select(cell => cell.Number())],
        Noise = node["noise"].Number(),
        MonthlyNoise = node["monthlyNoise"].Number(),
        Clearness = node["clearness"].Number(),
    };

    private static void WriteEquation(Utf8JsonWriter json, WorldEquation equation)
    {
        json.WriteString("restsOn", equation.Inputs.Words());
        json.EquationMembers(equation.Equation, equation.Bands);
        json.Values("covariance", equation.Covariance, json.WriteNumberValue);
        json.Values("moments", equation.Moments, json.WriteNumberValue);
        json.Number("noise", equation.Noise);
        json.Number("monthlyNoise", equation.MonthlyNoise);
        json.Number("clearness", equation.Clearness);
    }
}

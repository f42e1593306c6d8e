using System.Reflection;

namespace Sunlog.Analysis.Tests;

public class LibraryTests
{
    /// <summary>What is public must work for ever: a line may be added to the list, but none may go.</summary>
    [Fact]
    public void The_public_surface_is_the_listed_one()
    {
        const BindingFlags Declared = BindingFlags.Public | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly;
        IEnumerable<string> surface = typeof(Calibration).Assembly.GetExportedTypes()
            .SelectMany(type => type.GetMembers(Declared).Where(IsWritten).Select(member => $"{type.Name}: {member}"))
            .Select(line => line.Replace("Sunlog.Analysis.", "").Replace("System.Collections.Generic.", "")
                .Replace("System.Threading.", "").Replace("System.", ""));
        string listed = Repository.PathOf("tests/Sunlog.Analysis.Tests/Golden/public-surface.txt");

        Assert.Equal(File.ReadAllLines(listed), surface.Order(StringComparer.Ordinal));
    }

    [Fact]
    public void The_sample_in_the_docs_runs()
    {
        IReadOnlyList<Observation> days = new Synthetic(Years: 6, Latitude: 52.1).Record().Observations;

        // Sample
        var station = new StationRecord("My station", new Site(Latitude: 52.1), days);
        IReadOnlyList<Break> breaks = QualityCheck.Run(station).Breaks;

        var options = new AnalysisOptions { Model = "auto", ValidationYears = [2005, 2006] };
        var calibration = Calibration.Run(station, options);
        Fit fit = calibration.Fits[0];
        (double a, double b, double error) = (fit.Line.A, fit.Line.B, fit.Validation.Rmse);

        string saved = calibration.ToModel().ToJson();
        var tomorrow = new Observation(new DateOnly(2007, 6, 1), Radiation: null, Sunshine: 8.2);
        Estimate estimate = SunshineModel.FromJson(saved).Estimate(station with { Observations = [tomorrow] }).Values[0];

        // End
        (double top, double length) = Synthetic.Sun(52.1, tomorrow.Date);
        Assert.Empty(breaks);
        Assert.Equal(Synthetic.A + Synthetic.B, a + b, 0.02);
        Assert.InRange(error, 0.5, 1.5);
        Assert.InRange(top * (Synthetic.A + (Synthetic.B * 8.2 / length)), estimate.Band.Value.Low, estimate.Band.Value.High);
        AssertInTheDocs("// Sample");
    }

    [Fact]
    public void The_sample_with_weather_runs()
    {
        StationRecord station = new Synthetic(Years: 2).Record().WithWeather().Keeping(Predictors.Sunshine | Predictors.Temperature | Predictors.Rain);

        // With weather
        var day = new Observation(new DateOnly(2007, 6, 1), Radiation: null, Sunshine: null) { MaxTemperature = 24.1, MinTemperature = 9.8, Rain = 0 };
        SunshineModel model = Calibration.Run(station, new AnalysisOptions { Model = "weather" }).ToModel();
        Estimate estimate = model.Estimate(station with { Observations = [day] }).Values[0];
        bool usedSunshine = estimate.RestsOn.HasFlag(Predictors.Sunshine);

        // End
        Assert.False(usedSunshine);
        Assert.InRange(estimate.Radiation.Value / Synthetic.Sun(45, day.Date).H0, 0.55, 0.75);
        AssertInTheDocs("// With weather");
    }

    private static void AssertInTheDocs(string opening)
    {
        IEnumerable<string> sample = File.ReadLines(Repository.PathOf("tests/Sunlog.Analysis.Tests/LibraryTests.cs")).Select(line => line.Trim())
            .SkipWhile(line => line != opening).Skip(1).TakeWhile(line => line != "// End");
        string page = File.ReadAllText(Repository.PathOf("docs/reference/library.md")).ReplaceLineEndings("\n");
        Assert.Contains(string.Join('\n', sample), page, StringComparison.Ordinal);
    }

    private static bool IsWritten(MemberInfo member) =>
        member is not (MethodInfo { IsSpecialName: true } or FieldInfo { IsSpecialName: true })
        && member.Name is not ("Equals" or "GetHashCode" or "ToString" or "Deconstruct" or "<Clone>$");
}

using System.Text.RegularExpressions;
using Sunlog.Analysis;

namespace Sunlog.Files.Tests;

/// <summary>Each synthetic file here is a known record with one mistake. Following the advice must give that record.</summary>
public sealed partial class AdviceTests : FileTest
{
    private static readonly List<Observation> Truth = Sky.Days(52, 400);
    private static readonly List<Observation> FirstYear = Truth[..365];
    private static readonly List<Observation> Januaries = Truth.FindAll(day => day.Date.Month == 1);
    private static readonly List<Observation> EarlyDays = Truth.FindAll(day => day.Date.Day <= 12);
    private static readonly DateOnly[] Week = [.. Enumerable.Range(1, 7).Select(day => new DateOnly(2001, 6, day))];
    private static readonly List<Observation> Months = [.. FirstYear.GroupBy(day => day.Date.Month).Select(month =>
        new Observation(new DateOnly(1, month.Key, 1), Math.Round(month.Average(day => day.Radiation.Value), 2),
            Math.Round(month.Average(day => day.Sunshine.Value), 2)))];

    private static readonly Dictionary<string, Mistake> Mistakes = new()
    {
        ["kJ/m2"] = new(Table(day => $"{day.Radiation * 1000},{day.Sunshine}"), Truth),
        ["W/m2"] = new(Table(day => $"{day.Radiation / 0.0864:F4},{day.Sunshine}"), Truth, Rivals: 2),
        ["Btu/ft2"] = new(Table(day => $"{day.Radiation / 0.011356527:F2},{day.Sunshine}"), Truth, Rivals: 2),
        ["clearness"] = new(Table(day => $"{day.Radiation / Sky.Geometry(52, day.Date).Extraterrestrial:F6},{day.Sunshine}"), Truth),
        ["tenths above 100"] = new(Table(day => $"{day.Radiation},{day.Sunshine * 10:F0}"), Truth),
        ["minutes"] = new(Table(day => $"{day.Radiation},{day.Sunshine * 60:F0}"), Truth),
        ["two units"] = new(Table(day => $"{day.Radiation * 1000},{day.Sunshine * 3600:F0}"), Truth),
        ["h.mm"] = new(Table(day => $"{day.Radiation},{TimeSpan.FromMinutes(Math.Round(day.Sunshine.Value * 60)):h\\.mm}"), Truth),
        ["swapped"] = new(Table(day => $"{day.Sunshine},{day.Radiation}"), Truth),
        ["hemisphere"] = new(Plain(Truth), Truth, Latitude: -52),
        ["east for west"] = new(HoursInUtc(westOfGreenwich: 6), [.. Week.Select(date => new Observation(date, 18, 5))], Longitude: 90),
        ["day length"] = new("date,radiation,sunshine,S\n"
            + Rows(Truth, day => $"{day.Date:O},{day.Radiation},{Sky.Geometry(52, day.Date).Length:F1},{day.Sunshine}"), Truth),
        ["two candidates"] = new("date,rad1 radiation,rad2 radiation,n\n"
            + Rows(Truth, day => $"{day.Date:O},{day.Date.DayOfYear * 3},{day.Radiation},{day.Sunshine}"), Truth),
        ["month to date"] = new(Table(day =>
            $"{day.Radiation},{Truth.Where(other => other.Date <= day.Date && other.Date > day.Date.AddDays(-day.Date.Day)).Sum(other => other.Sunshine):F1}"),
            Truth, MayLack: 3),
        ["date order"] = new(Header + Rows(EarlyDays, day => $"{day.Date:MM/dd/yyyy},{day.Radiation},{day.Sunshine}"), EarlyDays),
        ["midnight in India"] = new(Header + Rows(Truth, day =>
            $"{new DateTimeOffset(day.Date, default, new(5, 30, 0)).ToUnixTimeSeconds()},{day.Radiation},{day.Sunshine}"), Truth, Rivals: 2),
        ["steps of six minutes"] = new("date,radiation,Sunshine (6 min)\n"
            + Rows(Truth, day => $"{day.Date:O},{day.Radiation},{day.Sunshine * 10:F0}"), Truth, Rivals: 2),
        ["thousands"] = new("date;rad (J/cm2);n\n" + Rows(Truth, day => $"{day.Date:O};{day.Radiation * 100:N0};{day.Sunshine.Value:0}"),
            Truth.ConvertAll(Whole)),
        ["a word for no value"] = new(Plain(Truth) + "2002-03-01,kaput,kaput\n", Truth),
        ["a date that is not"] = new(Plain(Truth) + "2002-02-30,5,1\n", Truth),
        ["no year"] = new("month,day,H,n\n" + Rows(FirstYear, day => $"{day.Date.Month},{day.Date.Day},{day.Radiation},{day.Sunshine}"), FirstYear),
        ["unknown headings of time"] = new("a,b,c,H,n\n" + Rows(Truth, day => $"{day.Date:yyyy,M,d},{day.Radiation},{day.Sunshine}"), Truth),
        ["day before month"] = new("a,b,c,H,n\n" + Rows(Truth, day => $"{day.Date:d,M,yyyy},{day.Radiation},{day.Sunshine}"), Truth),
        ["unknown sunshine"] = new("date,H,x,y\n" + Rows(Truth, day => $"{day.Date:O},{day.Radiation},{day.Date.Day % 7},{day.Sunshine}"), Truth),
        ["unknown radiation"] = new("date,x,y,n\n" + Rows(Truth, day => $"{day.Date:O},{day.Radiation},{day.Date.Day % 7},{day.Sunshine}"), Truth),
        ["Januaries"] = new("year,day,H,n\n" + Rows(Januaries, day => $"{day.Date:yyyy,d},{day.Radiation},{day.Sunshine}"), Januaries),
        ["two plots"] = new("plot,date,H,n\n"
            + Rows(Truth, day => $"a,{day.Date:O},{day.Radiation},{day.Sunshine}\nb,{day.Date:O},{day.Radiation * 0.9},0"), Truth),
        ["no months"] = new("H,n\n" + Rows(Months, month => $"{month.Radiation},{month.Sunshine}"), Months),
        ["late header"] = new(string.Concat(Enumerable.Range(0, 301).Select(line => $"note {line}\n")) + Plain(Truth), Truth),
        ["a rescaled copy below"] = new(Plain(Truth) + "\n"
            + Plain(Truth.Select(day => day with { Radiation = day.Radiation / 31, Sunshine = day.Sunshine / 16 })), Truth),
        ["a rescaled copy above"] = new(Plain(Truth.Select(day => day with { Radiation = day.Radiation / 31, Sunshine = day.Sunshine / 16 })) + "\n"
            + Plain(Truth), Truth),
    };

    public static TheoryData<string> Names => [.. Mistakes.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Advice_gives_the_true_values_and_a_rival_reading_is_shown_as_one(string name)
    {
        Mistake mistake = Mistakes[name];
        ReadOptions options = new() { Place = new(mistake.Latitude, mistake.Longitude) };
        InputException refusal = Assert.Throws<InputException>(() => Read(mistake.Text, options));
        IReadOnlyList<Remedy> advice = Impasse.Of(refusal).Remedies;

        int right = advice.Count(remedy => IsTrue(Days(mistake.Text, ReadOption.ApplyAll(options, remedy.Options)), mistake));

        Assert.All(advice, remedy => Assert.Contains(remedy.ToString(), refusal.Message));
        Assert.True(right > 0 && advice.Count - right == mistake.Rivals - 1, refusal.Message);
        Assert.Equal(mistake.Rivals > 1, refusal.Message.Contains("does not tell which is right", StringComparison.Ordinal));
    }

    [Fact]
    public void Every_option_that_the_reader_can_advise_is_followed_here()
    {
        string source = string.Concat(Directory.GetFiles(Repository.PathOf("host/Sunlog.Files"), "*.cs", SearchOption.AllDirectories).Select(File.ReadAllText));
        IEnumerable<string> advisable = Advised().Matches(source).Select(match => match.Groups[1].Value);

        IEnumerable<string> followed = Mistakes.Values
            .Select(mistake => Assert.Throws<InputException>(() => Read(mistake.Text, new() { Place = new(mistake.Latitude, mistake.Longitude) })))
            .SelectMany(refusal => Impasse.Of(refusal).Remedies).SelectMany(remedy => remedy.Options).Select(option => option.Name);

        Assert.Equal(advisable.Distinct().Order(), followed.Append("--sheet").Distinct().Order());
    }

    [Fact]
    public void Each_sheet_that_is_advised_gives_its_own_days()
    {
        byte[] workbook = Workbooks.Workbook(false, ("A", ["date|H|n", "2001-06-12|20|7"]), ("B", ["date|H|n", "2001-06-12|15|3"]),
            ("C", ["date|H|n", "2001-06-12|x|3"]));

        IEnumerable<Remedy> advice = Impasse.Of(Assert.Throws<InputException>(() => Read(workbook))).Remedies;

        Assert.Equal([20, 15], advice.Select(remedy => Read(workbook, ReadOption.ApplyAll(North, remedy.Options)).Stations[0].Observations[0].Radiation));
    }

    [Fact]
    public void Numbers_that_fit_a_day_in_some_unit_but_do_not_follow_the_sun_get_no_advice()
    {
        InputException refusal = Assert.Throws<InputException>(() => Read(Table(day => $"{day.Radiation},{30 + (day.Date.DayNumber * 37 % 60)}")));

        Assert.Empty(Impasse.Of(refusal).Remedies);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Where_skipping_would_drop_most_rows_the_real_cause_is_named_instead(bool skip)
    {
        string text = Header + Rows(Truth, day => $"{day.Date:MM/dd/yyyy},{day.Radiation},{day.Sunshine}");

        string message = Assert.Throws<InputException>(() => Read(text, North.Typed("--date-order=dmy") with { SkipBadRows = skip })).Message;

        Assert.Contains("of 400 rows cannot be read", message);
        Assert.Contains("--date-order", message);
        Assert.DoesNotContain("--skip-bad-rows", message);
    }

    [Fact]
    public void Advice_that_cannot_be_tried_is_withheld_and_the_next_obstacle_named()
    {
        string message = Assert.Throws<InputException>(() => Read(Header + "01/06/2001,20,7\n02/06/2001,20,7\n", new())).Message;

        Assert.DoesNotContain("add --date-order", message);
        Assert.Contains("latitude is not given", message);
    }

    [Fact]
    public void A_cell_in_advice_stays_text_in_a_shell() =>
        Refused(() => Read(Header + "2001-06-12,20,7\n2001-06-13,$(it's),7\n"), @"--missing '$(it'\''s)'");

    private static string Table(Func<Observation, string> values) => "date,radiation,sunshine\n" + Rows(Truth, day => $"{day.Date:O},{values(day)}");

    /// <summary>Ten hours of 500 W/m² a day, each half sunny.</summary>
    private static string HoursInUtc(int westOfGreenwich) => "time,radiation (W/m2),sunshine (h)\n" + string.Concat(
        from date in Week
        from hour in Enumerable.Range(0, 24)
        select $"{date.ToDateTime(default).AddHours(hour + westOfGreenwich):s}Z,{(hour is >= 7 and < 17 ? "500,0.5" : "0,0")}\n");

    private static Observation Whole(Observation day) => day with { Sunshine = Math.Round(day.Sunshine.Value, MidpointRounding.AwayFromZero) };

    private static bool IsTrue(IReadOnlyList<Observation> read, Mistake mistake) =>
        read.Count == mistake.Days.Count && read.Count(day => day.Sunshine is null) <= mistake.MayLack && read.Zip(mistake.Days).All(pair =>
            pair.First.Date == pair.Second.Date
            && pair.First.Radiation - pair.Second.Radiation is > -0.001 and < 0.001
            && pair.First.Sunshine - pair.Second.Sunshine is null or (> -0.001 and < 0.001));

    [GeneratedRegex("""(?:Remedy\.Of\(.*?", |new(?: GivenOption)?\()"(--[a-z-]+)"(?:, (?!"[A-Z]|"",|\$?"\{site)|\)\) \{ IsReading)""")]
    private static partial Regex Advised();

    private sealed record Mistake(string Text, List<Observation> Days, double Latitude = 52, int Rivals = 1, int MayLack = 0, double? Longitude = null);
}

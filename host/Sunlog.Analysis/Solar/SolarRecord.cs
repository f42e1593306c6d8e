namespace Sunlog.Analysis;

/// <summary>A filled record's radiation by its parts, hours and directions. It knows nothing of how the rows were estimated.</summary>
internal sealed class SolarRecord(FilledRecord filled)
{
    // Twilight gives about a thousandth. Stamps that are an hour out give a hundredth.
    private const double MostShareAtNight = 0.004;

    public FilledRecord Filled => filled;

    public StationRecord Station => filled.Station;

    public Plane? Plane { get; } = Plane.Of(filled.Options.Solar, filled.Station.Site);

    public SolarClock Clock { get; } = SolarClock.Of(filled.Station, filled.Options.Solar.UtcOffsetHours);

    public DiffuseSplit Split { get; } = new(filled);

    /// <summary>Whether the source has the hours of a day that is kept as measured.</summary>
    public bool HasMeasuredHours(FilledRow row) => HoursOf(row) is not null;

    /// <summary>The course of a day that has radiation.</summary>
    public DayCourse CourseOf(FilledRow row)
    {
        SunPath sun = Split.SunOf(row.Date);
        return CourseOf(row, sun, Split.Of(row, sun));
    }

    /// <summary>A smooth day that is as clear as a day near it, to stand in for one without radiation.</summary>
    public DayCourse CourseLike(FilledRow other, DateOnly date)
    {
        SunPath sun = Split.SunOf(date), othersSun = Split.SunOf(other.Date);
        double scale = Math.Max(sun.Extraterrestrial, Sky.TwilightMegajoules) / Math.Max(othersSun.Extraterrestrial, Sky.TwilightMegajoules);
        return DayCourse.Spread(sun, Clock.Noon(sun), scale * other.Value.Radiation!.Value, scale * Split.Of(other, othersSun).Diffuse);
    }

    /// <summary>The parts of a row that has radiation, and what each plane gets of it; all in MJ/m² per day.</summary>
    public SolarParts PartsOf(FilledRow row, IReadOnlyList<Plane> planes, Span<double> tilted)
    {
        SunPath sun = Split.SunOf(row.Date);
        (double Diffuse, DiffuseSource Source) sky = Split.Of(row, sun);
        DayCourse[] days = filled.Resolution == Resolution.Daily ? [CourseOf(row, sun, sky)] : DaysOfMonth(row, sky.Diffuse);
        tilted.Clear();
        double diffuse = 0;
        foreach (DayCourse day in days)
        {
            diffuse += day.DiffuseTotal / days.Length;
            for (int index = 0; index < planes.Count; index++)
            {
                tilted[index] += day.On(planes[index]) / days.Length;
            }
        }

        return new SolarParts(sky.Source == DiffuseSource.Measured ? sky.Diffuse : diffuse, sky.Source, planes.Count == 1 ? tilted[0] : null);
    }

    /// <summary>The record with the parts of each row.</summary>
    public FilledRecord WithParts() => filled with { Rows = [.. filled.Rows.Select(row => row with { Solar = PartsOf(row) })] };

    /// <summary>The monthly means of these same days with their parts: each month's radiation is divided as that of its days is.</summary>
    public FilledRecord WithParts(FilledRecord months)
    {
        ILookup<DateOnly, FilledRow> days = WithParts().Rows.Where(day => day.Solar is not null).ToLookup(day => day.Date.FirstOfMonth());
        var means = new SolarRecord(months);
        SolarParts? PartsOfMonth(FilledRow month)
        {
            FilledRow[] own = [.. days[month.Date]];
            double sum = own.Sum(day => day.Value.Radiation!.Value);
            if (month.Value.Radiation is not { } radiation || sum == 0)
            {
                return means.PartsOf(month);
            }

            double scale = radiation / sum;
            DiffuseSource source = own.CountBy(day => day.Solar!.Source).MaxBy(count => count.Value).Key;
            double? tilted = Plane is null ? null : scale * own.Sum(day => day.Solar!.Tilted);
            return new SolarParts(scale * own.Sum(day => day.Solar!.Diffuse), source, tilted);
        }

        return months with { Rows = [.. months.Rows.Select(month => month with { Solar = PartsOfMonth(month) })] };
    }

    /// <param name="showsTimes">Whether the result has times of day in it.</param>
    public IEnumerable<Finding> Findings(bool showsTimes)
    {
        foreach (Finding finding in Split.Findings())
        {
            yield return finding;
        }

        FilledRow[] measured = [.. filled.Rows.Where(HasMeasuredHours)];
        if (Clock.Assumption is { } assumption && (showsTimes || measured.Length > 0))
        {
            yield return new("clock-assumed", Station.Name, assumption);
        }

        if (ShareAtNight(measured) is > MostShareAtNight and double share)
        {
            yield return new("hours-off-sun", Station.Name, $"{(100 * share).Fixed(1)} % of the measured radiation falls in hours "
                + "when the sun is down, so the direct and tilted values are doubtful. Check --lon, --time-zone and --stamp.");
        }
    }

    private SolarParts? PartsOf(FilledRow row) =>
        row.Value.Radiation is null ? null : PartsOf(row, Plane is null ? [] : [Plane], stackalloc double[1]);

    private HoursOfDay? HoursOf(FilledRow row)
    {
        bool isMeasuredDay = filled.Resolution == Resolution.Daily && row.Value.Source == ValueSource.Measured;
        HoursOfDay? hours = isMeasuredDay ? Station.Hours?.Days.GetValueOrDefault(row.Date) : null;
        return hours is not null && HoursOfDay.AddUpTo(hours.Global, row.Value.Radiation!.Value) ? hours : null;
    }

    private DayCourse CourseOf(FilledRow row, SunPath sun, (double Diffuse, DiffuseSource Source) sky)
    {
        double global = row.Value.Radiation!.Value;
        return HoursOf(row) is { } hours
            ? DayCourse.Measured(sun, Clock.Noon(sun), hours, global, sky.Diffuse, sky.Source == DiffuseSource.Measured)
            : DayCourse.Spread(sun, Clock.Noon(sun), global, sky.Diffuse);
    }

    /// <summary>Days across a month that are all equally clear, and have its means.</summary>
    private DayCourse[] DaysOfMonth(FilledRow month, double diffuse)
    {
        const int Sampled = 10;
        double spacing = DateTime.DaysInMonth(month.Date.Year, month.Date.Month) / (double)Sampled;
        IEnumerable<DateOnly> dates = Enumerable.Range(0, Sampled).Select(day => month.Date.AddDays((int)((day + 0.5) * spacing)));
        SunPath[] suns = [.. dates.Select(date => SunPath.On(date, Station.Site))];
        double mean = suns.Average(sun => sun.Extraterrestrial);
        return Array.ConvertAll(suns, sun =>
        {
            double scale = mean > 0 ? sun.Extraterrestrial / mean : 1;
            return DayCourse.Spread(sun, Clock.Noon(sun), scale * month.Value.Radiation!.Value, scale * diffuse);
        });
    }

    private double ShareAtNight(FilledRow[] measured)
    {
        double night = 0, all = 0;
        foreach (DayCourse day in measured.Select(CourseOf).Where(day => day.Sun.Extraterrestrial > 5 * Sky.TwilightMegajoules))
        {
            for (int hour = 0; hour < HoursOfDay.Count; hour++)
            {
                night += day.Extraterrestrial[hour] > 0 ? 0 : day.Global[hour];
                all += day.Global[hour];
            }
        }

        return all > 0 ? night / all : 0;
    }
}

namespace Sunlog.Files;

/// <summary>Which guesses are no longer made, because they failed the checks.</summary>
internal enum Wariness
{
    None,

    /// <summary>No unit of radiation or sunshine is taken from a title or a legend.</summary>
    OfProse,

    /// <summary>Nor is either taken from a heading that is only a guess.</summary>
    OfHeadings,
}

/// <summary>Which end of its interval a time stamp marks.</summary>
internal enum StampPosition
{
    Start,
    Middle,
    End,
}

/// <summary>A site of which any part may be unknown.</summary>
internal sealed record Place(double? Latitude = null, double? Longitude = null, double? Altitude = null)
{
    public static Place Unknown { get; } = new();

    public static Place Parse(string latitude, string longitude, string altitude) =>
        new(Coordinates.Latitude(latitude), Coordinates.Longitude(longitude), Coordinates.Altitude(altitude, latitude));

    public Place Or(Place? other) => new(Latitude ?? other?.Latitude, Longitude ?? other?.Longitude, Altitude ?? other?.Altitude);
}

/// <summary>A value that a row must have in a column.</summary>
internal sealed record Filter(string Column, string Value);

/// <summary>What the user says of one quantity. The scale applies before the unit, for a logger that stored a sensor's voltage.</summary>
internal sealed record ValueOptions(string? Column = null, Unit? Unit = null, double Scale = 1, bool IsRunning = false);

/// <summary>What the user says about the files. Whatever is left unset is worked out from them.</summary>
internal sealed record ReadOptions
{
    /// <summary>The words for a <see cref="Files.DateOrder"/>.</summary>
    public static IReadOnlyList<string> DateOrders { get; } = ["dmy", "mdy", "ymd"];

    public SourceNeeds Needs { get; init; } = SourceNeeds.RadiationAndSunshine;

    /// <summary>The options that were applied to make these, in order.</summary>
    public IReadOnlyList<GivenOption> Given { get; init; } = [];

    /// <summary>It holds wherever these are silent.</summary>
    public SavedRecipe? Saved { get; init; }

    /// <summary>The site of the one station that is read.</summary>
    public Place Place { get; init; } = Place.Unknown;

    /// <summary>Sites by a station's name or number, or by the name of a file that is a station of its own.</summary>
    public IReadOnlyDictionary<string, Place> Sites { get; init; } = new Dictionary<string, Place>();

    /// <summary>Asked for the site of a station when neither the options nor the files give it.</summary>
    public Func<string, Place?>? KnownSite { get; init; }

    /// <summary>Lets in a station without a latitude, unchecked, for a look at its rows.</summary>
    public bool SiteIsOptional { get; init; }

    /// <summary>Picks one of several stations, or names the only one if its files do not.</summary>
    public string? Station { get; init; }

    /// <summary>Whether <see cref="Station"/> also renames an only station that a column names.</summary>
    public bool StationRenames { get; init; }

    /// <summary>Joins all files as one station, whatever they call it.</summary>
    public bool OneStation { get; init; }

    public string? Encoding { get; init; }

    public IReadOnlyList<string> Sheets { get; init; } = [];

    /// <summary>One column, or several joined by commas.</summary>
    public string? DateColumn { get; init; }

    public IReadOnlyList<TimePart>? DateForm { get; init; }

    /// <summary>The year of rows that have none; <see cref="Stamp.NoYear"/> for a typical year.</summary>
    public int? Year { get; init; }

    /// <summary>A line of the file, from 1; 0 for a table without a header.</summary>
    public int? HeaderRow { get; init; }

    public int? RowsFrom { get; init; }

    public int? RowsTo { get; init; }

    /// <summary>A space stands for any run of spaces.</summary>
    public char? Separator { get; init; }

    public string? StationColumn { get; init; }

    public IReadOnlyDictionary<Quantity, ValueOptions> Values { get; init; } = new Dictionary<Quantity, ValueOptions>();

    /// <summary>Metres from the ground to the anemometer.</summary>
    public double? WindHeight { get; init; }

    /// <summary>For a command that has no use for the weather.</summary>
    public bool SkipWeather { get; init; }

    public IReadOnlyList<string> Missing { get; init; } = [];

    /// <summary>Rows to keep. Values for one column are alternatives; all columns must match.</summary>
    public IReadOnlyList<Filter> Where { get; init; } = [];

    public DateOrder? DateOrder { get; init; }

    public char? DecimalMark { get; init; }

    public StampPosition? Stamp { get; init; }

    /// <summary>Hours by which stamps that carry no zone are ahead of UTC.</summary>
    public double? StampOffsetHours { get; init; }

    /// <summary>Hours by which the station's standard time, and so its day, is ahead of UTC.</summary>
    public double? UtcOffsetHours { get; init; }

    /// <summary>The share of a day's H0 that sub-daily rows must cover.</summary>
    public double Completeness { get; init; } = 0.98;

    /// <summary>Leaves out and counts what would otherwise be refused: unreadable rows and conflicting duplicates.</summary>
    public bool SkipBadRows { get; init; }

    /// <summary>Warns of data that do not fit the sun's course, where they would otherwise be refused.</summary>
    public bool AcceptImplausible { get; init; }

    public Wariness Wariness { get; init; }

    public DateSelection Dates { get; init; } = DateSelection.All;

    /// <summary>Takes sunshine from fine rows of radiation.</summary>
    public bool DeriveSunshine { get; init; }

    /// <summary>The constants of the rule for that; by default those of Carpentras, at 44° N.</summary>
    public (double A, double B) Carpentras { get; init; } = (0.73, 0.06);

    public ValueOptions this[Quantity quantity] => Values.GetValueOrDefault(quantity) ?? new();

    public ReadOptions At(Place place) => this with { Place = place.Or(Place) };

    public ReadOptions With(Quantity quantity, ValueOptions value) =>
        this with { Values = new Dictionary<Quantity, ValueOptions>(Values) { [quantity] = value } };
}

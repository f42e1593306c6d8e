namespace Sunlog.Cli;

/// <summary>The SOURCE of a command that analyses data: station files, or an archive.</summary>
internal sealed class SourceOptions
{
    private readonly Argument<string[]> _files = FilesArgument("SOURCE", ArgumentArity.ZeroOrMore);
    private readonly Option<string> _archive = Valued("--archive", "FILE", "Read an archive in place of files.");
    private readonly ReadingOptions _reading;

    public SourceOptions(SunlogCommand command)
    {
        command.Add(_files);
        command.Add(_archive);
        _reading = new ReadingOptions(command);
    }

    public static Argument<string[]> FilesArgument(string name, ArgumentArity arity) =>
        new(name)
        {
            Arity = arity,
            Description = "Station files: text tables, Excel, and the formats of weather services, loggers and crop models; also as .gz or .zip.",
        };

    /// <summary>Reads files, and says on standard error how.</summary>
    public static Source ReadFiles(ParseResult parsed, string[] paths, ReadOptions options, Terminal terminal, CancellationToken cancellation)
    {
        Source source = Tell(StationFiles.Read(Paths(parsed, paths), options, cancellation), terminal);
        ReadingOptions.SaveRecipe(parsed, source, options, terminal);
        return source;
    }

    /// <summary>The files that a command's arguments name.</summary>
    public static string[] Paths(ParseResult parsed, string[] arguments)
    {
        RefuseUnknownOption(parsed, arguments);
        return [.. arguments.SelectMany(Expand)];
    }

    /// <summary>What the options say of the source.</summary>
    public ReadOptions Said(ParseResult parsed) => _reading.Parse(parsed, SourceNeeds.Anything);

    /// <summary>Reads the source, and says on standard error how.</summary>
    public Source Load(ParseResult parsed, Terminal terminal, SourceNeeds needs, CancellationToken cancellation, bool usesWeather = true)
    {
        string[] paths = parsed.GetValue(_files) ?? [];

        // A saved recipe serves other commands too, so it must have all the columns.
        ReadOptions options = _reading.Parse(parsed, needs) with { SkipWeather = !usesWeather && !ReadingOptions.SavesRecipe(parsed) };
        if (parsed.GetValue(_archive) is not { } archive)
        {
            return paths.Length > 0
                ? ReadFiles(parsed, paths, options, terminal, cancellation)
                : throw new InputException("Name one or more station files, or an archive with --archive FILE.");
        }

        RefuseUnknownOption(parsed, paths);
        return (paths.FirstOrDefault() ?? _reading.FileOptionGiven(parsed)) is { } stray
            ? throw new InputException($"{stray} does not go with --archive. {InArchive(stray)}")
            : Tell(ArchiveSource.Read(archive, options, cancellation), terminal);
    }

    /// <summary>The source's stations that <c>--station</c> left aside. Any weather will do for them, a rain gauge's too.</summary>
    public IReadOnlyList<StationRecord> LoadOthers(ParseResult parsed, Source chosen, Terminal terminal, CancellationToken cancellation)
    {
        ReadOptions options = _reading.Parse(parsed, SourceNeeds.Weather);
        string? archive = parsed.GetValue(_archive);
        bool mayHoldOthers = archive is not null || chosen.Tables is not [{ StationId: null, StationName: null }];
        if (options.Station is null || options.OneStation || !mayHoldOthers)
        {
            return [];
        }

        ReadOptions ofAll = options with { Station = null, Place = Place.Unknown };
        Attempt<Source> all = Jobs.Try(() => archive is null
            ? StationFiles.Read(Paths(parsed, parsed.GetValue(_files) ?? []), ofAll, cancellation)
            : ArchiveSource.Read(archive, ofAll, cancellation));
        if (all.Problem is { } problem)
        {
            terminal.Warn($"No other station lends to the gaps, as the source cannot be read without --station, --lat, --lon and --alt. {problem}");
        }

        return all.Result?.Stations is { Count: > 1 } stations ? stations : [];
    }

    private static string InArchive(string option) => option switch
    {
        "--radiation-scale" => "To scale an archive's radiation, record a correction with sunlog correct.",
        "--one-station" => "To make one station of two, use sunlog stations merge; if a site was mistyped, sunlog stations site.",
        _ => "To analyse files together with an archive, put them in it with sunlog import.",
    };

    /// <summary>The parser takes any word that it does not know for a file, a mistyped option too.</summary>
    private static void RefuseUnknownOption(ParseResult parsed, string[] paths) => UnknownOption.Refuse(parsed, paths.Where(path => !File.Exists(path)));

    private static Source Tell(Source source, Terminal terminal)
    {
        string? previous = null;
        foreach (Input input in source.Inputs)
        {
            // A year of daily files is not described 365 times.
            bool alike = input.Account is [var first, _, ..] && first == previous;
            terminal.Note($"{input.Path}: {(alike ? "Read likewise. " : "")}{string.Join("\n  ", input.Account.Skip(alike ? 1 : 0))}");
            previous = input.Account.FirstOrDefault();
        }

        foreach (string warning in source.Warnings)
        {
            terminal.Warn(warning);
        }

        return source;
    }

    /// <summary>Windows shells leave *.csv to the program.</summary>
    private static IEnumerable<string> Expand(string path)
    {
        string pattern = Path.GetFileName(path), folder = path[..^pattern.Length];
        string searched = folder.Length == 0 ? "." : folder;
        return pattern.AsSpan().ContainsAny('*', '?') && !File.Exists(path) && Directory.Exists(searched)
            && Directory.GetFiles(searched, pattern) is { Length: > 0 } found
            ? found.Select(file => folder + Path.GetFileName(file)).Order(StringComparer.Ordinal)
            : [path];
    }
}

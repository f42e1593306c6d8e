using System.Text.Json;

namespace Sunlog.Files;

/// <summary>A recipe as it is saved: what the user said, and for each table the guesses, spelled as options.</summary>
internal static class RecipeFile
{
    private const string Format = "sunlog-recipe";
    private const int Version = 1;
    private const int MostBytes = 1 << 20;

    /// <summary>These hold for the files at hand, and would cut or misdate a later one unnoticed.</summary>
    private static readonly string[] Perishable = ["--rows-from", "--rows-to", "--year", "--from", "--to"];

    /// <summary>The recipe of tables that were read with some options.</summary>
    public static SavedRecipe Of(IReadOnlyList<Recipe> tables, ReadOptions typed)
    {
        ReadOptions options = Under(typed, typed.Saved?.Options ?? []);
        IEnumerable<GivenOption> said = options.Given.Where(given => given.Name != "--site" && !ReadOption.Named(given.Name)!.NamesPath);
        IEnumerable<GivenOption> sites = options.Sites.Select(site =>
            new GivenOption("--site", $"{site.Key}={site.Value.Latitude},{site.Value.Longitude},{site.Value.Altitude}"));
        GivenOption[] general = [.. said, .. sites];
        IEnumerable<SavedTable> saved = tables.Select(table => Pin(table, general))
            .DistinctBy(table => string.Join('\n', [.. table.Headings, .. table.Options.Select(option => option.ToString())]));
        return new SavedRecipe(general, [.. saved]);
    }

    public static void Write(Stream stream, SavedRecipe recipe) => JsonWriting.Document(stream, json =>
    {
        json.WriteString("format", Format);
        json.WriteNumber("version", Version);
        Write(json, recipe);
    });

    /// <summary>The members "options" and "tables".</summary>
    public static void Write(Utf8JsonWriter json, SavedRecipe recipe)
    {
        WriteOptions(json, recipe.Options);
        json.Objects("tables", recipe.Tables, table =>
        {
            json.Texts("headings", table.Headings);
            WriteOptions(json, table.Options);
        });
    }

    public static SavedRecipe Read(string path)
    {
        using Stream stream = Input.Of(path).Open();
        return stream.Length <= MostBytes ? Read(stream, path) : throw new InputException($"{path} is too large to be a recipe.");
    }

    public static SavedRecipe Read(Stream stream, string name)
    {
        try
        {
            // An editor may have saved it in UTF-16.
            using var text = new StreamReader(stream, leaveOpen: true);
            var lenient = new JsonDocumentOptions { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true };
            using var document = JsonDocument.Parse(text.ReadToEnd(), lenient);
            JsonElement root = document.RootElement;
            if (root.GetProperty("format").GetString() != Format)
            {
                throw new JsonException();
            }

            if (root.GetProperty("version").GetInt32() is var version and not Version)
            {
                throw new InputException($"{name} is a recipe of version {version}, and this sunlog reads version {Version}. Update sunlog.");
            }

            SavedTable Table(JsonElement table) =>
                new([.. table.GetProperty("headings").EnumerateArray().Select(heading => heading.GetString() ?? "")], OptionsOf(table, name));
            return new SavedRecipe(OptionsOf(root, name), [.. root.GetProperty("tables").EnumerateArray().Select(Table)]) { Name = name };
        }
        catch (Exception exception) when (exception is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            string place = exception is JsonException { LineNumber: { } line } ? $" It breaks off in line {line + 1}." : "";
            throw new InputException($"{name} is not a recipe as --save-recipe writes it.{place}", exception);
        }
    }

    /// <summary>The options, with those of a recipe wherever they are silent.</summary>
    public static ReadOptions Under(ReadOptions options, IEnumerable<GivenOption> saved) =>
        ReadOption.ApplyAll(options, [.. saved.Where(option => !options.Given.Any(given => given.Name == option.Name))]);

    /// <summary>The options for a table: those that hold for all, and what the recipe has on tables with its headings.</summary>
    public static ReadOptions For(Grid grid, ReadOptions options, ReadOptions typed)
    {
        string[] Lacking(SavedTable table) => [.. table.Headings.Where(heading => !grid.Columns.Any(column => column.Name == heading))];
        if (options.Saved?.Tables.MinBy(table => (Lacking(table).Length, -table.Headings.Count)) is not { } nearest)
        {
            return options;
        }

        bool namesColumns = typed.Given.Any(given => given.Name.EndsWith("-column", StringComparison.Ordinal));
        return Lacking(nearest) is [_, ..] lacking && !namesColumns
            ? throw grid.Table.Refusal($"{options.Saved.Name} was made for a table with {Wording.List(lacking)}. {ColumnChoice.Listing(grid)} "
                + "Name the column that takes its place, or leave out --recipe.")
            : Under(options, nearest.Options.Where(option => option.Name != "--date-form" || !typed.Given.Any(given => given.Name == "--date-column")));
    }

    /// <summary>A warning for each option of a recipe that a later file may have outgrown.</summary>
    public static IEnumerable<string> Cautions(SavedRecipe recipe, ReadOptions typed) =>
        from option in recipe.Options
        where Perishable.Contains(option.Name) && option.Text != TimeChoice.NoColumn && !typed.Given.Any(given => given.Name == option.Name)
        select $"{recipe.Name} has {option}. Check that it holds for these files; an option on the command line overrules it.";

    private static SavedTable Pin(Recipe recipe, GivenOption[] general)
    {
        (Grid grid, TimeColumns time) = (recipe.Grid, recipe.Time!);
        List<Column> used = [.. time.Used];
        List<GivenOption> pinned = [];
        void Add(string option, string? text) => pinned.AddRange(text is null || general.Any(given => given.Name == option) ? [] : [new(option, text)]);

        bool wasPinned = recipe.Options.DateColumn is not null && !general.Any(given => given.Name == "--date-column");
        if ((recipe.TimeWasGuessed || wasPinned) && time.Spread.Count == 0)
        {
            Add("--date-column", string.Join(',', time.Used.Select(grid.NameInList)));
            Add("--date-form", string.Join(',', time.Form.Select(part => part.Word())));
        }

        Add("--date-order", recipe.DateOrder is { } order ? ReadOptions.DateOrders[(int)order] : null);
        Add("--stamp", recipe.Stamp?.Word());
        foreach (Quantity quantity in recipe.Quantities.Where(quantity => !quantity.IsWeather && recipe.Unnamed is null))
        {
            ValueColumn values = recipe[quantity]!;
            used.Add(values.Column);

            // A stated unit is read again from the next file, where it may have changed.
            Add($"--{quantity.Option}-column", recipe.ValuesKnown ? null : grid.NameOf(values.Column));
        }

        char? mark = recipe.Quantities.Select(quantity => recipe[quantity]!.DecimalMark).FirstOrDefault(found => found is not null);
        Add("--decimal", recipe.Table.Sheet is null && mark is not null ? (mark == ',' ? "comma" : "point") : null);
        return new SavedTable([.. used.Select(column => column.Name).Where(heading => heading.Length > 0).Distinct()], pinned);
    }

    private static void WriteOptions(Utf8JsonWriter json, IEnumerable<GivenOption> options) => json.Object("options", () =>
    {
        foreach (IGrouping<string, GivenOption> same in options.GroupBy(option => option.Name))
        {
            (ReadOption option, string name) = (ReadOption.Named(same.Key)!, same.Key.TrimStart('-'));
            if (option.Repeats)
            {
                json.Texts(name, same.Select(given => given.Text));
            }
            else if (option.Value.Length == 0)
            {
                json.WriteBoolean(name, true);
            }
            else
            {
                json.WriteString(name, same.Last().Text);
            }
        }
    });

    private static List<GivenOption> OptionsOf(JsonElement owner, string file)
    {
        List<GivenOption> options = [];
        foreach (JsonProperty member in owner.GetProperty("options").EnumerateObject())
        {
            // A recipe may come from anywhere, so it cannot make Sunlog open a file.
            if (ReadOption.Named($"--{member.Name}") is not { NamesPath: false } option)
            {
                throw new InputException($"{file}: {Wording.Quote(member.Name)} is not an option that a recipe can hold.");
            }

            IEnumerable<JsonElement> values = member.Value.ValueKind == JsonValueKind.Array ? member.Value.EnumerateArray() : [member.Value];
            IEnumerable<string> texts = option.Value.Length > 0 ? values.Select(value => value.ToString()) : member.Value.GetBoolean() ? [""] : [];
            foreach (string text in texts)
            {
                options.Add(option.Set(new(), text) is not null
                    ? new GivenOption(option.Name, text)
                    : throw new InputException($"{file}: {member.Name} {Wording.Quote(text)} is not {option.Expected}."));
            }
        }

        return options;
    }
}

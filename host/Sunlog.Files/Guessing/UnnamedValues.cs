namespace Sunlog.Files;

/// <summary>Works out whether values under "Value", or under the days of the month, are radiation or sunshine.</summary>
internal static class UnnamedValues
{
    public static Recipe Identify(Recipe recipe, List<Recipe> all, ReadOptions options)
    {
        if (recipe.Unnamed is not { } values)
        {
            return recipe;
        }

        Quantity? subject = SubjectOf(recipe);
        Recipe? other = all.Count == 2 && recipe.Grid.Preamble.Count == 0 ? all.Find(each => each.Grid != recipe.Grid) : null;
        if (subject is null && other is not null && SubjectOf(other) is { } known)
        {
            subject = known == Quantity.Sunshine ? Quantity.Radiation : Quantity.Sunshine;
            recipe = recipe.Noting($"Nothing in it says what its values are; they are taken as the counterpart of {other.Table.Name}.");
        }

        subject ??= Either(quantity => options[quantity] is not { Unit: null, Column: null }) ?? throw recipe.Table.Refusal(
            "neither its title nor its name says whether it holds sunshine or radiation. Say which with --sunshine-unit or --radiation-unit, "
            + "or put the word in the file's name. If it holds several quantities, pick one with --where.");

        // For sunshine only what is in brackets: the s of "King's Park" is not seconds.
        string title = string.Join(' ', recipe.Grid.Preamble.Select(row => row.Text).Where(text => StatedUnits.Subject(text) is not null));
        string bracketed = string.Join(' ', title.Split('(', ')').Where((_, part) => part % 2 == 1));
        Unit? unit = subject == Quantity.Sunshine ? Unit.Find(bracketed, Unit.OfSunshine) : Unit.Find(title, Unit.OfEnergy);
        return recipe.With(subject, values with { Unit = unit });
    }

    private static Quantity? Either(Func<Quantity, bool> holds) =>
        new[] { Quantity.Radiation, Quantity.Sunshine }.Where(holds).ToArray() is [var only] ? only : null;

    private static Quantity? SubjectOf(Recipe recipe)
    {
        static Quantity? Of(IEnumerable<string?> texts) => StatedUnits.Subject(string.Join(' ', texts));
        return recipe.Unnamed is null
            ? Either(quantity => recipe[quantity] is not null)
            : Of(recipe.Filters.SelectMany(filter => filter.Values))
                ?? Of(recipe.Grid.Preamble.Select(row => row.Text).Concat(recipe.Grid.Columns.Select(column => column.Name)))
                ?? Of([recipe.Table.Input.Stem, recipe.Table.Sheet]);
    }
}

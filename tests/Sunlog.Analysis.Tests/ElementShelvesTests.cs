namespace Sunlog.Analysis.Tests;

public class ElementShelvesTests
{
    [Fact]
    public void Days_that_share_shelves_keep_their_own_values_and_equal_those_that_do_not()
    {
        var random = new Random(1);
        var shelves = new ElementShelves();
        double[] Drawn() => [.. Enumerable.Range(0, Elements.Count).Select(_ => random.Next(3) == 0 ? random.Next(100) : double.NaN)];
        double[][] values = [.. Enumerable.Range(0, 3000).Select(_ => Drawn())];

        Observation[] shelved = Array.ConvertAll(values, day => new Observation(default, 1, null) { Further = shelves.Add(day) });
        _ = Array.ConvertAll(shelved, day => day with { Rain = -1 });

        foreach ((Observation day, double[] given) in shelved.Zip(values))
        {
            var alone = new Observation(default, 1, null) { Further = ElementValues.Of(given) };
            Assert.Equal(given, Enum.GetValues<Element>().Select(element => day[element] ?? double.NaN));
            Assert.Equal((alone, alone.GetHashCode()), (day, day.GetHashCode()));
            Assert.NotEqual(alone with { Par = -1 }, day);
        }
    }
}

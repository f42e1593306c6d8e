namespace Sunlog.Analysis.Tests;

public class LinearSystemTests
{
    // The rows are 4 2 −2, 2 10 5 and −2 5 21.
    private static readonly Symmetric3 Matrix = new(new Triple(4, 10, 21), YX: 2, ZX: -2, ZY: 5);

    [Fact]
    public void Three_equations_have_the_solution_that_they_were_made_from()
    {
        Triple solution = Matrix.Solve(new Triple(-6, -3, 51));

        Assert.Equal<double>([1, -2, 3], [solution.X, solution.Y, solution.Z], (one, other) => Math.Abs(one - other) < 1e-12);
        Assert.Equal(-6 + 6 + 153, Matrix.Quadratic(solution), 1e-9);
    }

    [Fact]
    public void Columns_that_repeat_each_other_get_no_solution() =>
        Assert.Equal(default, new Symmetric3(new Triple(1, 4, 1), YX: 2, ZX: 0, ZY: 0).Solve(new Triple(1, 2, 3)));

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(7)]
    [InlineData(12)]
    public void The_factor_of_a_product_is_the_triangle_that_it_was_made_from(int order)
    {
        var random = new Random(order);
        double[] lower = [.. Enumerable.Range(0, Cholesky.Start(order)).Select(_ => 1 + random.NextDouble())];
        double Cell(int row, int column) =>
            Enumerable.Range(0, column + 1).Sum(each => lower[Cholesky.Start(row) + each] * lower[Cholesky.Start(column) + each]);
        double[] product = [.. Enumerable.Range(0, order).SelectMany(row => Enumerable.Range(0, row + 1).Select(column => Cell(row, column)))];

        Assert.Equal(order, Cholesky.Factor(product, order));
        Assert.Equal(lower, product, (one, other) => Math.Abs(one - other) < 1e-9);
    }
}

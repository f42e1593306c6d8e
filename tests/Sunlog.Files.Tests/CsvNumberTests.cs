using System.Globalization;
using Sunlog.Analysis;

namespace Sunlog.Files.Tests;

public class CsvNumberTests
{
    [Fact]
    public void A_number_has_the_digits_that_dotnet_gives_it_also_beside_a_half()
    {
        var random = new Random(1);
        for (int round = 0; round < 50_000; round++)
        {
            int decimals = random.Next(9);
            double size = Math.Pow(10, random.Next(-7, 14)) * (random.NextDouble() - 0.5);
            double half = (Math.Round(size * Math.Pow(10, decimals)) + 0.5) / Math.Pow(10, decimals);
            double number = ((double[])[size, half, Math.BitIncrement(half), Math.Round(size, 2)])[round % 4];
            string digits = number.ToString($"F{decimals}", CultureInfo.InvariantCulture);
            digits = decimals > 0 ? digits.TrimEnd('0').TrimEnd('.') : digits;
            using var text = new StringWriter();

            new CsvWriter(text).Number(number, decimals);

            Assert.Equal(digits == "-0" ? "0" : digits, text.ToString());
        }
    }

    [Fact]
    public void Dates_numbers_and_plain_words_are_written_without_garbage()
    {
        var csv = new CsvWriter(TextWriter.Null);
        void Row() => csv.Date(new DateOnly(2001, 2, 3)).Number(12.3456789, 4).Number(null).Text(CellWords<ValueSource>.Of(ValueSource.Measured)).EndRow();
        Row();

        long before = GC.GetAllocatedBytesForCurrentThread();
        for (int row = 0; row < 1000; row++)
        {
            Row();
        }

        // The smallest string takes 24 bytes.
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 24 * 1000 - 1);
    }
}

using System.Buffers;
using System.Globalization;
using System.Text;
using SoilGen.Data.Writing;

namespace SoilGen.Data.Tests.Formats;

public class TextOutputTests
{
    [Fact]
    public void A_number_is_written_as_the_framework_writes_it()
    {
        var random = new Random(12);
        double[] edges = [0, -0.0, 0.0001, 0.00009, 999.99999, 1000, 100, 10.00001, 0.1 + 0.2, 1e300, double.NaN, -12.5];
        var numbers = Enumerable.Range(0, 200_000)
            .Select(i => Math.Round(random.NextDouble() * Math.Pow(10, (i % 8) - 3), random.Next(8))).Concat(edges).ToList();
        var text = new ArrayBufferWriter<byte>();

        var output = new Appender(text);
        foreach (var number in numbers)
        {
            output.AppendNumber(number, (byte)',');
            output.Append(" ");
        }
        output.Flush();

        Assert.Equal(
            numbers.Select(number => number.ToString(CultureInfo.InvariantCulture).Replace('.', ',')),
            Encoding.UTF8.GetString(text.WrittenSpan).TrimEnd().Split(' '));
    }

    [Theory]
    [InlineData("12.50", "12.5")]
    [InlineData("100.00", "100")]
    [InlineData("0.0", "0")]
    [InlineData("100", "100")]
    [InlineData("-1.5", "-1.5")]
    [InlineData("", "null")]
    [InlineData("007", "\"007\"")]
    [InlineData("1.", "\"1.\"")]
    [InlineData("1234567890123456", "\"1234567890123456\"")]
    [InlineData("\"é \"\"a\"\"\\\n\"", "\"é \\\"a\\\"\\\\\\n\"")]
    public void A_field_of_text_is_the_same_JSON_with_either_decimal_mark(string field, string json) => Assert.All(".,", mark =>
    {
        var rows = $"x;p4;p200;ll;pl\n1.5;100;70.5;40;20\n2.5;100;70.5;40;20\n{field};100;70.5;40;20\n".Replace('.', mark);
        using var output = new MemoryStream();

        SoilTable.Classify(new MemoryStream(Encoding.UTF8.GetBytes(rows)), output, "jsonl");

        var value = json[0] == '"' ? json.Replace('.', mark) : json;
        Assert.StartsWith(
            $$"""{"x":{{value}},"p4":100,"p200":70.5,"ll":40,"pl":20,"uscs_symbol":"CL",""",
            Encoding.UTF8.GetString(output.ToArray()).Split('\n')[2]);
    });
}

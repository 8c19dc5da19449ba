using Microsoft.VisualBasic.FileIO;

namespace SoilGen.Testing;

/// <summary>Delimited text as the framework's own strict parser reads it.</summary>
internal sealed record CsvText(string[] Header, List<string[]> Rows)
{
    public string[] this[string column] => Array.IndexOf(Header, column) is >= 0 and var index
        ? [.. Rows.Select(row => row[index])]
        : throw new KeyNotFoundException($"There is no column {column} among {string.Join(", ", Header)}.");

    public static CsvText Parse(string text, char separator = ',')
    {
        using var parser = new TextFieldParser(new StringReader(text))
        {
            Delimiters = [separator.ToString()],
            TrimWhiteSpace = false,
        };
        var header = parser.ReadFields() ?? [];
        var rows = new List<string[]>();
        while (parser.ReadFields() is { } row)
        {
            Assert.Equal(header.Length, row.Length);
            rows.Add(row);
        }
        return new(header, rows);
    }
}

using SoilGen.Data.Reading;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Mapping;

/// <summary>A table's header and first rows: all that the mapping has to go on.</summary>
internal sealed class TableSample
{
    public TableSample(TableReader table, Heading?[] headings, CellParser parser)
    {
        (Table, Headings, Parser) = (table, headings, parser);
        do
        {
            Rows = table.Read(Rows);
            Rows?.Decode();
        }
        while (Rows is { Count: 0 });
    }

    public TableReader Table { get; }

    public Heading?[] Headings { get; }

    public CellParser Parser { get; }

    /// <summary>The first batch, which has been taken from the reader. Null if the table has no rows.</summary>
    public RowBatch? Rows { get; }

    public string NameOf(int column) => Table.Columns[column].Name;

    /// <summary>A column's first values, with NaN for whatever is not a number.</summary>
    public double[] Numbers(int column)
    {
        var values = new double[Rows?.Count ?? 0];
        Rows?.ReadNumbers(column, Parser, "%", values, []);
        return values;
    }

    /// <summary>The columns whose headings pass a test.</summary>
    public List<int> Where(Func<Heading, bool> test)
    {
        var found = new List<int>();
        for (var column = 0; column < Headings.Length; column++)
        {
            if (Headings[column] is { } heading && test(heading))
                found.Add(column);
        }
        return found;
    }

    public bool Has(string field) => Array.Exists(Headings, heading => heading?.Field == field);

    /// <summary>The one column that fits, or -1. Two that fit stop the job, since taking either would be a guess.</summary>
    public int Single(List<int> columns, string key)
    {
        if (columns.Count < 2)
            return columns.Count == 1 ? columns[0] : -1;
        var names = columns.Select(NameOf).ToList();
        var example = HeaderWords.Normalise(names[0]) == HeaderWords.Normalise(names[1]) ? $"@{columns[0] + 1}" : names[0];
        throw new SoilDataException(
            $"The columns {string.Join(" and ", names.Select(Quoted.Text))} {(names.Count == 2 ? "both" : "all")} fit {key}. "
            + $"Choose one, as in --map \"{key}={example}\".");
    }
}

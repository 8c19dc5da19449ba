using SoilGen.Data.Tables;

namespace SoilGen.Data.Mapping;

/// <summary>A row of a long table.</summary>
internal sealed class SieveRow(Cell[] cells)
{
    public Cell[] Cells => cells;

    /// <summary>In mm; 0 for the pan, and NaN for a row that is not a sieve.</summary>
    public double Size { get; set; } = double.NaN;

    /// <summary>For a pan named by what it passes, the size of that sieve.</summary>
    public double Above { get; set; }

    /// <summary>What the row's label says, where it is not a sieve: a total, or a field such as the liquid limit.</summary>
    public Heading? Label { get; set; }

    public RowRemark? Remark { get; set; }
}

/// <summary>Which columns of a long table hold the sample, the sieve and the amount. It gives each row its size.</summary>
internal sealed class LongColumns
{
    private readonly TableSample _sample;

    public LongColumns(TableSample sample, List<SieveRow> rows, ClassifyOptions options)
    {
        _sample = sample;
        // A column that states its unit is surer than one of names or numbers.
        var sizes = sample.Where(heading => heading.Role == Role.SieveSize);
        Sizes = [.. sizes.OrderBy(column => !sample.Headings[column]!.Has(Terms.Length))];
        foreach (var column in Sizes)
            ReadSizes(column, rows);

        var amount = FindAmount(rows);
        var scaling = new Scaling(sample, options.Scale);
        Measure = sample.Headings[amount]!.Measure;
        // Among percentages passing, "Passing No. 200" is that sieve and not the pan under it.
        foreach (var row in rows.Where(row => Measure == Measure.Passing && row.Above > 0))
            row.Size = row.Above;
        Amount = scaling.Source(amount, sample.Headings[amount], "");
        scaling.Check([]);
        Keys = FindKeys(rows);
    }

    public List<int> Sizes { get; }

    public SourceColumn Amount { get; }

    public Measure Measure { get; }

    public List<int> Keys { get; }

    public CellParser Parser => _sample.Parser;

    public string Description =>
        $"{MappingText.Describe(Measure)} in {Quoted.Text(Amount.Name)}, at the sizes in {Quoted.Text(NameOf(Sizes[0]))}";

    public string NameOf(int column) => _sample.NameOf(column);

    public bool IsOfSieves(int column) => _sample.Headings[column]?.Role is Role.SieveSize or Role.Amount;

    /// <summary>
    /// A key for each row. Labs often write the sample's name on its first row only, so a blank repeats what is above.
    /// </summary>
    public static IEnumerable<string> KeysOf(List<SieveRow> rows, List<int> columns)
    {
        var parts = new string[columns.Count];
        foreach (var row in rows)
        {
            // Where the first part is written out, a blank after it is a blank.
            var isWrittenOut = false;
            for (var i = 0; i < parts.Length; i++)
            {
                var text = row.Cells[columns[i]].ToString().Trim();
                isWrittenOut |= text.Length > 0 && text != parts[i];
                parts[i] = text.Length > 0 || isWrittenOut ? text : parts[i];
            }
            yield return string.Join('\0', parts);
        }
    }

    private void ReadSizes(int column, List<SieveRow> rows)
    {
        var labels = new Dictionary<string, Heading?>();
        foreach (var row in rows)
        {
            var text = row.Cells[column].ToString();
            if (!labels.ContainsKey(text))
                labels[text] = ReadLabel(row.Cells[column]);
        }

        var terms = _sample.Headings[column]!.Terms;
        var unit = (terms & Terms.Length) != Terms.None ? terms & Terms.Length
            : terms.HasFlag(Terms.Number) ? Terms.Number
            : Sieves.UnitOf([.. labels.Values.Select(label => label?.Figure).OfType<Figure>()]);
        if (unit == Terms.None && !terms.HasFlag(Terms.Sieve))
            unit = Terms.Millimetre;
        else if (unit == Terms.None && labels.Values.Any(label => label?.Figure is { Unit: Terms.None, Value: > 0 and < 0.5 }))
            unit = Terms.Millimetre;

        foreach (var row in rows.Where(row => row.Label is null))
        {
            // A word such as Pan or Total in any of the columns outweighs a figure in another.
            var label = labels[row.Cells[column].ToString()];
            if (label is { Role: Role.Field })
                (row.Label, row.Size) = (label, double.NaN);
            else if (label is not null && IsPan(label))
                (row.Size, row.Above) = (0, label.Figure is { } above ? Sieves.SizeOf(above, unit) : 0);
            else if (label?.Figure is not { } figure || !double.IsNaN(row.Size))
                continue;
            else if (figure.Unit != Terms.None || unit != Terms.None)
                row.Size = Sieves.SizeOf(figure, unit);
            else if (column == Sizes[^1])
                throw UnitIsNotClear(NameOf(column));
        }
    }

    /// <summary>"Pan", a size of 0, or what passes the last sieve, as in "-200" and "&lt;0.075".</summary>
    private static bool IsPan(Heading label) => label.Figure is not { Value: not 0 } || label.Has(Terms.Passing);

    private static SoilDataException UnitIsNotClear(string column) => new(
        $"The figures in {Quoted.Text(column)} may be sieve numbers or mm. "
        + $"Say which: --map \"sieve_no={column}\" or --map \"size_mm={column}\".");

    private Heading? ReadLabel(Cell cell)
    {
        if (Parser.Read(cell, "", out var value) == CellMeaning.Number && value != -200)
            return new(Role.SieveAmount, Terms.None, Figure: new(value, Terms.None));
        var text = cell.ToString();
        return Heading.Parse(text) switch
        {
            { Role: Role.SieveAmount or Role.Field } label => label,
            _ when new HeaderWords(text).Mentions.HasFlag(Terms.Pan) => new(Role.SieveAmount, Terms.Pan),
            _ when HeaderWords.Normalise(text) is "total" or "totals" or "sum" => new(Role.Field, Terms.Total),
            _ => null,
        };
    }

    private int FindAmount(List<SieveRow> rows)
    {
        var all = _sample.Where(heading => heading.Role == Role.Amount);
        var filled = all.FindAll(
            column => rows.Exists(row => row.Size > 0 && Parser.Read(row.Cells[column], "", out _) != CellMeaning.Missing));
        var choices = filled.Count > 0 ? filled : all;
        var best = choices.Min(column => _sample.Headings[column]!.Measure);
        choices = choices.FindAll(column => _sample.Headings[column]!.Measure == best);

        // "Mass of sieve and soil retained" stands beside the mass of soil alone.
        var net = choices.FindAll(column => !_sample.Headings[column]!.Has(Terms.Sieve));
        return _sample.Single(
            net.Count > 0 ? net : choices, MappingText.Describe(best).Replace("%", "percent").Replace(' ', '_'));
    }

    /// <summary>
    /// The columns named like a sample's, and then as many of those left of the sieves as stop a sieve occurring twice.
    /// </summary>
    private List<int> FindKeys(List<SieveRow> rows)
    {
        var sieves = rows.FindAll(row => row.Size > 0);
        bool NumbersRows(int column) => sieves.Count > 1 && sieves.TrueForAll(row => !row.Cells[column].IsBlank)
            && sieves.DistinctBy(row => row.Cells[column].ToString()).Count() == sieves.Count;
        int Repeats(List<int> keys) =>
            sieves.Count - KeysOf(sieves, keys).Zip(sieves, (key, row) => (key, row.Size)).Distinct().Count();

        var keys = _sample.Where(heading => heading.Role == Role.SampleKey);
        if (keys.Exists(column => _sample.Headings[column]!.IsStated))
            return keys;
        keys.RemoveAll(NumbersRows);

        var repeats = Repeats(keys);
        for (var column = 0; repeats > 0 && column < Math.Min(Sizes.Min(), Amount.Index); column++)
        {
            if (_sample.Headings[column] is null && !NumbersRows(column) && Repeats([.. keys, column]) is var fewer
                && fewer < repeats)
            {
                (keys, repeats) = ([.. keys.Append(column).Order()], fewer);
            }
        }
        return keys;
    }
}

using SoilGen.Data.Headers;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Layout.LongTables;

/// <summary>What a row of a long table is, by its cells in the columns of sizes. Rows that say the same share one.</summary>
internal sealed class SieveLabel(Cell[] cells)
{
    public Cell[] Cells => cells;

    /// <summary>In mm; 0 for the pan, and NaN for a row that is not a sieve.</summary>
    public double Size { get; set; } = double.NaN;

    /// <summary>For a pan named by what it passes, the size of that sieve.</summary>
    public double Above { get; set; }

    /// <summary>What the row is where it is no sieve: a total, or a field such as the liquid limit.</summary>
    public Meaning? Other { get; set; }

    /// <summary>Among percentages passing, "Passing No. 200" is that sieve and not the pan under it.</summary>
    public double SizeFor(Measure measure) => measure == Measure.Passing && Above > 0 ? Above : Size;

    public override string ToString() => Array.Find(cells, cell => !cell.IsBlank).ToString().Trim();
}

/// <summary>Reads the columns of a long table that name each row's sieve.</summary>
internal sealed class SieveLabels
{
    private readonly LabTable _table;
    private readonly int[] _ofRow;
    private readonly Dictionary<string, int> _byText = [];

    /// <summary>The unit of each column's bare numbers.</summary>
    private readonly List<Terms> _units = [];

    /// <param name="table">The table.</param>
    /// <param name="cells">All its cells.</param>
    /// <param name="earlier">For a later chunk of a table, the labels of its first, whose units hold.</param>
    public SieveLabels(LabTable table, CellColumn[] cells, SieveLabels? earlier)
    {
        // A column that states its unit is surer than one of names or numbers.
        _table = table;
        Columns = [.. table.Where(meaning => meaning.Role == Role.SieveSize)
            .OrderBy(column => !table.Meanings[column]!.Has(Terms.Length))];
        _ofRow = new int[cells[0].Count];
        Dictionary<int, int> byCode = [];
        for (var row = 0; row < _ofRow.Length; row++)
        {
            if (Columns.Count > 1 || cells[Columns[0]].CodeOf(row) is not (>= 0 and var code))
                _ofRow[row] = IndexOf(CellsOf(cells, row));
            else if (!byCode.TryGetValue(code, out _ofRow[row]))
                byCode[code] = _ofRow[row] = IndexOf(CellsOf(cells, row));
        }

        foreach (var label in earlier is null ? table.Reader.DistinctValues(Columns) : [])
            IndexOf(label);
        for (var i = 0; i < Columns.Count; i++)
            ReadSizes(i, earlier?._units[i]);
    }

    public List<int> Columns { get; }

    public List<SieveLabel> All { get; } = [];

    /// <summary>The unit of the first column's bare numbers.</summary>
    public Terms Unit => _units[0];

    public SieveLabel this[int row] => All[_ofRow[row]];

    /// <summary>"Pan", a size of 0, or what passes the last sieve, as in "-200" and "&lt;0.075".</summary>
    private static bool IsPan(Meaning label, Terms unit) =>
        label.Figure is not { } figure || (figure.Value == 0 && unit != Terms.Phi) || label.Has(Terms.Passing);

    private Cell[] CellsOf(CellColumn[] cells, int row) => [.. Columns.Select(column => cells[column][row])];

    private int IndexOf(Cell[] label)
    {
        var text = label is [var only] ? only.ToString() : string.Join('\0', label);
        if (_byText.TryAdd(text, All.Count))
            All.Add(new(label));
        return _byText[text];
    }

    private static Terms UnitOf(Terms header, List<Figure> figures)
    {
        var unit = (header & Terms.Length) != Terms.None ? header & Terms.Length
            : header.HasFlag(Terms.Number) ? Terms.Number
            : Sieves.UnitOf(figures);
        return unit == Terms.None
            && (!header.HasFlag(Terms.Sieve) || figures.Exists(figure => figure is { Unit: Terms.None, Value: > 0 and < 0.5 }))
            ? Terms.Millimetre
            : unit;
    }

    private void ReadSizes(int place, Terms? knownUnit)
    {
        var column = Columns[place];
        var meanings = All.ConvertAll(label => Read(label.Cells[place], _table.Parsers[column]));
        List<Figure> figures = [.. meanings.Select(meaning => meaning?.Figure).OfType<Figure>()];
        var unit = knownUnit ?? UnitOf(_table.Meanings[column]!.Terms, figures);
        var inMicrons = Sieves.MicronsAmong(figures, unit);
        _units.Add(unit);

        foreach (var (label, meaning) in All.Zip(meanings).Where(pair => pair.First.Other is null))
        {
            // A word such as Pan or Total in any of the columns outweighs a figure in another.
            if (meaning is { Role: Role.Field })
                (label.Other, label.Size) = (meaning, double.NaN);
            else if (meaning is not null && IsPan(meaning, unit))
                (label.Size, label.Above) = (0, meaning.Figure is { } above ? Sieves.SizeOf(above, unit) : 0);
            else if (meaning?.Figure is not { } figure || !double.IsNaN(label.Size))
                continue;
            else if (figure.Unit != Terms.None || unit != Terms.None)
                label.Size = Sieves.SizeOf(figure, inMicrons.Contains(figure) ? Terms.Micrometre : unit);
            else if (place == Columns.Count - 1)
                throw UnitIsNotClear(_table.NameOf(column));
        }
    }

    private static SoilDataException UnitIsNotClear(string column) => new(
        $"The figures in {Quoted.Text(column)} may be sieve numbers or mm. "
        + $"Say which: --map \"sieve_no={column}\" or --map \"size_mm={column}\".");

    private static Meaning? Read(Cell cell, CellParser parser)
    {
        if (parser.Read(cell, "", out var value) == CellMeaning.Number && value != -200)
            return new(Role.Point, Terms.None, Figure: new(value, Terms.None));

        var text = cell.ToString();
        return HeaderParser.Parse(text) switch
        {
            { Role: Role.Point or Role.Field } label => label,
            _ when new HeaderWords(text).Mentions.HasFlag(Terms.Pan) => new(Role.Point, Terms.Pan),
            _ when Spellings.Normalise(text) is "total" or "totals" or "sum" or "suma" or "soma" or "somme" or "summe" =>
                new(Role.Field, Terms.Total),
            _ => null,
        };
    }
}

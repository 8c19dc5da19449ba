using SoilGen.Data.Headers;
using SoilGen.Data.Reading;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Layout;

/// <summary>A sheet with its names at the left and a column for each sample, turned so that each sample is a row.</summary>
internal sealed class TurnedSheet : IGrid
{
    private const string SampleHeader = "sample";

    /// <summary>How many columns at the left are searched for names.</summary>
    private const int NameColumns = 6;

    /// <summary>How many are searched for a sample with results.</summary>
    private const int SampleColumns = 50;

    private readonly List<Cell[]> _rows;
    private readonly int _width;
    private int _next;

    /// <param name="rows">The sheet from the row that names the samples.</param>
    /// <param name="titles">The rows above that.</param>
    private TurnedSheet(List<Cell[]> rows, IEnumerable<string[]> titles)
    {
        if (AmountRow([.. rows.Take(2).Select(row => Array.ConvertAll(row, cell => cell.ToString()))]) is { } level)
        {
            titles = titles.Append(Array.ConvertAll(rows[level], cell => cell.ToString()));
            rows[1 - level][0] = rows[level][0];
            rows.RemoveAt(level);
        }

        (_rows, _width) = (rows, rows.Max(row => row.Length));
        var amounts = AmountWords([.. titles.SelectMany(row => row), .. rows[0].Select(cell => cell.ToString())]);
        var (first, isNamed) = (true, false);
        for (var column = 0; column < rows[0].Length && (first || isNamed); column++)
        {
            var corner = rows[0][column].ToString().Trim();
            var meaning = HeaderParser.Parse(corner);
            if (rows.TrueForAll(row => column >= row.Length || row[column].IsBlank))
                continue;
            isNamed = meaning?.Role == Role.SieveSize || (first && (meaning is null || meaning.Role == Role.SampleKey));
            if (isNamed && (meaning?.Role == Role.SieveSize || !CellParser.IsNumber(corner)))
                NameSizes(column, meaning?.Role == Role.SieveSize ? meaning.Terms : Terms.None, amounts);
            if (isNamed && meaning?.Role != Role.SampleKey && (meaning is not null || corner.Length < 2))
                rows[0][column] = Cell.Of(first ? SampleHeader : null);
            first = false;
        }
    }

    public double? Progress => (double)_next / _width;

    public string LostOnReplace => "its column for each sample";

    /// <summary>The sheet as one with its names at the left, if more tests are named there than in any row; else null.</summary>
    /// <param name="rows">The sheet's first rows.</param>
    /// <param name="byRows">The best header among the rows.</param>
    /// <param name="options">What the user has stated.</param>
    public static TableHead? Find(List<string[]> rows, TableHead byRows, ReadOptions options)
    {
        var named = HeaderRow.Read(byRows.Columns(0));
        var start = Enumerable.Range(0, Math.Max(0, Math.Min(byRows.FirstDataRow, rows.Count - 1)))
            .FirstOrDefault(row => AmountRow([rows[row], rows[row + 1]]) is not null, -1);
        var hasTestsInColumns =
            named.Count(meaning => meaning is { Role: Role.Field or Role.Point or Role.Amount, MayBeData: false }) > 1
            || (named.Any(meaning => meaning?.Role == Role.SieveSize) && named.Any(meaning => meaning?.Role == Role.Amount));
        if (options.HeaderRows is not null || rows.Count < 2 || (start < 0 && hasTestsInColumns))
            return null;

        var fullest = rows.Max(TableHead.Width);
        if (start < 0)
            start = rows.FindIndex(row => TableHead.Width(row) > 1 && TableHead.Width(row) * 3 > fullest * 2 && !IsTitle(row));
        if (start < 0 || Array.Exists(rows[start], IsSieveTare))
            return null;

        var turned = new TurnedSheet([.. rows.Skip(start).Select(row => Array.ConvertAll(row, Cell.Of))], rows.Take(start));
        var left = HeldGrid.RowsOf(turned, SampleColumns).ConvertAll(row => Array.ConvertAll(row, cell => cell.ToString()));
        var head = new HeaderFinder([.. left.Take(NameColumns)], options).Find();
        var tests = HeaderRow.Read(head.Columns(0)).OfType<Meaning>()
            .Where(meaning => meaning.Role is Role.Field or Role.Point && meaning.Field != Fields.Nonplastic
                && (byRows.Recognised == 0 || !meaning.MayBeData))
            .Select(meaning => (meaning.Field, meaning.SizeMm)).ToList();

        // Words that stand in for results, such as NP and <5, may read as names; but no samples stand beside them.
        if (!left.Skip(head.FirstDataRow).Any(sample => sample.Skip(1).Any(CellParser.IsNumber)))
            return null;

        // A column of sizes that repeat belongs to a long table whose amounts have a header that is not known.
        var score = Math.Max(tests.Count, options.KnownHeaders.Count > 0 ? head.Recognised : 0);
        return score > Math.Max(1, byRows.Recognised) && tests.Distinct().Count() * 3 > tests.Count * 2 - 1
            ? new(rows, start, start, []) { Kind = HeadKind.Columns, Recognised = score }
            : null;
    }

    /// <summary>Reads a table that <see cref="Find"/> gave the head of, and closes it.</summary>
    public static TableReader Turn(TableReader table, ReadOptions options)
    {
        using var source = table;
        List<Cell[]> rows = [];
        for (var batch = table.Read(); batch is not null; batch = table.Read(batch))
        {
            batch.Decode();
            if (batch.Remarks is [var remark, ..])
                throw new SoilDataException($"The table has a column for each sample, and cannot be turned: {remark.Text}.");
            if (rows.Count + batch.Count > TableLimits.Columns)
            {
                throw new SoilDataException(
                    $"A table with a column for each sample may have at most {TableLimits.Columns:N0} rows.");
            }

            for (var row = 0; row < batch.Count; row++)
                rows.Add([.. table.Columns.Select((_, column) => batch[row, column])]);
        }

        var grid = new TurnedSheet(rows, table.Head!.Titles);
        var turned = new GridTable(grid, left => new HeaderFinder(left, options).Find(), options, origin: table)
        {
            IsTurned = true,
        };
        turned.Notices.AddRange(
            [.. table.Notices, "The table has a column for each sample, and is turned to have a row for each."]);
        return turned;
    }

    public bool ReadRow(List<Cell> cells)
    {
        if (_next == _width)
            return false;
        cells.AddRange(_rows.Select(row => _next < row.Length ? row[_next] : default));
        _next++;
        return true;
    }

    public void Dispose()
    {
    }

    /// <summary>
    /// Of two rows, the one such as "Size | % passing" whose amount stands for all the samples that the other names; else null.
    /// </summary>
    private static int? AmountRow(string[][] pair)
    {
        static bool Fit(string[] amounts, string[] samples) => amounts is [var size, var amount, .. var rest]
            && samples is ["", { Length: > 0 }, { Length: > 0 }, ..] && rest.All(cell => cell == "" || cell == amount)
            && HeaderParser.Parse(size)?.Role == Role.SieveSize && HeaderParser.Parse(amount)?.Role == Role.Amount
            && !samples.Any(cell => HeaderFinder.IsUnit(cell)
                || HeaderParser.Parse(cell) is { MayBeData: false, IsBareFigure: false });
        return pair is not [var upper, var lower] ? null : Fit(upper, lower) ? 0 : Fit(lower, upper) ? 1 : null;
    }

    /// <summary>"Sieve mass (g)" and "Sieve + soil (g)" are weighings, not samples.</summary>
    private static bool IsSieveTare(string name) => new HeaderWords(name).Mentions is var said
        && said.HasFlag(Terms.Sieve) && (said & (Terms.Mass | Terms.Gram)) != Terms.None;

    private static bool IsTitle(string[] row) => row.Any(cell => cell.TrimEnd().EndsWith(':'))
        || (row.Count(cell => !string.IsNullOrWhiteSpace(cell)) == 1 && AmountWords(row).Length > 0);

    /// <summary>What titles and samples' names say that the amounts are, in words that a header may have.</summary>
    private static string AmountWords(IEnumerable<string> texts)
    {
        var terms = texts.Select(text => new HeaderWords(text).Mentions)
            .Where(said => (said & (Terms.Passing | Terms.Retained | Terms.Frequency)) != Terms.None)
            .Aggregate(Terms.None, (all, said) => all | said);
        return terms == Terms.None || terms.HasFlag(Terms.Passing | Terms.Retained)
            ? ""
            : new Meaning(Role.Amount, terms & Meaning.AmountTerms & ~Terms.Total).Measure switch
            {
                Measure.Shares => "% frequency ",
                var measure => measure.InWords() + " ",
            };
    }

    /// <summary>Gives each size in a column the unit and the amount that stand once, above it.</summary>
    private void NameSizes(int column, Terms header, string amounts)
    {
        var unit = (header & Terms.Length) switch
        {
            Terms.Micrometre => " µm",
            Terms.Centimetre => " cm",
            Terms.Inch => " in",
            Terms.Phi => " phi",
            Terms.Millimetre => " mm",
            _ => "",
        };
        foreach (var row in _rows.Skip(1).Where(row => column < row.Length))
        {
            var text = row[column].ToString().Trim();
            if (CellParser.IsNumber(text))
            {
                row[column] = Cell.Of(text.Trim('0', '.', ',') == "" && unit != " phi" ? "Pan" : amounts + text + unit);
            }
            else if (amounts.Length > 0 && HeaderParser.Parse(text) is { Role: Role.Point } point
                && !point.Has(Meaning.AmountTerms))
            {
                row[column] = Cell.Of(amounts + text);
            }
        }
    }
}

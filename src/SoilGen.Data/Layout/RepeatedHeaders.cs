using SoilGen.Data.Headers;
using SoilGen.Data.Reading;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Layout;

/// <summary>
/// Watches every row for a second header. One that repeats the first is skipped. Any other stops the run, because the rows
/// under it would be read by the wrong names.
/// </summary>
internal sealed class RepeatedHeaders
{
    private readonly List<string[]> _header;
    private readonly int[] _tests;

    /// <summary>
    /// The columns that are looked at in every row, each with a text of the header and whether any word will do.
    /// </summary>
    private readonly List<(int Column, string Text, bool OrAnyWord)> _probes = [];
    private readonly int _width, _nameColumn = -1;
    private long _count;

    public RepeatedHeaders(TableHead head, Meaning?[] meanings)
    {
        (_header, _width) = (head.Rows, meanings.Length);
        _tests = [.. Enumerable.Range(0, _width).Where(column => HoldsNumbers(meanings[column]))];
        if (_tests.Length == 0)
            return;
        foreach (var column in _tests.Length == 1 ? _tests : [_tests[0], _tests[^1]])
        {
            var numbers = _header.Select(row => At(row, column)).Where(CellParser.IsNumber).DefaultIfEmpty("");
            _probes.AddRange(numbers.Select(text => (column, text, true)));
        }

        // A header of bare numbers differs from a sample only by its other columns.
        if (_probes.Exists(probe => probe.Text.Length > 0) && _tests[0] > 0 && At(_header[^1], 0) is { Length: > 0 } name)
            _probes.Add((_nameColumn = 0, name, false));
    }

    public long Count => _count;

    public void RemoveFrom(RowBatch batch)
    {
        List<int> rows = [];
        foreach (var (column, text, orAnyWord) in _probes)
            batch.FindText(column, text, orAnyWord, rows);
        if (rows.Count == 0)
            return;
        rows = [.. rows.Distinct().Order().Where(row => IsRepeat(batch, row))];
        if (rows.Count > 0)
            batch.Remove(rows);
        Interlocked.Add(ref _count, rows.Count);
    }

    private static bool HoldsNumbers(Meaning? meaning) =>
        meaning?.Role is Role.Point or Role.Amount || (meaning?.Role == Role.Field && !Fields.IsObservation(meaning.Field));

    private static string At(string[] row, int column) => column < row.Length ? row[column].Trim() : "";

    private static bool AreSame(string first, string second) =>
        first == second || (Spellings.Normalise(first) is { Length: > 0 } name && name == Spellings.Normalise(second));

    private bool IsRepeat(RowBatch batch, int row)
    {
        // Most of these rows are samples with a word such as NA in them.
        var isNamed = _nameColumn >= 0 && batch[row, _nameColumn].ToString().Trim() == At(_header[^1], _nameColumn);
        if (!isNamed && _probes.TrueForAll(probe => IsValue(batch[row, probe.Column], probe.Text) || !probe.OrAnyWord))
            return false;

        var cells = Enumerable.Range(0, _width).Select(column => batch[row, column].ToString().Trim()).ToArray();
        if (_header.Exists(level => cells.Index().All(cell => AreSame(cell.Item, At(level, cell.Index)))))
            return true;

        // A row such as "BH2, LL, PL" or the heading of a summary changes the meaning of no column.
        if (_tests.Length > 1 && !isNamed
            && Array.TrueForAll(_tests, column => cells[column] == "" || AreSame(cells[column], At(_header[^1], column))))
        {
            return false;
        }

        var names = _tests.Count(column => !CellParser.IsNumber(cells[column]) && NamesATest(cells[column], column));
        return isNamed || (names >= Math.Min(2, _tests.Length) && !_tests.Any(column => CellParser.IsNumber(cells[column])))
            ? throw new SoilDataException(
                $"The table has a second header, which differs from the first: {Quoted.Some(cells, 12)}. "
                + "Save each part as a file or a sheet of its own. Several files, or --sheet all, are classified as one table.")
            : false;
    }

    private bool NamesATest(string cell, int column) => (cell.Any(char.IsLetter) && AreSame(cell, At(_header[^1], column)))
        || (HeaderParser.Parse(cell) is { Field: not Fields.Nonplastic, IsBareFigure: false } meaning
            && (meaning.Field is not null || cell.Any(char.IsLetter)) && (_tests.Length > 1 || !meaning.MayBeData));

    private static bool IsValue(Cell cell, string header) =>
        CellParser.Default.Read(cell, "%", out _) < CellMeaning.Unreadable
            && (header.Length == 0 || cell.ToString().Trim() != header);
}

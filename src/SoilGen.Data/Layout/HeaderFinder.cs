using SoilGen.Data.Headers;
using SoilGen.Data.Reading;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Layout;

/// <summary>Finds the rows that name the columns, among the first rows of a sheet or a text file.</summary>
internal sealed class HeaderFinder(List<string[]> rows, ReadOptions options)
{
    private const int MostLevels = 5;

    /// <summary>How far past a row with a known name the search goes on for a better one.</summary>
    private const int LookAhead = 40;

    private readonly Dictionary<string, Meaning?> _meanings = [];
    private readonly HashSet<string> _known =
        [.. options.KnownHeaders.Where(name => !name.StartsWith('@')).Select(Spellings.Normalise).Where(name => name.Length > 0)];

    /// <summary>What a cell just below a header row looks like.</summary>
    private enum Kind
    {
        Blank,
        Number,
        NumberUnderGroup,

        /// <summary>The size in mm of the sieve named above it.</summary>
        Opening,
        SieveOfLongTable,
        Unit,
        Name,
        Dash,
        Other,
    }

    public TableHead Find()
    {
        var names = FindNames(out var score);
        if (options.HeaderRows is (0, 0))
        {
            var unnamed = Enumerable.Range(1, rows.Select(TableHead.Width).DefaultIfEmpty().Max());
            return new(rows, 0, 0, [.. unnamed.Select(place => new TableColumn($"column_{place}") { MayMap = false })]);
        }

        if (options.HeaderRows is var (first, last))
        {
            return last <= rows.Count
                ? Head(first - 1, last - 1, score)
                : throw new SoilDataException($"--header: row {last} is not among the first {rows.Count} rows.");
        }

        if (names < 0)
            return new(rows, 0, 0, []);
        if (score == 0 && IsLikeRowBelow(names))
            return Head(names, names, score, HeadKind.NotFound);

        var (top, bottom) = (names, names);
        for (var levels = 1; score > 0 && levels < MostLevels; levels++)
        {
            var (above, below) = (NextFilled(top, -1), NextFilled(bottom, 1));
            if (below >= 0 && ContinuesHeader(below, rows[bottom]))
                bottom = below;
            else if (above >= 0 && top - above <= 2 && NamesGroups(rows[above], rows[top], acrossGap: top - above > 1))
                top = above;
            else
                break;
        }

        return Head(top, bottom, score);
    }

    public static bool IsUnit(string cell)
    {
        var text = cell.Trim().ToLowerInvariant();
        return text is ['(' or '[', .., ')' or ']'] or ['%', ..]
            || text is "m" or "ft" or "µm" or "μm" or "kpa" or "mpa" or "psf" or "pcf" or "tsf" or "unit" or "units"
            || text.Contains("/m", StringComparison.Ordinal)
            || (Vocabulary.Of(text) & (Terms.Percent | Terms.Gram | Terms.Length)) != Terms.None;
    }

    private static int Filled(string[] row) => row.Count(cell => !string.IsNullOrWhiteSpace(cell));

    private static bool IsBlank(string[] row, int column) => column >= row.Length || string.IsNullOrWhiteSpace(row[column]);

    /// <summary>Whether a cell is text, and not a number or one of the words that stand in for one.</summary>
    private static bool IsWord(string cell) =>
        CellParser.Default.Read(cell, "%", out _) >= CellMeaning.Yes && !CellParser.IsNumber(cell);

    private TableHead Head(int top, int bottom, int score, HeadKind kind = HeadKind.Rows) =>
        new(rows, top, bottom + 1, HeaderNames.Of(rows.GetRange(top, bottom - top + 1))) { Recognised = score, Kind = kind };

    /// <summary>Whether a row has numbers, and no word above any number of the next row.</summary>
    private bool IsLikeRowBelow(int row)
    {
        var (own, below) = (rows[row], NextFilled(row, 1) is >= 0 and var next ? rows[next] : []);
        return own.Any(CellParser.IsNumber) && !own.Any(cell => _known.Contains(Spellings.Normalise(cell)))
            && !own.Zip(below).Any(pair => IsWord(pair.First) && CellParser.IsNumber(pair.Second));
    }

    /// <summary>The row that names the most tests; failing that, the first that is nearly as full as the fullest.</summary>
    private int FindNames(out int bestScore)
    {
        var (best, end) = (-1, rows.Count);
        bestScore = 0;
        for (var row = 0; row < end; row++)
        {
            if (Score(row, bestScore) is var score && score > bestScore && !(best >= 0 && IsSecondHeader(row, best)))
                (best, bestScore, end) = (row, score, Math.Min(rows.Count, row + LookAhead));
        }
        if (best >= 0)
            return best;
        var fullest = rows.Count == 0 ? 0 : rows.Max(Filled);
        return rows.FindIndex(row => Filled(row) * 3 > fullest * 2);
    }

    /// <summary>Whether a row names the same test in the same column as an earlier one, with samples between the two.</summary>
    private bool IsSecondHeader(int row, int first) =>
        !rows[first].Any(CellParser.IsNumber) && rows[first].Zip(rows[row]).Index().Any(column =>
            MeaningOf(column.Item.First) is { Role: not Role.SampleKey } meaning && meaning == MeaningOf(column.Item.Second)
            && rows[(first + 1)..row].Exists(between =>
                !IsBlank(between, column.Index) && CellParser.IsNumber(between[column.Index])));

    private int Score(int index, int toBeat)
    {
        var row = rows[index];
        var isNumber = new bool[row.Length + 1];
        var numbers = 0;
        for (var column = 0; column < row.Length; column++)
            numbers += (isNumber[column] = CellParser.IsNumber(MassUnits.WithoutUnit(row[column]))) ? 1 : 0;

        // Data can look like a row of sieve sizes, so such a row counts for little.
        var isSeries = numbers >= 2 && toBeat < 2 && !IsUnderNumbers(index) && IsSieveSeries(row);
        var holdsValues = numbers > 0 && !isSeries;
        var meanings = new HashSet<string>();
        for (var column = 0; column < row.Length; column++)
        {
            // A name with its value beside it belongs to a title block.
            if (row[column].Length == 0 || isNumber[column] || (holdsValues && isNumber[column + 1]))
                continue;
            if (_known.Count > 0 && _known.Contains(Spellings.Normalise(row[column])))
                meanings.Add(row[column]);
            else if (MeaningOf(row[column]) is { } meaning && Counts(meaning, holdsValues))
                meanings.Add(meaning.Field ?? (meaning.Figure is { } figure ? $"sieve {figure.Value}" : row[column]));
        }
        return BenchHeaders.CountIn(row) + meanings.Count + (isSeries && (toBeat == 0 || meanings.Count > 0) ? 1 : 0);
    }

    private static bool Counts(Meaning meaning, bool besideValues) =>
        meaning.Role != Role.SampleKey && meaning.Field != Fields.Nonplastic && !(besideValues && meaning.MayBeData);

    private Meaning? MeaningOf(string cell)
    {
        if (!_meanings.TryGetValue(cell, out var meaning))
            _meanings[cell] = meaning = HeaderParser.Parse(cell);
        return meaning;
    }

    private bool IsUnderNumbers(int row) => NextFilled(row, -1) is >= 0 and var above
        && rows[row].Index().All(cell =>
            !CellParser.IsNumber(cell.Item)
                || (!IsBlank(rows[above], cell.Index) && CellParser.IsNumber(rows[above][cell.Index])))
        && Filled(rows[above]) >= Filled(rows[row]) && Filled(rows[row]) == rows[row].Count(CellParser.IsNumber);

    /// <summary>Whether the row's numbers are all sieves, in order of size. Two are too few, unless both have names.</summary>
    private bool IsSieveSeries(string[] row)
    {
        var numbers = row.Where(CellParser.IsNumber).ToList();
        var series = numbers.Select(MeaningOf).ToArray();
        HeaderRow.SettleSieves(series, i => numbers[i]);
        if (series.Length < 2 || series.Contains(null))
            return false;
        var steps = series.Skip(1).Select((meaning, i) => meaning!.SizeMm.CompareTo(series[i]!.SizeMm)).ToList();
        return steps[0] != 0 && steps.TrueForAll(step => step == steps[0])
            && (series.Length > 2 || steps[0] < 0 || series.All(meaning => meaning!.Field is not null));
    }

    private int NextFilled(int row, int direction)
    {
        do
            row += direction;
        while (row >= 0 && row < rows.Count && Filled(rows[row]) == 0);
        return row < rows.Count ? row : -1;
    }

    /// <summary>Whether a row holds units, further names or sieve sizes, and so is not the first sample.</summary>
    private bool ContinuesHeader(int index, string[] above)
    {
        var (row, counts) = (rows[index], new int[(int)Kind.Other + 1]);
        for (var column = 0; column < row.Length; column++)
        {
            // A sampler's 3" is not a sieve, nor its m a unit, if the rows below go on in words.
            var kind = KindOf(row, above, column);
            counts[(int)(kind is Kind.Name or Kind.Unit && HasWordsBelow(index, column) ? Kind.Other : kind)]++;
        }
        int Count(Kind kind) => counts[(int)kind];

        if (Count(Kind.SieveOfLongTable) > 0)
            return false;
        if (Count(Kind.Number) + Count(Kind.NumberUnderGroup) > 0)
            return Count(Kind.NumberUnderGroup) > 0 && IsSieveSeries(row);
        return Count(Kind.Opening) > 1 || (Count(Kind.Name) > 0 && BenchHeaders.CountIn(above) == 0)
            || (Count(Kind.Unit) > 0 && Count(Kind.Unit) + Count(Kind.Dash) >= Count(Kind.Other))
            || (Count(Kind.Dash) > 0 && Count(Kind.Other) + Count(Kind.Opening) == 0);
    }

    private bool HasWordsBelow(int row, int column)
    {
        var below = rows.Skip(row + 1).Where(cells => !IsBlank(cells, column)).Take(LookAhead).Select(cells => cells[column])
            .ToList();
        return below.Count > 0 && below.TrueForAll(IsWord) && MeaningOf(rows[row][column])?.Role != Role.SieveSize
            && !IsUnit(below[0]);
    }

    private Kind KindOf(string[] row, string[] above, int column)
    {
        if (IsBlank(row, column))
            return Kind.Blank;
        var (cell, meaning) = (row[column], MeaningOf(row[column]));
        var over = IsBlank(above, column) ? null : MeaningOf(above[column]);
        if (over?.Role == Role.SieveSize && meaning?.Role == Role.Point && IsLongTable(above) && !IsSieveSeries(row))
            return Kind.SieveOfLongTable;
        if (over is { Role: Role.Point, Figure: { } name } && meaning is { Figure: { } opening }
            && Sieves.AreOne(Sieves.SizeOf(name, Terms.Number), Sieves.SizeOf(opening, Terms.Millimetre)))
        {
            return Kind.Opening;
        }

        var isUnderGroup = IsBlank(above, column) || (column > 0 && above[column] == above[column - 1]);
        if (CellParser.IsNumber(cell))
            return isUnderGroup ? Kind.NumberUnderGroup : Kind.Number;
        if (IsUnit(cell))
            return Kind.Unit;
        return meaning is not null && !meaning.MayBeData ? Kind.Name : HeaderNames.IsDash(cell) ? Kind.Dash : Kind.Other;
    }

    private bool IsLongTable(string[] names) => names.Any(name => MeaningOf(name)?.Role == Role.Amount);

    /// <summary>Whether a row holds titles of groups of columns, and not the sheet's title or its "Project: X" lines.</summary>
    private bool NamesGroups(string[] row, string[] below, bool acrossGap)
    {
        if (row.Any(cell => cell.TrimEnd().EndsWith(':') || CellParser.IsNumber(cell))
            || row[0].StartsWith("# ", StringComparison.Ordinal))
        {
            return false;
        }
        var explainsSieves = below.Any(cell => MeaningOf(cell) is { Role: Role.Point })
            && row.Any(cell => (new HeaderWords(cell).Mentions & (Terms.Passing | Terms.Retained)) != Terms.None);
        var last = Array.FindLastIndex(row, cell => !string.IsNullOrWhiteSpace(cell));
        if (acrossGap)
            return last > 1 && Filled(row) > 1 && !below.All(cell => cell.Length > 0);
        return explainsSieves || last > 1 || (last == 1 && IsBlank(row, 0));
    }
}

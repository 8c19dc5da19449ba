using SoilGen.Data.Mapping;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Reading;

/// <summary>Finds the header among the first rows of a sheet or a text file.</summary>
internal sealed class HeaderFinder(List<string[]> rows, ReadOptions options)
{
    private const int MostLevels = 5;

    /// <summary>How far past a row with a known name the search goes on for a better one.</summary>
    private const int LookAhead = 40;

    private readonly Dictionary<string, Heading?> _headings = [];
    private readonly HashSet<string> _known =
        [.. options.KnownHeaders.Select(HeaderWords.Normalise).Where(name => name.Length > 0)];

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

    public TableHeader Find()
    {
        var names = FindNames(out var score);
        if (options.HeaderRows is var (first, last))
        {
            return last <= rows.Count
                ? new(rows, first - 1, last - 1, score)
                : throw new SoilDataException($"--header: row {last} is not among the first {rows.Count} rows.");
        }
        if (names < 0)
            return new(rows, 0, -1, 0);

        var (top, bottom) = (names, names);
        for (var levels = 1; score > 0 && levels < MostLevels; levels++)
        {
            var (above, below) = (NextFilled(top, -1), NextFilled(bottom, 1));
            if (below >= 0 && ContinuesHeader(rows[below], rows[bottom]))
                bottom = below;
            else if (above >= 0 && top - above <= 2 && NamesGroups(rows[above], rows[top], acrossGap: top - above > 1))
                top = above;
            else
                break;
        }
        return new(rows, top, bottom, score);
    }

    private static int Filled(string[] row) => row.Count(cell => !string.IsNullOrWhiteSpace(cell));

    private static bool IsBlank(string[] row, int column) => column >= row.Length || string.IsNullOrWhiteSpace(row[column]);

    private static bool IsUnit(string cell)
    {
        var text = cell.Trim().ToLowerInvariant();
        return text is ['(' or '[', .., ')' or ']'] or ['%', ..]
            || text is "m" or "ft" or "µm" or "μm" or "kpa" or "mpa" or "psf" or "pcf" or "tsf" or "unit" or "units"
            || text.Contains("/m", StringComparison.Ordinal)
            || (Vocabulary.Of(text) & (Terms.Percent | Terms.Gram | Terms.Length)) != Terms.None;
    }

    /// <summary>"Peat" and "Clay" are also what a sample's row says, and "P4" or "D10" may be its name.</summary>
    private static bool MayBeData(Heading heading) => heading is { Role: Role.SampleKey } or { Terms: Terms.Initial }
        || (heading.Field is { } field && (Fields.IsObservation(field) || Fields.IsFraction(field) || Fields.IsSize(field)));

    /// <summary>The row that names the most tests; failing that, the first that is nearly as full as the fullest.</summary>
    private int FindNames(out int bestScore)
    {
        var (best, end) = (-1, rows.Count);
        bestScore = 0;
        for (var row = 0; row < end; row++)
        {
            if (Score(rows[row], bestScore) is var score && score > bestScore)
                (best, bestScore, end) = (row, score, Math.Min(rows.Count, row + LookAhead));
        }
        if (best >= 0)
            return best;
        var fullest = rows.Count == 0 ? 0 : rows.Max(Filled);
        return rows.FindIndex(row => Filled(row) * 3 > fullest * 2);
    }

    private int Score(string[] row, int toBeat)
    {
        var isNumber = new bool[row.Length + 1];
        var numbers = 0;
        for (var column = 0; column < row.Length; column++)
            numbers += (isNumber[column] = CellParser.IsNumber(row[column])) ? 1 : 0;

        // Data can look like a row of sieve sizes, so such a row counts for little.
        var isSeries = numbers >= 2 && toBeat < 2 && IsSieveSeries(row);
        var holdsValues = numbers > 0 && !isSeries;
        var meanings = new HashSet<string>();
        for (var column = 0; column < row.Length; column++)
        {
            // A name with its value beside it belongs to a title block.
            if (row[column].Length == 0 || isNumber[column] || (holdsValues && isNumber[column + 1]))
                continue;
            if (_known.Count > 0 && _known.Contains(HeaderWords.Normalise(row[column])))
                meanings.Add(row[column]);
            else if (HeadingOf(row[column]) is { } heading && Counts(heading, holdsValues))
                meanings.Add(heading.Field ?? (heading.Figure is { } figure ? $"sieve {figure.Value}" : row[column]));
        }
        return meanings.Count + (isSeries && (toBeat == 0 || meanings.Count > 0) ? 1 : 0);
    }

    private static bool Counts(Heading heading, bool besideValues) =>
        heading.Role != Role.SampleKey && heading.Field != Fields.Nonplastic && !(besideValues && MayBeData(heading));

    private Heading? HeadingOf(string cell)
    {
        if (!_headings.TryGetValue(cell, out var heading))
            _headings[cell] = heading = Heading.Parse(cell);
        return heading;
    }

    /// <summary>Whether the row's numbers are all sieves, in order of size.</summary>
    private bool IsSieveSeries(string[] row)
    {
        var series = row.Where(CellParser.IsNumber).Select(HeadingOf).ToArray();
        Headings.SettleSieves(series);
        if (series.Length < 2 || series.Contains(null))
            return false;
        var steps = series.Skip(1).Select((heading, i) => heading!.SizeMm.CompareTo(series[i]!.SizeMm)).ToList();
        return steps[0] != 0 && steps.TrueForAll(step => step == steps[0]);
    }

    private int NextFilled(int row, int direction)
    {
        do
            row += direction;
        while (row >= 0 && row < rows.Count && Filled(rows[row]) == 0);
        return row < rows.Count ? row : -1;
    }

    /// <summary>Whether a row holds units, further names or sieve sizes, and so is not the first sample.</summary>
    private bool ContinuesHeader(string[] row, string[] above)
    {
        var counts = new int[(int)Kind.Other + 1];
        for (var column = 0; column < row.Length; column++)
            counts[(int)KindOf(row, above, column)]++;
        int Count(Kind kind) => counts[(int)kind];

        if (Count(Kind.SieveOfLongTable) > 0)
            return false;
        if (Count(Kind.Number) + Count(Kind.NumberUnderGroup) > 0)
            return Count(Kind.NumberUnderGroup) > 0 && IsSieveSeries(row);
        return Count(Kind.Opening) > 1 || Count(Kind.Name) > 0
            || (Count(Kind.Unit) > 0 && Count(Kind.Unit) + Count(Kind.Dash) >= Count(Kind.Other))
            || (Count(Kind.Dash) > 0 && Count(Kind.Other) + Count(Kind.Opening) == 0);
    }

    private Kind KindOf(string[] row, string[] above, int column)
    {
        if (IsBlank(row, column))
            return Kind.Blank;
        var (cell, heading) = (row[column], HeadingOf(row[column]));
        var over = IsBlank(above, column) ? null : HeadingOf(above[column]);
        if (over?.Role == Role.SieveSize && heading?.Role == Role.SieveAmount && IsLongTable(above) && !IsSieveSeries(row))
            return Kind.SieveOfLongTable;
        if (over is { Role: Role.SieveAmount, Figure: { } name } && heading is { Figure: { } opening }
            && Sieves.AreOne(Sieves.SizeOf(name, Terms.Number), Sieves.SizeOf(opening, Terms.Millimetre)))
        {
            return Kind.Opening;
        }

        var isUnderGroup = IsBlank(above, column) || (column > 0 && above[column] == above[column - 1]);
        if (CellParser.IsNumber(cell))
            return isUnderGroup ? Kind.NumberUnderGroup : Kind.Number;
        if (IsUnit(cell))
            return Kind.Unit;
        return heading is not null && !MayBeData(heading) ? Kind.Name : TableHeader.IsDash(cell) ? Kind.Dash : Kind.Other;
    }

    private bool IsLongTable(string[] names) => names.Any(name => HeadingOf(name)?.Role == Role.Amount);

    /// <summary>Whether a row holds titles of groups of columns, and not the sheet's title or its "Project: X" lines.</summary>
    private bool NamesGroups(string[] row, string[] below, bool acrossGap)
    {
        if (row.Any(cell => cell.TrimEnd().EndsWith(':') || CellParser.IsNumber(cell))
            || row[0].StartsWith("# ", StringComparison.Ordinal))
        {
            return false;
        }
        var explainsSieves = below.Any(cell => HeadingOf(cell) is { Role: Role.SieveAmount })
            && row.Any(cell => (new HeaderWords(cell).Mentions & (Terms.Passing | Terms.Retained)) != Terms.None);
        var last = Array.FindLastIndex(row, cell => !string.IsNullOrWhiteSpace(cell));
        if (acrossGap)
            return last > 1 && Filled(row) > 1 && !below.All(cell => cell.Length > 0);
        return explainsSieves || last > 1 || (last == 1 && IsBlank(row, 0));
    }
}

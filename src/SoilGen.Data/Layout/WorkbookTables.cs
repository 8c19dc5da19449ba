using SoilGen.Data.Headers;
using SoilGen.Data.Reading;
using SoilGen.Data.Reading.Excel;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Layout;

/// <summary>Chooses a workbook's sheets: the one asked for, all of them, or else the one that names the most tests.</summary>
internal sealed class WorkbookTables(Workbook book, string name, ReadOptions options)
{
    public const string AllSheets = "all";

    private const int MostNamed = 20;

    private readonly HeadFinder _findHead = FileTables.HeadFinderFor(options);

    /// <summary>The tables take over the workbook.</summary>
    public List<NamedTable> Open(IReadOnlyList<string> joins, Dictionary<string, TableReader> joined)
    {
        var sheets = Enumerable.Range(0, book.Count).Select(Survey).ToList();
        var names = sheets.ConvertAll(sheet => sheet.Name);
        var free = sheets.ToList();
        foreach (var join in joins)
        {
            if (Workbook.Find(names, join) is not { } index)
                continue;

            // The header's row is stated for the main table, and says nothing of this one.
            joined[join] = new WorkbookTables(book, name, options with { HeaderRows = null })
                .Table(sheets[index], book.Hold(index));
            free.Remove(sheets[index]);
        }

        if (free.Count == 0)
            throw new SoilDataException($"--join names every sheet of {name}, which leaves none to join them to.");
        var stated = options.Sheet is null ? null : Workbook.Find(names, options.Sheet);
        if (stated is null && (options.Sheet == "*" || AllSheets.Equals(options.Sheet, StringComparison.OrdinalIgnoreCase)))
            return OpenAll(free);
        if (stated is null && options.Sheet is not null)
            throw new SoilDataException($"{name} has no sheet \"{options.Sheet}\". Its sheets are {Quoted.List(names)}.");

        var chosen = stated is { } at ? sheets[at] : free.MaxBy(sheet => sheet.Score)!;
        free.Remove(chosen);
        var table = Table(chosen, book.Stream(chosen.Index));
        table.Notices.InsertRange(0, [.. book.Notices, .. stated is null && free.Count > 0 ? Advice(chosen, free) : []]);
        return [new(null, table)];
    }

    /// <summary>
    /// Sheets with the chosen one's tests hold more samples, and sheets with other tests hold more of the same.
    /// </summary>
    private static IEnumerable<string> Advice(Sheet chosen, List<Sheet> others)
    {
        yield return $"Sheet {Quoted.Text(chosen.Name)}. "
                + $"Use --sheet for {Quoted.Some(others.ConvertAll(sheet => sheet.Name), MostNamed)}";
        var withTests = others.FindAll(sheet => sheet.Score > 0);
        var alike = withTests.FindAll(sheet => sheet.Tests.Overlaps(chosen.Tests) || sheet.Tests.SetEquals(chosen.Tests));
        if (alike.Count > 0)
        {
            yield return $"More samples seem to be in {Quoted.Some(alike.ConvertAll(sheet => sheet.Name), MostNamed)}, "
                + $"and are not read. To classify every sheet, use --sheet {AllSheets}.";
        }

        foreach (var sheet in withTests.Except(alike).Take(MostNamed))
        {
            var option = sheet.Name.All(char.IsLetterOrDigit) ? sheet.Name : $"\"{sheet.Name}\"";
            yield return $"Other tests seem to be in {Quoted.Text(sheet.Name)}, and are not read. "
                + $"To add them, use --join {option}.";
        }
    }

    private List<NamedTable> OpenAll(List<Sheet> sheets)
    {
        var taken = sheets.FindAll(sheet => sheet.Score > 0) is { Count: > 0 } some ? some
            : sheets.FindAll(sheet => sheet.Score == 0);
        if (taken.Count == 0)
            throw new SoilDataException($"{name} has no visible sheet with a table.");
        List<NamedTable> tables = [.. taken.Select(sheet => new NamedTable(sheet.Name, Table(sheet, book.Hold(sheet.Index))))];
        tables[0].Table.Notices.InsertRange(0, book.Notices);
        if (sheets.Except(taken).Select(sheet => sheet.Name).ToList() is { Count: > 0 } skipped)
        {
            tables[0].Table.Notices.Add(
                $"These sheets are hidden or name no test, and are not read: {Quoted.Some(skipped, MostNamed)}.");
        }

        book.Dispose();
        return tables;
    }

    private TableReader Table(Sheet sheet, IGrid grid) => FileTables.WithRowsAsSamples(
        new GridTable(grid, _findHead, options), book.Count == 1 ? name : $"Sheet {Quoted.Text(sheet.Name)} of {name}", options);

    private Sheet Survey(int index)
    {
        var (sheetName, isVisible) = book.Describe(index);
        if (book.Count == 1 || !isVisible)
            return new(index, sheetName, book.Count == 1 ? 0 : -2, []);
        try
        {
            using var top = new GridTable(book.Hold(index, TableLimits.HeaderSearchRows), _findHead, options);
            var tests = HeaderRow.Read(top.Columns).OfType<Meaning>().Where(meaning => meaning.Role != Role.SampleKey)
                .Select(meaning => meaning.Role == Role.Field ? meaning.Field! : meaning.Role.ToString());
            return new(index, sheetName, top.Columns.Count == 0 ? -1 : top.Head.Recognised, [.. tests]);
        }
        catch (SoilDataException)
        {
            // One unreadable sheet must not bar the others. If it is chosen after all, the error comes again.
            return new(index, sheetName, -1, []);
        }
    }

    /// <param name="Index">Its place in the workbook.</param>
    /// <param name="Name">Its name.</param>
    /// <param name="Score">How many tests it names; under 0 if it is empty or hidden.</param>
    /// <param name="Tests">The kinds of test.</param>
    private sealed record Sheet(int Index, string Name, int Score, HashSet<string> Tests);
}

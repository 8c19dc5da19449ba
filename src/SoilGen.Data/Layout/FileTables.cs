using System.Runtime.CompilerServices;
using SoilGen.Data.Layout.Ags;
using SoilGen.Data.Layout.Diggs;
using SoilGen.Data.Reading;
using SoilGen.Data.Reading.Csv;
using SoilGen.Data.Reading.Excel;
using SoilGen.Data.Reading.ParquetFiles;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Layout;

/// <summary>A table, with the name of its sheet if it has one.</summary>
internal sealed record NamedTable(string? Sheet, TableReader Table);

/// <summary>Finds the tables in a file of any format. A format's library loads only when its reader is made.</summary>
internal static class FileTables
{
    /// <summary>The one table of a file, which owns the file.</summary>
    public static TableReader Open(InputFile file, ReadOptions options) => Open(file, options, joins: [], out _)[0].Table;

    /// <summary>The tables to classify. They own the file, which is closed here if it cannot be read.</summary>
    /// <param name="file">The file.</param>
    /// <param name="options">What the user has stated.</param>
    /// <param name="joins">Names that may be those of sheets to join.</param>
    /// <param name="joined">The sheets that they are, by those names.</param>
    public static List<NamedTable> Open(
        InputFile file, ReadOptions options, IReadOnlyList<string> joins, out Dictionary<string, TableReader> joined)
    {
        joined = [];
        try
        {
            var format = InputFormats.Of(file);
            if (format == InputFormat.Workbook)
                return OpenWorkbook(file, options, joins, joined);
            if (options.Sheet is not null && !options.MayLackSheets)
                throw new SoilDataException($"{file.Name} is not a workbook, so it has no sheet \"{options.Sheet}\".");
            var table = format switch
            {
                InputFormat.Parquet => OpenParquet(file),
                InputFormat.Ags => new AgsTable(file, options),
                InputFormat.Xml => OpenDiggs(file, options),
                _ => WithRowsAsSamples(new CsvTable(file, HeadFinderFor(options), options), file.Name, options),
            };
            return [new(null, table)];
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    /// <summary>Tries the names as a row and as a column, and takes whichever names more tests.</summary>
    public static HeadFinder HeadFinderFor(ReadOptions options) => rows =>
        new HeaderFinder(rows, options).Find() is var head && head.Recognised > 2 ? head
            : TurnedSheet.Find(rows, head, options) ?? head;

    public static TableReader WithRowsAsSamples(TableReader table, string name, ReadOptions options)
    {
        var fault = table.Columns.Count == 0 ? $"{name} is empty."
            : table.Head is not { Kind: HeadKind.NotFound } head ? null
            : $"{name} seems to have no header: row {head.FirstDataRow} is {Quoted.Some(head.Rows[0], 8)}. "
                + $"If that is a sample, give --header 0, and name each column by its place, as in --map ll=@3. "
                + $"If it is the header, give --header {head.FirstDataRow}.";
        if (fault is null)
            return table.Head?.Kind == HeadKind.Columns ? TurnedSheet.Turn(table, options) : table;
        table.Dispose();
        throw new SoilDataException(fault);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static ParquetTable OpenParquet(InputFile file) => new(file);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static DiggsTable OpenDiggs(InputFile file, ReadOptions options) => new(file, options);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static List<NamedTable> OpenWorkbook(
        InputFile file, ReadOptions options, IReadOnlyList<string> joins, Dictionary<string, TableReader> joined)
    {
        var book = new Workbook(file);
        try
        {
            return new WorkbookTables(book, file.Name, options).Open(joins, joined);
        }
        catch
        {
            book.Dispose();
            throw;
        }
    }
}

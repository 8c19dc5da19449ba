using System.Globalization;
using System.Text;
using ExcelDataReader;
using ExcelDataReader.Exceptions;

namespace SoilGen.Data.Reading.Excel;

/// <summary>Opens an xlsx or xls file at the sheet that was asked for, or else the one that looks most like soil tests.</summary>
internal static class Workbook
{
    public static bool IsZip(ReadOnlySpan<byte> head) => head.StartsWith("PK\x03\x04"u8);

    public static bool IsCompoundFile(ReadOnlySpan<byte> head) => head is [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static TableReader Open(InputFile file, ReadOptions options)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        List<string> notices = [];
        IExcelDataReader? book = null;
        var stream = file.Seekable();
        try
        {
            stream = IsZip(file.Head) ? XlsxPackage.Prepare(stream, file.Name, notices) : stream;
            book = ExcelReaderFactory.CreateReader(stream);
            MoveTo(book, ChooseSheet(book, file, options, notices));
            var table = new GridTable(new SheetGrid(book, file.Name, owned: [book, stream, file]), options);
            table.Notices.InsertRange(0, notices);
            return table;
        }
        catch (Exception error)
        {
            book?.Dispose();
            stream.Dispose();
            if (IsDamage(error))
                throw Damaged(file.Name, error);
            throw;
        }
    }

    /// <summary>The library reports a damaged file by whatever exception it runs into.</summary>
    public static bool IsDamage(Exception error) => error is not (SoilDataException or OperationCanceledException);

    public static SoilDataException Damaged(string name, Exception error) => error is InvalidPasswordException
        ? new($"{name} is protected by a password. Save a copy without one.", error)
        : new($"{name} is damaged, or is not an Excel workbook: {error.Message}", error);

    private static int ChooseSheet(IExcelDataReader book, InputFile file, ReadOptions options, List<string> notices)
    {
        if (book.ResultsCount < 1)
            throw new SoilDataException($"{file.Name} has no sheets.");
        if (book.ResultsCount == 1 && options.Sheet is null)
            return 0;

        List<(string Name, int Score)> sheets = [];
        do
            sheets.Add((book.Name, options.Sheet is null ? Score(book, file, options) : 0));
        while (book.NextResult());

        var names = sheets.ConvertAll(sheet => sheet.Name);
        if (options.Sheet is { } wanted)
        {
            return Find(names, wanted)
                ?? throw new SoilDataException($"{file.Name} has no sheet \"{wanted}\". Its sheets are {Quoted(names)}.");
        }

        var best = sheets.IndexOf(sheets.MaxBy(sheet => sheet.Score));
        notices.Add($"Sheet \"{names[best]}\". Use --sheet for {Quoted(names.Where((_, index) => index != best))}");
        return best;
    }

    private static int Score(IExcelDataReader book, InputFile file, ReadOptions options)
    {
        if (book.VisibleState != "visible")
            return -2;
        try
        {
            using var table = new GridTable(new SheetGrid(book, file.Name, owned: []), options);
            return table.Columns.Count == 0 ? -1 : table.RecognisedColumns;
        }
        catch (SoilDataException)
        {
            // One unreadable sheet must not bar the others. If it is chosen after all, the error comes again.
            return -1;
        }
    }

    private static int? Find(List<string> names, string wanted)
    {
        var index = names.FindIndex(name => name.Trim().Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase));
        if (index < 0 && int.TryParse(wanted, CultureInfo.InvariantCulture, out var number) && number <= names.Count)
            index = number - 1;
        return index < 0 ? null : index;
    }

    private static void MoveTo(IExcelDataReader book, int sheet)
    {
        book.Reset();
        for (var i = 0; i < sheet; i++)
            book.NextResult();
    }

    private static string Quoted(IEnumerable<string> names) => string.Join(", ", names.Select(name => $"\"{name}\""));
}

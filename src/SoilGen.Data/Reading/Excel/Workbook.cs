using System.Globalization;
using System.Text;
using ExcelDataReader;
using ExcelDataReader.Exceptions;

namespace SoilGen.Data.Reading.Excel;

/// <summary>An open xlsx or xls file. Its sheets are read one at a time, and soonest in their order.</summary>
internal sealed class Workbook : IDisposable
{
    private readonly InputFile _file;
    private readonly Stream _stream;
    private readonly IExcelDataReader _book;
    private int _current;
    private bool _isRead;

    /// <summary>Takes over the file.</summary>
    public Workbook(InputFile file)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        (_file, _stream) = (file, file.Seekable());
        try
        {
            _stream = InputFormats.IsZip(file.Head) ? XlsxPackage.Prepare(_stream, file.Name, Notices) : _stream;
            _book = ExcelReaderFactory.CreateReader(_stream);
            Count = _book.ResultsCount > 0 ? _book.ResultsCount : throw new SoilDataException($"{file.Name} has no sheets.");
        }
        catch (Exception error)
        {
            _book?.Dispose();
            _stream.Dispose();
            if (IsDamage(error))
                throw Damaged(file.Name, error);
            throw;
        }
    }

    public int Count { get; }

    public List<string> Notices { get; } = [];

    /// <summary>The library reports a damaged file by whatever exception it runs into.</summary>
    public static bool IsDamage(Exception error) =>
        error is not (SoilDataException or OperationCanceledException or OutOfMemoryException);

    public static SoilDataException Damaged(string name, Exception error) => error is InvalidPasswordException
        ? new($"{name} is protected by a password. Save a copy without one.", error)
        : new($"{name} is damaged, or is not an Excel workbook: {error.Message}", error);

    /// <summary>The index of the sheet that a name or a number from 1 stands for.</summary>
    public static int? Find(IReadOnlyList<string> names, string wanted)
    {
        var index = names.ToList().FindIndex(name => name.Trim().Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase));
        if (index < 0 && int.TryParse(wanted, CultureInfo.InvariantCulture, out var number) && number <= names.Count)
            index = number - 1;
        return index < 0 ? null : index;
    }

    public (string Name, bool IsVisible) Describe(int sheet)
    {
        MoveTo(sheet);
        return (_book.Name, _book.VisibleState == "visible");
    }

    /// <summary>A sheet's first rows, or all of them, in memory.</summary>
    public HeldGrid Hold(int sheet, int mostRows = int.MaxValue)
    {
        using var grid = Grid(sheet, owned: []);
        return new(HeldGrid.RowsOf(grid, mostRows), grid.LostOnReplace);
    }

    /// <summary>A sheet to be read as it is needed. It takes over the workbook, of which nothing else can then be read.</summary>
    public IGrid Stream(int sheet) => Grid(sheet, owned: [this]);

    public void Dispose()
    {
        _book.Dispose();
        _stream.Dispose();
        _file.Dispose();
    }

    private SheetGrid Grid(int sheet, IDisposable[] owned)
    {
        MoveTo(sheet);
        _isRead = true;
        try
        {
            return new(_book, _stream, _file.Name, owned);
        }
        catch (Exception error) when (IsDamage(error))
        {
            throw Damaged(_file.Name, error);
        }
    }

    private void MoveTo(int sheet)
    {
        try
        {
            if (sheet < _current || (sheet == _current && _isRead))
            {
                _book.Reset();
                (_current, _isRead) = (0, false);
            }

            for (; _current < sheet; (_current, _isRead) = (_current + 1, false))
                _book.NextResult();
        }
        catch (Exception error) when (IsDamage(error))
        {
            throw Damaged(_file.Name, error);
        }
    }
}

using SoilGen.Data.Pipeline;
using SoilGen.Data.Reading;
using SoilGen.Data.Reading.Csv;

namespace SoilGen.Data.Writing;

/// <summary>The sink that writes a table, in the format asked for, to a stream or safely to a file.</summary>
internal sealed class TableOutput : IResultSink, IDisposable
{
    private const string Formats = "csv, tsv, jsonl, xlsx or parquet";

    private readonly IResultSink? _text;
    private readonly TableWriter? _writer;
    private readonly OutputFile? _file;
    private readonly string? _path;

    /// <summary>The input, where the output takes its place. Windows will not replace a file that is open.</summary>
    private TableReader? _replaced;

    private TableOutput(
        Stream stream,
        string extension,
        ClassifyPlan plan,
        OutputFile? file = null,
        string? path = null,
        bool keepsTitles = false)
    {
        (_file, _path) = (file, path);
        var titles = keepsTitles ? plan.Table.Head?.Titles ?? [] : [];
        if (DialectFor(extension, plan) is { } dialect)
            _text = new CsvSink(stream, file is null ? dialect with { WantsByteOrderMark = false } : dialect, titles);
        else if (IsJsonLines(extension))
            _text = new JsonLinesSink(stream);
        else
            _writer = OutputFormats.Find(extension)!(stream);
    }

    /// <summary>A null format is delimited text like the input's.</summary>
    public static TableOutput ToStream(Stream stream, string? format, ClassifyPlan plan) =>
        new(stream, ExtensionOf(format, plan) ?? "", plan);

    /// <summary>
    /// With a null format, the path's extension gives it. The input's path tells whether the input is being replaced.
    /// </summary>
    public static TableOutput ToFile(string path, string? format, ClassifyPlan plan, string? inputPath)
    {
        if (path.Length == 0)
            throw new SoilDataException("The output's name is empty.");
        if (File.Exists(path) && plan.Inputs.Irreplaceable.Exists(input => IsSameFile(path, input)))
            throw new SoilDataException($"Writing over {path} would lose one of the inputs. Name another file for the output.");
        var replacesInput = inputPath is not null && File.Exists(path) && IsSameFile(path, inputPath);
        if (replacesInput && plan.Table.LostOnReplace is { } lost)
            throw new SoilDataException($"Writing over {path} would lose {lost}. Name another file for the output.");

        var extension = Path.GetExtension(path).ToLowerInvariant();
        // A text file keeps its layout under its own extension, whatever that is.
        if (plan.Table is CsvTable && extension is not (".jsonl" or ".xlsx" or ".xls" or ".parquet")
            && extension.Equals(Path.GetExtension(inputPath), StringComparison.OrdinalIgnoreCase))
        {
            extension = "";
        }
        extension = ExtensionOf(format, plan) ?? extension;
        if (!CanWrite(extension, plan))
            throw new SoilDataException($"Cannot write {extension} files. End the output's name in {Formats}, or give --format.");

        var file = OutputFile.Create(path);
        try
        {
            return new(file.Stream, extension, plan, file, path, keepsTitles: replacesInput)
            {
                _replaced = replacesInput ? plan.Table : null,
            };
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    public void Begin(ClassifyPlan plan) => Guard(() =>
    {
        _text?.Begin(plan);
        _writer?.Begin(plan.Columns);
    });

    public void Prepare(ClassifiedBatch batch)
    {
        _text?.Prepare(batch);
        _writer?.Prepare(batch);
    }

    public void Write(ClassifiedBatch batch) => Guard(() =>
    {
        _text?.Write(batch);
        _writer?.Write(batch);
    });

    public void Complete() => Guard(() =>
    {
        _text?.Complete();
        _writer?.Complete();
        _replaced?.Dispose();
        _file?.Commit();
    });

    public void Dispose()
    {
        try
        {
            _writer?.Dispose();
        }
        catch (IOException)
        {
            // A writer that flushes on its way out must not hide the failure that ended the run.
        }
        finally
        {
            _file?.Dispose();
        }
    }

    public static bool IsSameFile(string first, string second) => OutputFile.Resolve(first)
        .Equals(
            OutputFile.Resolve(second),
            OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase);

    private static string? ExtensionOf(string? format, ClassifyPlan plan)
    {
        var extension = format is null ? null : "." + format.TrimStart('.').ToLowerInvariant();
        return extension is null || CanWrite(extension, plan)
            ? extension
            : throw new SoilDataException($"\"{format}\" is not a format that can be written. Use {Formats}.");
    }

    private static CsvDialect? DialectFor(string extension, ClassifyPlan plan)
    {
        var own = plan.Table.TextDialect ?? new();
        return extension switch
        {
            "" or ".txt" => own,
            ".csv" => own.Separator is ',' or ';' ? own : own with { Separator = own.DecimalMark == ',' ? ';' : ',' },
            ".tsv" or ".tab" => own with { Separator = '\t' },
            _ => null,
        };
    }

    private static bool IsJsonLines(string extension) => extension is ".jsonl" or ".ndjson";

    private static bool CanWrite(string extension, ClassifyPlan plan) =>
        DialectFor(extension, plan) is not null || IsJsonLines(extension) || OutputFormats.Find(extension) is not null;

    private static string? CauseOf(Exception error) => error switch
    {
        IOException or UnauthorizedAccessException => error.Message.Split(" : '")[0],
        // This is how .NET reports a file that has reached the system's limit on size.
        ArgumentOutOfRangeException { ParamName: "value" } => "the file is too large for the file system",
        _ => null,
    };

    /// <summary>The system's own message would name the draft, which the user has never heard of.</summary>
    private void Guard(Action write)
    {
        try
        {
            write();
        }
        catch (Exception error) when (_path is not null && CauseOf(error) is { } cause)
        {
            throw new SoilDataException($"Cannot write {_path}: {cause.TrimEnd('.')}.", error);
        }
    }
}

using System.CommandLine;
using System.Globalization;
using SoilGen.Data;
using SoilGen.Data.Databases;
using SoilGen.Data.Reading;

namespace SoilGen.Cli.Commands;

/// <summary>The input argument, and the options that say how to read it, for every command that takes a table.</summary>
internal sealed class InputOptions(Argument<string>? argument = null)
{
    private const string StandardInput = "-";

    private readonly Argument<string> _input = argument ?? new("INPUT")
    {
        Description = "A CSV or other delimited text file, a workbook, an AGS, Parquet or SQLite file, "
            + "a postgresql:// URI, or - for standard input.",
    };

    private readonly Option<string[]> _map =
        Pairs("--map", "FIELD=COLUMN", "Read a field from a column whose header is not understood.");
    private readonly Option<string[]> _set = Pairs("--set", "FIELD=VALUE", "Give a field's value for the rows that have none.");
    private readonly Option<string[]> _scale =
        Pairs("--scale", "FIELD=FACTOR", "Multiply a field, or all grading or limits columns.");
    private readonly Option<string> _fractions =
        Text("--fractions", "astm|usda", "Whose sizes the gravel, sand, silt and clay columns follow.");
    private readonly Option<bool> _interpolate = new("--interpolate")
    {
        Description = "Read Nos. 4, 10, 40 and 200 as a curve even with no other sieves.",
    };
    private readonly Option<string> _sheet = Text("--sheet", "NAME", "A workbook's sheet, by name or number.");
    private readonly Option<string> _table = Text("--table", "TABLE", "A database's table or view, with its schema if need be.");
    private readonly Option<string> _lockTimeout =
        Text("--lock-timeout", "SECONDS", "How long to wait for a locked database. Default: 10.");
    private readonly Option<string> _header = Text("--header", "ROW[-ROW]", "The header's row or rows, from 1.");
    private readonly Option<string> _encoding = Text("--encoding", "NAME", "A text file's encoding, such as windows-1251.");
    private readonly Option<string> _separator = Text("--separator", "MARK", "A text file's separator, such as ; or tab.");
    private readonly Option<string> _decimalMark = Text("--decimal", "point|comma", "The decimal mark of numbers held as text.");

    /// <summary>An option that may be given several times, each as KEY=VALUE.</summary>
    public static Option<string[]> Pairs(string name, string form, string description) =>
        new(name) { Description = description + " Repeatable.", HelpName = form };

    public static Dictionary<string, string> ReadPairs(ParseResult parsed, Option<string[]> option)
    {
        var pairs = new Dictionary<string, string>();
        foreach (var pair in parsed.GetValue(option) ?? [])
        {
            if (pair.Split('=', 2) is not [{ Length: > 0 } key, var value])
                throw new SoilDataException($"{option.Name} takes {option.HelpName}, not \"{pair}\".");
            if (!pairs.TryAdd(key.Trim(), value))
                throw new SoilDataException($"{option.Name} names {key} twice.");
        }
        return pairs;
    }

    public void AddTo(Command command)
    {
        command.Add(_input);
        Option[] options =
            [_map, _set, _scale, _fractions, _interpolate, _sheet, _header, _encoding, _separator, _decimalMark, _table,
                _lockTimeout];
        foreach (var option in options)
            command.Add(option);
    }

    /// <summary>Adds only the options that say what columns mean, for a command that sees no rows.</summary>
    public void AddMappingTo(Command command) => Array.ForEach<Option>([_map, _scale, _fractions], command.Add);

    /// <summary>The input's path, or null for standard input.</summary>
    public string? Path(ParseResult parsed) => parsed.GetValue(_input) is { } path and not StandardInput ? path : null;

    public TableReader Open(ParseResult parsed, ClassifyOptions options, Terminal terminal) =>
        parsed.GetValue(_table) is not null ? new TableExport(Database(parsed, options))
        : SoilTable.Open(Path(parsed) is { } path ? InputFile.Open(path) : new(terminal.OpenInput(), "Standard input"), options);

    /// <summary>The input as a table of a database.</summary>
    public DatabaseJob Database(ParseResult parsed, ClassifyOptions options)
    {
        var job = new DatabaseJob(
            Path(parsed) ?? throw new SoilDataException("A database cannot come from standard input. Name its file."),
            parsed.GetValue(_table)
                ?? throw new SoilDataException("--update and --into are for a database. Name its table with --table."),
            options);
        return parsed.GetValue(_lockTimeout) is not { } text ? job
            : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var seconds)
                && seconds is >= 0 and <= int.MaxValue
                ? job with { LockTimeout = TimeSpan.FromSeconds(seconds) }
                : throw Refuse(_lockTimeout, text);
    }

    public ClassifyOptions Read(ParseResult parsed)
    {
        var options = new ClassifyOptions
        {
            Map = ReadPairs(parsed, _map),
            Set = ReadPairs(parsed, _set),
            Interpolate = parsed.GetValue(_interpolate),
            Sheet = parsed.GetValue(_sheet),
            Encoding = parsed.GetValue(_encoding),
            Fractions = parsed.GetValue(_fractions)?.ToLowerInvariant() switch
            {
                null => FractionSystem.Detect,
                "astm" => FractionSystem.Astm,
                "usda" => FractionSystem.Usda,
                var other => throw Refuse(_fractions, other),
            },
            Separator = parsed.GetValue(_separator) is { } between ? MarkOf(between) ?? throw Refuse(_separator, between) : null,
            DecimalMark = parsed.GetValue(_decimalMark) is { } mark ? MarkOf(mark) ?? throw Refuse(_decimalMark, mark) : null,
        };
        if (ReadPairs(parsed, _scale) is { Count: > 0 } factors)
            options = options with { Scale = factors.ToDictionary(pair => pair.Key, pair => ReadFactor(pair.Value)) };
        return parsed.GetValue(_header) is { } rows ? options with { HeaderRows = ReadRows(rows) } : options;
    }

    private static Option<string> Text(string name, string form, string description) =>
        new(name) { Description = description, HelpName = form };

    private static SoilDataException Refuse(Option option, string value) =>
        new($"{option.Name} takes {option.HelpName}, not \"{value}\".");

    private static char? MarkOf(string text) => text.ToLowerInvariant() switch
    {
        "tab" or "\\t" => '\t',
        "comma" => ',',
        "semicolon" => ';',
        "pipe" => '|',
        "point" or "dot" => '.',
        [var mark] => mark,
        _ => null,
    };

    private double ReadFactor(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            ? value
            : throw Refuse(_scale, text);

    private (int First, int Last) ReadRows(string text)
    {
        var ends = text.Split('-', 2);
        return int.TryParse(ends[0], out var first) && int.TryParse(ends[^1], out var last)
            ? (first, last)
            : throw Refuse(_header, text);
    }
}

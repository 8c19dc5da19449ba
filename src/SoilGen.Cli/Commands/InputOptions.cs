using System.CommandLine;
using System.Globalization;
using SoilGen.Data;
using SoilGen.Data.Databases;
using SoilGen.Data.Layout;
using SoilGen.Data.Reading;

namespace SoilGen.Cli.Commands;

/// <summary>The input argument, and the options that say how to read it, for every command that takes a table.</summary>
internal sealed class InputOptions(Argument<string[]>? argument = null)
{
    private readonly Argument<string[]> _input = argument ?? new("INPUT")
    {
        Description = "A CSV or other delimited text file, a workbook, an AGS, DIGGS, Parquet, SQLite or GeoPackage file, "
            + "a postgresql:// URI, or - for standard input. Several files, or a folder, make one table.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string[]> _map =
        Pairs("--map", "FIELD=COLUMN", "Read a field from a column whose header is not understood.");
    private readonly Option<string[]> _set = Pairs("--set", "FIELD=VALUE", "Give a field's value for the rows that have none.");
    private readonly Option<string[]> _scale =
        Pairs("--scale", "FIELD=FACTOR", "Multiply a field, or all grading or limits columns.");
    private readonly Option<string> _fractions =
        Text("--fractions", "astm|usda|bs", "Whose sizes the gravel, sand, silt and clay columns follow.");
    private readonly Option<string> _curve =
        Text("--curve", "passing|retained|cumulative", "What a curve's amounts are, where the table does not say.");
    private readonly Option<string[]> _join =
        Pairs("--join", "NAME[:KEY,...]", "Add the tests that another sheet, file or database table has for the same samples.");
    private readonly Option<bool> _interpolate = new("--interpolate")
    {
        Description = "Read Nos. 4, 10, 40 and 200 as a curve even with no other sieves.",
    };
    private readonly Option<string> _sheet = Text("--sheet", "NAME", "A workbook's sheet, by name or number; or all.");
    private readonly Option<string> _table = Text("--table", "TABLE", "A database's table or view, with its schema if need be.");
    private readonly Option<string> _where = Text("--where", "CONDITION", "The database rows to classify, in its own SQL.");
    private readonly Option<string> _lockTimeout =
        Text("--lock-timeout", "SECONDS", "How long to wait for a locked database. Default: 10.");
    private readonly Option<string> _header = Text("--header", "ROW[-ROW]", "The header's row or rows, from 1; or 0 for none.");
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
        // Any word may be an input, so a mistyped option would otherwise be taken for one.
        _input.Validators.Add(result =>
        {
            foreach (var token in result.Tokens.Where(token =>
                token.Value is ['-', _, ..] && !System.IO.Path.Exists(token.Value)))
            {
                result.AddError($"Unrecognized option '{token.Value}'.");
            }
        });
        command.Add(_input);
        Option[] options =
        [
            _map, _set, _scale, _fractions, _curve, _interpolate, _join, _sheet, _header, _encoding, _separator, _decimalMark,
            _table, _where, _lockTimeout,
        ];
        foreach (var option in options)
            command.Add(option);
    }

    /// <summary>Adds only the options that say what columns mean, for a command that sees no rows.</summary>
    public void AddMappingTo(Command command) => Array.ForEach<Option>([_map, _scale, _fractions], command.Add);

    /// <summary>Adds only the options that say what a typed sample's values mean.</summary>
    public void AddSampleOptionsTo(Command command) => Array.ForEach<Option>([_scale, _fractions, _interpolate], command.Add);

    /// <summary>The inputs as they were named, with wildcards expanded and - for standard input.</summary>
    public string[] Names(ParseResult parsed) => [.. (parsed.GetValue(_input) ?? []).SelectMany(Wildcards.Expand)];

    /// <summary>The input's path; null for standard input, and where there are several.</summary>
    public string? Path(ParseResult parsed) => Names(parsed) is [not InputPath.StandardInput and var path] ? path : null;

    /// <param name="parsed">The command line.</param>
    /// <param name="options">All that it states.</param>
    /// <param name="terminal">Gives standard input.</param>
    /// <param name="output">The file that the command writes, which is no input even if it lies in a folder that is.</param>
    public InputSet Open(ParseResult parsed, ClassifyOptions options, Terminal terminal, string? output = null) =>
        parsed.GetValue(_table) is not null
            ? DatabaseInput.Export(Database(parsed, options))
            : InputSet.Of(Names(parsed), () => new(terminal.OpenInput(), "Standard input"), options, output);

    /// <summary>The input as a table of a database.</summary>
    public DatabaseJob Database(ParseResult parsed, ClassifyOptions options)
    {
        var job = new DatabaseJob(
            Path(parsed) ?? throw new SoilDataException(Names(parsed).Length > 1
                ? "Name one database at a time."
                : "A database cannot come from standard input. Name its file."),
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
                "bs" or "british" => FractionSystem.British,
                var other => throw Refuse(_fractions, other),
            },
            Curve = parsed.GetValue(_curve)?.ToLowerInvariant() switch
            {
                null => CurveAmounts.Detect,
                "passing" => CurveAmounts.Passing,
                "retained" => CurveAmounts.Retained,
                "cumulative" => CurveAmounts.Cumulative,
                var other => throw Refuse(_curve, other),
            },
            Join = parsed.GetValue(_join) ?? [],
            Where = parsed.GetValue(_where),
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

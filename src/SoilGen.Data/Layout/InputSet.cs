using SoilGen.Data.Headers;
using SoilGen.Data.Layout.Joins;
using SoilGen.Data.Reading;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Layout;

/// <summary>One table of a run, with a row for each sample.</summary>
/// <param name="Source">Its file or sheet, as the output's source column gives it.</param>
/// <param name="Table">The table, with all that is joined to it.</param>
/// <param name="IsNamed">False for one that was only found, in a folder or a workbook, and may hold no tests.</param>
internal sealed record InputPart(string Source, LabTable Table, bool IsNamed = true);

/// <summary>All that a run reads. Each file or sheet is laid out by itself, so samples of different ones never merge.</summary>
internal sealed class InputSet : IDisposable
{
    private readonly List<JoinRequest> _joins;
    private readonly Dictionary<string, Partners> _joinedFiles = [];
    private readonly List<IDisposable> _owned = [];
    private readonly OwnTables? _ownTables;

    private InputSet(ClassifyOptions options, OwnTables? ownTables)
    {
        if (options.Where is not null && ownTables is null)
            throw new SoilDataException("--where is for a table in SQLite or PostgreSQL, named with --table.");
        (Options, _ownTables) = (new(options), ownTables);
        _joins = [.. options.Join.Select(JoinRequest.Parse)];
    }

    /// <summary>Joins another table of the input's database; null if the name is not one of them.</summary>
    public delegate PartnerFinder? OwnTables(JoinRequest join, LabTable main, LayoutOptions options);

    public LayoutOptions Options { get; }

    public List<InputPart> Parts { get; } = [];

    /// <summary>Whether the output says which part each row is from.</summary>
    public bool NamesSources { get; private set; }

    /// <summary>Files that the output must not replace, because it would not hold all that they do.</summary>
    public List<string> Irreplaceable { get; } = [];

    public List<string> Notices { get; } = [];

    /// <summary>A table that is already open, and which disposing this closes.</summary>
    public static InputSet Of(TableReader table, ClassifyOptions options, OwnTables? ownTables = null) =>
        Build(options, inputs => inputs.Add("", table, [], []), ownTables);

    /// <summary>A file or a stream that is already open, and which this takes over.</summary>
    public static InputSet Of(InputFile file, ClassifyOptions options) => Of([InputPath.StandardInput], () => file, options);

    /// <param name="names">Files and folders.</param>
    /// <param name="openStandardInput">Opens what - stands for.</param>
    /// <param name="options">What the user has stated.</param>
    /// <param name="output">The file that the run writes, if any.</param>
    public static InputSet Of(
        IReadOnlyList<string> names, Func<InputFile>? openStandardInput, ClassifyOptions options, string? output = null) =>
        Build(options, inputs =>
        {
            var paths = InputPaths.Expand(names, output, inputs.Notices);
            inputs.NamesSources = paths is not [{ Folder: null }];
            foreach (var path in paths)
            {
                inputs.Add(path, path.Path == InputPath.StandardInput && openStandardInput is not null ? openStandardInput : () =>
                    InputFile.Open(path.Path));
            }
        });

    /// <summary>Has something closed after the tables are.</summary>
    public void Own(IDisposable source) => _owned.Add(source);

    public void Dispose() => _owned.ForEach(table => table.Dispose());

    private static InputSet Build(ClassifyOptions options, Action<InputSet> fill, OwnTables? ownTables = null)
    {
        var inputs = new InputSet(options, ownTables);
        try
        {
            fill(inputs);
            return inputs;
        }
        catch
        {
            inputs.Dispose();
            throw;
        }
    }

    private void Add(InputPath path, Func<InputFile> open)
    {
        var file = open();
        if (NamesSources || file.IsCompressed)
            Irreplaceable.Add(path.Path);

        // Spark writes an empty file for a partition with no rows.
        if (path.Folder is not null && file.Head.IsEmpty)
        {
            Notices.Add($"{path.Path} is empty.");
            file.Dispose();
            return;
        }

        var (isOneOfSeveral, reading) = (NamesSources, Options.Reading with { MayLackSheets = NamesSources });
        var tables = FileTables.Open(file, reading, [.. _joins.Select(join => join.Name)], out var sheets);
        _owned.AddRange([.. tables.Select(table => table.Table), .. sheets.Values]);
        NamesSources |= tables[0].Sheet is not null;
        var joined = sheets.ToDictionary(sheet => sheet.Key, sheet => Partners.Of(sheet.Value, Options));
        foreach (var (sheet, table) in tables)
        {
            var source = sheet is null ? path.Path : isOneOfSeveral ? $"{path.Path} [{sheet}]" : sheet;
            Add(source, table, joined, [.. path.Partition], isNamed: sheet is null && path.Folder is null);
        }
    }

    private void Add(
        string source, TableReader reader, Dictionary<string, Partners> sheets, List<(string Column, string? Value)> partition,
        bool isNamed = true)
    {
        _owned.Add(reader);
        try
        {
            var table = Gathering.BySample(LabTable.Of(reader, Options), Options);
            partition.RemoveAll(pair => table.Columns.Any(column => column.Name == pair.Column));
            if (partition.Count > 0)
            {
                var values = new ListedTable(
                    partition.Select(pair => pair.Column), [.. partition.Select(pair => Cell.Of(pair.Value))]);
                table = JoinedTable.Join(table, new HeldPartners(table, Partners.Of(values, Options), new([], [])), source);
            }

            foreach (var join in _joins)
            {
                var partners = _ownTables?.Invoke(join, table, Options)
                    ?? HeldPartners.For(join, table, sheets.GetValueOrDefault(join.Name) ?? HoldFile(join));
                table = JoinedTable.Join(
                    table, partners, _joinedFiles.ContainsKey(join.Name) ? Path.GetFileName(join.Name) : join.Name);
            }

            // A joined column whose name was taken has a new one, by which the user may have chosen it.
            // Its old name, which --map found in both tables, is now the input's alone.
            if (_joins.Count > 0)
            {
                Options.Columns.Apply(table.Columns, table.Meanings, (key, column) => !Options.Columns.IsFound(key)
                    || (!column.StartsWith('@') && table.Where(meaning => meaning.Field == HeaderRow.FieldOf(key)).Count > 1));
            }

            Parts.Add(new(source, table, isNamed));
        }
        catch (SoilDataException error) when (NamesSources)
        {
            throw new SoilDataException($"{source}: {error.Message}", error);
        }
    }

    private Partners HoldFile(JoinRequest join)
    {
        if (!File.Exists(join.Name))
            throw new SoilDataException($"--join: {Quoted.Text(join.Name)} is neither a file nor a sheet of the input.");
        if (NamesSources && join.Key.Count == 0)
        {
            throw new SoilDataException("--join: different inputs may use one name for different samples. "
                + $"If a key tells them all apart, name it, as in --join \"{join.Name}:COLUMN\".");
        }

        if (!_joinedFiles.TryGetValue(join.Name, out var partners))
        {
            using var table = FileTables.Open(
                InputFile.Open(join.Name), Options.Reading with { Sheet = null, HeaderRows = null, Separator = null });
            _joinedFiles[join.Name] = partners = Partners.Of(table, Options);
            Irreplaceable.Add(join.Name);
        }

        return partners;
    }
}

using System.Text;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Reading.Ags;

/// <summary>An AGS4 or AGS3 file as a table: a row for each grading curve, and for each limits test that joins none.</summary>
internal sealed class AgsTable : TableReader
{
    /// <summary>The groups may come in any order, so the file is read whole.</summary>
    private const int MostBytes = 512 << 20;

    private readonly InputFile _file;
    private readonly List<AgsSample> _samples;
    private readonly string _sizeHeading, _passingHeading;
    private readonly string[] _keys, _limits;
    private int _next;

    public AgsTable(InputFile file, ReadOptions options)
    {
        _file = file;
        var groups = new AgsGroups(ReadText(file, options), file.Name);
        var (version, curveGroup, limitsGroup) = groups.IsAgs3 ? ("AGS3", "GRAD", "CLSS") : ("AGS4", "GRAT", "LLPL");
        (_sizeHeading, _passingHeading) = ($"{curveGroup}_SIZE", $"{curveGroup}_PERP");
        string[] limitHeadings = [$"{limitsGroup}_LL", $"{limitsGroup}_PL", $"{limitsGroup}_PI"];

        var rows = groups.Read(curveGroup, limitsGroup);
        var points = rows.FindAll(row => row.Group.Name == curveGroup);
        // CLSS also holds moisture contents and densities, on rows with no limits.
        var tests = rows.FindAll(row =>
            row.Group.Name == limitsGroup && (row.Damage is not null || limitHeadings.Any(heading => row[heading] != "")));
        if (points.Count + tests.Count == 0)
        {
            throw new SoilDataException(
                $"{file.Name} is an {version} file with no grading curves ({curveGroup}) and no Atterberg " +
                $"limits ({limitsGroup}). Its groups are {string.Join(", ", groups.Names.Distinct().Take(100))}.");
        }

        var hole = groups.IsAgs3 ? "HOLE_ID" : "LOCA_ID";
        Require(points, hole, _sizeHeading, _passingHeading);
        Require(tests, hole);

        var headings = points.Concat(tests).Select(row => row.Group).Distinct().SelectMany(group => group.Headings).Distinct()
            .ToList();
        _keys = [.. headings.Where(AgsSamples.IsKey)];
        _limits = [.. limitHeadings.Where(headings.Contains)];
        Columns =
            [.. _keys.Select(key => new TableColumn(key) { MayMap = false }), .. _limits.Select(limit => new TableColumn(limit))];
        HasCurves = points.Count > 0;
        _samples = AgsSamples.Join(points, tests);

        var curves = _samples.FindAll(sample => sample.Points.Count > 0);
        Notices.Add($"{version}: curves {curves.Count} ({curves.Count(curve => curve.Limits is not null)} with limits), " +
            $"limits tests with no curve {_samples.Count - curves.Count}");
    }

    public override IReadOnlyList<TableColumn> Columns { get; }

    public override bool HasCurves { get; }

    public override double? Progress => (double)_next / _samples.Count;

    public override string LostOnReplace => "its AGS groups";

    public override RowBatch? Read(RowBatch? spent = null)
    {
        if (_next == _samples.Count)
            return null;
        var batch = CellBatch.Reuse(spent, Columns.Count);
        batch.Curves ??= HasCurves ? new CurveList() : null;
        while (_next < _samples.Count && !batch.IsFull)
            Add(_samples[_next++], batch);
        return batch;
    }

    public override void Dispose() => _file.Dispose();

    private static string ReadText(InputFile file, ReadOptions options)
    {
        if (file.Seekable().Length > MostBytes)
            throw new SoilDataException($"{file.Name} is over the limit of {MostBytes >> 20} MB for an AGS file.");
        using var bytes = new MemoryStream();
        TextEncodings.OpenAsUtf8(file, options.Encoding, out _).CopyTo(bytes);
        return Encoding.UTF8.GetString(TextEncodings.Repair(bytes.GetBuffer().AsSpan(0, (int)bytes.Length), padding: 0, out _));
    }

    private static Cell TextOrNumber(string text, bool numeric) =>
        text == "" ? default : numeric && AgsSamples.Number(text) is { } number ? Cell.Spelled(number, text) : Cell.Of(text);

    private void Require(List<AgsRow> rows, params string[] headings)
    {
        foreach (var group in rows.Select(row => row.Group).Distinct())
        {
            if (headings.Except(group.Headings).FirstOrDefault() is { } missing)
                throw new SoilDataException($"{_file.Name}: the {group.Name} group has no {missing} heading.");
        }
    }

    private void Add(AgsSample sample, CellBatch batch)
    {
        var row = batch.Count;
        var cells = batch.AddRow();
        for (var i = 0; i < _keys.Length; i++)
            cells[i] = TextOrNumber(sample.First[_keys[i]], AgsSamples.IsDepth(_keys[i]));
        for (var i = 0; i < _limits.Length; i++)
            cells[_keys.Length + i] = TextOrNumber(sample.Limits?[_limits[i]] ?? "", numeric: true);

        var fault = sample.Limits?.Damage;
        foreach (var point in sample.Points)
        {
            fault ??= point.Damage;
            var (size, passing) = (Value(point, _sizeHeading, ref fault), Value(point, _passingHeading, ref fault));
            if (!double.IsNaN(size) && !double.IsNaN(passing))
                batch.Curves!.AddPoint(size / UnitsPerMillimetre(point.Group), passing);
        }

        batch.Curves?.EndRow();
        if (sample.Note is not null)
            batch.Remarks.Add(new(row, sample.Note));
        if (fault is not null)
            batch.Remarks.Add(new(row, fault, Invalidates: true));
    }

    private static double Value(AgsRow point, string heading, ref string? fault)
    {
        var text = point[heading];
        if (CellParser.Default.Read(text, "%", out var number) > CellMeaning.Missing)
            fault ??= $"line {point.Line}: {heading} \"{text}\" is not a number";
        return number;
    }

    private double UnitsPerMillimetre(AgsGroup group) => group.Units?[_sizeHeading].ToLowerInvariant() switch
    {
        null or "" or "mm" => 1,
        "um" or "µm" or "μm" or "micron" or "microns" => 1000,
        var unit =>
            throw new SoilDataException($"{_file.Name}, line {group.Units.Line}: {_sizeHeading} is in \"{unit}\", not mm or um."),
    };
}

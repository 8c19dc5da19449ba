using SoilGen.Data.Headers;
using SoilGen.Data.Tables;
using static System.FormattableString;

namespace SoilGen.Data.Layout.BenchTables;

/// <summary>Works out each sample's limits from its trials. A faulty trial leaves only its own limit blank.</summary>
internal sealed class TrialTests : IBenchTest
{
    /// <summary>A water content may be written as a whole number beside its masses.</summary>
    private const double MostRounding = 0.5;

    private const string Natural = "natural_water_content";

    private static readonly (string Field, string Name)[] Kinds =
    [
        (Fields.LiquidLimit, "liquid limit"), (Fields.PlasticLimit, "plastic limit"),
        (Fields.OvenDried, "oven-dried liquid limit"), (Natural, "natural water content"),
    ];

    private static readonly Bench[] Readings = [Bench.Blows, Bench.Penetration, Bench.Tin, Bench.Wet, Bench.Dry, Bench.Water];

    private readonly BenchRows _rows;

    /// <summary>The field that each row is a trial of; null if that is not known.</summary>
    private readonly string?[] _fields;
    private readonly (string Field, string Name)[] _kinds;

    public TrialTests(BenchRows rows)
    {
        (_rows, _fields) = (rows, new string?[rows.Cells[0].Count]);
        Dictionary<string, string?> known = [];
        for (var sample = 0; sample < rows.Samples.Count; sample++)
        {
            // A test is often named on its first row only, but a database has no first row.
            string? field = null;
            foreach (var row in rows.Samples[sample])
            {
                var test = rows.OwnOrStated(Bench.Test, row).ToString();
                field = rows.HasRowOrder ? field : null;
                if (test != "" && !known.TryGetValue(test, out field))
                    field = known[test] = FieldOf(test);
                _fields[row] = field;
            }
        }

        _kinds = Array.FindAll(Kinds, kind => known.ContainsValue(kind.Field));
        Columns = [.. _kinds.SelectMany(kind => ColumnsOf(kind.Field))];
    }

    public string RowName => "trial";

    public IReadOnlyList<(TableColumn Column, bool IsField)> Columns { get; }

    public IReadOnlyList<CurveSource> Curves => [];

    /// <summary>Whether a table names limits in its column of tests, and has no column of their results.</summary>
    public static bool Fits(LabTable table, BenchColumns columns) => BenchHeaders.AreTrials(columns.Given)
        && table.Where(meaning => Fields.IsLimit(meaning.Field)).Count == 0
        && columns.Candidates(Bench.Test)
            .SelectMany(column => Enumerable.Range(0, table.First?.Count ?? 0).Select(row => table.First![row, column]))
            .Append(columns.Stated(Bench.Test)).Select(test => test.ToString()).Distinct()
            .Any(test => Fields.IsLimit(FieldOf(test)));

    public void Add(int sample, Span<Cell> cells, CellBatch batch)
    {
        var trials = _rows.Samples[sample].Where(row => Array.Exists(Readings, reading => _rows.Has(reading, row)))
            .ToLookup(row => _fields[row]);
        List<string> notes = [];
        var at = 0;
        foreach (var (field, name) in _kinds)
        {
            var (result, working) = trials.Contains(field) ? Work(field, name, [.. trials[field]], sample, notes) : default;
            cells[at++] = result;
            if (field == Fields.LiquidLimit)
                cells[at++] = Cell.Of(working?.Method);
            if (field != Natural)
                cells[at++] = Cell.From(working);
        }

        if (trials[null].Select(row => _rows.Own(Bench.Test, row).ToString()).ToList() is { Count: > 0 } unknown)
            notes.Add($"left out {Quoted.Count(unknown.Count, "row")} whose test is {Quoted.Text(unknown[0])}, not LL or PL");
        batch.Remarks.AddRange(notes.Select(note => new RowRemark(batch.Count - 1, note)));
    }

    private static string? FieldOf(string test) =>
        Spellings.Normalise(test) is "nmc" or "natural" or "naturalwatercontent" || BenchHeaders.Of(test) == Bench.Water ? Natural
        : HeaderParser.Parse(test)?.Field is (Fields.LiquidLimit or Fields.PlasticLimit or Fields.OvenDried) and var field ? field
        : null;

    private static IEnumerable<(TableColumn Column, bool IsField)> ColumnsOf(string field)
    {
        yield return (new(field), field != Natural);
        if (field == Fields.LiquidLimit)
            yield return (new(field + LimitTrials.MethodColumn), false);
        if (field != Natural)
            yield return (new(field + LimitTrials.TrialsColumn), false);
    }

    private (Cell Result, LimitTrials? Working) Work(string field, string name, int[] rows, int sample, List<string> notes)
    {
        var words = Array.ConvertAll(rows, WordOf);
        if (field != Natural && Array.TrueForAll(words, word => word is not null))
            return (Cell.Of(words[0]), null);

        var problem = field != Natural && _rows.SeparatesTests(rows, _rows.Samples[sample]) is { } column
            ? $"by column {Quoted.Text(column)}, the trials are of several tests"
            : null;
        var water = new double[rows.Length];
        for (var i = 0; i < rows.Length && problem is null; i++)
        {
            water[i] = WaterOf(rows[i], ref problem);
            problem = problem is null ? null : Invariant($"in trial {i + 1}, {problem}");
        }

        if (problem is null && field != Natural && water.Max() < Scaling.LeastLiquidLimit)
            problem = "the water contents look like fractions from 0 to 1, not percentages";
        var working = problem is not null || field == Natural ? null : Trials(field, rows, water, ref problem);
        notes.AddRange(problem is not null ? [$"no {name}: {problem}"] : working?.Notes(name) ?? []);
        return problem is not null ? default : (working?.Result ?? Cell.Of(Math.Round(water.Average(), 1)), working);
    }

    private LimitTrials? Trials(string field, int[] rows, double[] water, ref string? problem)
    {
        var (byCup, byCone) = (rows.Any(row => _rows.Has(Bench.Blows, row)), rows.Any(row => _rows.Has(Bench.Penetration, row)));
        if (field == Fields.PlasticLimit)
        {
            problem = byCup || byCone ? "a trial has blows or a penetration, as one of a liquid limit would" : null;
            return LimitTrials.OfThreads(water);
        }

        problem = byCup != byCone ? null : $"the trials have {(byCup ? "both blows and" : "neither blows nor")} penetrations";
        var (reading, readings) = (byCup ? Bench.Blows : Bench.Penetration, new double[rows.Length]);
        for (var i = 0; i < rows.Length; i++)
            readings[i] = _rows.Number(reading, _rows.Own(reading, rows[i]), ref problem);
        return byCup ? LimitTrials.OfCup(readings, water) : LimitTrials.OfCone(readings, water);
    }

    /// <summary>NP or NV, where a trial says so in place of its readings.</summary>
    private string? WordOf(int row)
    {
        var meanings = Array.ConvertAll(Readings, reading => CellParser.Default.Read(_rows.Own(reading, row), "", out _));
        return meanings[Array.IndexOf(Readings, Bench.Water)] == CellMeaning.Number ? null
            : meanings.Contains(CellMeaning.Nonplastic) ? "NP"
            : meanings.Contains(CellMeaning.NoValue) ? "NV"
            : null;
    }

    private double WaterOf(int row, ref string? problem)
    {
        var given = _rows.Number(Bench.Water, _rows.Own(Bench.Water, row), ref problem);
        var tin = _rows.Number(Bench.Tin, _rows.OwnOrStated(Bench.Tin, row), ref problem);
        var wet = _rows.Number(Bench.Wet, _rows.Own(Bench.Wet, row), ref problem);
        var dry = _rows.Number(Bench.Dry, _rows.Own(Bench.Dry, row), ref problem);
        if (double.IsNaN(tin + wet + dry) && !double.IsNaN(given))
            return given;

        var weighed = Reduce.WaterContent(tin, wet, dry);
        problem ??= double.IsNaN(wet) && double.IsNaN(dry) ? "there is no water_content, and no wet_g and dry_g"
            : Math.Abs(weighed.Value - given) > MostRounding
                ? Invariant($"the masses give a water content of {weighed.Value:0.#}, not {given}")
            : weighed.Problem;
        return weighed.Value;
    }
}

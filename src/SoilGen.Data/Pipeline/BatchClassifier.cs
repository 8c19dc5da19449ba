using SoilGen.Data.Comparing;
using SoilGen.Data.Deriving;
using SoilGen.Data.Mapping;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Pipeline;

/// <summary>Takes batches through the plan on one thread: read the fields, derive, classify, annotate.</summary>
internal sealed class BatchClassifier
{
    private readonly bool _findsNeighbours;
    private readonly NoteBook _notes = new();
    private readonly FieldValues _values;
    private readonly CurveDeriver? _curves;
    private readonly FractionDeriver? _fractions;
    private readonly SystemRun[] _systems;
    private readonly UnusualPairs? _pairs;
    private readonly ClassifiedBatch _batch;
    private readonly Note?[] _curveFlags = new Note?[8];

    public BatchClassifier(ClassifyPlan plan)
    {
        var map = plan.Map;
        _findsNeighbours = plan.Options.AddBorderline;
        _values = new(map, plan.Parser);
        _curves = map.HasCurve ? new(map) : null;
        _fractions = map.AstmFractions.Count > 0 ? new(map) : null;
        _systems = new SystemRun[map.Systems.Count];
        for (var i = 0; i < _systems.Length; i++)
        {
            var comparer = plan.LabelColumns[i] < 0 ? null : new LabelComparer(map.Systems[i], plan.LabelColumns[i]);
            _systems[i] = new(map.Systems[i], map.Inputs[i], _notes, comparer);
        }
        _pairs = UnusualPairs.Among(_systems, _notes);
        _batch = new(plan, _values, _curves, _systems);
    }

    /// <summary>The result is the same object each time, and holds until the next call.</summary>
    public ClassifiedBatch Classify(RowBatch rows)
    {
        rows.Decode();
        _batch.Start(rows);
        _values.Read(rows);
        _curves?.Derive(rows, _values);
        _fractions?.Derive(rows, _values);
        foreach (var system in _systems)
            system.Classify(_values);

        if (rows.Remarks.Count > 0)
            ApplyRemarks(rows);
        foreach (var fault in _values.Faults)
            Apply(fault);
        if (_curves is not null)
            ApplyCurveProblems(_curves);
        foreach (var system in _systems)
        {
            AddNotes(system.Results.AsSpan(0, rows.Count));
            system.Comparer?.Compare(rows, system.Outcomes);
            if (_findsNeighbours)
                system.FindNeighbours();
        }
        if (_curves is not null)
            AddCurveFlags(_curves.Warnings[..rows.Count]);
        _pairs?.Flag(_batch.Notes.AsSpan(0, rows.Count));
        return _batch;
    }

    private void ApplyRemarks(RowBatch rows)
    {
        foreach (var remark in rows.Remarks)
        {
            if (remark.Invalidates)
                Apply(new(remark.Row, ulong.MaxValue, remark.Text));
            else
                AddNote(remark.Row, NoteBook.Own(remark.Text));
        }
    }

    private void Apply(RowFault fault)
    {
        for (var i = 0; i < _systems.Length; i++)
        {
            if ((fault.Systems & (1UL << i)) != 0)
                _systems[i].Invalidate(fault.Row, fault.Cause);
        }
        AddNote(fault.Row, NoteBook.Own(fault.Systems == 0 ? fault.Cause : Note.Invalid + fault.Cause));
    }

    /// <summary>
    /// A percentage that could not be read stops every system whose rules use it, since even its neighbours' bounds on it are
    /// in doubt. A D-value was given as missing, and stops only a system that then asks for it.
    /// </summary>
    private void ApplyCurveProblems(CurveDeriver deriver)
    {
        foreach (var problem in deriver.Problems)
        {
            var stopped = 0UL;
            foreach (var field in problem.Spoiled)
                stopped |= Fields.IsSize(field.Name) ? 0 : field.Deciders;
            for (var i = 0; i < _systems.Length; i++)
                stopped |= _systems[i].Needs(problem.Row, problem.Spoiled) ? 1UL << i : 0;
            Apply(new(problem.Row, stopped, problem.Text));
        }
    }

    private void AddNotes(ReadOnlySpan<Result> results)
    {
        for (var row = 0; row < results.Length; row++)
        {
            if (results[row].Note is { } note)
                AddNote(row, note);
        }
    }

    private void AddCurveFlags(ReadOnlySpan<CurveWarnings> warnings)
    {
        for (var row = 0; row < warnings.Length; row++)
        {
            if (warnings[row] != CurveWarnings.None)
                AddNote(row, _curveFlags[(int)warnings[row]] ??= FlagsOf(warnings[row]));
        }
    }

    private Note? FlagsOf(CurveWarnings warnings)
    {
        var flags = new List<string>();
        if (warnings.HasFlag(CurveWarnings.Interpolated))
            flags.Add("interpolated");
        if (warnings.HasFlag(CurveWarnings.D10Extrapolated))
            flags.Add("d10_extrapolated");
        if (warnings.HasFlag(CurveWarnings.Flattened))
            flags.Add("curve_flattened");
        return _notes.Shared([.. flags]);
    }

    private void AddNote(int row, Note? note)
    {
        ref var all = ref _batch.Notes.AsSpan()[row];
        all = all is null ? note : _notes.Join(all, note);
    }
}

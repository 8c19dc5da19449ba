using SoilGen.Data.Comparing;
using SoilGen.Data.Deriving;
using SoilGen.Data.Mapping;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Pipeline;

/// <summary>Takes batches through the plan on one thread: read the fields, derive, classify, annotate.</summary>
internal sealed class BatchClassifier
{
    private readonly bool findsNeighbours;
    private readonly NoteBook notes = new();
    private readonly FieldValues values;
    private readonly CurveDeriver? curves;
    private readonly FractionDeriver? fractions;
    private readonly SystemRun[] systems;
    private readonly UnusualPairs? pairs;
    private readonly ClassifiedBatch batch;
    private readonly Note?[] curveFlags = new Note?[8];

    public BatchClassifier(ClassifyPlan plan)
    {
        var map = plan.Map;
        findsNeighbours = plan.Options.AddBorderline;
        values = new(map, plan.Parser);
        curves = map.HasCurve ? new(map) : null;
        fractions = map.AstmFractions.Count > 0 ? new(map) : null;
        systems = new SystemRun[map.Systems.Count];
        for (var i = 0; i < systems.Length; i++)
        {
            var comparer = plan.LabelColumns[i] < 0 ? null : new LabelComparer(map.Systems[i], plan.LabelColumns[i]);
            systems[i] = new(map.Systems[i], map.Inputs[i], notes, comparer);
        }
        pairs = UnusualPairs.Among(systems, notes);
        batch = new(plan, values, curves, systems);
    }

    /// <summary>The result is the same object each time, and holds until the next call.</summary>
    public ClassifiedBatch Classify(RowBatch rows)
    {
        rows.Decode();
        batch.Start(rows);
        values.Read(rows);
        curves?.Derive(rows, values);
        fractions?.Derive(rows, values);
        foreach (var system in systems)
            system.Classify(values);

        if (rows.Remarks.Count > 0)
            ApplyRemarks(rows);
        foreach (var fault in values.Faults)
            Apply(fault);
        if (curves is not null)
            ApplyCurveProblems(curves);
        foreach (var system in systems)
        {
            AddNotes(system.Results.AsSpan(0, rows.Count));
            system.Comparer?.Compare(rows, system.Outcomes);
            if (findsNeighbours)
                system.FindNeighbours();
        }
        if (curves is not null)
            AddCurveFlags(curves.Warnings[..rows.Count]);
        pairs?.Flag(batch.Notes.AsSpan(0, rows.Count));
        return batch;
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
        for (var i = 0; i < systems.Length; i++)
        {
            if ((fault.Systems & (1UL << i)) != 0)
                systems[i].Invalidate(fault.Row, fault.Cause);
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
            for (var i = 0; i < systems.Length; i++)
                stopped |= systems[i].Needs(problem.Row, problem.Spoiled) ? 1UL << i : 0;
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
                AddNote(row, curveFlags[(int)warnings[row]] ??= FlagsOf(warnings[row]));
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
        return notes.Shared([.. flags]);
    }

    private void AddNote(int row, Note? note)
    {
        ref var all = ref batch.Notes.AsSpan()[row];
        all = all is null ? note : notes.Join(all, note);
    }
}

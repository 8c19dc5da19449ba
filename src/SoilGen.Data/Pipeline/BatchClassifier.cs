using SoilGen.Data.Comparing;
using SoilGen.Data.Deriving;
using SoilGen.Data.Measuring;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Pipeline;

/// <summary>Takes batches through the plan on one thread: measure, derive each system's inputs, classify, annotate.</summary>
internal sealed class BatchClassifier(ClassifyPlan plan)
{
    private readonly NoteBook _notes = new();
    private readonly Note?[] _curveFlags = new Note?[16];
    private Work? _work;

    /// <summary>The result holds until the next call.</summary>
    public ClassifiedBatch Classify(RowBatch rows)
    {
        var (part, own) = rows is UnitedBatch united ? (plan.Parts[united.Part], united.Own) : (plan.Parts[0], rows);
        part.Table.Decode(own);
        rows.Decode();
        var (_, measured, inputs, systems, pairs, batch) = _work = _work?.Part == part ? _work : Prepare(part);
        batch.Start(rows);

        measured.Read(own);
        Derive(inputs, measured.Count);
        foreach (var system in systems)
            system.Classify(measured);

        var notes = batch.Notes.AsSpan(0, rows.Count);
        foreach (var fault in measured.Faults)
            Add(ref notes[fault.Row], Apply(fault, systems));
        foreach (var system in systems)
        {
            AddNotes(notes, system.Results);
            system.Comparer?.Compare(rows, system.Outcomes);
            if (plan.Options.AddBorderline)
                system.FindNeighbours();
        }

        if (measured.Curves is not null)
            AddCurveFlags(notes, systems, measured.Curves);
        pairs?.Flag(notes);
        return batch;
    }

    /// <summary>All systems take a row before any takes the next, so that its curve is loaded once.</summary>
    private static void Derive(SystemInputs[] inputs, int count)
    {
        foreach (var system in inputs)
            system.Start();
        var byRow = Array.FindAll(inputs, system => system.GoesByRow);
        for (var row = 0; byRow.Length > 0 && row < count; row++)
        {
            foreach (var system in byRow)
                system.Derive(row);
        }
    }

    /// <summary>The cause goes into the row's notes once, however many systems it stops.</summary>
    private static Note Apply(Fault fault, SystemRun[] systems)
    {
        var stopped = Array.FindAll(systems, system => system.IsStoppedBy(fault));
        foreach (var system in stopped)
            system.Invalidate(fault.Row, fault.Text);
        return NoteBook.Own(new(stopped.Length > 0 ? NoteKind.Invalid : NoteKind.Remark, fault.Text));
    }

    private Work Prepare(TablePlan part)
    {
        var measured = new Measurements(part.Measured);
        var inputs = Array.ConvertAll(part.Sources, sources => new SystemInputs(sources, measured, part.Measured));
        var systems = new SystemRun[plan.Systems.Count];
        for (var i = 0; i < systems.Length; i++)
        {
            systems[i] = new(inputs[i], _notes,
                plan.LabelColumns[i] < 0 ? null : new LabelComparer(plan.Systems[i], plan.LabelColumns[i]));
        }

        return new(part, measured, inputs, systems, UnusualPairs.Among(systems, _notes), new(plan, measured, inputs, systems));
    }

    private void AddNotes(Span<Note?> notes, Result[] results)
    {
        for (var row = 0; row < notes.Length; row++)
        {
            if (results[row].Note is { } note)
                Add(ref notes[row], note);
        }
    }

    private void AddCurveFlags(Span<Note?> notes, SystemRun[] systems, RowCurves curves)
    {
        for (var row = 0; row < notes.Length; row++)
        {
            var warnings = CurveWarnings.None;
            foreach (var system in systems)
                warnings |= system.Inputs.Warnings.IsEmpty ? CurveWarnings.None : system.Inputs.Warnings[row];
            if (warnings != CurveWarnings.None)
                Add(ref notes[row], _curveFlags[(int)warnings] ??= FlagsOf(warnings));
        }

        var unused = curves.WithUnusedSieves.Count > 0 ? _notes.Shared(NoteItem.Flag(NoteItem.SieveNotUsed)) : null;
        foreach (var row in curves.WithUnusedSieves)
            Add(ref notes[row], unused);
    }

    private Note? FlagsOf(CurveWarnings warnings)
    {
        (CurveWarnings Warning, string Name)[] flags =
        [
            (CurveWarnings.Interpolated, NoteItem.Interpolated), (CurveWarnings.D10Extrapolated, NoteItem.D10Extrapolated),
            (CurveWarnings.Flattened, NoteItem.Flattened), (CurveWarnings.OversizeUnknown, NoteItem.OversizeUnknown),
        ];
        return _notes.Shared([.. flags.Where(flag => warnings.HasFlag(flag.Warning)).Select(flag => NoteItem.Flag(flag.Name))]);
    }

    private void Add(ref Note? all, Note? note) => all = all is null ? note : _notes.Join(all, note);

    /// <summary>All that belongs to the table whose rows are passing through.</summary>
    private sealed record Work(
        TablePlan Part, Measurements Measured, SystemInputs[] Inputs, SystemRun[] Systems, UnusualPairs? Pairs,
        ClassifiedBatch Batch);
}

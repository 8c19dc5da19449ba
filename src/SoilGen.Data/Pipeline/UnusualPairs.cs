namespace SoilGen.Data.Pipeline;

/// <summary>Flags the rows whose USCS symbol and AASHTO group are not known to go together.</summary>
internal sealed class UnusualPairs(SystemRun uscs, SystemRun aashto, NoteBook notes)
{
    private readonly int _groups = aashto.Classifier.Outputs[0].Labels.Count;

    /// <summary>For each symbol and group: null until it is first met.</summary>
    private readonly bool?[] _isUnusual =
        new bool?[uscs.Classifier.Outputs[0].Labels.Count * aashto.Classifier.Outputs[0].Labels.Count];

    private readonly Note? _flag = notes.Shared(NoteItem.Flag(NoteItem.UnusualPair));

    /// <summary>Null unless both systems run.</summary>
    public static UnusualPairs? Among(SystemRun[] systems, NoteBook notes) =>
        Array.Find(systems, system => system.Classifier.Name == "uscs") is { } uscs
        && Array.Find(systems, system => system.Classifier.Name == "aashto") is { } aashto
            ? new(uscs, aashto, notes)
            : null;

    public void Flag(Span<Note?> rows)
    {
        for (var row = 0; row < rows.Length; row++)
        {
            var (symbol, group) = (uscs.Results[row], aashto.Results[row]);
            if (symbol.ClassIndex < 0 || group.ClassIndex < 0)
                continue;
            ref var verdict = ref _isUnusual[(symbol.ClassIndex * _groups) + group.ClassIndex];
            if (verdict ??= ComparableGroups.IsUnusual(symbol.Outcome.Values[0]!, group.Outcome.Values[0]!))
                rows[row] = notes.Join(rows[row], _flag);
        }
    }
}

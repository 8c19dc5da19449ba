using SoilGen.Data.Tables;

namespace SoilGen.Data.Comparing;

internal enum Verdict : byte
{
    /// <summary>The row has no label, or its class is not settled.</summary>
    None,
    Same,
    Differs,
    Unreadable,
}

/// <summary>Compares a column of existing labels with one system's classes, a batch at a time.</summary>
internal sealed class LabelComparer(IClassifier system, int column)
{
    private const int MostRemembered = 4096, LongestLabel = 200;

    private readonly LabelReader _reader = new(system.Outputs[0].Labels);
    private readonly Dictionary<string, IReadOnlyList<string>?> _read = [];
    private Verdict[] _verdicts = [];
    private string[] _labels = [];

    public Verdict this[int row] => _verdicts[row];

    public Cell CellAt(int row) => Cell.Of(_verdicts[row] switch
    {
        Verdict.Same => "same",
        Verdict.Differs => "differs",
        Verdict.Unreadable => "unreadable",
        _ => null,
    });

    public void Compare(RowBatch rows, ReadOnlySpan<Outcome> outcomes)
    {
        if (_verdicts.Length < rows.Count)
            (_verdicts, _labels) = (new Verdict[rows.Count * 2], new string[rows.Count * 2]);
        for (var row = 0; row < rows.Count; row++)
            _verdicts[row] = Judge(_labels[row] = rows[row, column].ToString().Trim(), outcomes[row]);
    }

    public void AddTo(LabelComparison totals, ReadOnlySpan<Outcome> outcomes)
    {
        for (var row = 0; row < outcomes.Length; row++)
        {
            totals.Same += _verdicts[row] == Verdict.Same ? 1 : 0;
            totals.Unreadable += _verdicts[row] == Verdict.Unreadable ? 1 : 0;
            if (_verdicts[row] == Verdict.Differs)
                totals.AddChange(_labels[row], outcomes[row].Values[0]!);
        }
    }

    private Verdict Judge(string label, Outcome outcome)
    {
        if (outcome.Values[0] is not { } found)
            return Verdict.None;
        if (label.Equals(found, StringComparison.OrdinalIgnoreCase))
            return Verdict.Same;
        if (Classes(label) is not { } named)
            return Verdict.None;
        if (named.Count > 0)
            return named.Contains(found) ? Verdict.Same : Verdict.Differs;

        // The label may be another of the outputs, such as the group's name.
        var normal = Spellings.Normalise(label);
        var isName = normal.Any(char.IsLetter)
            && outcome.Values.Any(value => value is not null && Spellings.Normalise(value) == normal);
        return isName ? Verdict.Same : system.Outputs[0].Labels.Count == 0 ? Verdict.Differs : Verdict.Unreadable;
    }

    /// <summary>Null for a missing label.</summary>
    private IReadOnlyList<string>? Classes(string label)
    {
        if (label.Length > LongestLabel)
            return [];
        if (_read.TryGetValue(label, out var named))
            return named;
        if (_read.Count == MostRemembered)
            _read.Clear();
        return _read[label] = CellParser.Default.Read(label, "", out _).IsEmpty() ? null : _reader.Read(label);
    }
}

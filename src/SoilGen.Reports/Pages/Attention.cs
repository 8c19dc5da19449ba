using SoilGen.Compiler.Planning;
using SoilGen.Data.Comparing;
using SoilGen.Data.Pipeline;
using SoilGen.Data.Tables;
using SoilGen.Reports.Samples;

namespace SoilGen.Reports.Pages;

/// <summary>The rows that share a reason: how many, and the numbers of the first.</summary>
internal sealed class ReasonTally(Reason reason)
{
    public const int MostNamed = 40;

    private long _last;

    public Reason Reason => reason;

    public long Rows { get; private set; }

    public List<long> First { get; } = [];

    public void Add(long number)
    {
        Rows += number == _last ? 0 : 1;
        if (number != _last && First.Count < MostNamed)
            First.Add(number);
        _last = number;
    }
}

/// <summary>Counts the rows that need attention by their reasons, in fixed memory.</summary>
internal sealed class Attention(ClassifyPlan plan, IReadOnlyList<Plan> systems)
{
    /// <summary>Causes quote a row's own values, so there may be as many as there are rows.</summary>
    private const int MostReasonsOfAKind = 100, MostRemembered = 4096;

    private readonly Dictionary<NoteItem, Reason?> _ofNote = [];
    private readonly Dictionary<Reason, ReasonTally> _tallies = [];
    private readonly int[] _reasonsOfKind = new int[(int)Standing.Ok + 1];
    private readonly List<Reason> _reasons = [];

    private readonly (Reason Differs, Reason Unreadable)[] _ofLabels =
    [
        .. from system in plan.Systems.Index()
           let column = plan.LabelColumns[system.Index] is >= 0 and var at ? Quoted.Text(plan.Table.Columns[at].Name) : ""
           select (
               new Reason(Standing.Differs, $"The {Words.Of(system.Item)} class is not the label in {column}"),
               new Reason(Standing.Warning, $"The label in {column} names no {Words.Of(system.Item)} class")),
    ];

    /// <summary>The count of rows for each <see cref="Standing"/>, each under its gravest.</summary>
    public long[] Rows { get; } = new long[(int)Standing.Ok + 1];

    /// <summary>The gravest first, and then the commonest.</summary>
    public IEnumerable<ReasonTally> Tallies => _tallies.Values
        .OrderBy(tally => tally.Reason.Standing).ThenByDescending(tally => tally.Rows).ThenBy(tally => tally.First[0]);

    /// <summary>Those of the row last added.</summary>
    public IReadOnlyList<Reason> Reasons => _reasons;

    /// <summary>Counts a row. Gives its place, from 1, among the rows with its rarest reason for attention; or null.</summary>
    public long? Add(ClassifiedBatch batch, int row, long number)
    {
        FindReasons(batch, row);
        var (gravest, place) = (Standing.Ok, (long?)null);
        foreach (var reason in _reasons)
        {
            gravest = reason.Standing < gravest ? reason.Standing : gravest;
            var tally = TallyOf(reason);
            tally.Add(number);
            if (reason.Standing != Standing.Ok)
                place = Math.Min(place ?? long.MaxValue, tally.Rows);
        }
        Rows[(int)gravest]++;
        return place;
    }

    private void FindReasons(ClassifiedBatch batch, int row)
    {
        _reasons.Clear();
        foreach (var note in batch.Notes[row]?.Items ?? [])
        {
            if (_ofNote.Count == MostRemembered)
                _ofNote.Clear();
            if ((_ofNote.TryGetValue(note, out var known) ? known : _ofNote[note] = Read(note)) is { } reason)
                _reasons.Add(reason);
        }
        for (var i = 0; i < _ofLabels.Length; i++)
        {
            if (batch.Systems[i].Comparer?[row] is (Verdict.Differs or Verdict.Unreadable) and var verdict)
                _reasons.Add(verdict == Verdict.Differs ? _ofLabels[i].Differs : _ofLabels[i].Unreadable);
        }
    }

    /// <summary>Null for the classes still possible, which are left to the explanation.</summary>
    private Reason? Read(NoteItem note) => note.Kind switch
    {
        NoteKind.Invalid => new(Standing.Invalid, Words.Short(note.Detail)),
        NoteKind.Needs => new(Standing.Incomplete, Words.Of(plan.Systems.First(system => system.Name == note.System))
            + $" needs {string.Join(", ", note.Detail.Split(", ").Select(SampleTable.NameOf))}"),
        NoteKind.CouldBe => null,
        NoteKind.Flag when systems.SelectMany(system => system.Spec.Flags)
            .FirstOrDefault(flag => flag.Name == note.Detail) is { } flag =>
            new(Standing.Warning, Words.Short(flag.Message ?? note.Detail)),
        NoteKind.Flag => new(note.Detail == NoteItem.Interpolated ? Standing.Ok : Standing.Warning,
            NoteItem.MeaningOf(note.Detail) ?? note.Detail),
        _ => new(Standing.Warning, Words.Short(note.Detail)),
    };

    private ReasonTally TallyOf(Reason reason)
    {
        if (_tallies.TryGetValue(reason, out var tally))
            return tally;
        if (_reasonsOfKind[(int)reason.Standing] == MostReasonsOfAKind)
            reason = reason with { Text = $"Reasons beyond the first {MostReasonsOfAKind} of this kind" };
        else
            _reasonsOfKind[(int)reason.Standing]++;
        return _tallies.TryGetValue(reason, out tally) ? tally : _tallies[reason] = new(reason);
    }
}

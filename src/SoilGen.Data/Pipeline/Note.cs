namespace SoilGen.Data.Pipeline;

internal enum NoteKind
{
    /// <summary>Why the row has no class.</summary>
    Invalid,

    /// <summary>The fields that a system lacks.</summary>
    Needs,

    /// <summary>The classes that are still possible.</summary>
    CouldBe,

    /// <summary>A warning that leaves the class standing. Its detail is its name.</summary>
    Flag,

    /// <summary>Anything else that the user should know of the row.</summary>
    Remark,
}

/// <summary>One thing that is said of a row.</summary>
/// <param name="Kind">What sort of thing.</param>
/// <param name="Detail">The cause, the list, the flag's name or the remark.</param>
/// <param name="System">For a list, the system that it belongs to.</param>
internal sealed record NoteItem(NoteKind Kind, string Detail, string? System = null)
{
    public const string Interpolated = "interpolated", D10Extrapolated = "d10_extrapolated", Flattened = "curve_flattened",
        OversizeUnknown = "oversize_unknown", SieveNotUsed = "sieve_not_used", UnusualPair = "unusual_pair";

    public static NoteItem Flag(string name) => new(NoteKind.Flag, name);

    /// <summary>What a flag that is raised outside any spec says; null for a spec's own.</summary>
    public static string? MeaningOf(string flag) => flag switch
    {
        Interpolated => "A value was interpolated on the grading curve",
        D10Extrapolated => "D10 lies beyond the finest point, and was extrapolated",
        Flattened => "The grading curve rises slightly towards a finer size, and was flattened",
        OversizeUnknown => "The coarsest sieve holds material, so the share of cobbles is not known",
        SieveNotUsed => "A sieve has no amount retained, and was taken not to have been used",
        UnusualPair => "The USCS symbol and the AASHTO group seldom go together (Liu, 1967)",
        _ => null,
    };

    /// <summary>The words for the notes column.</summary>
    public override string ToString() => Kind switch
    {
        NoteKind.Invalid => "invalid: " + Detail,
        NoteKind.Needs => $"{System} needs {Detail}",
        NoteKind.CouldBe => $"{System} could be {Detail}",
        _ => Detail,
    };
}

/// <summary>
/// All that is said of a row. Rows with the same notes share one object, so that it is worded and encoded once.
/// </summary>
internal sealed class Note(NoteItem[] items, int id)
{
    public NoteItem[] Items => items;

    public string Text { get; } = string.Join<NoteItem>("; ", items);

    /// <summary>Its number in its <see cref="NoteBook"/>, or 0 if it is one row's own.</summary>
    public int Id => id;

    /// <summary>The text as the sink writes it, kept by the sink.</summary>
    public byte[]? Encoded { get; set; }
}

/// <summary>One thread's shared notes.</summary>
internal sealed class NoteBook
{
    private const int MostRemembered = 8192;

    private readonly Dictionary<string, Note> _shared = [];
    private Dictionary<long, Note>? _joined;
    private int _lastId;

    public static Note Own(NoteItem item) => new([item], id: 0);

    /// <summary>The one note with these items; null if there are none.</summary>
    public Note? Shared(params NoteItem[] items)
    {
        if (items.Length == 0)
            return null;
        var key = string.Join<NoteItem>('\n', items);
        if (_shared.TryGetValue(key, out var note))
            return note;
        if (_shared.Count == MostRemembered)
            _shared.Clear();
        return _shared[key] = new(items, ++_lastId);
    }

    /// <summary>The items of both, each once.</summary>
    public Note? Join(Note? first, Note? second)
    {
        if (first is null || second is null || first == second)
            return first ?? second;
        if (first.Id == 0 || second.Id == 0)
            return new([.. first.Items.Union(second.Items)], id: 0);

        var key = ((long)first.Id * int.MaxValue) + second.Id;
        if ((_joined ??= []).TryGetValue(key, out var note))
            return note;
        if (_joined.Count == MostRemembered)
            _joined.Clear();
        return _joined[key] = Shared([.. first.Items.Union(second.Items)])!;
    }
}

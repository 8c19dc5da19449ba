namespace SoilGen.Data.Pipeline;

/// <summary>
/// The text of a notes cell. Rows with the same notes share one object, so that it is put into words and encoded once.
/// </summary>
internal sealed class Note(string[] items, int id)
{
    /// <summary>Leads an item that is the cause of an invalid row.</summary>
    public const string Invalid = "invalid: ";

    public string[] Items => items;

    public string Text { get; } = string.Join("; ", items);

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

    public static Note Own(string text) => new([text], id: 0);

    /// <summary>The one note with these items; null if there are none.</summary>
    public Note? Shared(params string[] items)
    {
        if (items.Length == 0)
            return null;
        var key = string.Join('\n', items);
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

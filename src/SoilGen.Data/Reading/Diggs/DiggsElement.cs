namespace SoilGen.Data.Reading.Diggs;

/// <summary>An element of a DIGGS file. Names have no namespace, since each version has its own.</summary>
internal sealed class DiggsElement(string name, int line)
{
    private List<DiggsElement>? _children;

    public string Name => name;

    public int Line => line;

    /// <summary>Its own text, with the space around it.</summary>
    public string RawText { get; set; } = "";

    /// <summary>Whether it has more text than was kept.</summary>
    public bool IsCut { get; set; }

    public string Text => RawText.Trim();

    public (string Name, string Value)[] Attributes { get; init; } = [];

    public IReadOnlyList<DiggsElement> Children => (IReadOnlyList<DiggsElement>?)_children ?? [];

    /// <summary>The id of the object that it refers to; empty if none. The reference is never followed out of the file.</summary>
    public string Target => this["href"] is { } href ? href[(href.LastIndexOf('#') + 1)..].Trim() : "";

    /// <summary>An attribute's value, or null.</summary>
    public string? this[string attribute] => Array.Find(Attributes, pair => pair.Name == attribute).Value;

    public void Add(DiggsElement child) => (_children ??= []).Add(child);

    public DiggsElement? Child(string childName) => _children?.Find(child => child.Name == childName);

    /// <summary>The elements of some names at any depth under this one, in the file's order.</summary>
    public List<DiggsElement> All(params ReadOnlySpan<string> names)
    {
        List<DiggsElement> found = [];
        Collect(names, found);
        return found;
    }

    private void Collect(ReadOnlySpan<string> names, List<DiggsElement> found)
    {
        foreach (var child in Children)
        {
            if (names.Contains(child.Name))
                found.Add(child);
            else
                child.Collect(names, found);
        }
    }
}

namespace SoilGen.Data.Reading.Ags;

/// <summary>The head of one group in a file.</summary>
internal sealed class AgsGroup(string name, int file)
{
    public string Name { get; } = name;

    /// <summary>Which file it is in, from 0, where several have been run together.</summary>
    public int File { get; } = file;

    /// <summary>In capitals, without AGS3's <c>*</c> and <c>?</c>.</summary>
    public List<string> Headings { get; } = [];

    public AgsRow? Units { get; set; }
}

/// <summary>A row of a group.</summary>
/// <param name="Group">The group that it is in.</param>
/// <param name="Line">Where it starts in the file, from 1.</param>
/// <param name="Fields">Its values, in the order of the group's headings.</param>
internal sealed record AgsRow(AgsGroup Group, int Line, List<string> Fields)
{
    /// <summary>Why its fields may not be under the right headings, or null.</summary>
    public string? Damage { get; set; }

    /// <summary>The trimmed value under a heading; empty if there is no such heading.</summary>
    public string this[string heading] =>
        Group.Headings.IndexOf(heading) is >= 0 and var index && index < Fields.Count ? Fields[index].Trim() : "";
}

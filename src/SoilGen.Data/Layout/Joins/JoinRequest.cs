namespace SoilGen.Data.Layout.Joins;

/// <summary>One --join: a table's name, and perhaps the columns of the key.</summary>
internal sealed record JoinRequest(string Name, IReadOnlyList<string> Key)
{
    /// <summary>Reads NAME or NAME:COLUMN,... A colon may also be part of a file's name, as after a drive's letter.</summary>
    public static JoinRequest Parse(string text)
    {
        var colon = File.Exists(text) ? -1 : text.LastIndexOf(':');
        var request = colon < 0 || (colon == 1 && text.AsSpan(2).ContainsAny('\\', '/'))
            ? new JoinRequest(text, [])
            : new(text[..colon], text[(colon + 1)..].Split(',', StringSplitOptions.TrimEntries));
        return request.Name.Length > 0 && !request.Key.Contains("")
            ? request
            : throw new SoilDataException($"--join takes NAME or NAME:COLUMN,..., not \"{text}\".");
    }
}

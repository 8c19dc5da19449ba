namespace SoilGen.Compiler.Diagnostics;

/// <summary>Finds the word that a mistyped one was meant to be.</summary>
internal static class Spelling
{
    /// <summary>A sentence to append to a message, or nothing where no candidate is close.</summary>
    public static string Suggest(string word, IEnumerable<string> candidates)
    {
        var (best, fewest) = ((string?)null, Math.Max(1, word.Length / 3) + 1);
        foreach (var candidate in candidates.Where(c => Math.Abs(c.Length - word.Length) < fewest))
        {
            var edits = Distance(word.ToUpperInvariant(), candidate.ToUpperInvariant());
            if (edits < fewest && edits < word.Length)
                (best, fewest) = (candidate, edits);
        }
        return best is null ? "" : $" Did you mean '{best}'?";
    }

    // Edit distance, with a swap of neighbours as one edit.
    private static int Distance(string a, string b)
    {
        var edits = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                edits[i, j] = i == 0 || j == 0
                    ? i + j
                    : Math.Min(
                        Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1, edits[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
            }
        }
        return edits[a.Length, b.Length];
    }
}

using SoilGen.Data.Tables;

namespace SoilGen.Data.Headers;

/// <summary>The user's --map. A run may read several tables, and each column that it names must be in one of them.</summary>
internal sealed class StatedColumns(IReadOnlyDictionary<string, string> map)
{
    private readonly Dictionary<string, SoilDataException?> _absent = [];

    /// <summary>The column that a key names in a table; null if it names none there.</summary>
    public int? Find(IReadOnlyList<TableColumn> columns, string key)
    {
        var index = map[key].Length == 0 ? null : ColumnFinder.TryFind(columns, map[key], $"--map {key}");
        if (index is not null || map[key].Length == 0)
            _absent[key] = null;
        else
            _absent.TryAdd(key, ColumnFinder.Absent(columns, map[key], $"--map {key}"));
        return index;
    }

    /// <summary>Gives columns the meanings that the user stated, and takes those meanings from all others.</summary>
    /// <param name="columns">A table's columns.</param>
    /// <param name="meanings">What their headers say.</param>
    /// <param name="takes">Which keys to apply.</param>
    public void Apply(IReadOnlyList<TableColumn> columns, Meaning?[] meanings, Func<string, string, bool> takes)
    {
        var stated = new Meaning?[columns.Count];
        foreach (var (key, column) in map)
        {
            if (!takes(key, column) || HeaderRow.OfKey(key) is not { } meaning)
                continue;
            var index = Find(columns, key);
            for (var i = 0; i < meanings.Length && (index is not null || column.Length == 0); i++)
                meanings[i] = meanings[i] is { } found && Rivals(found, meaning, isRemoval: index is null) ? null : meanings[i];
            if (index is not { } at)
                continue;
            if (stated[at] is not null)
                throw new SoilDataException($"--map gives the column \"{column}\" two meanings.");

            var unit = new HeaderWords(columns[at].Name).Mentions & Terms.Length;
            var takesUnit = !meaning.Has(Terms.Length) && (meaning.Role == Role.SieveSize || Fields.IsSize(meaning.Field));
            stated[at] = meaning with { IsStated = true, Terms = meaning.Terms | (takesUnit ? unit : Terms.None) };
        }

        for (var i = 0; i < meanings.Length; i++)
            meanings[i] = stated[i] ?? meanings[i];
    }

    public bool IsFound(string key) => _absent.TryGetValue(key, out var absent) && absent is null;

    /// <summary>Refuses a column that no table has.</summary>
    public void Check()
    {
        if (_absent.Values.FirstOrDefault(absent => absent is not null) is { } first)
            throw first;
    }

    private static bool Rivals(Meaning found, Meaning stated, bool isRemoval) => stated.Field is not null
        ? found.Field == stated.Field
        : found.Role == stated.Role && (found.Role != Role.Point || found.SizeMm == stated.SizeMm)
            && !(isRemoval && found.Role == Role.Amount && found.Measure != stated.Measure);
}

using SoilGen.Data.Tables;

namespace SoilGen.Data.Headers;

/// <summary>The user's --scale. Each key must scale something in one of the run's tables.</summary>
internal sealed class StatedFactors(IReadOnlyDictionary<string, double> factors)
{
    private readonly HashSet<string> _used = [];

    /// <summary>The factor for a column, by its header, its field or its family; null if there is none.</summary>
    public double? For(string column, string? field, string? family)
    {
        double? stated = null;
        foreach (var (key, factor) in factors)
        {
            var isOwn = HeaderRow.FieldOf(key) == field || Spellings.Normalise(key) == Spellings.Normalise(column);
            if (!isOwn && !key.Equals(family, StringComparison.OrdinalIgnoreCase))
                continue;
            if (!(factor > 0 && double.IsFinite(factor)))
                throw new SoilDataException($"--scale {key}: the factor must be a number above 0.");
            _used.Add(key);
            stated = isOwn ? factor : stated ?? factor;
        }

        return stated;
    }

    public void Check()
    {
        if (factors.Count > 0 && factors.Keys.FirstOrDefault(key => !_used.Contains(key)) is { } unused)
            throw new SoilDataException($"--scale: \"{unused}\" is not a field or a column that is read, nor grading or limits.");
    }
}

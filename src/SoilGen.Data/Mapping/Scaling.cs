using SoilGen.Data.Tables;

namespace SoilGen.Data.Mapping;

/// <summary>Applies --scale and the units in headers, and catches fractions from 0 to 1 where percentages belong.</summary>
internal sealed class Scaling(TableSample sample, IReadOnlyDictionary<string, double> factors)
{
    private const string Grading = "grading", Limits = "limits";

    /// <summary>With fewer values than this, one column under 1 among percentages may just be a clean soil.</summary>
    private const int ConvincingCount = 5;

    private readonly HashSet<string> _usedKeys = [];
    private readonly List<Observed> _unscaled = [];

    /// <summary>The keys of --scale that have scaled something.</summary>
    public IReadOnlySet<string> UsedKeys => _usedKeys;

    public SourceColumn Source(int column, Heading? heading, string field)
    {
        var name = sample.NameOf(column);
        var isMass = field == Fields.TotalMass
            || heading is { Role: Role.SieveAmount or Role.Amount, Measure: Measure.MassRetained or Measure.CumulativeMass };
        var isOfCurve = heading?.Role is Role.SieveAmount or Role.Amount;
        var family = isMass ? null
            : isOfCurve || Fields.IsGrading(field) ? Grading
            : Fields.IsLimit(field) || field == Fields.OvenDried ? Limits
            : null;
        var stated = Stated(name, field, family);
        if (stated is null && family is not null)
            _unscaled.Add(Observe(column, field, family));

        var toMillimetres = Fields.IsSize(field) && heading is not null ? Sieves.ToMillimetres(heading.Terms) : 1;
        var unit = isMass ? "g" : !Fields.IsSize(field) ? "%" : toMillimetres == 1 ? "mm" : "";
        return new(column, name, unit, stated ?? toMillimetres) { SizeMm = heading?.SizeMm ?? double.NaN };
    }

    /// <summary>Call it once every column has its source.</summary>
    public void Check(List<string> notices)
    {
        foreach (var family in new[] { Grading, Limits })
        {
            var members = _unscaled.FindAll(column => column.Family == family && column.Positive > 0);
            var suspects = members.FindAll(column => column.LooksFractional);
            if (suspects.Count == 0)
                continue;
            if (members.TrueForAll(column => column.IsSmall))
                throw new SoilDataException(Message(members, family));

            foreach (var suspect in suspects.FindAll(column => IsRarelyUnderOne(column.Field)))
            {
                if (suspect.Positive >= ConvincingCount || family == Limits)
                    throw new SoilDataException(Message([suspect], suspect.Field));
                notices.Add(Message([suspect], suspect.Field));
            }
        }
    }

    /// <summary>A PI, a hydrometer reading or one fraction among others is often under 1 in earnest.</summary>
    private static bool IsRarelyUnderOne(string field) =>
        field is Fields.LiquidLimit or Fields.PlasticLimit or Fields.Fines || Fields.IsSieve(field);

    private string Message(List<Observed> columns, string key) =>
        $"The values of {Quoted.List(columns.Select(column => sample.NameOf(column.Index)))} look like fractions "
        + $"from 0 to 1, not percentages. If they are, use --scale {key}=100; if not, --scale {key}=1.";

    private double? Stated(string column, string field, string? family)
    {
        if (factors.Count == 0)
            return null;
        double? stated = null;
        foreach (var (key, factor) in factors)
        {
            var isOwn = Headings.FieldOf(key) == field || HeaderWords.Normalise(key) == HeaderWords.Normalise(column);
            if (!isOwn && !key.Equals(family, StringComparison.OrdinalIgnoreCase))
                continue;
            if (!(factor > 0 && double.IsFinite(factor)))
                throw new SoilDataException($"--scale {key}: the factor must be a number above 0.");
            _usedKeys.Add(key);
            stated = isOwn ? factor : stated ?? factor;
        }
        return stated;
    }

    private Observed Observe(int column, string field, string family)
    {
        // A fat clay's liquid limit is over 1 even as a fraction, and no soil's is as low as 5 %.
        var ceiling = family == Limits ? 5 : 1;
        var (positive, between, large) = (0, 0, 0);
        foreach (var value in sample.Numbers(column))
        {
            positive += value > 0 ? 1 : 0;
            between += value is > 0 and < 1 ? 1 : 0;
            large += value > ceiling ? 1 : 0;
        }
        return new(column, field, family, positive, large == 0, large == 0 && between > 0);
    }

    private sealed record Observed(int Index, string Field, string Family, int Positive, bool IsSmall, bool LooksFractional);
}

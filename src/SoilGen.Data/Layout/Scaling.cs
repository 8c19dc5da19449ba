using SoilGen.Data.Headers;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Layout;

/// <summary>Applies --scale, and stops a run whose percentages are all fractions from 0 to 1.</summary>
/// <param name="table">The table.</param>
/// <param name="stated">The user's factors.</param>
internal sealed class Scaling(LabTable table, StatedFactors stated)
{
    public const string Grading = "grading", Limits = "limits";

    /// <summary>A fat clay's liquid limit is over 1 even as a fraction, and no soil's is as low as 5 %.</summary>
    public const double LeastLiquidLimit = 5;

    /// <summary>With fewer values than this, one column under 1 among percentages may just be a clean soil.</summary>
    private const int ConvincingCount = 5;

    private readonly List<Observed> _unscaled = [];

    /// <summary>The group of columns that one --scale covers, if a column is in one.</summary>
    public static string? FamilyOf(Meaning? meaning, Measure measure) =>
        meaning?.Role is Role.Point or Role.Amount ? (measure.IsMass() ? null : Grading)
        : Fields.IsFraction(meaning?.Field) || meaning?.Field == Fields.Fines ? Grading
        : Fields.IsLimit(meaning?.Field) || meaning?.Field == Fields.OvenDried ? Limits
        : null;

    /// <summary>The factor that the user gave for a column, or null.</summary>
    /// <param name="column">The column.</param>
    /// <param name="measure">If it holds a curve's amounts, what they are.</param>
    /// <param name="field">The name that it is read under, if not its meaning's.</param>
    public double? Stated(int column, Measure measure, string? field = null) =>
        stated.For(table.NameOf(column), field ?? table.Meanings[column]?.Field, FamilyOf(table.Meanings[column], measure));

    public double FactorOf(int column, Measure measure) => Stated(column, measure) ?? table.Meanings[column]?.Factor ?? 1;

    /// <summary>Notes a column that is read, for <see cref="Check"/>.</summary>
    public void Observe(int column, Measure measure)
    {
        if (FamilyOf(table.Meanings[column], measure) is not { } family || Stated(column, measure) is not null)
            return;
        var (ceiling, positive, between, large) = (family == Limits ? LeastLiquidLimit : 1, 0, 0, 0);
        foreach (var value in table.Numbers(column))
        {
            positive += value > 0 ? 1 : 0;
            between += value is > 0 and < 1 ? 1 : 0;
            large += value > ceiling ? 1 : 0;
        }

        _unscaled.Add(new(column, table.Meanings[column]!.Field, family, positive, large == 0, large == 0 && between > 0));
    }

    /// <summary>Call it once every column has been observed.</summary>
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

            // A PI, a hydrometer reading or one fraction among others is often under 1 in earnest.
            foreach (var suspect in suspects.FindAll(column =>
                column.Field is not (null or Fields.PlasticityIndex or Fields.OvenDried) && !Fields.IsFraction(column.Field)))
            {
                if (suspect.Positive >= ConvincingCount || family == Limits)
                    throw new SoilDataException(Message([suspect], suspect.Field!));
                notices.Add(Message([suspect], suspect.Field!));
            }
        }
    }

    private string Message(List<Observed> columns, string key) =>
        $"The values of {Quoted.List(columns.Select(column => table.NameOf(column.Index)))} look like fractions "
        + $"from 0 to 1, not percentages. If they are, use --scale {key}=100; if not, --scale {key}=1.";

    private sealed record Observed(int Index, string? Field, string Family, int Positive, bool IsSmall, bool LooksFractional);
}

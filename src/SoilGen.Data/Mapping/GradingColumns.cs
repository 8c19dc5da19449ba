using SoilGen.Data.Tables;

namespace SoilGen.Data.Mapping;

/// <summary>How a table gives its grading: as a curve, as single sieves, or as fractions in ASTM's or USDA's sizes.</summary>
internal sealed class GradingColumns
{
    private const double No4Size = 4.75, No200Size = 0.075, ClaySize = 0.002;

    private readonly TableSample sample;
    private readonly double finest = double.PositiveInfinity, coarsest;

    public GradingColumns(TableSample sample, ClassifyOptions options, List<string> notices)
    {
        this.sample = sample;
        if (!sample.Table.HasCurves)
            FindCurve(options, notices);
        foreach (var column in Curve)
        {
            if (sample.Headings[column]!.SizeMm is > 0 and var size)
                (finest, coarsest) = (Math.Min(finest, size), Math.Max(coarsest, size));
        }
        for (var row = 0; sample.Rows?.Curves is { } curves && row < sample.Rows.Count; row++)
        {
            foreach (var size in curves.Sizes(row))
                finest = size > 0 ? Math.Min(finest, size) : finest;
        }

        var needsNo200 = options.Systems.Count == 0
            || options.Systems.Any(
                system => system.Inputs.Any(input => Headings.FieldOf(input.Name) is Fields.No200 or Fields.Fines));
        AreFractionsAstm = options.Fractions == FractionSystem.Detect
            ? needsNo200 && LooksAstm()
            : options.Fractions == FractionSystem.Astm;
        DropFractionsOf(AreFractionsAstm ? "usda" : "astm");
    }

    /// <summary>The columns of a wide curve, or none.</summary>
    public List<int> Curve { get; private set; } = [];

    public Measure Measure { get; private set; }

    public bool HasCurve => Curve.Count > 0 || sample.Table.HasCurves;

    public bool AreFractionsAstm { get; }

    /// <summary>Whether USDA's fractions are to be read from the curve, for want of columns that give them.</summary>
    public bool CurveGivesTexture => finest <= ClaySize && (AreFractionsAstm || TextureColumns < 2);

    public bool GivesTexture => CurveGivesTexture || (!AreFractionsAstm && TextureColumns >= 2);

    /// <summary>Whether a sieve column or the curve gives the fines, so that no fraction column is asked for them.</summary>
    public bool SievesGiveNo200 => sample.Table.HasCurves || finest <= No200Size || sample.Has(Fields.No200);

    public bool SievesGiveNo4 => sample.Table.HasCurves || coarsest >= No4Size || sample.Has(Fields.No4);

    public bool FractionsGiveNo200 => AreFractionsAstm && !SievesGiveNo200
        && ((sample.Has(Fields.Silt) && sample.Has(Fields.Clay)) || (sample.Has(Fields.Gravel) && sample.Has(Fields.Sand)));

    public bool FractionsGiveNo4 => AreFractionsAstm && !SievesGiveNo4 && (sample.Has(Fields.Gravel) || sample.Has(Fields.Sand));

    private int TextureColumns =>
        (sample.Has(Fields.Sand) ? 1 : 0) + (sample.Has(Fields.Silt) ? 1 : 0) + (sample.Has(Fields.Clay) ? 1 : 0);

    private void FindCurve(ClassifyOptions options, List<string> notices)
    {
        List<int> sieves = [];
        for (var measure = Measure.Passing; measure <= Measure.CumulativeMass; measure++)
        {
            var columns =
                sample.Where(heading => heading is { Role: Role.SieveAmount, SizeMm: > 0 } && heading.Measure == measure);
            if (columns.Count > sieves.Count)
                (sieves, Measure) = (columns, measure);
        }

        var pans = sample.Where(heading => heading is { Role: Role.SieveAmount, SizeMm: 0 });
        if (Measure is Measure.PercentRetained or Measure.MassRetained && sieves.Count < 3 && pans.Count == 0)
        {
            notices.Add($"{Quoted.Text(sample.NameOf(sieves[0]))} is not read: it may or may not include what coarser sieves "
                + "retain. If it does, map it as in --map \"cumulative % retained no200=COLUMN\".");
        }
        else if (Measure != Measure.Passing)
        {
            var alike = pans.FindAll(pan => sample.Headings[pan]!.Measure == Measure);
            Curve = pans.Count == 0 ? sieves : [.. sieves, sample.Single(alike.Count > 0 ? alike : pans, "pan")];
        }
        else if (sieves.Exists(column => sample.Headings[column]!.Field is null) || (options.Interpolate && sieves.Count > 1))
        {
            Curve = sieves;
        }

        foreach (var column in Curve)
        {
            var heading = sample.Headings[column]!;
            var key = heading.Field ?? FormattableString.Invariant($"{heading.SizeMm}mm");
            sample.Single(Curve.FindAll(other => sample.Headings[other]!.SizeMm == heading.SizeMm), key);
        }
    }

    private bool LooksAstm()
    {
        var fractions = sample.Where(heading => heading.Field is { } field && Fields.IsFraction(field));
        bool PartsAt2Mm(int column) => sample.Headings[column] is { Field: Fields.Gravel or Fields.Sand, Figure: not null };
        if (fractions.Exists(column => Names(column, "usda") || PartsAt2Mm(column)))
            return false;
        if (fractions.Exists(column => Names(column, "astm") || Names(column, "uscs")))
            return true;

        var hasFines = sample.Has(Fields.Fines);
        if (!sample.Has(Fields.Silt) && (hasFines || (sample.Has(Fields.No200) && !sample.Has(Fields.Clay))))
            return true;
        var hasSieves = HasCurve || sample.Where(heading => heading.Role == Role.SieveAmount).Count > 0;
        return !hasSieves && sample.Where(heading => heading.Field is { } field && Fields.IsLimit(field)).Count > 0;
    }

    /// <summary>A table may hold a fraction twice, once in each system's sizes.</summary>
    private void DropFractionsOf(string otherSystem)
    {
        foreach (var column in sample.Where(heading => heading.Field is { } field && Fields.IsFraction(field)))
        {
            var field = sample.Headings[column]!.Field;
            if (Names(column, otherSystem) && sample.Where(heading => heading.Field == field).Count > 1)
                sample.Headings[column] = null;
        }
    }

    private bool Names(int column, string system) => sample.NameOf(column).Contains(system, StringComparison.OrdinalIgnoreCase);
}

using SoilGen.Data.Tables;

namespace SoilGen.Data.Mapping;

/// <summary>How a table gives its grading: as a curve, as single sieves, or as fractions in ASTM's or USDA's sizes.</summary>
internal sealed class GradingColumns
{
    private const double No4Size = 4.75, No200Size = 0.075, ClaySize = 0.002;

    private readonly TableSample _sample;
    private readonly double _finest = double.PositiveInfinity, _coarsest;

    public GradingColumns(TableSample sample, ClassifyOptions options, List<string> notices)
    {
        _sample = sample;
        if (!sample.Table.HasCurves)
            FindCurve(options, notices);
        foreach (var column in Curve)
        {
            if (sample.Headings[column]!.SizeMm is > 0 and var size)
                (_finest, _coarsest) = (Math.Min(_finest, size), Math.Max(_coarsest, size));
        }
        for (var row = 0; sample.Rows?.Curves is { } curves && row < sample.Rows.Count; row++)
        {
            foreach (var size in curves.Sizes(row))
                _finest = size > 0 ? Math.Min(_finest, size) : _finest;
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

    public bool HasCurve => Curve.Count > 0 || _sample.Table.HasCurves;

    public bool AreFractionsAstm { get; }

    /// <summary>Whether USDA's fractions are to be read from the curve, for want of columns that give them.</summary>
    public bool CurveGivesTexture => _finest <= ClaySize && (AreFractionsAstm || TextureColumns < 2);

    public bool GivesTexture => CurveGivesTexture || (!AreFractionsAstm && TextureColumns >= 2);

    /// <summary>Whether a sieve column or the curve gives the fines, so that no fraction column is asked for them.</summary>
    public bool SievesGiveNo200 => _sample.Table.HasCurves || _finest <= No200Size || _sample.Has(Fields.No200);

    public bool SievesGiveNo4 => _sample.Table.HasCurves || _coarsest >= No4Size || _sample.Has(Fields.No4);

    public bool FractionsGiveNo200 => AreFractionsAstm && !SievesGiveNo200
        && ((_sample.Has(Fields.Silt) && _sample.Has(Fields.Clay)) || (_sample.Has(Fields.Gravel) && _sample.Has(Fields.Sand)));

    public bool FractionsGiveNo4 =>
        AreFractionsAstm && !SievesGiveNo4 && (_sample.Has(Fields.Gravel) || _sample.Has(Fields.Sand));

    private int TextureColumns =>
        (_sample.Has(Fields.Sand) ? 1 : 0) + (_sample.Has(Fields.Silt) ? 1 : 0) + (_sample.Has(Fields.Clay) ? 1 : 0);

    private void FindCurve(ClassifyOptions options, List<string> notices)
    {
        List<int> sieves = [];
        for (var measure = Measure.Passing; measure <= Measure.CumulativeMass; measure++)
        {
            var columns =
                _sample.Where(heading => heading is { Role: Role.SieveAmount, SizeMm: > 0 } && heading.Measure == measure);
            if (columns.Count > sieves.Count)
                (sieves, Measure) = (columns, measure);
        }

        var pans = _sample.Where(heading => heading is { Role: Role.SieveAmount, SizeMm: 0 });
        if (Measure is Measure.PercentRetained or Measure.MassRetained && sieves.Count < 3 && pans.Count == 0)
        {
            notices.Add($"{Quoted.Text(_sample.NameOf(sieves[0]))} is not read: it may or may not include what coarser sieves "
                + "retain. If it does, map it as in --map \"cumulative % retained no200=COLUMN\".");
        }
        else if (Measure != Measure.Passing)
        {
            var alike = pans.FindAll(pan => _sample.Headings[pan]!.Measure == Measure);
            Curve = pans.Count == 0 ? sieves : [.. sieves, _sample.Single(alike.Count > 0 ? alike : pans, "pan")];
        }
        else if (sieves.Exists(column => _sample.Headings[column]!.Field is null) || (options.Interpolate && sieves.Count > 1))
        {
            Curve = sieves;
        }

        foreach (var column in Curve)
        {
            var heading = _sample.Headings[column]!;
            var key = heading.Field ?? FormattableString.Invariant($"{heading.SizeMm}mm");
            _sample.Single(Curve.FindAll(other => _sample.Headings[other]!.SizeMm == heading.SizeMm), key);
        }
    }

    private bool LooksAstm()
    {
        var fractions = _sample.Where(heading => heading.Field is { } field && Fields.IsFraction(field));
        bool PartsAt2Mm(int column) => _sample.Headings[column] is { Field: Fields.Gravel or Fields.Sand, Figure: not null };
        if (fractions.Exists(column => Names(column, "usda") || PartsAt2Mm(column)))
            return false;
        if (fractions.Exists(column => Names(column, "astm") || Names(column, "uscs")))
            return true;

        var hasFines = _sample.Has(Fields.Fines);
        if (!_sample.Has(Fields.Silt) && (hasFines || (_sample.Has(Fields.No200) && !_sample.Has(Fields.Clay))))
            return true;
        var hasSieves = HasCurve || _sample.Where(heading => heading.Role == Role.SieveAmount).Count > 0;
        return !hasSieves && _sample.Where(heading => heading.Field is { } field && Fields.IsLimit(field)).Count > 0;
    }

    /// <summary>A table may hold a fraction twice, once in each system's sizes.</summary>
    private void DropFractionsOf(string otherSystem)
    {
        foreach (var column in _sample.Where(heading => heading.Field is { } field && Fields.IsFraction(field)))
        {
            var field = _sample.Headings[column]!.Field;
            if (Names(column, otherSystem) && _sample.Where(heading => heading.Field == field).Count > 1)
                _sample.Headings[column] = null;
        }
    }

    private bool Names(int column, string system) => _sample.NameOf(column).Contains(system, StringComparison.OrdinalIgnoreCase);
}

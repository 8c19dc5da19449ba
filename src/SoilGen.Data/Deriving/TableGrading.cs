using SoilGen.Data.Headers;
using SoilGen.Data.Layout;
using SoilGen.Data.Layout.Gradings;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Deriving;

/// <summary>How far a table's sieves and fractions go, whichever system asks.</summary>
internal sealed class TableGrading
{
    private readonly TableLayout _layout;

    /// <summary>
    /// Whether the table has tests that are curves whatever their sizes: amounts retained, or rows of their own.
    /// </summary>
    private readonly bool _hasWholeTests;

    public TableGrading(TableLayout layout, bool interpolates)
    {
        (_layout, Interpolates) = (layout, interpolates && layout.Sizes.Count > 1);
        _hasWholeTests = layout.Table.Reader.Curves.Count > 0 || layout.Curve is { Measure: not Measure.Passing };
        SieveFractions = layout.Fractions.Find(set => set.Sizes.StandForSieves);
        IsLoneSieve = !_hasWholeTests && layout.Sizes.Count == 1 && layout.Sizes.Contains(SieveFractions?.Sizes.Fines ?? 0);
        HasCurve = IsCurveBeside([]);
    }

    public bool Interpolates { get; }

    /// <summary>The fraction columns that stand in for sieves, if any.</summary>
    public FractionColumns? SieveFractions { get; }

    /// <summary>Whether the only sieve is the fines of <see cref="SieveFractions"/>.</summary>
    public bool IsLoneSieve { get; }

    public bool HasCurve { get; }

    public bool ReachesClay => Reaches(FractionSizes.Usda.Clay);

    /// <summary>
    /// Labs report the sieves of a classification by themselves, having run others between. So those alone are too far apart
    /// for lines to be drawn, unless the user asks.
    /// </summary>
    public static bool IsReportedAlone(double size, HashSet<double> own) =>
        own.Contains(size) || Fields.OfSieve(size) is not null;

    /// <summary>Whether the table has a curve for a system with these sieves.</summary>
    public bool IsCurveBeside(HashSet<double> own) =>
        _hasWholeTests || Interpolates || (!IsLoneSieve && _layout.Sizes.Any(size => !IsReportedAlone(size, own)));

    /// <summary>Whether a curve goes down to a size in mm.</summary>
    public bool Reaches(double size) => HasCurve && _layout.Sizes.Any(point => point > 0 && point <= size);

    /// <summary>Whether <see cref="SieveFractions"/> give what passes a size in mm, and no curve does.</summary>
    public bool FractionsGive(double size) => SieveFractions is { } set && (size == set.Sizes.Fines
        ? !Reaches(size) && ((set.Has(Fields.Silt) && set.Has(Fields.Clay)) || (set.Has(Fields.Gravel) && set.Has(Fields.Sand)))
        : size == set.Sizes.Sand && !(HasCurve && _layout.Sizes.Any(point => point >= size))
            && (set.Has(Fields.Gravel) || set.Has(Fields.Sand)));
}

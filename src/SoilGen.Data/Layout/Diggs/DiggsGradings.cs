using SoilGen.Data.Headers;
using SoilGen.Data.Layout.Specimens;
using SoilGen.Data.Reading.Diggs;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Layout.Diggs;

/// <summary>Reads the sieve and hydrometer points of a particle size test.</summary>
internal static class DiggsGradings
{
    /// <summary>Null for a test of another kind.</summary>
    public static GradingTest? Read(DiggsElement test, Specimen specimen)
    {
        if (test.All("ParticleSizeTest") is not { Count: > 0 } procedures)
            return null;
        var curve = new GradingTest(specimen);
        curve.Points.AddRange(PointsOf(procedures, "Grading", "particleSize", curve));

        // The hydrometer's first readings may overlap the sieves, which are the surer.
        var finest = curve.Points.Count == 0 ? double.PositiveInfinity : curve.Points.Min(point => point.Size);
        var settled = PointsOf(procedures, "Sedimentation", "particleDiameter", curve);
        curve.Points.AddRange(settled.Where(point => point.Size < finest));
        if (curve.Points.Count == 0 && curve.Remarks is null)
            curve.Remark($"line {test.Line}: the particle size test has no points", Spoils.Nothing);
        return curve;
    }

    private static List<CurvePoint> PointsOf(List<DiggsElement> procedures, string kind, string sizeName, GradingTest curve)
    {
        var (points, isSieve, lacking) = (new List<CurvePoint>(), kind == "Grading", 0);
        foreach (var entry in procedures.SelectMany(procedure => procedure.All(kind)))
        {
            if (entry.Child(sizeName) is not { Text.Length: > 0 } size
                || entry.Child("percentPassing") is not { Text.Length: > 0 } passing)
            {
                lacking++;
                continue;
            }

            var millimetres = MillimetresOf(Specimen.Number(size.Text) ?? double.NaN, size["uom"]);
            var percent = (Specimen.Number(passing.Text) ?? double.NaN) * PercentIn(passing["uom"]);
            if (!isSieve && !(millimetres > 0 && percent is >= 0 and <= 100))
            {
                curve.Remark($"line {entry.Line}: a hydrometer point of {Shown(passing)} at {Shown(size)} is left out",
                    Spoils.Nothing);
            }
            else if (!(millimetres >= 0))
            {
                curve.Remark($"line {size.Line}: {sizeName} {Shown(size)} is not a size", Spoils.Curve);
            }
            else if (double.IsNaN(percent))
            {
                curve.Remark($"line {passing.Line}: percentPassing {Shown(passing)} is not a percentage", Spoils.Point);
                points.Add(CurvePoint.At(millimetres, 0, double.PositiveInfinity));
            }
            else if (millimetres > 0)
            {
                points.Add(CurvePoint.At(millimetres, percent, percent));
            }
        }

        if (lacking > 0)
        {
            var what = Quoted.Count(lacking, isSieve ? "sieve" : "hydrometer reading");
            curve.Remark($"left out {what} with no {sizeName} or no percentPassing", Spoils.Nothing);
        }

        return points;
    }

    private static string Shown(DiggsElement measure) => Quoted.Text($"{measure.Text} {measure["uom"]}".TrimEnd());

    private static double MillimetresOf(double size, string? unit) => unit == "m"
        ? MillimetresOf(1000 * size, "mm")
        : Sieves.SizeOf(new Figure(size, unit is "µm" or "μm" ? Terms.Micrometre : Vocabulary.Of(unit ?? "") & Terms.Length));

    /// <summary>Euc is the schema's unit for a plain ratio.</summary>
    private static double PercentIn(string? unit) => unit is null or ['%', ..] ? 1 : unit == "Euc" ? 100 : double.NaN;
}

using SoilGen.Data.Headers;
using SoilGen.Data.Layout.Gradings;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Layout;

/// <summary>The end of the layout step: a table with a row for each sample, and what each of its columns is.</summary>
internal sealed class TableLayout
{
    private List<CurveEvidence>? _firstCurves;

    public TableLayout(LabTable table, LayoutOptions options)
    {
        Table = table;
        FalseFriends.Correct(table, options.All, Notices);
        Scaling = new(table, options.Factors);
        Curve = CurveColumns.Find(table, Scaling, options.All.Curve, Notices);
        if (Curve?.Measure.IsMass() == true && !table.Has(Fields.TotalMass) && !MissedTotal.IsSettled(options))
            CheckForTotal(Curve);
        Sizes = [.. (Curve?.Sieves ?? []).Select(SizeOf), .. table.Reader.Curves.SelectMany(curves => curves.Sizes)];
        Fractions = FractionColumns.Find(table, options.All, hasCurve: table.Reader.Curves.Count > 0);
    }

    public LabTable Table { get; }

    public Scaling Scaling { get; }

    /// <summary>The columns of sieves, if any.</summary>
    public CurveColumns? Curve { get; }

    /// <summary>Every size in mm at which the table has amounts, in columns or beside them.</summary>
    public HashSet<double> Sizes { get; }

    public List<FractionColumns> Fractions { get; }

    /// <summary>Choices that the user should see.</summary>
    public List<string> Notices { get; } = [];

    /// <summary>A sieve column's size. An older opening is today's, unless the table has that too.</summary>
    public double SizeOf(int column) => Table.Meanings[column]!.SizeMm is var size && NamedSieve.Modern(size) is var modern
        && Curve?.Sieves.Exists(other => Table.Meanings[other]!.SizeMm == modern) == true ? size : NamedSieve.Modern(size);

    /// <summary>The column of what passes a size in mm, in the curve or beside it; -1 if there is none.</summary>
    public int PassingAt(double size)
    {
        var columns = Table.Where(meaning => meaning is { Role: Role.Point, Measure: Measure.Passing });
        columns.RemoveAll(column => SizeOf(column) != size || Table.SetAside.Contains(column)
            || (Curve is { Measure: not Measure.Passing } && Curve.Sieves.Contains(column)));
        if (Curve is { Measure: Measure.Passing } && Curve.Sieves.FindIndex(column => SizeOf(column) == size) is >= 0 and var at)
            return Curve.Sieves[at];
        return columns.Count == 0 ? -1 : Table.Single(columns, Fields.OfSieve(size) ?? FormattableString.Invariant($"{size}mm"));
    }

    /// <summary>
    /// The factor that brings a column of D-values to mm. With no unit of its own, it is in mm; but beside a curve in µm it
    /// is in whichever of the two agrees better with the curve.
    /// </summary>
    public double ToMillimetres(int column)
    {
        var meaning = Table.Meanings[column]!;
        var isBesideMicrons = Table.Reader.Curves.Any(curves => curves.IsInMicrons)
            || Curve?.Sieves.TrueForAll(sieve => Table.Meanings[sieve]!.Has(Terms.Micrometre)) == true;
        if (meaning.Has(Terms.Length) || !isBesideMicrons)
            return Sieves.ToMillimetres(meaning.Terms);

        var (micron, leadOfMicrons) = (Sieves.ToMillimetres(Terms.Micrometre), 0);
        foreach (var (given, onCurve) in Table.Numbers(column, "").Zip(SizesOnCurves(Fields.PercentOf(meaning.Field!))))
        {
            var (asMillimetres, asMicrons) = (Math.Abs(Math.Log(given / onCurve)), Math.Abs(Math.Log(given * micron / onCurve)));
            leadOfMicrons += asMicrons < asMillimetres ? 1 : asMillimetres < asMicrons ? -1 : 0;
        }

        return leadOfMicrons > 0 ? micron : 1;
    }

    private void CheckForTotal(CurveColumns curve)
    {
        var total = new MissedTotal(curve.Measure, () => curve.Evidence(Table, Scaling));
        for (var column = 0; column < Table.Meanings.Length; column++)
        {
            var (index, masses) = (column, (double[]?)null);
            if (Table.Meanings[column] is null)
                total.CheckColumn(Table.NameOf(column), row => (masses ??= Table.Numbers(index, "g"))[row]);
        }

        if (curve.Pan >= 0)
        {
            Notices.Add(MissedTotal.Assumption);
        }
        else if (!curve.Sieves.Exists(sieve => Table.Meanings[sieve]!.Has(Terms.Mass | Terms.Gram)))
        {
            Notices.Add("The amounts retained have no unit, and are taken as masses. "
                + $"If they are percentages, add --set {Fields.TotalMass}=100.");
        }
    }

    /// <summary>
    /// For each of the first rows, roughly the size that a percentage passes; NaN where the curve does not say.
    /// </summary>
    private IEnumerable<double> SizesOnCurves(double percent)
    {
        var (measure, curve) = (Table.Reader.Curves is [var own, ..] ? own.Measure : Curve!.Measure, new GradingCurve());
        _firstCurves ??= Table.First is { Curves: [var list, ..] } first
            ? [.. Enumerable.Range(0, Math.Min(first.Count, CurveMeasures.MostSamples))
                .Select(row => new CurveEvidence(list[row], double.NaN))]
            : Curve?.Evidence(Table, Scaling) ?? [];
        foreach (var evidence in _firstCurves)
        {
            curve.Start();
            Array.ForEach(evidence.Sieves, point => curve.Add(point));
            if (measure != Measure.Passing)
            {
                curve.TakeAsRetained(0, !measure.IsMass() ? 100 : measure.IsCumulative() ? evidence.Most : evidence.Sum,
                    measure.IsCumulative());
            }

            curve.Settle();
            var reading = curve.SizeAt(percent);
            yield return reading.Low > 0 ? reading.Low : reading.High;
        }
    }
}

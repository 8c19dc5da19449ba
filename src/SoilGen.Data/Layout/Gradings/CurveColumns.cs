using SoilGen.Data.Headers;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Layout.Gradings;

/// <summary>The columns of a wide table that hold the amounts at each size.</summary>
/// <param name="Sieves">The columns, but for the pan.</param>
/// <param name="Pan">The pan's column, or -1.</param>
/// <param name="Measure">What the amounts are.</param>
internal sealed record CurveColumns(List<int> Sieves, int Pan, Measure Measure)
{
    /// <summary>Other columns that state the same curve, and must agree.</summary>
    public CurveColumns? Witness { get; private init; }

    /// <summary>
    /// Whether only the numbers say that these are percentages passing, so that each row's must go on saying so.
    /// </summary>
    public bool RestsOnNumbers { get; private init; }

    public IEnumerable<int> All => Pan < 0 ? Sieves : Sieves.Append(Pan);

    /// <summary>Null if the table has no such columns.</summary>
    public static CurveColumns? Find(LabTable table, Scaling scaling, CurveAmounts stated, List<string> notices)
    {
        var pans = table.Where(meaning => meaning is { Role: Role.Point, SizeMm: 0 });
        List<List<int>> groups =
        [
            .. table.Where(meaning => meaning is { Role: Role.Point, SizeMm: > 0 })
                .GroupBy(column => table.Meanings[column]!.Measure)
                .OrderByDescending(group => CurveMeasures.Allows(stated, group.Key))
                .ThenByDescending(group => group.Count()).ThenBy(group => group.Key).Select(group => group.ToList()),
        ];
        if (groups.Count == 0)
            return null;
        if (table.Meanings[groups[0][0]]!.Measure is Measure.PercentRetained or Measure.MassRetained
            && groups[0].Count < 3 && pans.Count == 0 && stated == CurveAmounts.Detect)
        {
            notices.Add($"{Quoted.Text(table.NameOf(groups[0][0]))} is not read: it may or may not include what coarser sieves "
                + "retain. If it does, use --curve cumulative; if not, --curve retained.");
            table.SetAside.UnionWith(groups[0]);
            return null;
        }

        // The user has chosen one statement of the curve, perhaps because another is wrong.
        if (stated != CurveAmounts.Detect)
            table.SetAside.UnionWith(groups.Skip(1).Where(group => group.Count > 2).SelectMany(group => group));

        var curve = Of(table, groups[0], pans, scaling, stated);
        return stated == CurveAmounts.Detect && groups is [_, { Count: > 2 } second, ..]
            ? curve.CheckedAgainst(Of(table, second, pans, scaling, stated), table, scaling)
            : curve;
    }

    /// <summary>The first rows, with the amounts as the columns' scale leaves them.</summary>
    public List<CurveEvidence> Evidence(LabTable table, Scaling scaling)
    {
        var count = Math.Min(table.First?.Count ?? 0, CurveMeasures.MostSamples);
        var columns = All.ToList();
        var points = new CurvePoint[count * columns.Count];
        foreach (var (i, column) in columns.Index())
        {
            List<OddCell> odd = [];
            var (size, scale) = (table.Meanings[column]!.SizeMm, scaling.FactorOf(column, Measure));
            var values = table.Numbers(column, Measure.IsMass() ? "g" : "%", odd);
            for (var row = 0; row < count; row++)
                points[(row * columns.Count) + i] = CurvePoint.At(size, values[row] * scale, values[row] * scale);
            foreach (var cell in odd.Where(cell => cell.Row < count))
                points[(cell.Row * columns.Count) + i] = Measure.PointOf(size, cell, scale);
        }

        var totals = table.Where(meaning => meaning.Field == Fields.TotalMass) is [var total]
            ? Array.ConvertAll(table.Numbers(total, "g"), mass => mass * scaling.FactorOf(total, Measure))
            : null;
        List<CurveEvidence> rows = [];
        for (var row = 0; row < count; row++)
            rows.Add(new(points.AsSpan(row * columns.Count, columns.Count), totals?[row] ?? double.NaN));
        return rows;
    }

    private static CurveColumns Of(LabTable table, List<int> sieves, List<int> pans, Scaling scaling, CurveAmounts stated)
    {
        // A word for the amount in any of the headers speaks for them all.
        var header = sieves.Select(column => table.Meanings[column]!).MinBy(meaning => meaning.IsMeasureOpen)!;
        var alike = pans.FindAll(pan => table.Meanings[pan]!.Measure == header.Measure);
        var pan = header.Measure == Measure.Passing && pans.Count > 1 ? -1 : table.Single(alike.Count > 0 ? alike : pans, "pan");
        sieves = [.. sieves.GroupBy(column => table.Meanings[column]!.SizeMm).Select(same => table.Single(
            [.. same], table.Meanings[same.First()]!.Field ?? FormattableString.Invariant($"{same.Key}mm")))];

        var curve = new CurveColumns(sieves, pan, header.Measure);
        var names = $"the columns from {Quoted.Text(table.NameOf(sieves[0]))} to {Quoted.Text(table.NameOf(sieves[^1]))} hold";
        var evidence = sieves.Count > 1 ? curve.Evidence(table, scaling) : [];
        var isTurned = table.Reader is Reading.GridTable { IsTurned: true };
        var measure = CurveMeasures.Decide(header, evidence, names, stated, trustsMasses: !isTurned);
        var restsOnNumbers = measure == Measure.Passing && header.IsMeasureOpen && stated == CurveAmounts.Detect;
        return new(sieves, measure == Measure.Passing && !restsOnNumbers ? -1 : pan, measure) { RestsOnNumbers = restsOnNumbers };
    }

    private CurveColumns CheckedAgainst(CurveColumns witness, LabTable table, Scaling scaling)
    {
        var compared = Evidence(table, scaling).Zip(witness.Evidence(table, scaling))
            .Where(pair => pair.First.Sieves.Length > 1 && pair.Second.Sieves.Length > 1)
            .Select(pair => CurveAgreement.Disagreement(pair.First, Measure, pair.Second, witness.Measure)).ToList();
        if (compared.Count(text => text is not null) * 2 <= compared.Count)
            return this with { Witness = witness };
        throw new SoilDataException(
            $"The columns from {Quoted.Text(table.NameOf(Sieves[0]))} and those from "
            + $"{Quoted.Text(table.NameOf(witness.Sieves[0]))} disagree: {compared.Find(text => text is not null)}. "
            + "Say which to read with --curve passing, --curve retained or --curve cumulative.");
    }
}

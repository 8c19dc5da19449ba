using SoilGen.Data.Pipeline;
using SoilGen.Data.Tables;
using SoilGen.Explaining;
using SoilGen.Ranges;

namespace SoilGen.Reports.Samples;

/// <summary>One row, kept after its batch has gone, to be listed, plotted and explained.</summary>
internal sealed class Sample
{
    public Sample(ClassifiedBatch batch, int row, long number, IReadOnlyList<int> columns, double top)
    {
        Number = number;
        Name = $"Row {Words.Count(number)}";
        Cells = [.. columns.Select(column => Words.Short(batch[row, column].ToString().Trim()))];
        Inputs = [.. batch.Systems.Select(run => run.Inputs.Columns.ToArray().Select(column => column.At(row)).ToArray())];
        Bounds = [.. batch.Systems.Select(run => run.Inputs.BoundsOf(row).ToArray())];
        Outcomes = [.. batch.Systems.Select(run => run.Outcomes[row])];
        var curves = new BatchCurves(batch, top);
        Grading = curves.GradingOf(row);
        Working = SieveWorking.Of(batch, row) ?? curves.SievesOf(row);
        Observed = [.. batch.Systems.Select(run => ObservedShares.Of(run.Classifier, batch.CurveOf(row)))];
        Trials = [.. Enumerable.Range(0, batch.InputWidth).Select(column => batch[row, column].Source).OfType<LimitTrials>()];
    }

    /// <summary>Counted from 1 below the header.</summary>
    public long Number { get; }

    public string Name { get; set; }

    /// <summary>Its text in the columns that are kept.</summary>
    public string[] Cells { get; }

    /// <summary>For each system, a value for each of its inputs.</summary>
    public double[][] Inputs { get; }

    /// <summary>For each system, what is known of the inputs that have no single value.</summary>
    public Bound[][] Bounds { get; }

    public Outcome[] Outcomes { get; }

    public Grading? Grading { get; }

    public SieveWorking? Working { get; }

    /// <summary>For each system, the cobbles and the like that the curve holds.</summary>
    public IReadOnlyList<(string Name, string Text)>[] Observed { get; }

    /// <summary>The limits that were worked out from trials.</summary>
    public LimitTrials[] Trials { get; }

    /// <summary>Its own reasons for attention, the gravest first.</summary>
    public required IReadOnlyList<Reason> Reasons { get; init; }

    public Standing Standing => Reasons.Select(reason => reason.Standing).Append(Standing.Ok).Min();
}

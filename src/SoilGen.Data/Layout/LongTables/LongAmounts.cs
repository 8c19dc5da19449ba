using SoilGen.Data.Headers;
using SoilGen.Data.Layout.Gradings;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Layout.LongTables;

/// <summary>Which of a long table's columns of amounts is read, and which others must agree with it.</summary>
internal sealed class LongAmounts
{
    private readonly List<AmountColumn> _witnesses;

    /// <param name="table">The table.</param>
    /// <param name="cells">All its cells.</param>
    /// <param name="labels">Each row's sieve.</param>
    /// <param name="samples">The rows of each sample.</param>
    /// <param name="totalOf">Gives a sample's stated dry mass, or NaN.</param>
    /// <param name="options">What the user has stated.</param>
    public LongAmounts(
        LabTable table, CellColumn[] cells, SieveLabels labels, SampleRows samples, Func<int, double> totalOf,
        LayoutOptions options)
    {
        var (scaling, stated) = (new Scaling(table, options.Factors), options.All.Curve);
        var first = Enumerable.Range(0, Math.Min(samples.Count, CurveMeasures.MostSamples)).ToList();
        AmountColumn As(int column, Measure measure) =>
            new(table, column, cells[column], labels, measure, scaling.FactorOf(column, measure));
        AmountColumn Tested(AmountColumn said) => As(said.Index, CurveMeasures.Decide(
            table.Meanings[said.Index]!, first.Select(sample => said.Evidence(samples[sample], totalOf(sample))),
            $"column {Quoted.Text(said.Name)} holds", stated));

        var all = table.Where(meaning => meaning.Role == Role.Amount)
            .ConvertAll(column => As(column, table.Meanings[column]!.Measure));
        var filled = all.FindAll(column =>
            Enumerable.Range(0, column.Cells.Count).Any(row => labels[row].Size > 0 && !column.Read(row, out _).IsEmpty()));
        var byMeasure = (filled.Count > 0 ? filled : all)
            .GroupBy(column => (column.Measure, table.Meanings[column.Index]!.IsMeasureOpen))
            .OrderByDescending(same => !same.Key.IsMeasureOpen && CurveMeasures.Allows(stated, same.Key.Measure))
            .ThenBy(same => same.Key).Select(same => Net(table, [.. same])).ToList();

        var key = byMeasure[0][0].Measure.InWords().Replace("%", "percent").Replace(' ', '_');
        var chosen = table.Single(byMeasure[0].ConvertAll(column => column.Index), key);
        Read = Tested(byMeasure[0].Find(column => column.Index == chosen)!);
        IsScaleStated = scaling.Stated(chosen, Read.Measure) is not null;
        scaling.Observe(chosen, Read.Measure);
        scaling.Check([]);

        // A column that cannot be made sense of by itself is no witness.
        _witnesses = stated != CurveAmounts.Detect ? []
            : [.. byMeasure.Skip(1).Where(same => same.Count == 1).Select(same => same[0])
            .Select(said => Attempt(() => Tested(said))).OfType<AmountColumn>()];
        var disagreements = first.Select(sample => Disagreement(samples[sample])).OfType<(AmountColumn Witness, string Text)>()
            .ToList();
        if (disagreements.Count * 2 > first.Count)
            throw Disagree(disagreements[0].Witness, disagreements[0].Text);
    }

    /// <summary>Reads a later chunk of a table as its first was read.</summary>
    public LongAmounts(LongAmounts earlier, CellColumn[] cells, SieveLabels labels)
    {
        AmountColumn Moved(AmountColumn column) => column with { Cells = cells[column.Index], Labels = labels };
        (Read, _witnesses, IsScaleStated) = (Moved(earlier.Read), earlier._witnesses.ConvertAll(Moved), earlier.IsScaleStated);
    }

    public AmountColumn Read { get; }

    public bool IsScaleStated { get; }

    /// <summary>Null unless another column says otherwise of a sample.</summary>
    public (AmountColumn Witness, string Text)? Disagreement(ArraySegment<int> rows)
    {
        foreach (var witness in _witnesses)
        {
            var (own, other) = (Read.Evidence(rows, double.NaN), witness.Evidence(rows, double.NaN));
            if (CurveAgreement.Disagreement(own, Read.Measure, other, witness.Measure) is { } text)
                return (witness, $"columns {Quoted.Text(Read.Name)} and {Quoted.Text(witness.Name)} disagree: {text}");
        }

        return null;
    }

    /// <summary>"Mass of sieve and soil retained" stands beside the mass of soil alone.</summary>
    private static List<AmountColumn> Net(LabTable table, List<AmountColumn> columns) =>
        columns.FindAll(column => !table.Meanings[column.Index]!.Has(Terms.Sieve)) is { Count: > 0 } net ? net : columns;

    private static AmountColumn? Attempt(Func<AmountColumn> read)
    {
        try
        {
            return read();
        }
        catch (SoilDataException)
        {
            return null;
        }
    }

    private static string OptionFor(AmountColumn column) =>
        "--map \"" + (column.Measure == Measure.Shares ? Measure.PercentRetained : column.Measure).InWords()
            .Replace("%", "percent")
        + $"={column.Name}\"";

    private SoilDataException Disagree(AmountColumn witness, string text) =>
        new($"The {text}. Say which to read: {OptionFor(Read)} or {OptionFor(witness)}.");
}

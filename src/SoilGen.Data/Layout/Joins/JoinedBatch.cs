using SoilGen.Data.Tables;

namespace SoilGen.Data.Layout.Joins;

/// <summary>A batch's rows, each with the cells and curves of its partner after its own.</summary>
/// <param name="mainWidth">The count of the batch's own columns.</param>
/// <param name="added">Which of the joined table's columns follow them.</param>
/// <param name="curves">The joined table's curves.</param>
internal sealed class JoinedBatch(int mainWidth, IReadOnlyList<int> added, IReadOnlyList<CurveSource> curves) : RowBatch
{
    private readonly List<Match?> _partners = [];
    private readonly CurveList[] _curves = [.. curves.Select(source => new CurveList(source.Measure))];

    public RowBatch? Main { get; private set; }

    public override RowBatch Source => Main!.Source;

    public override Cell this[int row, int column] => column < mainWidth ? Main![row, column]
        : _partners[row] is { } partner ? partner.Partners.Cells[added[column - mainWidth]][partner.Row]
        : default;

    public void Start(RowBatch main)
    {
        (Main, Count) = (main, main.Count);
        _partners.Clear();
        Array.ForEach(_curves, list => list.Clear());
        Curves.Clear();
        Curves.AddRange([.. main.Curves, .. _curves]);
        Remarks.Clear();
        Remarks.AddRange(main.Remarks);
    }

    /// <summary>Gives the next row its partner, or none.</summary>
    public void Add(Match? partner)
    {
        _partners.Add(partner);
        for (var list = 0; list < _curves.Length; list++)
            _curves[list].AddRow(partner is null ? [] : partner.Partners.Curves[list][partner.Row]);
    }

    public override void ReadNumbers(int column, CellParser parser, string unit, Span<double> values, List<OddCell> odd)
    {
        if (column < mainWidth)
            Main!.ReadNumbers(column, parser, unit, values, odd);
        else
            base.ReadNumbers(column, parser, unit, values, odd);
    }
}

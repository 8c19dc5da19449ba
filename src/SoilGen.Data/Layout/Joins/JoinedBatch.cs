using SoilGen.Data.Tables;

namespace SoilGen.Data.Layout.Joins;

/// <summary>A batch's rows, each with the cells and curves of its partner after its own.</summary>
/// <param name="mainWidth">The count of the batch's own columns.</param>
/// <param name="added">The joined table's columns.</param>
/// <param name="curves">The joined table's curves.</param>
internal sealed class JoinedBatch(int mainWidth, CellColumn[] added, CurveList[] curves) : RowBatch
{
    private readonly List<int> _partners = [];
    private readonly CurveList[] _curves = Array.ConvertAll(curves, all => new CurveList(all.Measure));

    public RowBatch? Main { get; private set; }

    public override Cell this[int row, int column] =>
        column < mainWidth ? Main![row, column] : _partners[row] < 0 ? default : added[column - mainWidth][_partners[row]];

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

    /// <summary>Gives the next row its partner's index, or -1.</summary>
    public void Add(int partner)
    {
        _partners.Add(partner);
        for (var list = 0; list < _curves.Length; list++)
            _curves[list].AddRow(partner < 0 ? [] : curves[list][partner]);
    }

    public override void ReadNumbers(int column, CellParser parser, string unit, Span<double> values, List<OddCell> odd)
    {
        if (column < mainWidth)
            Main!.ReadNumbers(column, parser, unit, values, odd);
        else
            base.ReadNumbers(column, parser, unit, values, odd);
    }
}

using SoilGen.Data.Reading;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Layout.Joins;

/// <summary>A table that is joined, or a chunk of one, held in memory.</summary>
internal sealed class Partners
{
    private readonly ILookup<int, RowRemark> _remarks;

    /// <summary>Reads a table with a row for each sample, and closes it.</summary>
    public Partners(LabTable table)
    {
        using var owned = Table = table;
        Curves = [.. table.Reader.Curves.Select(source => new CurveList(source.Measure))];
        List<RowRemark> remarks = [];
        Cells = table.ReadAll((batch, first) =>
        {
            remarks.AddRange(batch.Remarks.Select(remark => remark with { Row = first + remark.Row }));
            for (var list = 0; list < Curves.Length; list++)
            {
                for (var row = 0; row < batch.Count; row++)
                    Curves[list].AddRow(batch.Curves[list][row]);
            }

            Count = first + batch.Count;
        });
        _remarks = remarks.ToLookup(remark => remark.Row);
    }

    public LabTable Table { get; }

    public int Count { get; private set; }

    public CellColumn[] Cells { get; }

    public CurveList[] Curves { get; }

    /// <summary>Lays a table out, reads it and closes it.</summary>
    public static Partners Of(TableReader reader, LayoutOptions options) =>
        new(Gathering.BySample(LabTable.Of(reader, options, takesPositions: false), options));

    public IEnumerable<RowRemark> RemarksOn(int row) => _remarks[row];

    /// <summary>Whether two rows say the same in every test, so that it does not matter which is taken.</summary>
    public bool AreAlike(int row, int other) => Curves.Length == 0
        && Cells.All(column => column.AreIdentical(row, other) || column[row].ToString() == column[other].ToString());
}

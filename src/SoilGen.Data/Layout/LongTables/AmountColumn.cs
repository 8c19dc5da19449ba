using SoilGen.Data.Layout.Gradings;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Layout.LongTables;

/// <summary>A long table's column of amounts, read in one way.</summary>
internal sealed record AmountColumn(
    LabTable Table, int Index, CellColumn Cells, SieveLabels Labels, Measure Measure, double Scale)
{
    public string Name => Table.NameOf(Index);

    private string Unit => Measure.IsMass() ? "g" : "%";

    public CellMeaning Read(int row, out double amount) => Table.Parsers[Index].Read(Cells[row], Unit, out amount);

    public CurveEvidence Evidence(ArraySegment<int> rows, double total)
    {
        List<CurvePoint> points = [];
        AddPoints(rows, points, sample: 0, remarks: []);
        return new([.. points], total);
    }

    /// <summary>Adds one sample's points to a list, and what is wrong with them to another.</summary>
    public void AddPoints(ArraySegment<int> rows, List<CurvePoint> points, int sample, List<RowRemark> remarks)
    {
        // The sieves and the hydrometer may both report the size at which they meet.
        var repeatsAllowed = Measure == Measure.Passing ? 1 : 0;
        foreach (var row in rows)
        {
            var (label, meaning) = (Labels[row], Read(row, out var amount));
            var size = label.SizeFor(Measure);
            if (label.Other is not null || (double.IsNaN(size) && meaning.IsEmpty()))
                continue;

            var odd = new OddCell(sample, meaning, amount);
            var point = meaning == CellMeaning.Number ? CurvePoint.At(size, amount * Scale, amount * Scale)
                : Measure.PointOf(size, odd, Scale);
            var fault = double.IsNaN(size) ? NotASieve(label)
                : !double.IsNaN(point.Amount) && Has(points, point) && --repeatsAllowed < 0 ? Repeated(size)
                : null;
            if (fault is not null)
            {
                if (!remarks.Exists(remark => remark.Row == sample && remark.Spoils > Spoils.Point))
                    remarks.Add(new(sample, fault, double.IsNaN(size) ? Spoils.Curve : Spoils.Row));
                continue;
            }

            points.Add(point);
            if (meaning != CellMeaning.Number
                && Measure.RemarkOn(odd, Name, Cells[row], $"sieve {Quoted.Text(label.ToString())}") is { } note)
            {
                remarks.Add(note);
            }
        }
    }

    private static bool Has(List<CurvePoint> points, CurvePoint wanted)
    {
        foreach (var point in points)
        {
            if (point.Nanometres == wanted.Nanometres && !double.IsNaN(point.Amount))
                return true;
        }

        return false;
    }

    private static string Repeated(double size) => FormattableString.Invariant(
        $"the size {size} mm occurs twice; if these are several samples, name their column with --map sample=COLUMN");

    private string NotASieve(SieveLabel label) => Array.FindIndex(label.Cells, cell => !cell.IsBlank) is >= 0 and var filled
        ? Quoted.CellIsNot(Table.NameOf(Labels.Columns[filled]), label.Cells[filled], "a sieve or a size")
        : $"a value in column {Quoted.Text(Name)} has no size; label the pan's row \"Pan\"";
}

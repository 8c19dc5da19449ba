using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ParquetSharp;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Reading.ParquetFiles;

/// <summary>A cell's value with its row of each leaf, so that it can be written to Parquet as it was read.</summary>
internal sealed class ParquetValue(object value, ParquetField field, LeafValues[] leaves) : SourceValue(value)
{
    public ParquetField Field { get; } = field;

    public LeafValues[] Leaves { get; } = leaves;
}

/// <summary>Rows of a Parquet file, kept as their leaves. A value becomes a cell only if it is asked for.</summary>
internal sealed class ParquetBatch(ParquetTable table) : RowBatch
{
    private const int MostExactScale = 15;

    public ParquetTable Table { get; } = table;

    /// <summary>For each column, the values of each of its leaves.</summary>
    public LeafValues[][] Leaves { get; } =
        [.. table.Fields.Select(field => Array.ConvertAll(field.Leaves, leaf => new LeafValues(leaf)))];

    public override Cell this[int row, int column]
    {
        get
        {
            var (field, leaves) = (Table.Fields[column], Leaves[column]);
            if (!field.IsPlain)
                return leaves.Length == 0 ? default : Nested(row, column);
            if (leaves[0].Definitions[row] == 0)
                return default;
            var cell = LeafCells.Read(field, leaves[0].Value(leaves[0].StartOf(row).Value));
            return cell.Kind == CellKind.Other || (cell.Kind == CellKind.Text && field.Physical != PhysicalType.ByteArray)
                ? Cell.From(new ParquetValue(cell.ToObject()!, field, RowOf(leaves, row)))
                : cell;
        }
    }

    public void Start(int rows)
    {
        Count = rows;
        Remarks.Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void ReadNumbers(int column, CellParser parser, string unit, Span<double> values, List<OddCell> odd)
    {
        if (Table.Fields[column] is not { IsPlain: true } field)
        {
            base.ReadNumbers(column, parser, unit, values, odd);
            return;
        }

        var leaf = Leaves[column][0];
        ReadPlainNumbers(leaf, values[..leaf.ValueCount]);

        // From the end, so that each value moves to its row before it is overwritten. The other values are mostly one: NP.
        var definitions = leaf.Definitions;
        var (firstOdd, next, last) = (odd.Count, leaf.ValueCount, -1);
        var (number, meaning) = (double.NaN, CellMeaning.Missing);
        for (var row = Count - 1; row >= 0; row--)
        {
            var isThere = definitions[row] != 0;
            next -= definitions[row];
            var plain = values[next];
            values[row] = isThere ? plain : double.NaN;
            if (plain >= 0 || !isThere)
                continue;
            if (last < 0 || !leaf.Value(next).SequenceEqual(leaf.Value(last)))
                (meaning, last) = (parser.Read(LeafCells.Read(field, leaf.Value(next)), unit, out number), next);
            values[row] = number;
            if (meaning > CellMeaning.Missing)
                odd.Add(new(row, meaning));
        }
        odd.Reverse(firstOdd, odd.Count - firstOdd);
    }

    /// <summary>Gives the values that are simply numbers, or else NaN. Those, and negative ones, need the parser.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ReadPlainNumbers(LeafValues leaf, Span<double> numbers)
    {
        var (physical, type) = (leaf.Leaf.Physical, leaf.Leaf.Annotation);
        if (physical == PhysicalType.Double)
        {
            MemoryMarshal.Cast<byte, double>(leaf.Bytes).CopyTo(numbers);
        }
        else if (physical == PhysicalType.Float)
        {
            // A float means its shortest digits. Under 1000, no two numbers of four decimals are the same float.
            var floats = MemoryMarshal.Cast<byte, float>(leaf.Bytes);
            for (var i = 0; i < floats.Length; i++)
            {
                var rounded = Math.Round(floats[i] * 1e4) / 1e4;
                numbers[i] = rounded < 1000 && (float)rounded == floats[i] ? rounded : double.NaN;
            }
        }
        else if (physical is PhysicalType.Int32 or PhysicalType.Int64 && type.Digits.Scale <= MostExactScale
            && type.Kind is LogicalTypeEnum.None or LogicalTypeEnum.Int or LogicalTypeEnum.Decimal)
        {
            // Both operands are exact, so the quotient is the double nearest the decimal.
            var unit = (double)(long)System.Numerics.BigInteger.Pow(10, type.Digits.Scale);
            for (var i = 0; i < numbers.Length; i++)
                numbers[i] = LeafCells.Integer(leaf.Value(i)) is < 1L << 53 and var digits ? digits / unit : double.NaN;
        }
        else
        {
            numbers.Fill(double.NaN);
        }
    }

    private static LeafValues[] RowOf(LeafValues[] leaves, int row) => Array.ConvertAll(leaves, leaf =>
    {
        var copy = new LeafValues(leaf.Leaf);
        copy.AddRange(leaf, leaf.StartOf(row), leaf.StartOf(row + 1));
        return copy;
    });

    private Cell Nested(int row, int column)
    {
        var (field, leaves) = (Table.Fields[column], RowOf(Leaves[column], row));
        var json = Table.Guard(column, () => NestedJson.Of(field, leaves));
        return json == "null" ? default : Cell.From(new ParquetValue(json, field, leaves));
    }
}

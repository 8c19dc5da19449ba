using SoilGen.Data.Tables;

namespace SoilGen.Data.Layout.Joins;

/// <summary>Follows a key down rows that are sorted by it. It tests only for equality, so any collation will do.</summary>
/// <param name="first">The key's first column in a batch.</param>
/// <param name="width">The count of its columns.</param>
internal sealed class KeyTrail(int first, int width)
{
    /// <summary>The last key that was moved to.</summary>
    public Cell[]? Key { get; private set; }

    /// <summary>A hash of all the keys so far, in their order.</summary>
    public long Digest { get; private set; }

    public bool IsAt(RowBatch rows, int row) => Key is not null && Has(rows, row, Key);

    public bool Has(RowBatch rows, int row, Cell[] key)
    {
        for (var i = 0; i < width; i++)
        {
            if (!AreSame(rows[row, first + i], key[i]))
                return false;
        }

        return true;
    }

    public void MoveTo(RowBatch rows, int row)
    {
        Key = new Cell[width];
        for (var i = 0; i < width; i++)
        {
            var cell = Key[i] = rows[row, first + i];
            Digest = unchecked((Digest * 1_000_003) + 1 + HashOf(cell));
        }
    }

    private static bool IsNumeric(Cell cell) => cell.Kind is CellKind.Integer or CellKind.Number;

    private static int HashOf(Cell cell) => IsNumeric(cell) ? cell.Number.GetHashCode()
        : cell.ToObject() is { } value and not byte[]? value.GetHashCode()
        : cell.ToString().GetHashCode(StringComparison.Ordinal);

    private static bool AreSame(Cell one, Cell other) =>
        one.Kind == CellKind.Integer && other.Kind == CellKind.Integer ? one.Integer == other.Integer
        : IsNumeric(one) && IsNumeric(other) ? one.Number.Equals(other.Number)
        : one.ToObject() is byte[] bytes ? other.ToObject() is byte[] others && bytes.AsSpan().SequenceEqual(others)
        : Equals(one.ToObject(), other.ToObject());
}

using System.Text;

namespace SoilGen.Data.Tables;

/// <summary>
/// A whole column held in little memory, for a table that cannot be streamed. A row takes four bytes where its cell is one
/// of the column's common values or repeats the one above, and otherwise little more than its text.
/// </summary>
internal sealed class CellColumn
{
    private const int MostCommon = 1 << 14, LongestPacked = byte.MaxValue;

    /// <summary>An index in <see cref="_cells"/>, or the complement of an offset in <see cref="_packed"/>.</summary>
    private readonly BlockList<int> _codes = new();
    private readonly BlockList<byte> _packed = new();
    private readonly List<Cell> _cells = [default];
    private readonly Dictionary<Identity, int> _common = [];
    private Identity _last;

    public int Count => _codes.Count;

    public Cell this[int row] => _codes[row] is var code && code >= 0 ? _cells[code] : Unpack(~code);

    /// <summary>True if two rows are sure to hold the same. Rows that it is false for may do so too.</summary>
    public bool AreIdentical(int row, int other) => _codes[row] == _codes[other];

    /// <summary>A number that rows share if they are <see cref="AreIdentical"/>.</summary>
    public int CodeOf(int row) => _codes[row];

    public void Add(Cell cell)
    {
        var key = cell.Kind == CellKind.Integer || cell.IsBareNumber
            ? new Identity(cell.Kind, cell.Integer, "")
            : new(cell.Kind, 0, cell.ToString());
        var code = cell.Kind == CellKind.Empty ? 0
            : key == _last ? _codes[Count - 1]
            : _common.TryGetValue(key, out var known) ? known
            : Store(cell, key);
        _codes.Add(code);
        _last = key;
    }

    private int Store(Cell cell, Identity key)
    {
        var text = key.Text;
        var isPlain = cell.Kind is CellKind.Text or CellKind.Number or CellKind.Integer
            && cell is { IsPercent: false, IsLabel: false, Source: null };
        if (_common.Count < MostCommon)
            _common[key] = _cells.Count;
        else if (isPlain && Encoding.UTF8.GetByteCount(text) <= LongestPacked && _packed.Count < int.MaxValue / 2)
            return ~Pack(cell, text);
        _cells.Add(cell);
        return _cells.Count - 1;
    }

    private int Pack(Cell cell, string text)
    {
        Span<byte> bytes = stackalloc byte[2 + sizeof(long) + LongestPacked];
        var start = cell.Kind == CellKind.Text ? 2 : 2 + sizeof(long);
        BitConverter.TryWriteBytes(bytes[2..], cell.Integer);
        bytes[0] = (byte)cell.Kind;
        bytes[1] = (byte)(cell.Kind == CellKind.Integer || cell.IsBareNumber ? 0 : Encoding.UTF8.GetBytes(text, bytes[start..]));
        var offset = _packed.Count;
        foreach (var value in bytes[..(start + bytes[1])])
            _packed.Add(value);
        return offset;
    }

    private Cell Unpack(int offset)
    {
        var kind = (CellKind)_packed[offset];
        Span<byte> bytes = stackalloc byte[(kind == CellKind.Text ? 0 : sizeof(long)) + _packed[offset + 1]];
        for (var i = 0; i < bytes.Length; i++)
            bytes[i] = _packed[offset + 2 + i];
        return kind switch
        {
            CellKind.Text => Cell.Of(Encoding.UTF8.GetString(bytes)),
            CellKind.Integer => Cell.Of(BitConverter.ToInt64(bytes)),
            _ when bytes.Length == sizeof(long) => Cell.Of(BitConverter.ToDouble(bytes)),
            _ => Cell.Spelled(BitConverter.ToDouble(bytes), Encoding.UTF8.GetString(bytes[sizeof(long)..])),
        };
    }

    /// <summary>
    /// A plain number is known by its bits, which is far quicker than printing it, and any other cell by its text.
    /// </summary>
    private readonly record struct Identity(CellKind Kind, long Bits, string Text)
    {
        public override int GetHashCode() =>
            Text.Length == 0 ? HashCode.Combine((int)Bits, (int)(Bits >> 32)) : Text.GetHashCode(StringComparison.Ordinal);
    }
}

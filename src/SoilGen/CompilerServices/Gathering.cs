using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SoilGen.Compiler.Diagnostics;

namespace SoilGen.CompilerServices;

/// <summary>For generated code only: copies some scattered rows into short columns, so that vectors can load them.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public ref struct Gathering
{
    internal const int MostRows = 128;
    internal const int MostBytes = Limits.Inputs * MostRows * sizeof(double);

    private readonly ReadOnlySpan<int> _rows;
    private Span<byte> _room;

    internal Gathering(ReadOnlySpan<int> rows, Span<byte> room)
    {
        _rows = rows;
        _room = room;
    }

    /// <summary>How many rows there are.</summary>
    public readonly int Count => _rows.Length;

    /// <summary>The rows' values in a column; none if it is absent. A column that is present has every row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<T> Take<T>(ReadOnlySpan<T> column)
        where T : unmanaged
    {
        if (column.IsEmpty)
            return [];
        var rows = _rows;
        var taken = MemoryMarshal.Cast<byte, T>(_room)[..rows.Length];
        _room = _room[(MostRows * Unsafe.SizeOf<T>())..];
        ref var first = ref MemoryMarshal.GetReference(column);
        for (var i = 0; i < rows.Length; i++)
            taken[i] = Unsafe.Add(ref first, (uint)rows[i]);
        return taken;
    }
}

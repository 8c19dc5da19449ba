using System.ComponentModel;
#if NET
using System.Runtime.Intrinsics;
#else
using System.Numerics;
#endif

namespace SoilGen.CompilerServices;

/// <summary>For generated code only: checks a batch's columns, and chooses how to take them.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static partial class Batch
{
    // A block costs the same however few rows it holds, so below this one sample at a time is faster.
    private const int FewestRows = 32;

    /// <summary>The vector width in bits to use for so many rows on this machine; 0 for none.</summary>
    public static int BestWidth(int rows) =>
        rows < FewestRows ? 0
#if NET
        : Vector512.IsHardwareAccelerated ? 512
        : Vector256.IsHardwareAccelerated ? 256
        : Vector128.IsHardwareAccelerated ? 128 : 0;
#else
        : Vector.IsHardwareAccelerated ? Vector<byte>.Count * 8 : 0;
#endif

    /// <summary>The number of rows in columns of these lengths, where 0 is an absent column.</summary>
    /// <exception cref="ArgumentException">The lengths do not match.</exception>
    public static int Rows(int results, ReadOnlySpan<int> columns)
    {
        var rows = 0;
        foreach (var length in columns)
        {
            if (length != 0 && rows != 0 && length != rows)
            {
                throw new ArgumentException(
                    $"One column has {rows} rows and another {length}. All that are present must be equally long.",
                    nameof(columns));
            }

            rows = Math.Max(rows, length);
        }
        return rows > results
            ? throw new ArgumentException($"There are {rows} rows, but room for {results} results.", nameof(results))
            : rows == 0 ? results : rows;
    }

    /// <summary>A row's number in a column that may be absent.</summary>
    public static double At(ReadOnlySpan<double> column, int row) => column.IsEmpty ? double.NaN : column[row];

    /// <summary>A row's observation in a column that may be absent.</summary>
    public static bool At(ReadOnlySpan<bool> column, int row) => !column.IsEmpty && column[row];
}

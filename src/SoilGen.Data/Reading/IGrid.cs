using SoilGen.Data.Tables;

namespace SoilGen.Data.Reading;

/// <summary>
/// A sheet's rows from the very top, before any header is known. <see cref="GridTable"/> makes a table of them.
/// </summary>
internal interface IGrid : IDisposable
{
    /// <summary>The share read so far, from 0 to 1, if it is known.</summary>
    double? Progress { get; }

    /// <summary>What the file holds beside this grid's values, such as "its other sheets"; null if nothing.</summary>
    string? LostOnReplace { get; }

    /// <summary>
    /// Adds the next row's cells to an empty list, or returns false at the end. Empty rows count, and lengths may differ.
    /// </summary>
    bool ReadRow(List<Cell> cells);
}

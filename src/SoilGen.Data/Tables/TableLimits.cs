namespace SoilGen.Data.Tables;

/// <summary>Bounds that keep a damaged or hostile file from using up memory. Real files are far below them.</summary>
internal static class TableLimits
{
    public const int Columns = 16_384;

    /// <summary>The longest row of a text file, and so its longest field, in bytes.</summary>
    public const int RowBytes = 16 << 20;

    /// <summary>
    /// A table that is held in memory: one with a row for each sieve or a column for each sample, or a joined one.
    /// </summary>
    public const int HeldCells = 500_000_000;

    /// <summary>How many rows from the top are searched for the header.</summary>
    public const int HeaderSearchRows = 200;
}

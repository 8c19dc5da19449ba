using SoilGen.Data.Layout.BenchTables;
using SoilGen.Data.Layout.LongTables;

namespace SoilGen.Data.Layout;

/// <summary>Gathers the rows of a table that has one for each sieve, trial or hydrometer reading.</summary>
internal static class Gathering
{
    /// <summary>A table with a row for each sample: this one, if it has that already.</summary>
    /// <param name="table">The table, or a chunk of it that holds whole samples.</param>
    /// <param name="options">What the user has stated.</param>
    /// <param name="earlier">What this gave for the first chunk. A later one is read alike, to the same columns.</param>
    public static LabTable BySample(LabTable table, LayoutOptions options, LabTable? earlier = null) =>
        LongTable.Fits(table) ? LongTable.BySample(table, options, earlier?.Reader as LongTable)
        : BenchTable.Fits(table, options) ? BenchTable.BySample(table, options)
        : table;
}

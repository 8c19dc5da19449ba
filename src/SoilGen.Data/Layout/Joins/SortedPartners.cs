using SoilGen.Data.Reading;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Layout.Joins;

/// <summary>A table that a database has matched to the input, and sends in the input's order.</summary>
internal abstract class SortedPartners
{
    /// <summary>
    /// Its rows. After its columns, a batch holds the key of the input's row, and then true if that row has no partner and
    /// is here only to keep its place.
    /// </summary>
    public abstract TableReader Rows { get; }

    /// <summary>Where the key starts in the input's own batches.</summary>
    public abstract int KeyStart { get; }

    public abstract int KeyWidth { get; }

    /// <summary>What messages call the column that says which sample a row is of.</summary>
    public abstract string KeyName { get; }

    /// <inheritdoc cref="PartnerFinder.KeyText"/>
    public abstract string KeyText { get; }

    /// <summary>How many of the first columns say which test a row is of, where a sample may have had several.</summary>
    public abstract int TestWidth { get; }

    /// <inheritdoc cref="TableReader.DistinctValues"/>
    public abstract IEnumerable<Cell[]> DistinctValues(IReadOnlyList<int> columns);

    /// <inheritdoc cref="PartnerFinder.Tally"/>
    /// <param name="matched">The count of partners that were sent.</param>
    public abstract JoinTally? Tally(long matched);
}

using SoilGen.Data.Tables;

namespace SoilGen.Data.Layout.Joins;

/// <summary>Finds what a joined table has for each row of the input. The rows are asked about once each, in order.</summary>
internal abstract class PartnerFinder
{
    /// <summary>The most keys without a partner that a message names.</summary>
    public const int MostNamed = 10;

    /// <summary>The joined table's columns and curves, with a row for each sample.</summary>
    public abstract LabTable Table { get; }

    /// <summary>Those of its columns that are not the key.</summary>
    public abstract IReadOnlyList<int> Added { get; }

    /// <summary>The key in words. Empty if the table's one row goes with every row.</summary>
    public abstract string KeyText { get; }

    /// <summary>Null if a row has no partner.</summary>
    public abstract Match? Find(RowBatch rows, int row);

    /// <summary>Called after the input's last row.</summary>
    public virtual void Finish() { }

    /// <summary>What became of the joined table's rows; null if only some of the input was read, so that none can say.</summary>
    public abstract JoinTally? Tally();
}

/// <summary>The joined table's rows that have one key.</summary>
internal sealed class Match(Partners partners, int row)
{
    public Partners Partners => partners;

    /// <summary>The first of them.</summary>
    public int Row => row;

    public int Rows { get; set; } = 1;

    public bool Differ { get; set; }

    /// <summary>How many rows of the input have the key.</summary>
    public long Uses { get; set; }
}

/// <summary>The rows of a joined table that did not go to exactly one row of the input.</summary>
/// <param name="Unused">The count of those that went to none.</param>
/// <param name="UnusedKeys">The count of their keys.</param>
/// <param name="Examples">The first of those keys.</param>
/// <param name="Shared">The count of those that went to several.</param>
internal sealed record JoinTally(long Unused, long UnusedKeys, IReadOnlyList<string> Examples, long Shared)
{
    /// <inheritdoc cref="LabTable.Account"/>
    public string? Account { get; init; }
}

using System.Collections.ObjectModel;

namespace SoilGen.Data;

/// <summary>Whose sizes the gravel, sand, silt and clay columns follow.</summary>
public enum FractionSystem
{
    /// <summary>Judged from the other columns. The summary says which was taken.</summary>
    Detect,

    /// <summary>Gravel is over 4.75 mm, and silt and clay together are under 0.075 mm.</summary>
    Astm,

    /// <summary>Gravel is over 2 mm, silt is under 0.05 mm and clay is under 0.002 mm.</summary>
    Usda,

    /// <summary>Gravel is over 2 mm, and silt and clay together are under 0.063 mm.</summary>
    British,
}

/// <summary>What a grading curve's amounts are.</summary>
public enum CurveAmounts
{
    /// <summary>Judged from the headers and the numbers. The summary says which was taken.</summary>
    Detect,

    /// <summary>The percentage that passes each size.</summary>
    Passing,

    /// <summary>The mass or percentage that each size retains by itself.</summary>
    Retained,

    /// <summary>The mass or percentage that each size retains, with all that coarser sizes do.</summary>
    Cumulative,
}

/// <summary>
/// How to read and classify a table. With none set, everything is detected. Each is an option of <c>soilgen classify</c>.
/// </summary>
public sealed record ClassifyOptions
{
    /// <summary>The classifiers to run. If empty: each of USCS, AASHTO and USDA that the columns allow.</summary>
    public IReadOnlyList<IClassifier> Systems { get; init; } = [];

    /// <summary>
    /// The column for a field, where its header is not understood. An empty column name leaves the field unread.
    /// </summary>
    public IReadOnlyDictionary<string, string> Map { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>A field's value for every row that has none of its own, written as in a cell.</summary>
    public IReadOnlyDictionary<string, string> Set { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>A factor for the numbers of a field, of a column, or of all <c>grading</c> or <c>limits</c> columns.</summary>
    public IReadOnlyDictionary<string, double> Scale { get; init; } = ReadOnlyDictionary<string, double>.Empty;

    /// <summary>For a system's name, the column of existing labels to compare its classes with.</summary>
    public IReadOnlyDictionary<string, string> Compare { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>Whose sizes the fraction columns follow.</summary>
    public FractionSystem Fractions { get; init; }

    /// <summary>What a curve's amounts are, where the table does not say.</summary>
    public CurveAmounts Curve { get; init; }

    /// <summary>
    /// Sheets, files or tables of the same database that hold more tests of the same samples. A name may end in a colon and the
    /// key's columns, with commas between.
    /// </summary>
    public IReadOnlyList<string> Join { get; init; } = [];

    /// <summary>For a table in SQLite or PostgreSQL, the rows to classify, as a condition in that database's SQL.</summary>
    /// <remarks>It is run as it is written, so never build it from text that you do not trust.</remarks>
    public string? Where { get; init; }

    /// <summary>Reads the standard sieves as a grading curve even where the table has no others.</summary>
    public bool Interpolate { get; init; }

    /// <summary>
    /// Adds the standard sieves, D-values, coefficients and fractions as columns. Long tables and AGS files always have them.
    /// </summary>
    public bool AddDerived { get; init; }

    /// <summary>Adds, for each system, a column of the other classes that lie within test tolerance.</summary>
    public bool AddBorderline { get; init; }

    /// <summary>A workbook's sheet, by name or by number from 1; or <c>all</c>.</summary>
    public string? Sheet { get; init; }

    /// <summary>The first and last row of the header, counted from 1; or both 0 if there is none.</summary>
    public (int First, int Last)? HeaderRows { get; init; }

    /// <summary>The name of a text file's encoding, such as <c>windows-1251</c>.</summary>
    public string? Encoding { get; init; }

    /// <summary>The ASCII character between a text file's fields.</summary>
    public char? Separator { get; init; }

    /// <summary>The decimal mark of numbers held as text: a point or a comma.</summary>
    public char? DecimalMark { get; init; }
}

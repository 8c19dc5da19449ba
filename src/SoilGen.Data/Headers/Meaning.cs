using SoilGen.Data.Tables;
using static SoilGen.Data.Headers.Terms;

namespace SoilGen.Data.Headers;

internal enum Role
{
    /// <summary>The column holds <see cref="Meaning.Field"/>.</summary>
    Field,

    /// <summary>The amount at one size, or in the pan, of a wide table.</summary>
    Point,

    /// <summary>The amount at each row's sieve, in a long table.</summary>
    Amount,

    /// <summary>Each row's size or sieve name, in a long table.</summary>
    SieveSize,

    /// <summary>Part of what tells samples apart.</summary>
    SampleKey,
}

/// <summary>What a header says that its column is. The numbers under it may yet say otherwise.</summary>
/// <param name="Role">What its column is for.</param>
/// <param name="Terms">What its words speak of.</param>
/// <param name="Field">The field that it gives, if it gives one directly.</param>
/// <param name="Figure">For a point, its sieve.</param>
internal sealed record Meaning(Role Role, Terms Terms, string? Field = null, Figure? Figure = null)
{
    /// <summary>The words that say what an amount is.</summary>
    public const Terms AmountTerms = Passing | Retained | Mass | Cumulative | Percent | Gram | Total | Volume | Frequency;

    /// <summary>Whether the user said so, with --map.</summary>
    public bool IsStated { get; init; }

    /// <summary>For a point, the size in mm once it is settled. The pan is 0.</summary>
    public double SizeMm { get; init; } = double.NaN;

    /// <summary>For a fraction, the sizes in mm that the header says it lies between, from the coarser.</summary>
    public IReadOnlyList<double> Bounds { get; init; } = [];

    /// <summary>For a mass, the factor that brings it to the unit of the table's other masses.</summary>
    public double Factor { get; init; } = 1;

    /// <summary>A number alone, which is a sieve only in the company of others.</summary>
    public bool IsBareFigure => Role == Role.Point && Figure?.Unit == None && !Has(AmountTerms & ~Percent | Sieve);

    /// <summary>What its amounts most likely are. With no word for it, they are percentages passing.</summary>
    public Measure Measure => Has(Passing) ? Measure.Passing
        : Has(Frequency) ? Measure.Shares
        : !Has(Retained | Pan | Gram) && (!Has(Mass) || Has(Percent)) ? Measure.Passing
        : Has(Percent) ? (Has(Cumulative | Total) ? Measure.CumulativePercent : Measure.PercentRetained)
        : Has(Cumulative | Total) ? Measure.CumulativeMass : Measure.MassRetained;

    /// <summary>Whether the header leaves it to the numbers to say what its amounts are.</summary>
    public bool IsMeasureOpen => Measure == Measure.Passing && !Has(Passing | Initial);

    /// <summary>"Peat" and "Clay" are also what a sample's row says, and "P4" or "D10" may be its name.</summary>
    public bool MayBeData => Role == Role.SampleKey || Terms is Initial or RetainedInitial || Fields.IsSize(Field)
        || (Role == Role.Field && (Terms & Subject) == Terms && !Fields.IsLimit(Field) && Field is not (Fields.Cu or Fields.Cc));

    public bool Has(Terms any) => (Terms & any) != None;
}

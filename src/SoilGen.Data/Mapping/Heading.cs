using SoilGen.Data.Tables;
using static SoilGen.Data.Mapping.Terms;

namespace SoilGen.Data.Mapping;

internal enum Role
{
    /// <summary>The column holds <see cref="Heading.Field"/>.</summary>
    Field,

    /// <summary>The amount at one sieve, or in the pan, of a wide table.</summary>
    SieveAmount,

    /// <summary>The amount at each row's sieve, in a long table.</summary>
    Amount,

    /// <summary>Each row's size or sieve name, in a long table.</summary>
    SieveSize,

    /// <summary>Part of what tells samples apart.</summary>
    SampleKey,
}

/// <summary>What a header means.</summary>
/// <param name="Role">What its column is for.</param>
/// <param name="Terms">What its words speak of.</param>
/// <param name="Field">The field that it gives, if it gives one directly.</param>
/// <param name="Figure">Its sieve; or for a fraction, the 2 mm that it names as a bound.</param>
internal sealed record Heading(Role Role, Terms Terms, string? Field = null, Figure? Figure = null)
{
    private const Terms AmountTerms = Passing | Retained | Mass | Cumulative | Percent | Gram | Total;
    private const Terms SieveTerms = Sieve | Size | Number | Length | Diameter | Initial;

    /// <summary>Whether the user said so, with --map.</summary>
    public bool IsStated { get; init; }

    /// <summary>For <see cref="Role.SieveAmount"/>, the size in mm once it is settled. The pan is 0.</summary>
    public double SizeMm { get; init; } = double.NaN;

    /// <summary>A number alone, which is a sieve only in the company of others.</summary>
    public bool IsBareFigure => Role == Role.SieveAmount && Figure?.Unit == None && !Has(AmountTerms & ~Percent | Sieve);

    public Measure Measure => Has(Passing) || !Has(Retained | Mass | Gram | Pan) ? Measure.Passing
        : Has(Percent) ? (Has(Cumulative | Total) ? Measure.CumulativePercent : Measure.PercentRetained)
        : Has(Cumulative | Total) ? Measure.CumulativeMass : Measure.MassRetained;

    public bool Has(Terms any) => (Terms & any) != None;

    /// <summary>Null unless every word is understood: a header with one strange word may mean anything.</summary>
    public static Heading? Parse(string header) => Parse(new HeaderWords(header), None);

    /// <summary>Reads a stacked header as a whole, or else without the group titles above it.</summary>
    public static Heading? Of(TableColumn column)
    {
        var heading = Parse(column.Name);
        var context = None;
        for (var top = 1; heading is null && top < column.Levels.Count; top++)
        {
            context |= new HeaderWords(column.Levels[top - 1]).Mentions;
            heading = Parse(new HeaderWords(string.Join(' ', column.Levels.Skip(top))), context);
        }
        return heading;
    }

    private static Heading? Parse(HeaderWords words, Terms context)
    {
        var (terms, figures) = (words.Terms, words.Figures);
        if ((terms & Unknown) != None)
            return null;
        if ((terms & Subject) != None)
            return OfSubject(terms | (terms.HasFlag(LiquidLimit) ? context & OvenDried : None), figures);
        if (figures is [{ Value: 10 or 30 or 60 } percent] && terms.HasFlag(Diameter) && Only(terms, Diameter | Size | Length))
            return new(Role.Field, terms, percent.Value == 10 ? Fields.D10 : percent.Value == 30 ? Fields.D30 : Fields.D60);
        if (figures.Count > 0)
            return OfSieve(terms | (context & (AmountTerms | Sieve | Length) & ~Total), figures);
        return OfLongTable(terms);
    }

    private static Heading? OfSubject(Terms terms, List<Figure> figures)
    {
        var field = (terms & Subject) switch
        {
            LiquidLimit => Fields.LiquidLimit,
            LiquidLimit | OvenDried => Fields.OvenDried,
            PlasticLimit => Fields.PlasticLimit,
            PlasticityIndex => Fields.PlasticityIndex,
            Nonplastic => Fields.Nonplastic,
            Organic => Fields.Organic,
            Peat => Fields.Peat,
            Cobbles => Fields.Cobbles,
            Boulders => Fields.Boulders,
            Gravel => Fields.Gravel,
            Sand => Fields.Sand,
            Silt => Fields.Silt,
            Clay => Fields.Clay,
            Fines or (Silt | Clay) or (Fines | Silt | Clay) => Fields.Fines,
            Fragments when terms.HasFlag(Volume) => Fields.Fragments,
            Cu or Uniformity or (Cu | Uniformity) => Fields.Cu,
            Cc or Curvature or (Cc | Curvature) => Fields.Cc,
            OvenDried when figures.Count == 0 && terms.HasFlag(Mass) && !terms.HasFlag(Retained) => Fields.TotalMass,
            _ => null,
        };
        var rest = terms & ~Subject;
        if (field == Fields.Fines && figures.Count > 0)
        {
            return figures[0].Unit != None || terms.HasFlag(Passing) || figures[0].Value == 200
                ? OfSieve(rest | Passing, figures)
                : null;
        }

        var statesSizes = figures.Count > 0 && (rest & (Length | Number)) != None;
        var allowed = field switch
        {
            null => None,
            Fields.TotalMass => Mass | Gram | Total | Sample,
            Fields.Fragments => Volume | Percent | Total,
            Fields.Cu or Fields.Cc => None,
            _ when Fields.IsGrading(field) && statesSizes => Percent | Total | SieveTerms | Passing | Retained | Cumulative,
            _ when Fields.IsGrading(field) => Percent | Total | Size | Sieve | (rest.HasFlag(Percent) ? Mass : None),
            _ when Fields.IsObservation(field) => None,
            _ => Percent | (rest.HasFlag(Percent) ? Mass : None),
        };
        if (field is null || !Only(rest, allowed) || (figures.Count > 0 && !(Fields.IsFraction(field) && statesSizes)))
            return null;
        return new(Role.Field, terms, field, figures.Find(figure => figure.Value == 2));
    }

    private static Heading? OfSieve(Terms terms, List<Figure> figures)
    {
        if (!Only(terms, AmountTerms | SieveTerms & ~Diameter) || IsContradictory(terms) || figures.Count > 2)
            return null;
        var named =
            figures.ConvertAll(figure => figure.Unit != None ? figure : figure with { Unit = UnitFor(terms, figure, figures) });
        // "No. 200 (0.075 mm)" is one sieve; "2-0.425 mm" is a band between two.
        if (named is [var first, var second] && !Sieves.AreOne(Sieves.SizeOf(first), Sieves.SizeOf(second)))
            return null;
        return new(Role.SieveAmount, terms, Figure: named.Find(figure => figure.Unit == Number) ?? named[0]);
    }

    private static Terms UnitFor(Terms terms, Figure figure, List<Figure> figures)
    {
        if (figures.Count == 2 && figure == figures[0] && Sieves.SizeOf(figure with { Unit = Number }) > 0)
            return Number;
        return (terms & Length) != None ? terms & Length : figures.Count == 2 ? Millimetre : terms & Number;
    }

    private static Heading? OfLongTable(Terms terms)
    {
        if (terms.HasFlag(Pan))
            return Only(terms, Pan | AmountTerms) ? new(Role.SieveAmount, terms) { SizeMm = 0 } : null;
        if ((terms & (Passing | Retained)) != None)
            return Only(terms, AmountTerms | Sieve | Dry | Sample) && !IsContradictory(terms) ? new(Role.Amount, terms) : null;
        if ((terms & Mass) != None && (terms & (Total | Dry | Sample)) != None)
            return Only(terms, Mass | Gram | Total | Dry | Sample) ? new(Role.Field, terms, Fields.TotalMass) : null;
        if ((terms & (Mass | Cumulative)) == (Mass | Cumulative) || terms is Mass or (Mass | Gram))
            return Only(terms, AmountTerms) ? new(Role.Amount, terms) : null;
        if ((terms & (Sieve | Size | Diameter)) != None)
            return Only(terms, SieveTerms & ~Initial) && terms != Diameter ? new(Role.SieveSize, terms) : null;
        return terms.HasFlag(Sample) && Only(terms, Sample | Number) ? new(Role.SampleKey, terms) : null;
    }

    /// <summary>Both passing and retained, or a mass passing, which is not a percentage.</summary>
    private static bool IsContradictory(Terms terms) =>
        terms.HasFlag(Passing) && (terms.HasFlag(Retained) || ((terms & (Mass | Gram)) != None && !terms.HasFlag(Percent)));

    private static bool Only(Terms terms, Terms allowed) => (terms & ~allowed) == None;
}

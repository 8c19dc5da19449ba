using System.Globalization;
using SoilGen.Data.Tables;
using static SoilGen.Data.Headers.Terms;

namespace SoilGen.Data.Headers;

/// <summary>Reads one header by itself.</summary>
internal static class HeaderParser
{
    private const Terms SieveTerms = Sieve | Size | Number | Length | Diameter | Initial;

    /// <summary>Null unless every word is understood: a header with one strange word may mean anything.</summary>
    public static Meaning? Parse(string header) => Parse(new HeaderWords(header), None);

    /// <summary>Reads a stacked header as a whole, or else without the group titles above it.</summary>
    public static Meaning? Parse(TableColumn column)
    {
        var meaning = Parse(column.Name);
        var context = None;
        for (var top = 1; meaning is null && top < column.Levels.Count; top++)
        {
            context |= new HeaderWords(column.Levels[top - 1]).Mentions;
            meaning = Parse(new HeaderWords(string.Join(' ', column.Levels.Skip(top))), context);
        }

        return meaning;
    }

    /// <summary>The number that a header ends in, with its sign, whatever words and unit stand around it.</summary>
    public static double SignedNumber(string header)
    {
        var words = header.Replace('\u2212', '-').Replace(',', '.').Split(' ', '(', '_');
        var number = words.Select(word => word.TrimEnd("phiPHIφϕΦ)".ToCharArray()))
            .LastOrDefault(word => word.Any(char.IsAsciiDigit));
        return double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) ? value : double.NaN;
    }

    private static Meaning? Parse(HeaderWords words, Terms context)
    {
        var (terms, figures) = (words.Terms, words.Figures);
        if ((terms & Unknown) != None)
            return null;
        if ((terms & Subject) != None)
            return OfSubject(terms | (terms.HasFlag(LiquidLimit) ? context & OvenDried : None), figures);
        if (figures is [{ Value: var percent }] && IsUsualPercentile(percent) && terms.HasFlag(Diameter)
            && Only(terms, Diameter | Size | Length))
        {
            return new(Role.Field, terms, Fields.SizeAt(percent));
        }

        return figures.Count > 0
            ? OfSieve(terms | (context & (Meaning.AmountTerms | Sieve | Length) & ~Total), figures)
            : OfLongTable(terms);
    }

    /// <summary>D1 and D7 are more often samples or test methods than sizes.</summary>
    private static bool IsUsualPercentile(double percent) =>
        percent is 16 or 84 || (percent is > 0 and < 100 && percent % 5 == 0);

    private static string? FieldOf(Terms terms, bool hasFigures) => (terms & Subject) switch
    {
        LiquidLimit => Fields.LiquidLimit,
        LiquidLimit | OvenDried => Fields.OvenDried,
        PlasticLimit => Fields.PlasticLimit,
        PlasticityIndex => Fields.PlasticityIndex,
        Nonplastic => Fields.Nonplastic,
        Organic => Fields.Organic,
        Peat => Fields.Peat,
        Cobbles => Fields.Cobbles,
        Stones => "stones",
        Boulders => Fields.Boulders,
        Channers => "channers",
        Flagstones => "flagstones",
        Gravel => Fields.Gravel,
        Sand => Fields.Sand,
        Silt => Fields.Silt,
        Clay => Fields.Clay,
        Fines or (Silt | Clay) or (Fines | Silt | Clay) => Fields.Fines,
        Fragments when (terms & (Volume | Mass)) != None => "fragments",
        Cu or Uniformity or (Cu | Uniformity) => Fields.Cu,
        Cc or Curvature or (Cc | Curvature) => Fields.Cc,
        OvenDried when !hasFigures && terms.HasFlag(Mass) && !terms.HasFlag(Retained) => Fields.TotalMass,
        _ => null,
    };

    private static Meaning? OfSubject(Terms terms, List<Figure> figures)
    {
        var (field, rest) = (FieldOf(terms, figures.Count > 0), terms & ~Subject);
        if (field == Fields.Fines && figures.Count > 0)
        {
            var isSieve = figures[0].Unit != None || terms.HasFlag(Passing) || figures[0].Value == 200;
            return isSieve && OfSieve(rest | Passing, figures) is { } sieve ? sieve with { Terms = sieve.Terms | Fines } : null;
        }

        var statesSizes = figures.Count > 0 && (rest & (Length | Number)) != None;
        var isRock = (terms & (Cobbles | Stones | Boulders | Channers | Flagstones | Fragments)) != None;
        if (field is not null && (isRock ? rest != None : field == Fields.Gravel && rest.HasFlag(Volume)))
            field += rest.HasFlag(Volume) ? Fields.ByVolume : Fields.ByMass;
        var allowed = field switch
        {
            null or Fields.Cu or Fields.Cc => None,
            Fields.TotalMass => Mass | Gram | Total | Sample,
            _ when field.EndsWith(Fields.ByVolume, StringComparison.Ordinal) => Volume | Percent | Total,
            _ when (Fields.IsFraction(field) || isRock) && statesSizes =>
                Percent | Total | SieveTerms | Passing | Retained | Cumulative,
            _ when isRock => Percent | Total | Mass,
            _ when Fields.IsFraction(field) || field == Fields.Fines =>
                Percent | Total | Size | Sieve | (rest.HasFlag(Percent) ? Mass : None),
            _ when Fields.IsObservation(field) => None,
            _ => Percent | (rest.HasFlag(Percent) ? Mass : None),
        };
        if (field is null || !Only(rest, allowed)
            || (figures.Count > 0 && !((Fields.IsFraction(field) || isRock) && statesSizes)))
        {
            return null;
        }

        // In "0.05-2 mm" the unit is written once.
        var bounds = figures.Select(figure =>
            Sieves.SizeOf(figure, figures.Find(other => other.Unit != None)?.Unit ?? rest & Length));
        return new(Role.Field, terms, field)
        {
            Bounds = figures.Count == 0 ? [] : [.. bounds.Where(size => size > 0).OrderDescending()],
        };
    }

    private static Meaning? OfSieve(Terms terms, List<Figure> figures)
    {
        if (!Only(terms, Meaning.AmountTerms | SieveTerms & ~Diameter) || IsContradictory(terms) || figures.Count > 2)
            return null;

        var named =
            figures.ConvertAll(figure => figure.Unit != None ? figure : figure with { Unit = UnitFor(terms, figure, figures) });

        // "No. 200 (0.075 mm)" is one sieve; "2-0.425 mm" is a band between two.
        if (named is [var first, var second] && !Sieves.AreOne(Sieves.SizeOf(first), Sieves.SizeOf(second)))
            return null;
        return new(Role.Point, terms, Figure: named.Find(figure => figure.Unit == Number) ?? named[0]);
    }

    private static Terms UnitFor(Terms terms, Figure figure, List<Figure> figures)
    {
        if (figures.Count == 2 && figure == figures[0] && Sieves.SizeOf(figure with { Unit = Number }) > 0)
            return Number;
        return (terms & Length) != None ? terms & Length : figures.Count == 2 ? Millimetre : terms & Number;
    }

    private static Meaning? OfLongTable(Terms terms)
    {
        const Terms Amounts = Meaning.AmountTerms;
        if (terms.HasFlag(Pan))
            return Only(terms, Pan | Amounts) ? new(Role.Point, terms) { SizeMm = 0 } : null;
        if ((terms & (Passing | Retained)) != None)
            return Only(terms, Amounts | Sieve | Dry | Sample) && !IsContradictory(terms) ? new(Role.Amount, terms) : null;
        if ((terms & Mass) != None && (terms & (Total | Dry | Sample)) != None)
            return Only(terms, Mass | Gram | Total | Dry | Sample) ? new(Role.Field, terms, Fields.TotalMass) : null;
        if (terms is Mass or (Mass | Gram) || terms.HasFlag(Frequency) || terms.HasFlag(Cumulative | Mass)
            || (terms.HasFlag(Percent) && (terms & (Cumulative | Volume | Mass)) != None))
        {
            return Only(terms, Amounts) ? new(Role.Amount, terms) : null;
        }

        if ((terms & (Sieve | Size | Diameter | Phi)) != None)
            return Only(terms, SieveTerms & ~Initial) && terms != Diameter ? new(Role.SieveSize, terms) : null;
        return terms.HasFlag(Sample) && Only(terms, Sample | Number) ? new(Role.SampleKey, terms) : null;
    }

    /// <summary>Both passing and retained, or a mass passing, which is not a percentage.</summary>
    private static bool IsContradictory(Terms terms) =>
        terms.HasFlag(Passing) && (terms.HasFlag(Retained) || ((terms & (Mass | Gram)) != None && !terms.HasFlag(Percent)));

    private static bool Only(Terms terms, Terms allowed) => (terms & ~allowed) == None;
}

using SoilGen.Data.Headers;

namespace SoilGen.Data.Layout.Gradings;

/// <summary>
/// Decides whose sizes some fraction columns follow: the user's word, then the headers', then the other columns.
/// </summary>
internal sealed class FractionSystems(LabTable table, List<int> columns, ClassifyOptions options, bool hasCurve)
{
    /// <param name="isOnly">
    /// False where the table has other fraction columns, so that --fractions does not overrule a header.
    /// </param>
    public FractionSizes Choose(bool isOnly)
    {
        var named = columns.Select(column => FractionColumns.NamedSystem(table, column))
            .FirstOrDefault(system => system is not null);
        switch (options.Fractions != FractionSystem.Detect && (isOnly || named is null) ? options.Fractions : named)
        {
            case FractionSystem.Astm:
                return FractionSizes.Astm;
            case FractionSystem.British:
                return FractionSizes.British;
            case FractionSystem.Usda:
                return FractionSizes.Usda;
        }

        var stated = StatedSizes();
        var (bySieves, byFractions) = (OfSieveSystem(), OfFractionSystem());
        var likeliest = bySieves is not null && (LookLikeSieves() || (byFractions is null && options.Systems.Count > 0))
            ? bySieves
            : byFractions ?? FractionSizes.Usda;

        // No sieve has USDA's size, and its labs part sand from silt on the nearest.
        var usda = FractionSizes.Usda;
        if (likeliest == usda && stated.Fines == NamedSieve.All.MinBy(sieve => Math.Abs(sieve.Size - usda.Fines))!.Size)
            stated = stated with { Fines = usda.Fines };
        if (likeliest.Allows(stated))
            return likeliest with { Clay = double.IsNaN(likeliest.Clay) ? stated.Clay : likeliest.Clay };

        var fitting = new[] { byFractions, FractionSizes.Usda, FractionSizes.Astm, FractionSizes.British }
            .FirstOrDefault(sizes => sizes?.Allows(stated) == true);
        static double Either(double first, double second) => double.IsNaN(first) ? second : first;
        var basis = fitting ?? likeliest with { Name = "the header" };
        return basis with
        {
            Sand = Either(stated.Sand, basis.Sand),
            Fines = Either(stated.Fines, basis.Fines),
            Clay = Either(stated.Clay, basis.Clay),
        };
    }

    private bool Has(string field) => columns.Exists(column => table.Meanings[column]!.Field == field);

    private bool HasPointAt(double size) => table.Where(meaning => NamedSieve.Modern(meaning.SizeMm) == size).Count > 0
        || table.Reader.Curves.Any(curves => curves.Sizes.Contains(size));

    /// <summary>The sizes of the running systems that read sieves; null if none does.</summary>
    private FractionSizes? OfSieveSystem()
    {
        var astm = FractionSizes.Astm;
        var readers = options.Systems.Where(system => SpecInput.AllOf(system).Any(input => input.IsSieve)).ToList();
        if (options.Systems.Count > 0 && readers.Count == 0)
            return null;
        if (!HasPointAt(astm.Fines) && Array.Exists(table.Meanings, meaning => meaning?.Role == Role.Point)
            && HasPointAt(FractionSizes.British.Fines))
        {
            return FractionSizes.British;
        }

        var own = readers.ConvertAll(system => FractionSizes.BySieves(system));
        return own is [{ } first, ..] && own.TrueForAll(sizes => sizes?.Fines == first.Fines) && first.Fines != astm.Fines
            ? (first.HasSizesOf(FractionSizes.British) ? FractionSizes.British : first)
            : astm;
    }

    private FractionSizes? OfFractionSystem() =>
        options.Systems.Select(system => FractionSizes.ByFractions(system)).FirstOrDefault(sizes => sizes is not null) is { } own
            ? (own.HasSizesOf(FractionSizes.Usda) ? FractionSizes.Usda : own)
            : null;

    /// <summary>Engineers report fines and limits, and soil scientists silt and clay.</summary>
    private bool LookLikeSieves()
    {
        var points = table.Where(meaning => meaning.Role == Role.Point);
        var hasFinesPoint = points.Exists(column =>
            table.Meanings[column] is { Field: Fields.No200 } || table.Meanings[column]!.Has(Terms.Fines))
            || (points.Count == 1 && HasPointAt(FractionSizes.British.Fines));
        if (!Has(Fields.Silt) && (Has(Fields.Fines) || (hasFinesPoint && !Has(Fields.Clay))))
            return true;
        return !hasCurve && points.Count == 0 && table.Where(meaning => Fields.IsLimit(meaning.Field)).Count > 0;
    }

    /// <summary>The sizes that the headers give, with NaN for the rest.</summary>
    private FractionSizes StatedSizes()
    {
        var stated = new FractionSizes("", double.NaN, double.NaN, double.NaN);
        foreach (var meaning in columns.Select(column => table.Meanings[column]!))
        {
            // One size is the upper one after "<", and the lower one after ">".
            var isUpper = meaning.Has(Terms.Passing);
            stated = (meaning.Field, meaning.Bounds.Select(NamedSieve.Modern).ToList()) switch
            {
                (Fields.Gravel, [.., var finest]) when !isUpper || meaning.Bounds.Count > 1 => stated with { Sand = finest },
                (Fields.Sand, [var coarsest, var finest]) => stated with { Sand = coarsest, Fines = finest },
                (Fields.Sand, [var size]) =>
                    size >= FractionSizes.Usda.Sand ? stated with { Sand = size } : stated with { Fines = size },
                (Fields.Silt, [var coarsest, var finest]) => stated with { Fines = coarsest, Clay = finest },
                (Fields.Silt, [var size]) when isUpper => stated with { Fines = size },
                (Fields.Clay, [var size, ..]) => stated with { Clay = size },
                _ => stated,
            };
        }

        return table.Where(meaning => meaning.Role == Role.Point && meaning.Has(Terms.Fines)) is [var fines] && !Has(Fields.Silt)
            ? stated with { Fines = NamedSieve.Modern(table.Meanings[fines]!.SizeMm) }
            : stated;
    }
}

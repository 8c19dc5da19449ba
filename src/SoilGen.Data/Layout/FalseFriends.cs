using SoilGen.Data.Headers;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Layout;

/// <summary>Corrects the meanings of headers that, by their values or the columns beside them, are something else.</summary>
internal static class FalseFriends
{
    public static void Correct(LabTable table, ClassifyOptions options, List<string> notices)
    {
        SetAsideEarlierOutput(table);
        TakeRockSizes(table);

        var hasGrading = table.Reader.Curves.Count > 0 || Array.Exists(table.Meanings, IsOfGrading);
        var coefficientsCount = hasGrading && table.Has(Fields.Cu) && table.Has(Fields.Cc);
        for (var column = 0; column < table.Meanings.Length; column++)
        {
            if (table.Meanings[column] is not { IsStated: false, Field: { } field } meaning)
                continue;

            var isSpelledOut = meaning.Has(Terms.Uniformity | Terms.Curvature);
            var reason = field switch
            {
                Fields.Cu when !isSpelledOut && !coefficientsCount && !ReadsOnly(options, Fields.Cu, Fields.Cc) =>
                    "it may be a shear strength",
                Fields.Cc when !isSpelledOut && !coefficientsCount && !ReadsOnly(options, Fields.Cc, Fields.Cu) =>
                    "it may be a compression index",
                _ when Fields.IsObservation(field) && (HoldsAmounts(table.Numbers(column)) || IsContent(table, column)) =>
                    "it holds amounts, not yes or no",
                _ => null,
            };
            if (reason is null)
                continue;

            SetAside(table, column, column + 1);
            var name = table.NameOf(column);
            notices.Add($"{Quoted.Text(name)} is not read as {field}: {reason}. To read it, use --map \"{field}={name}\".");
        }
    }

    private static bool IsOfGrading(Meaning? meaning) => meaning?.Role == Role.Point
        || Fields.IsFraction(meaning?.Field) || Fields.IsSize(meaning?.Field) || meaning?.Field == Fields.Fines;

    /// <summary>Cobbles and their like may be amounts: by volume beside NRCS's fragvoltot, and otherwise by mass.</summary>
    private static void TakeRockSizes(LabTable table)
    {
        const Terms Rocks = Terms.Cobbles | Terms.Stones | Terms.Boulders | Terms.Channers | Terms.Flagstones;
        var areByVolume = table.Where(meaning => meaning.Field == Fields.Fragments)
            .Exists(column => Spellings.Normalise(table.NameOf(column)).StartsWith("fragvol", StringComparison.Ordinal));
        foreach (var column in table.Where(meaning => !meaning.IsStated && meaning.Has(Rocks | Terms.Gravel)))
        {
            var meaning = table.Meanings[column]!;
            var size = meaning.Field!.Split('_')[0];
            if (areByVolume && !meaning.Has(Terms.Mass))
                table.Meanings[column] = meaning with { Field = size + Fields.ByVolume };
            else if (meaning.Field == size && meaning.Has(Rocks) && HoldsOnlyAmounts(table, column))
                table.Meanings[column] = meaning with { Field = size + Fields.ByMass };
        }
    }

    /// <summary>
    /// A table may have been classified before. Its uscs_fines are symbols, and its derived columns repeat what the columns
    /// before them give, unless it came from a long table and has no others.
    /// </summary>
    private static void SetAsideEarlierOutput(LabTable table)
    {
        for (var column = 0; column < table.Meanings.Length; column++)
        {
            var name = table.NameOf(column);
            var first = column - Fields.Derived.Count;
            if (name.StartsWith("uscs_fines", StringComparison.Ordinal) && !HoldsAmounts(table.Numbers(column)))
                SetAside(table, column, column + 1);
            if (name != Fields.AstmGravel || first < 0 || !table.NameOf(first).Contains(Fields.No4))
                continue;

            var end = column;
            while (end < table.Meanings.Length && table.NameOf(end).Split('_')[0] is "astm" or "usda")
                end++;
            if (Array.Exists(table.Meanings[..first], IsOfGrading))
                SetAside(table, first, end);
        }
    }

    private static void SetAside(LabTable table, int first, int end)
    {
        for (var column = first; column < end; column++)
        {
            table.Meanings[column] = table.Meanings[column] is { IsStated: true } stated ? stated : null;
            table.SetAside.Add(column);
        }
    }

    /// <summary>A user's spec that has one of the two names without the other means its own thing by it.</summary>
    private static bool ReadsOnly(ClassifyOptions options, string field, string partner)
    {
        var inputs = options.Systems.SelectMany(system => system.Inputs).Select(input => input.Name).ToList();
        return inputs.Contains(field) && !inputs.Contains(partner);
    }

    /// <summary>An organic content of 1 is 1 %.</summary>
    private static bool IsContent(LabTable table, int column) =>
        HeaderWords.Of(table.NameOf(column)).Exists(word => word.EndsWith("content", StringComparison.Ordinal))
        && Array.Exists(table.Numbers(column), value => value > 0);

    private static bool HoldsOnlyAmounts(LabTable table, int column)
    {
        List<OddCell> words = [];
        return HoldsAmounts(table.Numbers(column, odd: words))
            && !words.Exists(word => word.Meaning is CellMeaning.Yes or CellMeaning.No);
    }

    private static bool HoldsAmounts(double[] values) => Array.Exists(values, value => value is not (0 or 1 or -1 or double.NaN));
}

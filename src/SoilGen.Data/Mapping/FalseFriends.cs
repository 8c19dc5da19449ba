using SoilGen.Data.Deriving;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Mapping;

/// <summary>Unmaps the columns whose headers look like fields but, in this table's company, may be something else.</summary>
internal static class FalseFriends
{
    public static void Remove(TableSample sample, ClassifyOptions options, List<string> notices)
    {
        RemoveEarlierOutput(sample);
        var hasGrading = sample.Table.HasCurves || Array.Exists(sample.Headings, IsOfGrading);
        var coefficientsCount = hasGrading && sample.Has(Fields.Cu) && sample.Has(Fields.Cc);

        for (var column = 0; column < sample.Headings.Length; column++)
        {
            if (sample.Headings[column] is not { IsStated: false, Field: { } field } heading)
                continue;
            var isSpelledOut = heading.Has(Terms.Uniformity | Terms.Curvature);
            var reason = field switch
            {
                Fields.Cu when !isSpelledOut && !coefficientsCount && !ReadsOnly(options, Fields.Cu, Fields.Cc) =>
                    "it may be a shear strength",
                Fields.Cc when !isSpelledOut && !coefficientsCount && !ReadsOnly(options, Fields.Cc, Fields.Cu) =>
                    "it may be a compression index",
                _ when Fields.IsObservation(field) && HoldsAmounts(sample.Numbers(column)) => "it holds amounts, not yes or no",
                _ => null,
            };
            if (reason is null)
                continue;
            sample.Headings[column] = null;
            var name = sample.NameOf(column);
            notices.Add($"{Quoted.Text(name)} is not read as {field}: {reason}. To read it, use --map \"{field}={name}\".");
        }
    }

    private static bool IsOfGrading(Heading? heading) => heading?.Role == Role.SieveAmount
        || (heading?.Field is { } field && (Fields.IsGrading(field) || Fields.IsSize(field)));

    /// <summary>
    /// A table may have been classified before. Its uscs_fines are symbols, and its derived columns repeat what the columns
    /// before them give, unless it came from a long table and has no others.
    /// </summary>
    private static void RemoveEarlierOutput(TableSample sample)
    {
        for (var column = 0; column < sample.Headings.Length; column++)
        {
            var name = sample.NameOf(column);
            var first = column - DerivedColumns.Wanted.Count;
            if (name.StartsWith("uscs_fines", StringComparison.Ordinal) && !HoldsAmounts(sample.Numbers(column)))
                Remove(sample, column, column + 1);
            if (name != DerivedColumns.AstmGravel || first < 0 || !sample.NameOf(first).Contains(Fields.No4))
                continue;
            var end = column;
            while (end < sample.Headings.Length && sample.NameOf(end).Split('_')[0] is "astm" or "usda")
                end++;
            if (Array.Exists(sample.Headings[..first], IsOfGrading))
                Remove(sample, first, end);
        }
    }

    private static void Remove(TableSample sample, int first, int end)
    {
        for (var column = first; column < end; column++)
            sample.Headings[column] = sample.Headings[column] is { IsStated: true } stated ? stated : null;
    }

    /// <summary>A user's spec that has one of the two names without the other means its own thing by it.</summary>
    private static bool ReadsOnly(ClassifyOptions options, string field, string partner)
    {
        var inputs = options.Systems.SelectMany(system => system.Inputs).Select(input => input.Name).ToList();
        return inputs.Contains(field) && !inputs.Contains(partner);
    }

    private static bool HoldsAmounts(double[] values)
    {
        foreach (var value in values)
        {
            if (value is not (0 or 1 or -1 or double.NaN))
                return true;
        }
        return false;
    }
}

using SoilGen.Data.Tables;

namespace SoilGen.Data.Mapping;

/// <summary>Unmaps the columns whose headers look like fields but, in this table's company, may be something else.</summary>
internal static class FalseFriends
{
    public static void Remove(TableSample sample, ClassifyOptions options, List<string> notices)
    {
        var hasGrading = sample.Table.HasCurves || Array.Exists(sample.Headings, heading =>
            heading is { Role: Role.SieveAmount }
                || (heading?.Field is { } field && (Fields.IsGrading(field) || Fields.IsSize(field))));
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

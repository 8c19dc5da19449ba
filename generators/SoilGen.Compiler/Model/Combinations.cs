namespace SoilGen.Compiler.Model;

/// <summary>Numbers the ways of choosing one label from each of several decisions, the last varying fastest.</summary>
internal static class Combinations
{
    public static double Count(IEnumerable<Decision> decisions) => decisions.Aggregate(1.0, (count, d) => count * d.Labels.Count);

    public static IEnumerable<int[]> Of(IReadOnlyList<Decision> decisions)
    {
        var count = Count(decisions);
        for (var number = 0; number < count; number++)
            yield return At(decisions, number);
    }

    public static int[] At(IReadOnlyList<Decision> decisions, int number)
    {
        var labels = new int[decisions.Count];
        for (var i = labels.Length - 1; i >= 0; i--)
            number = Math.DivRem(number, decisions[i].Labels.Count, out labels[i]);
        return labels;
    }
}

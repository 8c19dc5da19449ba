using SoilGen.Compiler;
using SoilGen.Compiler.Analysis;
using SoilGen.Compiler.Diagnostics;

namespace SoilGen.Cli.Specs;

/// <summary>What a reviewed spec comes to, in one line.</summary>
internal static class Verdict
{
    public static string Of(Compilation compilation)
    {
        bool Has(Problem problem) => compilation.Diagnostics.Any(diagnostic => diagnostic.Problem == problem);
        if (compilation.HasErrors)
            return Count(compilation.Diagnostics.Count(diagnostic => diagnostic.Problem.IsError), "error", "errors");
        if (Has(Problem.NotProved) || Has(Problem.NotReached))
            return "it compiles, but not all of it is proved";
        if (Has(Problem.FallsThrough))
            return "it compiles, but some values fall between its rules";
        if (compilation.Plan is not { Spec: var spec, Logic: var logic })
            return "ok";
        return $"ok, {Count(PossibleLabels.Of(spec.Class, logic).Count, "class", "classes")} from "
            + $"{Count(spec.RuleSets.Sum(set => set.AllRules.Count()), "rule", "rules")}, all proved"
            + (spec.Examples.Count == 0 ? "" : $", and {Count(spec.Examples.Count, "example passes", "examples pass")}");
    }

    private static string Count(int count, string one, string several) => $"{count} {(count == 1 ? one : several)}";
}

using SoilGen.Compiler.Diagnostics;
using SoilGen.Compiler.Model;
using SoilGen.Compiler.Numbers;
using SoilGen.Compiler.Source;
using SoilGen.Compiler.Syntax;

namespace SoilGen.Compiler.Binding;

/// <summary>Refuses an input whose range or sizes make no sense.</summary>
internal static class InputChecks
{
    // Leaves room in a double for the snapping scale's last bits.
    private const long MostSteps = 100_000_000_000_000;

    public static void Check(InputSyntax input)
    {
        if (input.Range is { } range)
            CheckRange(input.Name, range);
        if (input.Sizes is { } sizes)
            CheckSizes(input, sizes);
    }

    private static void CheckRange(Word name, NumberRange range)
    {
        Rational[] ends = [range.Minimum, range.Maximum];
        var fault = range.Step.Sign <= 0 ? "The step must be more than 0."
            : range.Minimum >= range.Maximum ? "The range must go from a lower number to a higher one."
            : ends.Any(end => !(end / range.Step).IsInteger) ? "Both ends of the range must be whole multiples of the step."
            : ends.Any(end => end.Abs() / range.Step > MostSteps)
                ? "The range holds too many steps to be exact. Narrow it, or take a larger step."
            : null;
        if (fault is not null)
            throw new SpecException(Problem.BadInput, name.Place, fault);
    }

    private static void CheckSizes(InputSyntax input, Sizes sizes)
    {
        Rational?[] stated = [sizes.Finest, sizes.Coarsest, sizes.OfMaterialUnder];
        var fault = !sizes.IsStated ? "Say what is measured of that material, as in 'passing 0.075 mm'."
            : stated.Any(size => size is { } mm && mm < Rational.Of(1, 1_000_000)) ? "A size must be at least 0.001 um."
            : sizes.Finest >= sizes.Coarsest ? "The two sizes must differ."
            : sizes.Finest >= sizes.OfMaterialUnder || sizes.Coarsest > sizes.OfMaterialUnder
                ? "What is measured must lie within the material that it is a share of."
            : sizes.AtPercent is not { } percent ? null
            : input.Range is null ? "A size is a number, not yes or no."
            : percent.Sign <= 0 || percent > 100 ? "The percentage must be more than 0 and at most 100."
            : null;
        if (fault is not null)
            throw new SpecException(Problem.BadInput, input.Name.Place, fault);
    }
}

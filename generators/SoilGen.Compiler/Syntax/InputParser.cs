using SoilGen.Compiler.Diagnostics;
using SoilGen.Compiler.Model;
using SoilGen.Compiler.Numbers;
using SoilGen.Compiler.Source;

namespace SoilGen.Compiler.Syntax;

/// <summary>Parses what follows an input's name: its kind of value, and then its options in any order.</summary>
internal sealed class InputParser(Cursor cursor)
{
    public InputSyntax Input(Word name)
    {
        var input = new InputSyntax(name, cursor.Take("yes", "/", "no") ? null : Range(), name.Text);
        while (cursor.Take(","))
            input = WithOption(input);
        return input;
    }

    private NumberRange Range()
    {
        var minimum = cursor.AtNumber || cursor.Sees("-")
            ? cursor.SignedNumber()
            : throw cursor.Expected("'yes/no' or a range such as 0..100");
        cursor.Expect("..");
        var maximum = cursor.SignedNumber();
        cursor.Expect("step", ", as in 0..100 step 0.01");
        return new NumberRange(minimum, maximum, cursor.Number());
    }

    private InputSyntax WithOption(InputSyntax input)
    {
        if (input.Range is { } range && cursor.Take("0", "means", "missing"))
            return input with { Range = range with { ZeroIsMissing = true } };
        if (input.Range is not null && cursor.Take("tolerance"))
            return input with { Range = input.Range with { Tolerance = cursor.Number(), ToleranceIsPercent = cursor.Take("%") } };
        if (cursor.Take("optional"))
            return input with { IsOptional = true };

        var (start, sizes) = (cursor.Start, input.Sizes ?? new());
        if (cursor.Take("of", "material", "under"))
            return input with { Sizes = sizes with { OfMaterialUnder = Size() } };

        var measured = Measured() ?? throw cursor.Expected(
            (input.Range is null ? "" : "'0 means missing', 'tolerance', 'size at', ")
            + "'passing', 'between', 'over', 'of material under' or 'optional'");
        return sizes.IsStated
            ? throw new SpecException(Problem.BadInput, cursor.From(start), "An input can measure only one thing.")
            : input with { Sizes = measured with { OfMaterialUnder = sizes.OfMaterialUnder } };
    }

    private Sizes? Measured()
    {
        if (cursor.Take("passing"))
            return new() { Coarsest = Size() };
        if (cursor.Take("over"))
            return new() { Finest = Size() };
        if (cursor.Take("size", "at"))
        {
            var percent = cursor.Number();
            cursor.Expect("%");
            return new() { AtPercent = percent };
        }
        if (!cursor.Take("between"))
            return null;

        var (number, ownUnit) = (cursor.Number(), Unit());
        cursor.Expect("and");
        var (other, unit) = (cursor.Number(), Unit() ?? throw NoUnit());
        var (first, second) = (number * (ownUnit ?? unit), other * unit);
        return first < second ? new() { Finest = first, Coarsest = second } : new() { Finest = second, Coarsest = first };
    }

    private Rational Size() => cursor.Number() * (Unit() ?? throw NoUnit());

    /// <summary>The unit in mm. The micro sign and the Greek letter look alike, and keyboards give either.</summary>
    private Rational? Unit() => cursor.Take("mm") ? 1
        : cursor.Take("um") || cursor.Take("\u00B5m") || cursor.Take("\u03BCm") ? Rational.Of(1, 1000)
        : (Rational?)null;

    private SpecException NoUnit() => cursor.Expected("'mm' or 'um' after the size");
}

using System.Numerics;
using SoilGen.Compiler.Analysis;
using SoilGen.Compiler.Diagnostics;
using SoilGen.Compiler.Lowering;
using SoilGen.Compiler.Model;
using SoilGen.Compiler.Numbers;

namespace SoilGen.Compiler.Planning;

/// <summary>
/// A decision that is stored in the result. The class is stored as one bit for each label still possible. Any other
/// is stored as a code: 0 for blank, else its label's index plus 1, or its number's count above <see cref="Offset"/>.
/// </summary>
internal sealed class Part
{
    private const int MostNumberBits = 50;

    public Part(Decision decision, bool isClass, bool isRequired, Logic logic, FieldAllocator fields)
    {
        (Decision, IsClass, IsRequired, Diagram) = (decision, isClass, isRequired, logic.Of(decision));
        var numbers = decision.Formulas.Select(formula => formula is null ? null : Decimal(formula, logic.Lowerer)).ToList();
        Decimals = numbers.Select(number => number?.Scale.Decimals ?? 0).DefaultIfEmpty().Max();
        var counts = numbers.Select((number, i) => number is null ? null
            : Lowerer.At(decision.Formulas[i]!,
                () => TermTable.Exact(logic.Lowerer.Strict(number.In(Unit), number) * 16).DividedBy(16))).ToList();
        Offset = (long)counts.OfType<Linear>().Select(count => count.Low).DefaultIfEmpty().Min() - 1;
        Codes = [.. counts.Select(count => count is null ? null : logic.Terms.Sum(count + -Offset))];
        var greatest = decision.IsNumber ? (long)Codes.Select(code => code?.High ?? 1).Max() : decision.Labels.Count;
        Field = fields.Take(isClass ? decision.Labels.Count : Math.Min(Field.WidthFor(greatest), MostNumberBits + 1));

        var tests = Diagram.Tests.ToList();
        if (!isRequired && tests.Count > 0 && tests.TrueForAll(test => test.Roots.Count > 0))
            BlankWithout = Term.RootsOf(tests.SelectMany(test => test.Cluster.Terms));
    }

    public Decision Decision { get; }

    public bool IsClass { get; }

    /// <summary>Whether a result is incomplete without it.</summary>
    public bool IsRequired { get; }

    public Node Diagram { get; }

    public Field Field { get; init; }

    /// <summary>For a number, the code that each label's formula gives; null for <c>none</c>.</summary>
    public IReadOnlyList<Term?> Codes { get; }

    public int Decimals { get; }

    public long Offset { get; }

    /// <summary>For an optional part, roots whose being all missing leaves it blank, with no more reasoning.</summary>
    public IReadOnlyList<Term>? BlankWithout { get; }

    private Rational Unit => Rational.Of(1, BigInteger.Pow(10, Decimals));

    /// <summary>A label's code, or null where a formula has to be worked out. The class's is the position of its bit.</summary>
    public ulong? FixedCode(int label) => IsClass ? (ulong)label : !Decision.IsNumber ? (ulong)label + 1 : Codes[label] switch
    {
        null => 0,
        SumTerm { Sum.IsConstant: true } code => (ulong)code.Sum.Constant,
        _ => null,
    };

    public ulong CodeOf(Rational number) => (ulong)((long)(number / Unit).Numerator - Offset);

    public void Write(ulong[] result, ulong code)
    {
        if (IsClass)
            Field.SetBit(result, (int)code);
        else
            Field.Write(result, code);
    }

    /// <summary>The label or number that a result holds; null if it is blank.</summary>
    public string? TextIn(ulong[] result)
    {
        if (IsClass)
            return Field.BitsSet(result) is [var only] ? Decision.Labels[only] : null;
        var code = Field.Read(result);
        return code == 0 ? null
            : Decision.IsNumber ? (Unit * ((long)code + Offset)).ToString(Decimals)
            : Decision.Labels[(int)code - 1];
    }

    private static Quantity Decimal(Expression formula, Lowerer lowerer) =>
        lowerer.Number(formula) is { IsFraction: false, Scale.Decimals: <= 15 } number
        ? number
        : throw new SpecException(
            Problem.BadOutput, formula.Place, "This number may have endless decimals. Round it, as in 'round(x, 0.01)'.");
}

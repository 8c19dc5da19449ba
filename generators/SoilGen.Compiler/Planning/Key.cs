using SoilGen.Compiler.Analysis;
using SoilGen.Compiler.Lowering;

namespace SoilGen.Compiler.Planning;

/// <summary>A piece of a row's key: a predicate's truth, or a number's code.</summary>
internal sealed record Measurement(Field Field, Predicate? Predicate, Term? Code, string Meaning);

/// <summary>
/// All that the gates need to know of a row, as bits. The main words are measured for every row; the detail words
/// only for the rows that the main ones leave open.
/// </summary>
internal sealed class Key(TermTable terms, Gates gates)
{
    private const int MostWords = 24;

    private readonly List<Measurement> _measurements = [];
    private readonly Dictionary<object, Field> _fields = [];
    private readonly FieldAllocator _main = new();
    private FieldAllocator? _detail;

    public IReadOnlyList<Measurement> Measurements => _measurements;

    public int MainWords => _main.Words;

    public int DetailWords => _detail?.Words ?? 0;

    /// <summary>Puts whatever is first asked for from now on in the detail words.</summary>
    public void StartDetail() => _detail = new FieldAllocator(MainWords);

    public Gate Holds(Predicate predicate, string meaning) => predicate is Junction { Operands.Count: 0 } constant
        ? (constant.IsAll ? gates.True : gates.False)
        : Gates.Named(gates.Bit(FieldOf(predicate, 1, meaning).First), meaning);

    /// <summary>A comparison is false where a value is missing, so its opposite needs no bit of its own.</summary>
    public Gate Holds(Linear sum, string meaning) => _fields.TryGetValue(terms.AtLeastZero(sum.Opposite), out var opposite)
        ? gates.And(AllGiven(sum.Roots), gates.Not(gates.Bit(opposite.First)))
        : Holds(terms.AtLeastZero(sum), meaning);

    public Gate AllGiven(IEnumerable<Term> roots) =>
        gates.And(roots.Where(root => root.CanBeMissing)
            .Select(root => Holds(terms.Presence(root, isGiven: true), $"{root.Name ?? "a value"} is given")));

    /// <summary>Where the test is known to have this answer.</summary>
    public Gate Answers(Test test, bool answer)
    {
        var yes = Holds(test.Predicate, test.Text);
        return answer ? yes : gates.And(AllGiven(test.Roots), gates.Not(yes));
    }

    /// <summary>The bits of a label's code in a part.</summary>
    public IEnumerable<Gate> BitsOf(Part part, int label)
    {
        var bits = Enumerable.Range(0, part.Field.Width);
        if (part.FixedCode(label) is { } code)
            return bits.Select(bit => ((code >> bit) & 1) == 1 ? gates.True : gates.False);
        var field = FieldOf(part.Codes[label]!, Field.WidthFor((long)part.Codes[label]!.High), part.Decision.Labels[label]);
        return bits.Select(bit => bit < field.Width ? gates.Bit(field.First + bit) : gates.False);
    }

    /// <summary>Where a label's formula, if it has one, can be worked out.</summary>
    public Gate HasValue(Part part, int label) => AllGiven(part.Codes.ElementAtOrDefault(label)?.Roots ?? []);

    private Field FieldOf(object measured, int width, string meaning)
    {
        if (_fields.TryGetValue(measured, out var field))
            return field;
        field = _fields[measured] = (_detail ?? _main).Take(width);
        _measurements.Add(new Measurement(field, measured as Predicate, measured as Term, meaning));
        return MainWords + DetailWords <= MostWords
            ? field
            : throw new TooComplexException($"a row's answers take more than {MostWords} words");
    }
}

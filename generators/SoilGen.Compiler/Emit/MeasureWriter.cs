using SoilGen.Compiler.Lowering;
using SoilGen.Compiler.Planning;

namespace SoilGen.Compiler.Emit;

/// <summary>
/// Writes the loop that turns vectors of rows into keys. Loads come first, then derived values, then comparisons, so that
/// the longest chains of instructions start soonest.
/// </summary>
internal sealed class MeasureWriter(Plan plan, IReadOnlyList<Measurement> measurements, CodeWriter code)
{
    // Marks go to several accumulators in turn, so that each need not wait for the one before.
    private const string Accumulators = "ABC";

    private readonly ArithmeticWriter _arithmetic = new(plan.Logic.Terms, vector: true,
        measurements.Select(m => m.Predicate).OfType<Predicate>(), measurements.Select(m => m.Code).OfType<Term>());

    private int _marks;

    /// <param name="row">The C# that locates the rows of vector <c>i</c> in the columns.</param>
    public void Write(string row) => code.Block("for (var i = 0; i < count; i++)", () =>
    {
        code.Line($"var row = {row};");
        foreach (var input in _arithmetic.Inputs)
            WriteLoad(input);

        // Inputs that are only checked are the likeliest to be absent, so they guard all that they can.
        var inputs = _arithmetic.Inputs.OrderByDescending(term => plan.Deciding.Contains(term.Input)).ToList();
        var guarded = measurements.ToLookup(m => m.Predicate is { } test ? inputs.FindLast(Requires(test).Contains) : null);
        _arithmetic.Declare(code.Gap(), guarded[null].SelectMany(TermsOf));

        var words = measurements.Select(m => m.Field.Word).Distinct().ToList();
        code.Gap();
        words.ForEach(word => code.Line($"Plane {string.Join(", ", Keys(word).Select(key => key + " = Plane.Zero"))};"));
        foreach (var input in inputs.Where(guarded.Contains))
            code.Block(IfPresent(input), () => _arithmetic.Scoped(() => WriteMarks(guarded[input])));
        WriteMarks(guarded[null]);
        words.ForEach(word => code.Line($"keys[{word * Field.WordBits} + i] = {string.Join(" | ", Keys(word))};"));
    });

    /// <summary>The inputs without which a predicate is false, so that it can be skipped where their column is absent.</summary>
    private static IEnumerable<Term> Requires(Predicate predicate) => predicate switch
    {
        AtLeastZero test => test.Sum.Roots,
        Presence { IsGiven: true } given => [given.Term],
        Observation { IsYes: true } yes => [yes.Term],
        Junction { IsAll: true } all => all.Operands.SelectMany(Requires),
        Junction { Operands.Count: > 0 } any => any.Operands.Select(Requires).Aggregate((a, b) => a.Intersect(b)),
        _ => [],
    };

    private static IEnumerable<string> Keys(int word) => Accumulators.Select(letter => $"Key{word}{letter}");

    private static string IfPresent(InputTerm term) => $"if (!columns.{Surface.Property(term.Input)}.IsEmpty)";

    private IEnumerable<Term> TermsOf(Measurement measurement) =>
        measurement.Predicate is { } test ? _arithmetic.TermsOf(test) : [measurement.Code!];

    private void WriteLoad(InputTerm term)
    {
        var (input, column) = (term.Input, $"columns.{Surface.Property(term.Input)}");
        var snapped = $"Snap({column}, row, {Literals.Real(input.SnapScale)})";
        var (absent, present) = input.IsObservation
            ? ("Numbers.Zero", $"Observe({column}, row)")
            : ("Vec.Create(double.NaN)", input.Range.ZeroIsMissing ? $"ZeroToNaN({snapped})" : snapped);
        code.Line($"var {_arithmetic.NameOf(term)} = {column}.IsEmpty ? {absent} : {present};");
    }

    private void WriteMarks(IEnumerable<Measurement> marked)
    {
        _arithmetic.Declare(code, marked.SelectMany(TermsOf));
        foreach (var (field, predicate, number, meaning) in marked)
        {
            var key = Keys(field.Word).ElementAt(_marks++ % Accumulators.Length);
            var mark = predicate is null
                ? $"{key} |= {_arithmetic.Stored(number!, field)}; //"
                : $"{key} = Mark({key}, {_arithmetic.Of(predicate)}, 1UL << {field.Shift}); // keys[{field.First}]:";
            code.Line($"{mark} {Literals.Comment(meaning)}");
        }
    }
}

using SoilGen.Compiler.Lowering;
using SoilGen.Compiler.Planning;

namespace SoilGen.Compiler.Emit;

/// <summary>Emits the batch path for one vector width: the code that measures rows into keys, and the circuits.</summary>
internal sealed class KernelEmitter(Plan plan, string? space, int bits)
{
    public static readonly IReadOnlyList<int> Widths = [512, 256, 128];

    // Marks go to several accumulators in turn, so that each need not wait for the one before.
    private const int Accumulators = 3;

    private readonly Key _key = plan.Circuit.Key;
    private readonly string _columns = new Surface(plan.Spec).Columns;
    private readonly CodeWriter _code = CodeWriter.File(plan.Spec.Place.File.Name, space, "System", "System.Runtime.Intrinsics",
        $"static global::SoilGen.CompilerServices.Lanes{bits}",
        $"Numbers = System.Runtime.Intrinsics.Vector{bits}<double>",
        $"Plane = System.Runtime.Intrinsics.Vector{bits}<ulong>",
        $"Vec = System.Runtime.Intrinsics.Vector{bits}");

    public string Emit()
    {
        _code.Block($"public static partial class {plan.Spec.Name}", () =>
        {
            _code.Summary($"The batch path on {bits}-bit vectors. Each comparison gives one bit of a row's key. The keys of {bits} rows "
                + "are then turned into planes, a bit of every row in each, so that one instruction takes a step of logic for them all");
            _code.Block($"internal readonly struct Kernel{bits} : global::SoilGen.CompilerServices.IKernel<{_columns}, Plane>", EmitMembers);
        });
        return _code.ToString();
    }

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

    private void EmitMembers()
    {
        _code.Line($"public static int MainWords => {_key.MainWords};").Gap();
        _code.Line($"public static int DetailWords => {_key.DetailWords};").Gap();
        _code.Line($"public static int ResultWords => {plan.Layout.Words};").Gap();
        var main = _key.Measurements.ToLookup(m => m.Field.Word < _key.MainWords);
        var circuit = plan.Circuit;

        _code.Block($"public static void Measure(in {_columns} columns, int start, int count, Span<Plane> keys)", () =>
            EmitMeasure("var row = (nuint)(uint)(start + i * Numbers.Count);", [.. main[true]]));
        _code.Gap().Block("public static Plane Decide(ReadOnlySpan<Plane> keys, Span<Plane> results)", () =>
        {
            var gates = new GateWriter(_code, [circuit.Open, .. circuit.Direct.Bits]);
            EmitBits(circuit.Direct, _key.MainWords, gates);
            _code.Line($"return {gates.Of(circuit.Open)};");
        });
        _code.Gap().Block($"public static void MeasureDetail(in {_columns} columns, ReadOnlySpan<int> rows, int count, Span<Plane> keys)", () =>
            EmitMeasure("var row = rows.Slice(i * Numbers.Count, Numbers.Count);", [.. main[false]]));
        _code.Gap().Block("public static void Resolve(ReadOnlySpan<Plane> keys, Span<Plane> results)", () =>
            EmitBits(circuit.Full, _key.MainWords + _key.DetailWords, new GateWriter(_code, circuit.Full.Bits)));
    }

    private void EmitBits(ResultGates result, int keyWords, GateWriter gates)
    {
        _code.Comment("With their lengths known, no index below needs a check.");
        _code.Line($"keys = keys[..{keyWords * Field.WordBits}];").Line($"results = results[..{result.Bits.Count}];").Gap();
        for (var bit = 0; bit < result.Bits.Count; bit++)
        {
            var meaning = result.Bits[bit].Kind == GateKind.False ? "" : $" // {Literals.Comment(result.MeaningOf(bit) ?? "")}";
            _code.Line($"results[{bit}] = {gates.Of(result.Bits[bit])};{meaning}");
        }
    }

    private void EmitMeasure(string findRow, List<Measurement> measurements)
    {
        var arithmetic = new ArithmeticWriter(plan.Logic.Terms, vector: true,
            measurements.Select(m => m.Predicate).OfType<Predicate>(), measurements.Select(m => m.Code).OfType<Term>());
        var words = measurements.Select(m => m.Field.Word).Distinct().ToList();
        var marks = 0;

        IEnumerable<string> Keys(int word) => Enumerable.Range(0, Accumulators).Select(a => $"Key{word}{(char)('A' + a)}");

        void Mark(Measurement measurement)
        {
            var (field, predicate, number, meaning) = measurement;
            var key = Keys(field.Word).ElementAt(marks++ % Accumulators);
            arithmetic.Declare(_code, predicate is null ? [number!] : arithmetic.TermsOf(predicate));
            _code.Line((predicate is null
                ? $"{key} |= {arithmetic.Stored(number!, field)}; // "
                : $"{key} = Mark({key}, {arithmetic.Of(predicate)}, 1UL << {field.Shift}); // keys[{field.First}]: ")
                + Literals.Comment(meaning));
        }

        List<Measurement> Take(Term input, Func<Predicate, bool> isReady)
        {
            var own = measurements.FindAll(m => m.Predicate is { } test && Requires(test).Contains(input) && isReady(test));
            measurements.RemoveAll(own.Contains);
            return own;
        }

        _code.Block("for (var i = 0; i < count; i++)", () =>
        {
            _code.Line(findRow);
            words.ForEach(word => _code.Line($"Plane {string.Join(", ", Keys(word).Select(key => key + " = Plane.Zero"))};"));

            // Inputs that are only checked come last: they are the likeliest to be absent, and then their checks go too.
            HashSet<Term> loaded = [];
            foreach (var input in arithmetic.Inputs.OrderByDescending(term => plan.Deciding.Contains(term.Input)))
            {
                loaded.Add(input);
                var own = Take(input, test => Term.RootsOf(test.Terms).All(loaded.Contains));
                EmitLoad(input, arithmetic.NameOf(input), () => arithmetic.Scoped(() => own.ForEach(Mark)));
            }

            var late = arithmetic.Inputs.Reverse().Select(input => (input, Own: Take(input, _ => true))).ToList();
            _code.Gap().Block("// What depends on several columns", () =>
            {
                measurements.ForEach(Mark);
                foreach (var (input, own) in late.Where(pair => pair.Own.Count > 0))
                    _code.Block(IfPresent(input), () => arithmetic.Scoped(() => own.ForEach(Mark)));
            });
            words.ForEach(word => _code.Line($"keys[{word * Field.WordBits} + i] = {string.Join(" | ", Keys(word))};"));
        });
    }

    private static string IfPresent(InputTerm term) => $"if (!columns.{Surface.Property(term.Input)}.IsEmpty)";

    private void EmitLoad(InputTerm term, string name, Action marks)
    {
        var (input, column) = (term.Input, $"columns.{Surface.Property(term.Input)}");
        _code.Gap().Line($"var {name} = {(input.IsObservation ? "Numbers.Zero" : "Vec.Create(double.NaN)")};");
        _code.Block(IfPresent(term), () =>
        {
            var snapped = $"Snap({column}, row, {Literals.Real(input.SnapScale)})";
            _code.Line($"{name} = {(input.IsObservation ? $"Observe({column}, row)" : input.Range.ZeroIsMissing ? $"ZeroToNaN({snapped})" : snapped)};");
            marks();
        });
    }
}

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
        EmitMeasure("Measure", [.. _key.Measurements.Where(m => m.Field.Word < _key.MainWords)]);
        EmitMeasure("MeasureDetail", [.. _key.Measurements.Where(m => m.Field.Word >= _key.MainWords)]);

        var circuit = plan.Circuit;
        _code.Gap().Block("public static Plane Decide(ReadOnlySpan<Plane> keys, Span<Plane> results)", () =>
        {
            var gates = new GateWriter(_code, [circuit.Open, .. circuit.Direct.Bits]);
            EmitBits(circuit.Direct, _key.MainWords, gates, (target, value) => $"{target} = {value};", all: true);
            _code.Line($"return {gates.Of(circuit.Open)};");
        });
        _code.Gap().Block("public static void Resolve(ReadOnlySpan<Plane> keys, Plane open, Span<Plane> results)", () =>
            EmitBits(circuit.Full, _key.MainWords + _key.DetailWords, new GateWriter(_code, circuit.Full.Bits),
                (target, value) => $"{target} |= open & ({value});", all: false));
    }

    private void EmitBits(ResultGates result, int keyWords, GateWriter gates, Func<string, string, string> store, bool all)
    {
        _code.Comment("With their lengths known, no index below needs a check.");
        _code.Line($"keys = keys[..{keyWords * Field.WordBits}];").Line($"results = results[..{result.Bits.Count}];").Gap();
        for (var bit = 0; bit < result.Bits.Count; bit++)
        {
            if (result.Bits[bit].Kind != GateKind.False)
                _code.Line($"{store($"results[{bit}]", gates.Of(result.Bits[bit]))} // {Literals.Comment(result.MeaningOf(bit) ?? "")}");
            else if (all)
                _code.Line(store($"results[{bit}]", "Plane.Zero"));
        }
    }

    private void EmitMeasure(string name, List<Measurement> measurements)
    {
        var arithmetic = new ArithmeticWriter(plan.Logic.Terms, vector: true,
            measurements.Select(m => m.Predicate).OfType<Predicate>(), measurements.Select(m => m.Code).OfType<Term>());
        var words = measurements.Select(m => m.Field.Word).Distinct().ToList();
        var marks = 0;

        void Mark(Measurement measurement)
        {
            var (field, predicate, number, meaning) = measurement;
            var key = $"Key{field.Word}{(char)('A' + (marks++ % Accumulators))}";
            arithmetic.Declare(_code, predicate is null ? [number!] : arithmetic.TermsOf(predicate));
            _code.Line(predicate is null
                ? $"{key} |= Store({arithmetic.Of(number!)}, {Literals.Bits(field.Mask)}) << {field.Shift}; // {Literals.Comment(meaning)}"
                : $"{key} = Mark({key}, {arithmetic.Of(predicate)}, 1UL << {field.Shift}); // keys[{field.First}]: {Literals.Comment(meaning)}");
        }

        _code.Gap().Block($"public static void {name}(in {_columns} columns, int start, int count, Span<Plane> keys)", () =>
            _code.Block("for (int i = 0, row = start; i < count; i++, row += Numbers.Count)", () =>
            {
                IEnumerable<string> Keys(int word) => Enumerable.Range(0, Accumulators).Select(a => $"Key{word}{(char)('A' + a)}");
                words.ForEach(word => _code.Line($"Plane {string.Join(", ", Keys(word).Select(key => key + " = Plane.Zero"))};"));

                // Inputs that are only checked come last: they are the likeliest to be absent, and then their checks go too.
                HashSet<Term> loaded = [];
                foreach (var term in arithmetic.Inputs.OrderByDescending(term => plan.Deciding.Contains(term.Input)))
                {
                    loaded.Add(term);
                    var own = measurements.FindAll(m => m.Predicate is { } p && Requires(p).Contains(term) && Term.RootsOf(p.Terms).All(loaded.Contains));
                    measurements.RemoveAll(own.Contains);
                    EmitLoad(term, arithmetic.NameOf(term), () => arithmetic.Scoped(() => own.ForEach(Mark)));
                }
                if (measurements.Count > 0)
                    _code.Gap().Block("// What no single absent column settles", () => measurements.ForEach(Mark));
                words.ForEach(word => _code.Line($"keys[{word * Field.WordBits} + i] = {string.Join(" | ", Keys(word))};"));
            }));
    }

    private void EmitLoad(InputTerm term, string name, Action marks)
    {
        var (input, column) = (term.Input, $"columns.{Surface.Property(term.Input)}");
        _code.Gap().Line($"var {name} = {(input.IsObservation ? "Numbers.Zero" : "Vec.Create(double.NaN)")};");
        _code.Block($"if (!{column}.IsEmpty)", () =>
        {
            var snapped = $"Snap({column}, row, {Literals.Real(input.SnapScale)})";
            _code.Line($"{name} = {(input.IsObservation ? $"Observe({column}, row)" : input.Range.ZeroIsMissing ? $"ZeroToNaN({snapped})" : snapped)};");
            marks();
        });
    }
}

using SoilGen.Compiler.Lowering;
using SoilGen.Compiler.Model;
using SoilGen.Compiler.Planning;

namespace SoilGen.Compiler.Emit;

/// <summary>Emits the path for one sample: snap, check, then walk the decision trees.</summary>
internal sealed class ScalarEmitter
{
    private readonly Plan _plan;
    private readonly ResultLayout _layout;
    private readonly Surface _surface;
    private readonly CodeWriter _code;
    private readonly ArithmeticWriter _arithmetic;
    private readonly List<Predicate> _flags;

    public ScalarEmitter(Plan plan, string? space)
    {
        (_plan, _layout, _surface) = (plan, plan.Layout, new Surface(plan.Spec));
        _code = CodeWriter.EngineFile(plan.Spec, space, "static global::SoilGen.CompilerServices.OneLane");
        _flags = [.. plan.Spec.Flags.Select(flag => plan.Logic.Lowerer.Known(flag.Condition, true))];
        _arithmetic = new ArithmeticWriter(plan.Logic.Terms, vector: false,
            [.. _layout.Causes.Select(cause => cause.Holds), .. _flags,
                .. plan.Trees.SelectMany(t => t.Root.Tests).Select(test => test.Predicate)],
            _layout.Parts.SelectMany(part => part.Codes.OfType<Term>().Concat(part.BlankWithout ?? [])));
    }

    /// <summary>The numeric inputs, whose ranges are the first causes.</summary>
    private IEnumerable<Input> Numbers => _plan.Spec.Inputs.Where(input => !input.IsObservation);

    public string Emit()
    {
        _code.Summary("The path for one sample: snap, check, then walk the decision trees");
        _code.Block("internal static class Scalar", () =>
        {
            _code.Block($"public static {_surface.Result} Classify(in {_surface.Sample} sample)", () =>
            {
                EmitInputs();
                EmitChecks();
                _arithmetic.Declare(_code, _layout.Parts.SelectMany(part => part.BlankWithout ?? []));
                for (var i = 0; i < _plan.Trees.Count; i++)
                    new TreeWriter(_plan.Trees[i], $"Tree{i + 1}", _code, _arithmetic).Write();
                _code.Gap().Line($"return new({Surface.Words(_layout, i => $"Word{i}")});");
            });
            EmitResolve();
        });
        return _code.ToString();
    }

    private void EmitResolve()
    {
        static string Column(Input input) => input.IsObservation
            ? $"{Surface.Property(input)} = [sample.{Surface.Property(input)}, false]"
            : $"{Surface.Property(input)} = [sample.{Surface.Storage(input)}.OrNaN, 0]";

        _code.Summary("Finishes a sample whose way through a tree is blocked by a missing value, as the narrowest batch");
        _code.Line("[MethodImpl(MethodImplOptions.NoInlining)]");
        _code.Block($"private static {_surface.Result} Resolve(in {_surface.Sample} sample)", () =>
        {
            _code.List($"var columns = new {_surface.Columns}", _plan.Spec.Inputs.Select(Column));
            _code.Line($"return Batch.RunOne<Kernel128, {_surface.Columns}, {_surface.Result}>(columns);");
        });
    }

    private void EmitInputs()
    {
        _code.Comment("Each number becomes a whole count of its steps, so all that follows is exact. NaN is missing.");
        foreach (var term in _arithmetic.Inputs.Where(term => term.Input.IsObservation))
            _code.Line($"var {_arithmetic.NameOf(term)} = sample.{Surface.Property(term.Input)};");
        foreach (var (input, cause) in Numbers.Select((input, i) => (input, i)))
        {
            var (name, storage) = (_arithmetic.NameOf(_plan.Logic.Terms.Input(input)), $"sample.{Surface.Storage(input)}");
            _code.Gap().Line($"var {name} = double.NaN;").Block($"if ({storage}.IsSet)", () =>
            {
                _code.Line($"{name} = Snap({storage}, {Literals.Real(input.SnapScale)});");
                if (input.Range.ZeroIsMissing)
                    _code.Line($"if ({name} == 0) {name} = double.NaN;");
                EmitCheck(cause);
            });
        }
    }

    private void EmitChecks()
    {
        _code.Gap().Comment("Validity. A comparison with NaN is false, so a missing value fails no check.");
        for (var cause = Numbers.Count(); cause < _layout.Causes.Count; cause++)
            EmitCheck(cause);

        _code.Gap().Line($"ulong {Surface.Words(_layout, i => $"Word{i} = {(i == 0 ? ResultLayout.Ok : 0)}")};");
        for (var i = 0; i < _flags.Count; i++)
        {
            var bit = Literals.Bits(1UL << (_layout.Flags.Shift + i));
            _code.Line($"if ({Test(_flags[i])}) Word{_layout.Flags.Word} |= {bit}; // flag {_plan.Spec.Flags[i].Name}");
        }
    }

    private void EmitCheck(int index)
    {
        var cause = _layout.Causes[index];
        if (cause.Holds == _plan.Logic.Terms.False)
            return;
        var words = new ulong[_layout.Words];
        _layout.Status.Write(words, ResultLayout.Invalid);
        _layout.Detail.Write(words, (ulong)index);
        var result = Surface.Words(_layout, i => Literals.Bits(words[i]));
        _code.Line($"if ({Test(cause.Holds)}) return new({result}); // {Literals.Comment(cause.Message)}");
    }

    private string Test(Predicate predicate)
    {
        _arithmetic.Declare(_code, _arithmetic.TermsOf(predicate));
        return predicate is Junction { Operands.Count: 0, IsAll: var truth }
            ? $"Math.Abs(0) {(truth ? "==" : "!=")} 0"
            : _arithmetic.Of(predicate);
    }
}

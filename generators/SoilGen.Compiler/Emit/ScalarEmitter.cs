using SoilGen.Compiler.Analysis;
using SoilGen.Compiler.Lowering;
using SoilGen.Compiler.Planning;

namespace SoilGen.Compiler.Emit;

/// <summary>Emits the path for one sample: snap, check, then walk the decision trees.</summary>
internal sealed class ScalarEmitter
{
    private const string GiveUp = "return Resolve(sample);";

    private readonly Plan _plan;
    private readonly ResultLayout _layout;
    private readonly Surface _surface;
    private readonly CodeWriter _code;
    private readonly ArithmeticWriter _arithmetic;
    private readonly List<Predicate> _flags;

    public ScalarEmitter(Plan plan, string? space)
    {
        (_plan, _layout, _surface) = (plan, plan.Layout, new Surface(plan.Spec));
        _code = CodeWriter.File(plan.Spec.Place.File.Name, space, "System");
        _flags = [.. plan.Spec.Flags.Select(flag => plan.Logic.Lowerer.Known(flag.Condition, true))];
        _arithmetic = new ArithmeticWriter(plan.Logic.Terms, vector: false,
            [.. _layout.Causes.Select(cause => cause.Holds), .. _flags, .. plan.Trees.SelectMany(t => t.Root.Tests).Select(test => test.Predicate)],
            _layout.Parts.SelectMany(part => part.Codes.OfType<Term>().Concat(part.BlankWithout ?? [])));
    }

    public string Emit()
    {
        _code.Block($"public static partial class {_plan.Spec.Name}", () =>
        {
            _code.Summary("Classifies one sample. It allocates nothing, and no value makes it throw");
            _code.Block($"public static {_surface.Result} Classify(in {_surface.Sample} sample)", () =>
            {
                EmitInputs();
                EmitChecks();
                _arithmetic.Declare(_code, _layout.Parts.SelectMany(part => part.BlankWithout ?? []));
                for (var i = 0; i < _plan.Trees.Count; i++)
                    EmitTree(_plan.Trees[i], $"Tree{i + 1}");
                _code.Gap().Line($"return new({Surface.Words(_layout, i => $"Word{i}")});");
            });
        });
        return _code.ToString();
    }

    private void EmitInputs()
    {
        _code.Comment("Each number becomes a whole count of its steps, so all that follows is exact. NaN is missing.");
        foreach (var term in _arithmetic.Inputs)
        {
            var (name, input) = (_arithmetic.NameOf(term), term.Input);
            _code.Line(input.IsObservation
                ? $"var {name} = sample.{Surface.Property(input)};"
                : $"var {name} = Math.Floor(sample.{Surface.Storage(input)}.OrNaN * {Literals.Real(input.SnapScale)} + 0.5);");
            if (input.Range.ZeroIsMissing)
                _code.Line($"if ({name} == 0) {name} = double.NaN;");
        }
    }

    private void EmitChecks()
    {
        _code.Gap().Comment("Validity. A comparison with NaN is false, so a missing value fails no check.");
        foreach (var (cause, index) in _layout.Causes.Select((cause, i) => (cause, i)).Where(c => c.cause.Holds != _plan.Logic.Terms.False))
        {
            var words = new ulong[_layout.Words];
            _layout.Status.Write(words, ResultLayout.Invalid);
            _layout.Detail.Write(words, (ulong)index);
            _code.Line($"if ({Test(cause.Holds)}) return new({Surface.Words(_layout, i => Literals.Bits(words[i]))}); // {Literals.Comment(cause.Message)}");
        }

        _code.Gap().Line($"ulong {Surface.Words(_layout, i => $"Word{i} = {(i == 0 ? ResultLayout.Ok : 0)}")};");
        for (var i = 0; i < _flags.Count; i++)
        {
            var bit = Literals.Bits(1UL << (_layout.Flags.Shift + i));
            _code.Line($"if ({Test(_flags[i])}) Word{_layout.Flags.Word} |= {bit}; // flag {_plan.Spec.Flags[i].Name}");
        }
    }

    private string Test(Predicate predicate)
    {
        _arithmetic.Declare(_code, _arithmetic.TermsOf(predicate));
        return predicate is Junction { Operands.Count: 0, IsAll: var truth } ? $"Math.Abs(0) {(truth ? "==" : "!=")} 0" : _arithmetic.Of(predicate);
    }

    private void EmitTree(Tree tree, string label)
    {
        var nodes = tree.Root.All();
        var parents = nodes.Where(node => node.Test is not null).SelectMany(node => new[] { (Child: node.Yes, node), (Child: node.No, node) })
            .ToLookup(edge => edge.Child, edge => edge.node);
        var shared = nodes.Where(node => node.Test is not null && parents[node].Count() > 1).ToList();

        // The roots that every way to a node has already found to be given.
        Dictionary<Node, HashSet<Term>> given = [];
        foreach (var node in nodes)
            given[node] = [.. parents[node].Select(p => given[p].Concat(p.Test!.Roots)).DefaultIfEmpty([]).Aggregate((a, b) => a.Intersect(b))];

        var jumpsToEnd = false;
        void Walk(Node node, IReadOnlyCollection<Term> known, bool isStart = false)
        {
            if (!isStart && shared.Contains(node))
            {
                _code.Line($"goto {label}Shared{shared.IndexOf(node) + 1};");
            }
            else if (node.Test is { } test)
            {
                RequireGiven(test.Roots.Except(known));
                List<Term> now = [.. known, .. test.Roots];
                _code.Block($"if ({Test(test.Predicate)}) // {Literals.Comment(test.Text)} ({Literals.Comment(test.Origin.Place.ToString())})",
                    () => _arithmetic.Scoped(() => Walk(node.Yes, now)));
                _code.Block("else", () => _arithmetic.Scoped(() => Walk(node.No, now)));
            }
            else
            {
                jumpsToEnd |= EmitLeaf(tree, node.Value, known, label);
            }
        }

        _code.Gap().Comment(string.Join(", ", tree.Parts.Select(part => part.Decision.Name)));
        if (tree.Parts[0].BlankWithout is { } roots)
        {
            _code.Line($"if ({string.Join(" && ", roots.Select(root => $"double.IsNaN({_arithmetic.Of(root)})"))}) goto {label}Done;");
            jumpsToEnd = true;
        }
        foreach (var start in shared.Prepend(tree.Root))
        {
            var header = start == tree.Root ? "// The first question" : $"{label}Shared{shared.IndexOf(start) + 1}:";
            _code.Block(header, () => _arithmetic.Scoped(() => Walk(start, given[start], isStart: true)));
        }
        if (jumpsToEnd)
            _code.Line($"{label}Done:");
    }

    /// <summary>Says whether the leaf has a result, and so goes on to the next tree.</summary>
    private bool EmitLeaf(Tree tree, int leaf, IReadOnlyCollection<Term> known, string label)
    {
        if (leaf == Node.Gap)
        {
            _code.Line(GiveUp);
            return false;
        }
        var (labels, words) = (tree.Leaves[leaf], new ulong[_layout.Words]);
        foreach (var (part, i) in tree.Parts.Select((part, i) => (part, i)))
        {
            if (part.FixedCode(labels[i]) is { } code)
            {
                part.Field.Write(words, code);
                continue;
            }
            var term = part.Codes[labels[i]]!;
            RequireGiven(term.Roots.Except(known));
            _arithmetic.Declare(_code, [term]);
            _code.Line($"Word{part.Field.Word} |= (ulong)double.ConvertToIntegerNative<long>({_arithmetic.Of(term)}) << {part.Field.Shift};");
        }
        var stores = words.Select((word, i) => word == 0 ? "" : $"Word{i} |= {Literals.Bits(word)}; ");
        var meaning = string.Join("; ", tree.Parts.Select((part, i) => part.Decision.Labels[labels[i]]).Where(text => text.Length > 0).DefaultIfEmpty("none"));
        _code.Line($"{string.Concat(stores)}goto {label}Done; // {Literals.Comment(meaning)}");
        return true;
    }

    private void RequireGiven(IEnumerable<Term> roots)
    {
        var unknown = roots.ToList();
        _arithmetic.Declare(_code, unknown);
        if (unknown.Count > 0)
            _code.Line($"if ({string.Join(" || ", unknown.Select(root => $"double.IsNaN({_arithmetic.Of(root)})"))}) {GiveUp}");
    }
}

using SoilGen.Compiler.Analysis;
using SoilGen.Compiler.Lowering;
using SoilGen.Compiler.Planning;

namespace SoilGen.Compiler.Emit;

/// <summary>
/// Writes one decision tree of the scalar path. Its top is <c>if</c> and <c>else</c>. A subtree that is cheaper to work
/// out whole than one wrong guess of the branch predictor is written as nested picks, which do not branch.
/// </summary>
internal sealed class TreeWriter
{
    private const int MostPicks = 10;

    private readonly Tree _tree;
    private readonly string _name;
    private readonly CodeWriter _code;
    private readonly ArithmeticWriter _arithmetic;
    private readonly Dictionary<Node, HashSet<Term>> _given = [];
    private readonly HashSet<Node> _branching;
    private readonly List<Node> _labelled;

    public TreeWriter(Tree tree, string name, CodeWriter code, ArithmeticWriter arithmetic)
    {
        (_tree, _name, _code, _arithmetic) = (tree, name, code, arithmetic);
        var nodes = tree.Root.All();
        var parents = ParentsAmong(nodes);

        // The roots that every way to a node has already found to be given.
        foreach (var node in nodes)
        {
            var ways = parents[node].Select(parent => _given[parent].Concat(parent.Test!.Roots));
            _given[node] = [.. ways.DefaultIfEmpty([]).Aggregate((a, b) => a.Intersect(b))];
        }
        _branching = [];
        foreach (var node in nodes.Reverse())
        {
            if (_branching.Contains(node.Yes) || _branching.Contains(node.No)
                || node.All().Count(n => n.Test is not null) > MostPicks)
            {
                _branching.Add(node);
            }
        }
        _labelled = [.. nodes.Where(node => node.Test is not null && parents[node].Count(_branching.Contains) > 1)];
    }

    public void Write()
    {
        _code.Gap().Comment(string.Join(", ", _tree.Parts.Select(part => part.Decision.Name)));
        _code.Line($"ulong {_name};");
        foreach (var start in _labelled.Prepend(_tree.Root))
            _code.Block(start == _tree.Root ? "// The first question" : $"{LabelOf(start)}:", () => WriteFrom(start));
        if (_branching.Count > 0)
            _code.Line($"{_name}Done:");
        if (_tree.Parts[0].BlankWithout is { } roots)
            _code.Line($"{_name} = Pick({string.Join(" & ", roots.Select(IsMissing))}, 0UL, {_name}); // nothing to go on");
        _code.Line($"if ({_name} == Blocked) return Resolve(sample);");
        var pieces = _tree.Parts[0].Field.Pieces;
        for (var i = 0; i < pieces.Count; i++)
        {
            var bits = pieces.Count == 1 ? _name : $"Pick({_name} / 64 == {i}, 1UL << (int){_name}, 0)";
            _code.Line($"Word{pieces[i].Word} |= {bits};");
        }
    }

    private static ILookup<Node, Node> ParentsAmong(IEnumerable<Node> nodes) => nodes.Where(node => node.Test is not null)
        .SelectMany(node => new[] { (Child: node.Yes, node), (Child: node.No, node) })
        .ToLookup(edge => edge.Child, edge => edge.node);

    private static string Describe(Test test) => Literals.Comment($"{test.Text} ({test.Origin.Place})");

    private string LabelOf(Node node) => $"{_name}Shared{_labelled.IndexOf(node) + 1}";

    private string IsMissing(Term root) => $"double.IsNaN({_arithmetic.Of(root)})";

    private void WriteFrom(Node node) => _arithmetic.Scoped(() =>
    {
        if (!_branching.Contains(node))
        {
            WritePicks(node);
            return;
        }
        _arithmetic.Declare(_code, TermsAt(node));
        if (Blocker(node) is { } blocked)
            _code.Line($"if ({blocked}) {{ {_name} = Blocked; goto {_name}Done; }}");
        _code.Block($"if ({_arithmetic.Of(node.Test!.Predicate)}) // {Describe(node.Test)}", () => WriteOrJump(node.Yes));
        _code.Block("else", () => WriteOrJump(node.No));
    });

    private void WriteOrJump(Node node)
    {
        if (_labelled.Contains(node))
            _code.Line($"goto {LabelOf(node)};");
        else
            WriteFrom(node);
    }

    private void WritePicks(Node top)
    {
        var nodes = top.All();
        var parents = ParentsAmong(nodes);
        Dictionary<Node, string> locals = [];

        void WriteValue(string lead, Node node, string tail)
        {
            if (locals.TryGetValue(node, out var local))
            {
                _code.Line(lead + local + tail);
                return;
            }
            if (Blocker(node) is { } blocked)
                (lead, tail) = ($"{lead}Pick({blocked}, Blocked, ", ")" + tail);
            if (node.Test is null)
            {
                _code.Line($"{lead}{BitsAt(node)}{tail} // {MeaningAt(node)}");
                return;
            }
            _code.Line($"{lead}Pick({_arithmetic.Of(node.Test.Predicate)}, // {Describe(node.Test)}").Indented(() =>
            {
                WriteValue("", node.Yes, ",");
                WriteValue("", node.No, ")" + tail);
            });
        }

        _arithmetic.Declare(_code, nodes.SelectMany(TermsAt));
        foreach (var node in nodes.Reverse().Where(node => parents[node].Count() > 1 && TermsAt(node).Any()))
        {
            WriteValue($"var Shared{locals.Count + 1} = ", node, ";");
            locals[node] = $"Shared{locals.Count + 1}";
        }
        WriteValue($"{_name} = ", top, ";");
        if (_branching.Count > 0)
            _code.Line($"goto {_name}Done;");
    }

    private IEnumerable<(Part Part, int Label)> LabelsAt(Node node) =>
        node is { Test: null, Value: not Node.Gap } ? _tree.Parts.Select((part, i) => (part, _tree.Leaves[node.Value][i])) : [];

    private IEnumerable<(Term Code, Field Field)> FormulasAt(Node node) =>
        LabelsAt(node).Where(at => at.Part.FixedCode(at.Label) is null).Select(at => (at.Part.Codes[at.Label]!, at.Part.Field));

    private IEnumerable<Term> TermsAt(Node node) =>
        node.Test is { } test ? _arithmetic.TermsOf(test.Predicate) : FormulasAt(node).Select(formula => formula.Code);

    /// <summary>The condition under which a value that the node is the first to need is missing.</summary>
    private string? Blocker(Node node)
    {
        var needed = node.Test?.Roots ?? Term.RootsOf(TermsAt(node));
        var doubtful = needed.Except(_given[node]).Where(root => root.CanBeMissing).ToList();
        return doubtful.Count == 0 ? null : $"double.IsNaN({string.Join(" + ", doubtful.Select(_arithmetic.Of))})";
    }

    private string BitsAt(Node leaf)
    {
        // A class of several words has a tree to itself, which gives the position of its bit.
        static ulong CodeOf(Part part, int label) =>
            part is { IsClass: true, Field.Pieces.Count: 1 } ? 1UL << label : part.FixedCode(label) ?? 0;
        var bits = LabelsAt(leaf).Aggregate(0UL, (word, at) => word | (CodeOf(at.Part, at.Label) << at.Part.Field.Shift));
        var formulas = FormulasAt(leaf).Select(formula => " | " + _arithmetic.Stored(formula.Code, formula.Field));
        return leaf.Value == Node.Gap ? "Blocked" : Literals.Bits(bits) + string.Concat(formulas);
    }

    private string MeaningAt(Node leaf) => leaf.Value == Node.Gap ? "no rule" : Literals.Comment(string.Join("; ",
        LabelsAt(leaf).Select(at => at.Part.Decision.Labels[at.Label]).Where(text => text.Length > 0).DefaultIfEmpty("none")));
}

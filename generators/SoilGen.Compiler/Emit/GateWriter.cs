using SoilGen.Compiler.Planning;

namespace SoilGen.Compiler.Emit;

/// <summary>Writes gates as bitwise C# on planes. Each is declared just before its first use, which keeps few alive.</summary>
internal sealed class GateWriter
{
    private const int LongestInPlace = 110;

    private readonly CodeWriter _code;
    private readonly Kernel _kernel;
    private readonly Dictionary<Gate, int> _uses = [];
    private readonly Dictionary<Gate, (string Text, GateKind Shape)> _written = [];
    private readonly Identifiers _names = new("keys", "results", "stride");
    private int _unnamed;

    public GateWriter(CodeWriter code, Kernel kernel)
    {
        (_code, _kernel) = (code, kernel);

        // A negation costs nothing in place, so its uses count as uses of what it negates.
        foreach (var used in kernel.Logic.Where(gate => gate.Kind != GateKind.Not).SelectMany(gate => gate.Operands)
            .Concat(kernel.Results.Select(result => result.Gate)).Append(kernel.Open))
        {
            var gate = used.Kind == GateKind.Not ? used.Operands[0] : used;
            _uses[gate] = _uses.GetValueOrDefault(gate) + 1;
        }
    }

    /// <summary>Declares what the gate needs, and gives its expression.</summary>
    public string Of(Gate output)
    {
        // No recursion: a chain of gates can be thousands long.
        for (var pending = new Stack<Gate>([output]); pending.Count > 0;)
        {
            if (pending.Peek().Operands.FirstOrDefault(operand => !_written.ContainsKey(operand)) is { } operand)
                pending.Push(operand);
            else if (pending.Pop() is var gate && !_written.ContainsKey(gate))
                _written[gate] = Write(gate);
        }
        return _written[output].Text;
    }

    private (string, GateKind) Write(Gate gate)
    {
        string Operand(int i) =>
            _written[gate.Operands[i]] is var (text, shape) && shape is GateKind.And or GateKind.Or && shape != gate.Kind
                ? $"({text})"
                : text;
        var text = gate.Kind switch
        {
            GateKind.False => "Plane.Zero",
            GateKind.Bit => $"keys[{_kernel.PositionOf(gate)} * stride]",
            GateKind.Not => "~" + Operand(0),
            _ => $"{Operand(0)} {(gate.Kind == GateKind.And ? "&" : "|")} {Operand(1)}",
        };
        if (gate.Kind is GateKind.False or GateKind.Not
            || (gate.Meaning is null && _uses[gate] == 1 && text.Length <= LongestInPlace))
        {
            return (text, gate.Kind);
        }

        var name = gate.Meaning is { } meaning ? _names.Local(meaning) : $"g{++_unnamed}";
        _code.Line($"var {name} = {text};");
        return (name, GateKind.Bit);
    }
}

using SoilGen.Compiler.Model;
using SoilGen.Compiler.Planning;

namespace SoilGen.Compiler.Emit;

/// <summary>Writes the loop that works out a kernel's values and signals, a vector of rows at a time.</summary>
internal sealed class MeasureWriter(Kernel kernel, CodeWriter code)
{
    private const int LongestInPlace = 100;

    // Marks go to several accumulators in turn, so that each need not wait for the one before.
    private const string Accumulators = "AB";

    private readonly Identifiers _names = new("columns", "start", "count", "keys", "key", "row");
    private readonly Dictionary<Input, string> _columns = [];
    private readonly Dictionary<object, (string Text, bool NeedsBrackets)> _written = [];

    public void Write()
    {
        foreach (var input in kernel.Schedule.OfType<Value>().Select(value => value.Input).OfType<Input>())
        {
            _columns[input] = _names.Local(input.Name + " column");
            code.Line($"ref readonly var {_columns[input]} = ref Blocks.Start(columns.{Surface.Property(input)}, start);");
        }
        code.Line("ref var key = ref keys[0];");
        code.Block("for (nuint row = 0; row < (nuint)count; row += (nuint)Ints.Count)", WriteBody);
    }

    private static IEnumerable<string> Keys(int word) => Accumulators.Select(letter => $"Key{word}{letter}");

    private void WriteBody()
    {
        for (var word = 0; word < kernel.KeyWords; word++)
            code.Line($"Ints {string.Join(", ", Keys(word).Select(key => key + " = Ints.Zero"))};");
        var uses = kernel.Schedule.SelectMany(kernel.OperandsOf).Concat(kernel.Marks)
            .Concat(kernel.Codes.Select(piece => piece.Code)).ToLookup(used => used);
        var (marks, count) = (new HashSet<Gate>(kernel.Marks), 0);
        foreach (var node in kernel.Schedule)
        {
            var (text, needsBrackets) = node is Value value ? Definition(value) : Definition((Gate)node);
            var name = node is Value named ? named.Name : ((Gate)node).Meaning;
            if (node is not Value { Kind: ValueKind.Constant }
                && (uses[node].Count() > 1 || text.Length > LongestInPlace || node is Value { Name: not null }))
            {
                name = _names.Local(name ?? (node is Value ? "value" : "where"));
                code.Line($"var {name} = {text};");
                (text, needsBrackets) = (name, false);
            }
            _written[node] = (text, needsBrackets);
            if (node is Gate mark && marks.Contains(mark))
                WriteMark(mark, count++);
        }
        foreach (var (number, from, width, position) in kernel.Codes)
        {
            var bits = number.IsWide ? $"BitsOf({_written[number].Text}, {from})" : Operand(number);
            code.Line($"{Keys(position / Kernel.WordBits).First()} |= ({bits} & Vec.Create({(int)((1L << width) - 1)})) "
                + $"<< {position % Kernel.WordBits}; // a formula's number");
        }
        for (var word = 0; word < kernel.KeyWords; word++)
            code.Line($"({string.Join(" | ", Keys(word))}).StoreUnsafe(ref key, {word} * Blocks.Rows + row);");
    }

    private void WriteMark(Gate mark, int number)
    {
        var position = kernel.PositionOf(mark);
        var key = Keys(position / Kernel.WordBits).ElementAt(number % Accumulators.Length);
        var meaning = mark.Meaning is null ? "" : $" // {Literals.Comment(mark.Meaning)}";
        code.Line($"{key} = Mark({key}, {_written[mark].Text}, {position % Kernel.WordBits});{meaning}");
    }

    private string Operand(object node) => _written[node] is var (text, needsBrackets) && needsBrackets ? $"({text})" : text;

    /// <summary>A value as an operand of an instruction on narrow or on wide lanes.</summary>
    private string In(Value value, bool isWide, bool mayBeBare = true) =>
        isWide && value.Kind == ValueKind.Constant ? $"Widen({Literals.Count(value.Low)})"
        : isWide && !value.IsWide ? $"Widen({_written[value].Text})"
        : mayBeBare ? _written[value].Text : Operand(value);

    private (string, bool) Definition(Value value)
    {
        var (isWide, vec) = (value.IsWide, value.IsWide ? "" : "Vec.");
        string Arguments() => string.Join(", ", value.Operands.Select(operand => In(operand, isWide)));
        (string, bool) Infix(string symbol) =>
            (string.Join($" {symbol} ", value.Operands.Select(operand => In(operand, isWide, mayBeBare: false))), true);
        return value.Kind switch
        {
            ValueKind.Input when value.Input!.IsObservation => ($"Observe({_columns[value.Input]}, row)", false),
            ValueKind.Input =>
                ($"Snap{(isWide ? "Wide" : "")}({_columns[value.Input!]}, row, {Literals.Real(value.Input!.SnapScale)})", false),
            ValueKind.Constant => ($"Vec.Create({Literals.Whole(value.Low)})", false),
            ValueKind.Add => Infix("+"),
            ValueKind.Subtract => Infix("-"),
            ValueKind.Multiply => Infix("*"),
            ValueKind.Quotient => ($"Quotient({Arguments()})", false),
            ValueKind.Pick =>
                ($"{(isWide ? "Pick" : "Vec.ConditionalSelect")}({_written[value.Where!].Text}, {Arguments()})", false),
            _ => ($"{vec}{value.Kind}({Arguments()})", false),
        };
    }

    private (string, bool) Definition(Gate gate) => gate.Kind switch
    {
        GateKind.Bit => (Definition(kernel.SignalOf(gate)), false),
        GateKind.Not => ("~" + Operand(gate.Operands[0]), false),
        _ => (string.Join(gate.Kind == GateKind.And ? " & " : " | ", gate.Operands.Select(Operand)), true),
    };

    private string Definition(Signal signal)
    {
        var (left, input) = (_written[signal.Left].Text, signal.Left.Input);
        return signal.Kind switch
        {
            SignalKind.Yes => left,
            SignalKind.Given => $"{(input!.Range.ZeroIsMissing ? "GivenAndNotZero" : "Given")}({left})",
            SignalKind.InRange => $"InRange({left}, {Literals.Whole(input!.LeastSteps)}, {Literals.Whole(input.MostSteps)})",
            _ when signal.Left.IsWide || signal.Right!.IsWide => $"Greater({In(signal.Left, true)}, {In(signal.Right!, true)})",
            _ => $"Vec.GreaterThan({left}, {_written[signal.Right].Text})",
        };
    }
}

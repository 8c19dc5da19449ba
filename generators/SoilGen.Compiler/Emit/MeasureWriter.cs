using SoilGen.Compiler.Model;
using SoilGen.Compiler.Planning;

namespace SoilGen.Compiler.Emit;

/// <summary>Writes the loop that works out a kernel's values and signals, a vector of rows at a time.</summary>
/// <param name="kernel">The kernel.</param>
/// <param name="spare">The inputs whose columns are absent often enough to be worth a branch.</param>
/// <param name="bits">The width of a vector; null for the portable type, which cannot shift.</param>
/// <param name="code">Receives the loop.</param>
internal sealed class MeasureWriter(Kernel kernel, IReadOnlyList<Input> spare, int? bits, CodeWriter code)
{
    private const int LongestInPlace = 100;

    // Marks are collected in runs, so that each need not wait for all before it. No more than this can be pushed.
    private const int LongestRun = 16;

    private readonly Identifiers _names = new("columns", "start", "count", "keys", "key", "row", "next");
    private readonly Dictionary<Value, string> _ahead = [];
    private readonly Dictionary<Input, string> _columns = [];
    private readonly Dictionary<object, (string Text, bool NeedsBrackets)> _written = [];

    public void Write()
    {
        foreach (var input in kernel.Schedule.OfType<Value>().Select(value => value.Input).OfType<Input>())
        {
            _columns[input] = _names.Local(input.Name + " column");
            code.Line($"ref readonly var {_columns[input]} = ref Blocks.Start(columns.{Surface.Property(input)}, start);");
        }
        code.Line("ref var key = ref keys[0];").Gap();
        code.Comment("Numbers are snapped a vector ahead, so that comparisons need not wait for them.");
        foreach (var value in kernel.Schedule.OfType<Value>().Where(value => value.Input is { IsObservation: false }))
            code.Line($"var {_ahead[value] = _names.Local("next " + value.Name)} = {Snap(value, "0")};");
        code.Block("for (nuint row = 0; row < (nuint)count; row += (nuint)Ints.Count)", WriteBody);
    }

    private string Snap(Value input, string row) =>
        $"Snap{(input.IsWide ? "Wide" : "")}({_columns[input.Input!]}, {row}, {Literals.Real(input.Input!.SnapScale)})";

    private void WriteBody()
    {
        code.Line("var next = (nuint)Math.Min((uint)row + (uint)Ints.Count, (uint)(count - Ints.Count));");
        var uses = kernel.Schedule.SelectMany(kernel.OperandsOf).Concat(kernel.Marks)
            .Concat(kernel.Codes.Select(piece => piece.Code)).ToLookup(used => used);
        var runs = kernel.Marks.ToLookup(mark => kernel.PositionOf(mark) / LongestRun);
        var marks = new HashSet<Gate>(kernel.Marks);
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
            if (node is Value loaded && _ahead.TryGetValue(loaded, out var next))
            {
                var guard = spare.Contains(loaded.Input) ? $"if (!columns.{Surface.Property(loaded.Input!)}.IsEmpty) " : "";
                code.Line($"{guard}{next} = {Snap(loaded, "next")};");
            }
            if (node is Gate mark && marks.Contains(mark))
                WriteMark(mark, runs[kernel.PositionOf(mark) / LongestRun].First() == mark);
        }
        for (var word = 0; word < kernel.KeyWords; word++)
        {
            var ofMarks = runs.Where(run => run.Key * LongestRun / Kernel.WordBits == word).Select(RunInPlace);
            var ofCodes = kernel.Codes.Where(piece => piece.Position / Kernel.WordBits == word).Select(CodeInPlace);
            code.Line($"({string.Join("\n    | ", ofMarks.Concat(ofCodes))}).StoreUnsafe(ref key, {word} * Blocks.Rows + row);");
        }
    }

    // AVX-512 sets a bit under a mask with one instruction, but only if no helper comes between. Others push the bit in from
    // the top, and shift the run into place at its end.
    private void WriteMark(Gate mark, bool startsRun)
    {
        var position = kernel.PositionOf(mark);
        var (run, where) = ($"Run{position / LongestRun}", _written[mark].Text);
        if (startsRun)
            code.Line($"var {run} = Ints.Zero;");
        var marked = bits switch
        {
            512 => $"Vec.ConditionalSelect({where}, {run} | Vec.Create(1 << {position % Kernel.WordBits}), {run})",
            null => $"Mark({run}, {where}, {position % Kernel.WordBits})",
            _ => $"Push({run}, {where})",
        };
        code.Line($"{run} = {marked};{(mark.Meaning is null ? "" : $" // {Literals.Comment(mark.Meaning)}")}");
    }

    private string RunInPlace(IGrouping<int, Gate> run) => bits is 512 or null
        ? $"Run{run.Key}"
        : $"Run{run.Key} >>> {Kernel.WordBits - run.Count()} << {kernel.PositionOf(run.First()) % Kernel.WordBits}";

    private string CodeInPlace((Value Code, int From, int Width, int Position) piece)
    {
        var number = piece.Code.IsWide ? $"BitsOf({_written[piece.Code].Text}, {piece.From})" : Operand(piece.Code);
        var shift = $"<< {piece.Position % Kernel.WordBits}";
        return $"({number} & Vec.Create({(int)((1L << piece.Width) - 1)})) {(bits is null ? $"* Vec.Create(1 {shift})" : shift)}";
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
            ValueKind.Input => (_ahead[value], false),
            ValueKind.Constant => ($"Vec.Create({Literals.Whole(value.Low)})", false),
            ValueKind.Add => Infix("+"),
            ValueKind.Subtract => Infix("-"),
            ValueKind.Multiply => Infix("*"),
            ValueKind.Quotient => ($"{(isWide || value.Low.Sign < 0 ? "" : "Positive")}Quotient({Arguments()})", false),
            ValueKind.Pick when !isWide && value.Operands[0] is { Low.IsZero: true, High.IsZero: true } =>
                ($"~{Operand(value.Where!)} & {Operand(value.Operands[1])}", true),
            ValueKind.Pick when !isWide && value.Operands[1] is { Low.IsZero: true, High.IsZero: true } =>
                ($"{Operand(value.Where!)} & {Operand(value.Operands[0])}", true),
            ValueKind.Pick => ($"Pick({_written[value.Where!].Text}, {Arguments()})", false),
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

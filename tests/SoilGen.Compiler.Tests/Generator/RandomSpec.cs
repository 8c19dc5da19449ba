namespace SoilGen.Compiler.Tests.Generator;

/// <summary>A well-formed spec with random arithmetic and rules. It may still fail a proof.</summary>
internal sealed class RandomSpec
{
    private readonly Random _random;
    private readonly List<string> _numbers = ["a", "b", "c"];

    public RandomSpec(Random random)
    {
        _random = random;
        Text =
            "classifier Awkward\ninput a : 0..20 step 0.5\ninput b : -10..10 step 1\n"
            + "input c : 0..12 step 0.1, 0 means missing\ninput seen : yes/no\n";
        foreach (var name in (string[])["p", "q"])
        {
            Text += $"let {name} = {Number(2)}\n";
            _numbers.Add(name);
        }
        Text += $"invalid if {Comparison()} and {Comparison()}\nflag odd if {Condition(2)}\n"
            + $"flow kind, first match\n  {Condition(2)} -> A\n"
            + $"  {Condition(1)}\n    {Condition(1)} -> B\n    otherwise -> A\n  otherwise -> C\n"
            + $"formula size, first match\n  kind is A and {Comparison()} -> round({Number(1)}, 0.1)\n"
            + "  kind is B -> none\n  otherwise -> 3\n"
            + "output kind\noutput size" + Pick("", ", optional");
    }

    public string Text { get; }

    private string Pick(params List<string> options) => options[_random.Next(options.Count)];

    private string Comparison() => $"{Number(1)} {Pick("<", "<=", ">", ">=", "=")} {Pick("2", "4.5", "7", Pick(_numbers))}";

    private string Condition(int depth) => depth == 0 ? Comparison() : _random.Next(7) switch
    {
        0 => $"({Condition(depth - 1)} and {Condition(depth - 1)})",
        1 => $"({Condition(depth - 1)} or seen)",
        2 => $"not ({Condition(depth - 1)})",
        3 => $"({Pick(_numbers)} is {Pick("given", "missing")} and {Comparison()})",
        _ => Comparison(),
    };

    private string Number(int depth) => depth == 0 ? Pick(_numbers) : _random.Next(12) switch
    {
        0 => $"({Number(depth - 1)} + {Number(depth - 1)})",
        1 => $"({Number(depth - 1)} - 1.5 * {Number(depth - 1)})",
        2 => $"({Number(depth - 1)} * {Number(0)})",
        3 => $"({Number(depth - 1)} / {Pick("c", "3", "(a + 1)")})",
        4 => $"{Pick("min", "max")}({Number(depth - 1)}, {Pick("3", Number(0))})",
        5 => $"{Pick("abs", "round")}({Number(depth - 1)})",
        6 => $"({Number(depth - 1)} otherwise {Pick("0", Number(depth - 1))})",
        7 => $"({Number(depth - 1)} if {Pick("seen", $"{Number(0)} > 3")}{Pick("", " else " + Number(0))})",
        _ => Pick(_numbers),
    };
}

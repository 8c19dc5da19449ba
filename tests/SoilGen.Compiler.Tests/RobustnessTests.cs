using System.Text.RegularExpressions;
using SoilGen.Compiler.Diagnostics;
using SoilGen.Compiler.Emit;
using SoilGen.Compiler.Source;

namespace SoilGen.Compiler.Tests;

/// <summary>No spec may crash or hang a build.</summary>
public partial class RobustnessTests
{
    // The least that a thread of the compiler or an IDE is likely to have left.
    private const int SmallStack = 512 * 1024;

    private static readonly Dictionary<string, string> Monsters = new()
    {
        ["parentheses"] = $"let a = {Times(50_000, _ => "(")}x",
        ["negations"] = $"let a = {Times(20_000, _ => "not ")}wet",
        ["signs"] = $"let a = {Times(20_000, _ => "- ")}x",
        ["long sum"] = $"let a = x{Times(20_000, _ => " + x")}",
        ["fallbacks"] = $"let a = x{Times(10_000, _ => " otherwise x")}",
        ["long max"] = $"let a = max(x{Times(20_000, _ => ", y")})",
        ["chain of names"] = "let a0 = x\n" + Times(5000, i => $"let a{i + 1} = a{i} + 1\n"),
        ["doubling conditions"] = "let a0 = wet\n" + Times(45, i => $"let a{i + 1} = a{i} and a{i}\n"),
        ["doubling lines"] = "line a0(v) = v\n" + Times(45, i => $"line a{i + 1}(v) = a{i}(v) + a{i}(v)\n"),
        ["doubling labels"] = "flow a0\n  otherwise -> AB\n"
            + Times(45, i => $"flow a{i + 1}\n  otherwise -> {{a{i}}}{{a{i}}}\n"),
        ["sum of maxima"] = $"flow f\n  x{Times(40, i => $" + max(x, {i + 1})")} > 2000 -> A\n  otherwise -> B",
        ["deep flow"] = "flow f\n" + Times(300, i => new string(' ', i + 1) + "wet\n") + new string(' ', 301) + "wet -> A",
        ["many tests"] = "flow f, first match\n" + Times(600, i => $"  x < {i / 10}.{i % 10}1 -> A\n"),
        ["tangled tests"] = Times(40, i => $"input v{i} : 0..9 step 1\n") + "flow f, first match\n"
            + Times(
                200, i => $"  v{i % 40} + 2 * v{((i * 7) + 1) % 40} - 3 * v{((i * 11) + 2) % 40} > {14 + (i % 7)} -> R{i % 9}\n"),
        ["long number"] = $"let a = {Times(5000, _ => "9")}",
        ["huge file"] = Times(300_000, _ => "#"),
    };

    public static TheoryData<string> MonsterNames => [.. Monsters.Keys];

    [Theory]
    [MemberData(nameof(MonsterNames))]
    public void A_spec_past_a_limit_is_refused(string name) =>
        Assert.Contains(Problem.OverLimit, OnSmallStack(() => Specs.Check(Monsters[name])).Select(d => d.Problem));

    [Fact]
    public void Squaring_a_constant_over_and_over_is_refused() =>
        Assert.Equal(
            Problem.Inexact, Specs.Check("let a0 = 99.7\n" + Times(40, i => $"let a{i + 1} = a{i} * a{i}\n"))[0].Problem);

    [Fact]
    public void A_spec_at_the_limits_compiles_on_a_small_stack()
    {
        var text = Specs.Start + "let a0 = x\n" + Times(45, i => $"let a{i + 1} = a{i} otherwise {i}\n") + "flow f, first match\n"
            + Times(100, i => $"  a45 < {i / 4}.{i % 4}1 -> R{i % 60}\n") + "  otherwise -> Z\noutput f";

        var compilation = OnSmallStack(() => Specs.Compile(text));

        Assert.Empty(compilation.Diagnostics);
        Assert.NotEmpty(OnSmallStack(() => CSharpEmitter.Emit(compilation, "N")));
    }

    [Fact]
    public void Mutated_specs_give_code_or_diagnostics_and_never_an_exception()
    {
        var random = new Random(6);
        var files = BuiltInSpecs.Names.Select(name => (Path: name, Text: Repository.Read("spec/" + name))).ToArray();
        string[] words = [.. files.SelectMany(file => Tokens().Matches(file.Text)).Select(match => match.Value), "\0", "\u2028",
            "{", "}", "\"", "\uD800", "-0", "1e9"];
        var (problems, compiled) = (new HashSet<Problem>(), 0);
        for (var round = 0; round < 2500; round++)
        {
            var tokens = Tokens().Matches(files[random.Next(files.Length)].Text).Select(match => match.Value).ToList();
            for (var edits = random.Next(1, 4); edits > 0; edits--)
            {
                var at = random.Next(tokens.Count);
                var alike = tokens.FindAll(token => char.GetUnicodeCategory(token[0]) == char.GetUnicodeCategory(tokens[at][0]));
                tokens[at] = random.Next(5) switch
                {
                    0 => " ",
                    1 => tokens[at]
                    + words[random.Next(words.Length)],
                    _ => alike[random.Next(alike.Count)]
                };
            }

            var text = string.Concat(tokens);
            Compilation? compilation = null;
            var failure = Record.Exception(
                () => compiled += Math.Sign(CSharpEmitter.Emit(compilation = Specs.Compile(text, files), "N").Count));
            Assert.True(failure is null, $"{failure}\n{text}");
            Assert.All(compilation!.Diagnostics, d => Assert.InRange(d.Place.Column, 1, d.Place.LineText.Length + 1));
            problems.UnionWith(compilation.Diagnostics.Select(d => d.Problem));
        }
        Assert.InRange(problems.Count, 11, Problem.All.Count);
        Assert.InRange(compiled, 100, 2000);
    }

    [GeneratedRegex(@"\w+|\s+|.")]
    private static partial Regex Tokens();

    private static string Times(int count, Func<int, string> piece) => string.Concat(Enumerable.Range(0, count).Select(piece));

    private static T OnSmallStack<T>(Func<T> work)
    {
        var task = new Task<T>(work);
        var thread = new Thread(task.RunSynchronously, SmallStack);
        thread.Start();
        thread.Join();
        return task.GetAwaiter().GetResult();
    }
}

using SoilGen.Compiler.Planning;

namespace SoilGen.Compiler.Emit;

/// <summary>
/// Emits each step's look-up table, which its rules fill, and the bits that each of its cases puts in a result.
/// </summary>
internal sealed class TablesEmitter(Plan plan, Factoring factoring, StepNames names, string? space)
{
    // Past either, a table would take too long to fill or crowd the cache, so the rules are run for each sample.
    private const int MostEntries = 16_384;
    private const int MostRulesRun = 400_000;

    private readonly CodeWriter _code =
        CodeWriter.EngineFile(plan.Spec, space, "static global::SoilGen.CompilerServices.RuleWalk");

    /// <summary>For each answer of a step, the words of a result that holds its labels and its constant numbers.</summary>
    public static List<ulong[]> WordsOf(RuleStep step, ResultLayout layout) =>
    [
        new ulong[layout.Words],
        .. step.Cases.Select(labels =>
        {
            var words = new ulong[layout.Words];
            foreach (var part in layout.Parts.Where(part => part.Decision.RuleSet == step.Set))
                part.Write(words, part.FixedCode(labels[part.Decision.Column]) ?? 0);
            return words;
        }),
    ];

    public string Emit() => _code.Summary("What each step of the rules gives, for every combination of answers")
        .Block("internal static class Tables", () =>
        {
            foreach (var question in factoring.Steps.SelectMany(step => step.Questions).OfType<BandQuestion>().Distinct())
                EmitBands(question);
            foreach (var step in factoring.Steps)
                EmitLookUp(step);
            foreach (var step in factoring.Steps.OfType<RuleStep>())
                EmitBits(step);
        }).ToString();

    private static string AmountOf(Cut? cut) =>
        cut is null ? "Amount.Lowest" : $"Amount.{(cut.IsStrict ? "Over" : "From")}({cut.Number})";

    private void EmitBands(BandQuestion question)
    {
        string[] bands = ["Amount.Missing", AmountOf(question.Floor), .. question.Edges.Select(edge => AmountOf(edge.Cut))];
        _code.Line($"private static readonly Amount[] {names.Bands(question)} = [{string.Join(", ", bands)}];");
    }

    private void EmitLookUp(Step step)
    {
        List<(string Type, string Name, int Answers, Func<string, string> Argument)> digits =
        [
            .. step.Questions.Select(q => ("int", names.Local(q), q.Answers, (Func<string, string>)(at => Argument(q, at)))),
            .. step.Consulted.Select(s => (TypeOf(s), names.Local(s), s.Answers, (Func<string, string>)(at => Argument(s, at)))),
        ];
        string Number(int i) => digits[i].Type == "int" ? digits[i].Name : $"(int){digits[i].Name}";
        string Call(Func<int, string> at) =>
            $"Rules.{names.Method(step)}({string.Join(", ", digits.Select((digit, i) => digit.Argument(at(i))))})" is var call
                && step is RuleStep ? call : $"NumberOf({call})";

        var answer = Call(Number);
        var rules = step is RuleStep { Set: var set } ? set.AllRules.Count() : 1;
        _code.Gap().Comment(StepNames.Heading(step));
        if (step.Combinations <= MostEntries && step.Combinations * rules <= MostRulesRun)
        {
            var entry = step.Answers <= byte.MaxValue ? "byte" : "ushort";
            _code.Line($"private static readonly {entry}[] {names.Table(step)} = "
                + $"Tabulate([{string.Join(", ", digits.Select(digit => digit.Answers))}], static at =>");
            _code.Indented(() => _code.Line($"({entry}){Call(i => $"at[{i}]")});")).Gap();
            var index = Enumerable.Range(0, digits.Count).Select(i => digits.Skip(i + 1).Aggregate(1, (n, d) => n * d.Answers)
                is > 1 and var stride ? $"{Number(i)} * {stride}" : Number(i));
            answer = $"({TypeOf(step)}){names.Table(step)}[{string.Join(" + ", index.DefaultIfEmpty("0"))}]";
        }
        _code.Line("[MethodImpl(MethodImplOptions.AggressiveInlining)]");
        _code.Line(
            $"public static {TypeOf(step)} {names.Type(step)}({string.Join(", ", digits.Select(d => $"{d.Type} {d.Name}"))}) =>");
        _code.Indented(() => _code.Line(answer + ";"));
    }

    private string TypeOf(Step step) => step is RuleStep ? $"Rules.{names.Type(step)}" : "int";

    private string Argument(Question question, string number) => question is BandQuestion band ? $"{names.Bands(band)}[{number}]"
        : question.Answers == 2 ? $"{number} == 1"
        : $"AnswerAt({number})";

    private string Argument(Step step, string number) => step is RuleStep ? $"({TypeOf(step)}){number}" : $"AnswerAt({number})";

    private void EmitBits(RuleStep step)
    {
        var words = WordsOf(step, plan.Layout);
        foreach (var word in Enumerable.Range(0, plan.Layout.Words).Where(word => words.Exists(one => one[word] != 0)))
        {
            _code.Gap().Block($"public static readonly ulong[] {names.Bits(step, word)} =", () =>
            {
                for (var i = 0; i < words.Count; i++)
                    _code.Line($"{Literals.Bits(words[i][word])}, // {(i == 0 ? "Unknown" : names.Case(step, i - 1))}");
            }, "];", "[");
        }
    }
}

using SoilGen.Compiler.Binding;
using SoilGen.Compiler.Model;
using SoilGen.Compiler.Planning;

namespace SoilGen.Compiler.Emit;

/// <summary>The C# names of a classifier's steps, cases and questions, which its rules, tables and scalar path share.</summary>
internal sealed class StepNames
{
    private const int LongestName = 80;

    private readonly Identifiers _members = new(
    [
        "Rules", "Tables", "Amount", "Is", "Tabulate", "AnswerAt", "NumberOf", "MethodImpl", "MethodImplOptions", "RuleWalk",
        .. PublicNames.ObjectMembers,
    ]);

    private readonly Identifiers _locals = new("rules");
    private readonly Dictionary<(object, string), string> _names = [];
    private readonly Dictionary<RuleStep, List<string>> _cases = [];

    /// <summary>The step's enum in <c>Rules</c>, and its look-up in <c>Tables</c>.</summary>
    public string Type(Step step) => Member(step, "{0}");

    /// <summary>The method that holds its rules.</summary>
    public string Method(Step step) => Member(step, step is RuleStep rules ? rules.Set.Form + " {0}" : "Let {0}");

    public string Table(Step step) => Member(step, "{0} Table");

    public string Bits(Step step, int word) => Member(step, word == 0 ? "{0} Bits" : $"{{0}} Bits {word}");

    public string Bands(BandQuestion question) => Named(question, "Bands", () => _members.Member(Local(question) + " Bands"));

    public string Local(Step step) => Named(step, "local", () => _locals.Local(step.Name));

    public string Local(Question question) => Named(question, "local", () => _locals.Local(question.Text));

    /// <summary>A case by its first label, or where other cases share that, by all its labels.</summary>
    public string Case(RuleStep step, int index)
    {
        if (!_cases.TryGetValue(step, out var cases))
        {
            var (members, byFirst) = (new Identifiers("Unknown"), step.Cases.ToLookup(labels => labels[0]));
            _cases[step] = cases = [.. step.Cases.Select(labels =>
            {
                var texts = LabelsOf(step, labels).Take(byFirst[labels[0]].Count() == 1 ? 1 : labels.Length)
                    .Where(text => text.Length > 0).Select(text => char.ToUpperInvariant(text[0]) + text[1..]);
                return members.Member(Shortened(string.Join("_", texts.DefaultIfEmpty("None"))));
            })];
        }
        return $"{Type(step)}.{cases[index]}";
    }

    public static IEnumerable<string> LabelsOf(RuleStep step, int[] labels) =>
        labels.Select((label, column) => step.Set.Decisions[column].Labels[label]);

    /// <summary>The step as the spec heads it, and where.</summary>
    public static string Heading(Step step) => step is RuleStep { Set: var set }
        ? $"{set.Form.ToString().ToLowerInvariant()} {string.Join(", ", set.Decisions.Select(d => d.Name))} ({set.Place})"
        : $"{step.Name} = {Wording.Of(((ConditionStep)step).Condition)} ({step.Place})";

    private static string Shortened(string text) => text.Length > LongestName ? text[..LongestName] : text;

    private string Member(Step step, string pattern) =>
        Named(step, pattern, () => _members.Member(pattern.Replace("{0}", Shortened(step.Name).Replace('_', ' '))));

    private string Named(object owner, string role, Func<string> make) =>
        _names.TryGetValue((owner, role), out var name) ? name : _names[(owner, role)] = make();
}

using SoilGen.Compiler.Lowering;
using SoilGen.Compiler.Model;
using SoilGen.Compiler.Planning;

namespace SoilGen.Compiler.Interpreting;

/// <summary>
/// Classifies a sample some of whose values are known only as ranges. An output is settled only where every valid value in
/// the ranges gives it. Several threads may share one instance.
/// </summary>
internal sealed class RangeInterpreter
{
    /// <summary>Ranges that cross more tests than this settle nothing, and do not repay a thorough walk.</summary>
    private const int MostTestsAcrossRanges = 8;

    private readonly ResultLayout _layout;
    private readonly IReadOnlyList<Predicate> _flags;
    private readonly HashSet<Input> _askedIfGiven;

    public RangeInterpreter(Plan plan)
    {
        _layout = plan.Layout;
        _flags = [.. plan.Spec.Flags.Select(flag => plan.Logic.Lowerer.Known(flag.Condition, true))];

        var tests = _layout.Parts.SelectMany(part => part.Diagram.Tests).Select(test => test.Predicate).ToList();
        var codes = _layout.Parts.SelectMany(part => part.Codes).OfType<Term>();
        var choices = Term.Closure(tests.SelectMany(test => test.Terms).Concat(codes)).OfType<ChoiceTerm>();
        var asked = tests.OfType<Presence>().Select(presence => presence.Term).Concat(choices);
        _askedIfGiven = [.. Term.Closure(asked).OfType<InputTerm>().Select(term => term.Input)];
    }

    /// <summary>Whether the rules take another way when an input is blank, as in <c>a otherwise 0</c>.</summary>
    public bool BlankHasMeaning(Input input) => _askedIfGiven.Contains(input);

    /// <summary>The result, as <see cref="ResultLayout"/> describes it.</summary>
    /// <param name="lows">The least value of each input, with NaN for missing and 1 for yes.</param>
    /// <param name="highs">The greatest value of each input.</param>
    public ulong[] Classify(double[] lows, double[] highs)
    {
        var terms = new PartlyKnownTerms(lows, highs);
        for (var cause = 0; cause < _layout.Causes.Count; cause++)
        {
            if (terms.Holds(_layout.Causes[cause].Holds) == true)
                return _layout.InvalidFor(cause);
        }

        var (walk, result) = (new RangeWalk(terms, isThorough: false), new ulong[_layout.Words]);
        var reaches = _layout.Parts.Select(part => walk.From(part.Diagram)).ToList();
        if (walk.TestsAcrossRanges <= MostTestsAcrossRanges)
        {
            walk = new(terms, isThorough: true);
            reaches = [.. reaches.Select((rough, i) => rough.Labels.Count > 1 ? walk.From(_layout.Parts[i].Diagram) : rough)];
        }

        HashSet<Term> wanted = [];
        var isSettled = true;
        foreach (var (part, reach) in _layout.Parts.Zip(reaches))
        {
            if (reach.Labels.Count == 0 && part.IsRequired)
                return _layout.InvalidFor(_layout.GapCause);
            if (Write(part, reach.Labels, terms, result) || !part.IsRequired)
                continue;
            isSettled = false;
            wanted.UnionWith(reach.Forks.SelectMany(test => test.Predicate.Terms).SelectMany(term => term.Roots));
            wanted.UnionWith(reach.Labels.SelectMany(label => part.Codes.ElementAtOrDefault(label)?.Roots ?? []));
        }

        _layout.Status.Write(result, isSettled ? ResultLayout.Ok : 0);
        WriteBits(_layout.Flags, _flags.Select(flag => terms.Holds(flag) == true), result);
        var needed = wanted.SelectMany(root => Suppliers(root, terms)).ToHashSet();
        WriteBits(_layout.Detail, _layout.Needable.Select(needed.Contains), result);
        return result;
    }

    /// <summary>
    /// The inputs whose exact values would pin a root down; for a range in a fallback, those that it stands for.
    /// </summary>
    private IEnumerable<Term> Suppliers(Term root, PartlyKnownTerms terms)
    {
        var value = terms.Of(root);
        if (value is { IsGiven: true, Form.IsConstant: true })
            return [];
        var ranges = Term.Closure([root]).Where(terms.IsRange).Intersect(_layout.Needable).ToList();
        return value.IsGiven == true && ranges.Count > 0
            ? ranges
            : ranges.Concat(ResultLayout.InputsThatSupply(root).Where(input => terms.Of(input).IsGiven == false));
    }

    /// <summary>Stores a part, and says whether it is settled.</summary>
    private static bool Write(Part part, IReadOnlyCollection<int> labels, PartlyKnownTerms terms, ulong[] result)
    {
        ulong? Worked(int label) =>
            terms.Of(part.Codes[label]!) is { IsGiven: true, Form: { IsConstant: true } code } ? (ulong)code.Constant : null;
        var codes = labels.Select(label => part.FixedCode(label) ?? Worked(label)).Distinct().ToList();
        var isSettled = codes is [not null];

        // The class keeps a bit for each label that is still possible.
        if (isSettled || part.IsClass)
            codes.ForEach(code => part.Write(result, code!.Value));
        return isSettled;
    }

    private static void WriteBits(Field field, IEnumerable<bool> bits, ulong[] result) =>
        field.Write(result, bits.Select((isSet, i) => isSet ? 1UL << i : 0).Aggregate(0UL, (all, bit) => all | bit));
}

using SoilGen.Compiler.Analysis;
using SoilGen.Compiler.Lowering;
using SoilGen.Compiler.Model;

namespace SoilGen.Compiler.Planning;

/// <summary>A reason for which a sample is invalid. The first that holds is given.</summary>
internal sealed record Cause(Predicate Holds, string Message, IReadOnlyList<Input> Fields);

/// <summary>Where each piece of a result is in its 64-bit words. The generated code and the interpreter share it.</summary>
internal sealed class ResultLayout
{
    public const ulong Ok = 1, Invalid = 2;

    public ResultLayout(Spec spec, Logic logic)
    {
        var (fields, terms) = (new FieldAllocator(), logic.Terms);
        Status = fields.Take(2);
        var required = spec.Outputs.Where(output => !output.IsOptional).SelectMany(output => output.Decisions).ToList();
        Parts = [.. spec.Outputs.SelectMany(o => o.Decisions).Distinct()
            .Select(d => new Part(d, d == spec.Class, required.Contains(d), logic, fields))];
        Flags = fields.Take(spec.Flags.Count);
        Parts = [.. Parts, .. spec.Flags.Select((flag, i) => flag.Decision is not { } decision ? null
            : new Part(decision, false, false, logic, new()) { Field = new(Flags.Word, Flags.Shift + i, 1) }).OfType<Part>()];

        Cause OutOfRange(Input input)
        {
            var steps = Linear.Of(terms.Input(input));
            var (under, over) = (-steps + (input.LeastSteps - 1), steps + (-input.MostSteps - 1));
            return new(terms.Any(terms.AtLeastZero(under), terms.AtLeastZero(over)), input.RangeMessage, [input]);
        }

        Cause Impossible(Linear fact)
        {
            var inputs = Term.Closure(fact.Terms).OfType<InputTerm>().Select(term => term.Input).ToList();
            var message = $"no valid sample has these values of {Wording.List(inputs.Select(input => input.Name), "and")}";
            return new(terms.AtLeastZero(fact.Opposite), message, inputs);
        }

        Implied = [.. ImpliedChecks.Of(spec, logic).Select(Impossible)];
        Causes =
        [
            .. spec.Inputs.Where(input => !input.IsObservation).Select(OutOfRange),
            .. spec.Checks.Select(
                check => new Cause(logic.Lowerer.Known(check.Condition, true), check.Message, check.Fields)),
            .. Implied,
            new Cause(terms.False, "the grading curve cannot be right where it is read", []),
            new Cause(terms.False, "no rule of the spec takes these values", []),
        ];

        var roots = Parts.Where(part => part.IsRequired)
            .SelectMany(part => part.Diagram.Tests.SelectMany(test => test.Roots).Concat(part.Codes.OfType<Term>()));
        Needable = [.. Term.RootsOf(roots).SelectMany(InputsThatSupply).Distinct().OrderBy(term => term.Id)];
        Detail = fields.Take(Math.Max(Needable.Count, Field.WidthFor(Causes.Count - 1)));
        Words = fields.Words;
    }

    public int Words { get; }

    /// <summary>0 for incomplete, else <see cref="Ok"/> or <see cref="Invalid"/>.</summary>
    public Field Status { get; }

    /// <summary>The first is the class.</summary>
    public IReadOnlyList<Part> Parts { get; }

    /// <summary>A bit for each of the spec's flags.</summary>
    public Field Flags { get; }

    /// <summary>If incomplete, a bit for each of <see cref="Needable"/>. If invalid, an index in <see cref="Causes"/>.</summary>
    public Field Detail { get; }

    /// <summary>
    /// Each number's range, the spec's checks, those that they imply, a faulty curve, and a gap that could not be ruled out.
    /// </summary>
    public IReadOnlyList<Cause> Causes { get; }

    public int FaultyCurveCause => Causes.Count - 2;

    public int GapCause => Causes.Count - 1;

    /// <summary>The causes from <see cref="ImpliedChecks"/>.</summary>
    public IReadOnlyList<Cause> Implied { get; }

    public IReadOnlyList<InputTerm> Needable { get; }

    /// <summary>The inputs to ask for when a root is missing: of <c>a otherwise b</c>, those of <c>a</c>.</summary>
    public static IEnumerable<InputTerm> InputsThatSupply(Term root)
    {
        List<Term> roots = [root];
        for (var i = 0; i < roots.Count; i++)
        {
            if (roots[i] is not ChoiceTerm choice)
                continue;
            var isFallback = choice.Else is not MissingTerm
                && choice.Condition.Leaves.All(leaf => leaf is Presence { IsGiven: true });
            roots.AddRange(
                [.. Term.RootsOf(choice.Condition.Terms.Concat(isFallback ? [choice.Then] : choice.Operands)).Except(roots)]);
        }
        return roots.OfType<InputTerm>().Where(term => !term.Input.IsObservation);
    }

    /// <summary>The result of a sample that is invalid for one of <see cref="Causes"/>.</summary>
    public ulong[] InvalidFor(int cause)
    {
        var result = new ulong[Words];
        Status.Write(result, Invalid);
        Detail.Write(result, (ulong)cause);
        return result;
    }

    public Part PartOf(Decision decision) => Parts.First(part => part.Decision == decision);

    /// <summary>An output's text in a result; null if it is blank.</summary>
    public string? TextIn(ulong[] result, Output output)
    {
        string? Label(Decision decision) => PartOf(decision).TextIn(result);
        var text = Status.Read(result) == Invalid ? null : output.Source switch
        {
            Phrase phrase => phrase.Settled(Label),
            Caption caption => caption.Compose(Label),
            _ => Label((Decision)output.Source),
        };
        return text is "" ? null : text;
    }
}

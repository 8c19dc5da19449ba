using System.Buffers;
using System.Runtime.CompilerServices;
using SoilGen.Compiler.Interpreting;
using SoilGen.Compiler.Model;
using SoilGen.Compiler.Planning;
using SoilGen.CompilerServices;
using SoilGen.Interpreting;

namespace SoilGen;

/// <summary>Runs a spec with no build, a column at a time.</summary>
internal sealed class InterpretedClassifier : IClassifier, ISpecified
{
    private readonly OutcomeCache<Words> _outcomes;
    private readonly ColumnEngine _engine;

    public InterpretedClassifier(Plan plan)
    {
        (Plan, _engine) = (plan, new ColumnEngine(plan));
        _outcomes = new(words => Describe(words.Buffer), words => new([.. words.Span], 0, words.Count));
        Inputs = [.. plan.Spec.Inputs.Select(Describe)];
        Outputs = [.. plan.Spec.Outputs.Select(Describe)];
    }

    public Plan Plan { get; }

    /// <summary>
    /// Whether to walk the rules in exact fractions instead, which is a hundred times slower: a second opinion.
    /// </summary>
    public bool IsExact { get; init; }

    public string Name => Plan.Spec.SystemName;

    public string Title => Plan.Spec.Title;

    public IReadOnlyList<InputField> Inputs { get; }

    public IReadOnlyList<OutputField> Outputs { get; }

    public void Classify(ReadOnlySpan<InputColumn> columns, Span<Outcome> outcomes)
    {
        columns = InputColumn.Checked(Inputs, columns, outcomes.Length);
        var words = Plan.Layout.Words;
        var results = ArrayPool<ulong>.Shared.Rent(outcomes.Length * words);
        if (IsExact)
            Interpret(columns, outcomes.Length, results);
        else
            _engine.Classify(columns, outcomes.Length, results);
        Describe(results, words, outcomes);
        ArrayPool<ulong>.Shared.Return(results);
    }

    /// <summary>The outcome of a result that is laid out as the plan says.</summary>
    public Outcome OutcomeOf(ulong[] result) => _outcomes.Of(new Words(result, 0, result.Length));

    private static GradingMeasure MeasureOf(Sizes sizes) => new()
    {
        Finest = sizes.Finest?.ToDouble() ?? 0,
        Coarsest = sizes.Coarsest?.ToDouble() ?? double.PositiveInfinity,
        AtPercent = sizes.AtPercent?.ToDouble(),
        OfMaterialUnder = sizes.OfMaterialUnder?.ToDouble() ?? double.PositiveInfinity,
    };

    private void Interpret(ReadOnlySpan<InputColumn> columns, int rows, Span<ulong> results)
    {
        var interpreter = new Interpreter(Plan);
        for (var row = 0; row < rows; row++)
        {
            for (var i = 0; i < columns.Length; i++)
                interpreter.Values[i] = columns[i].At(row);
            interpreter.Classify();
            interpreter.Result.CopyTo(results[(row * interpreter.Result.Length)..]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Describe(ulong[] results, int words, Span<Outcome> outcomes)
    {
        for (var row = 0; row < outcomes.Length; row++)
            outcomes[row] = _outcomes.Of(new Words(results, row * words, words));
    }

    private InputField Describe(Input input)
    {
        var field = new InputField(input.Name, input.Description)
        {
            Decides = Plan.Deciding.Contains(input),
            IsOptional = input.IsOptional,
            Measures = input.Sizes is { } sizes ? MeasureOf(sizes) : null,
        };
        return input.IsObservation ? field with { IsObservation = true } : field with
        {
            Minimum = input.Range.Minimum.ToDouble(),
            Maximum = input.Range.Maximum.ToDouble(),
            Step = input.Step.ToDouble(),
            Tolerance = input.Range.Tolerance.ToDouble(),
            ToleranceIsPercent = input.Range.ToleranceIsPercent,
        };
    }

    private OutputField Describe(Output output) => output.Source switch
    {
        Decision { IsNumber: true } number => new(output.Name, output.Column)
        {
            IsNumber = true,
            Decimals = Plan.Layout.PartOf(number).Decimals,
        },
        Decision decision => new(output.Name, output.Column) { Labels = [.. decision.Labels.Where(label => label.Length > 0)] },
        _ => new(output.Name, output.Column),
    };

    private Outcome Describe(ulong[] result)
    {
        var (spec, layout) = (Plan.Spec, Plan.Layout);
        var status = (ResultStatus)layout.Status.Read(result);
        var cause = status == ResultStatus.Invalid ? layout.Causes[(int)layout.Detail.Read(result)] : null;
        return new Outcome
        {
            Status = status,
            Values = [.. spec.Outputs.Select(output => layout.TextIn(result, output))],
            Needs = Packed.Select(
                cause is null ? layout.Detail.Read(result) : 0, [.. layout.Needable.Select(term => term.Input.Name)]),
            Possible = [.. layout.Parts[0].Field.BitsSet(result).Select(label => spec.Class.Labels[label])],
            Flags = Packed.Select(layout.Flags.Read(result), [.. spec.Flags.Select(flag => flag.Name)]),
            Unlisted = spec.UnlistedOutputs,
            Cause = cause?.Message,
            CauseFields = [.. cause?.Fields.Select(field => field.Name) ?? []],
        };
    }

    private readonly record struct Words(ulong[] Buffer, int Start, int Count)
    {
        public ReadOnlySpan<ulong> Span => Buffer.AsSpan(Start, Count);

        public bool Equals(Words other) =>
            Count == 1 ? Buffer[Start] == other.Buffer[other.Start] : Span.SequenceEqual(other.Span);

        public override int GetHashCode()
        {
            var hash = 0UL;
            foreach (var word in Span)
                hash = (hash * 31) + word;
            return hash.GetHashCode();
        }
    }
}

using SoilGen.Compiler.Evaluation;
using SoilGen.Compiler.Lowering;
using SoilGen.Compiler.Planning;

namespace SoilGen.Compiler.Interpreting;

/// <summary>
/// Classifies with no generated code, by following the spec's rules in order. Only where a missing value blocks the way
/// does it turn to the planned circuit, for what is still possible. One instance serves one thread.
/// </summary>
internal sealed class Interpreter
{
    private readonly Plan _plan;
    private readonly ResultLayout _layout;
    private readonly Evaluator _evaluator;
    private readonly TermValues _terms;
    private readonly Lazy<IReadOnlyList<Gate>> _gates;
    private bool[] _gateValues = [];

    public Interpreter(Plan plan)
    {
        (_plan, _layout, _evaluator) = (plan, plan.Layout, new Evaluator(plan.Spec));
        Values = new double[plan.Spec.Inputs.Count];
        Result = new ulong[_layout.Words];
        _terms = new TermValues(Values);
        _gates = new(() => Gate.Closure(plan.Circuit.Full.Bits));
    }

    /// <summary>The sample to classify: a value for each input, with NaN for missing and 1 for yes.</summary>
    public double[] Values { get; }

    /// <summary>The last result, as <see cref="ResultLayout"/> describes it.</summary>
    public ulong[] Result { get; }

    public void Classify()
    {
        Array.Clear(Result);
        _evaluator.Load(Values);
        _terms.Reset();
        if (FirstCause() is >= 0 and var cause)
        {
            _layout.Status.Write(Result, ResultLayout.Invalid);
            _layout.Detail.Write(Result, (ulong)cause);
        }
        else if (!FollowRules())
        {
            RunCircuit();
        }
    }

    private int FirstCause()
    {
        var spec = _plan.Spec;
        if (_evaluator.OutOfRange is { } input)
            return spec.Inputs.Take(input.Index).Count(earlier => !earlier.IsObservation);
        var firstImplied = _layout.FaultyCurveCause - _layout.Implied.Count;
        if (_evaluator.FailedCheck() is >= 0 and var check)
            return firstImplied - spec.Checks.Count + check;
        for (var i = 0; i < _layout.Implied.Count; i++)
        {
            if (_terms.Holds(_layout.Implied[i].Holds))
                return firstImplied + i;
        }
        return -1;
    }

    private bool FollowRules()
    {
        for (var i = 0; i < _layout.Parts.Count; i++)
        {
            var part = _layout.Parts[i];
            if (CodeOf(part) is { } code)
                part.Write(Result, code);
            else if (part.BlankWithout is not { } roots || roots.Any(root => !double.IsNaN(_terms.Of(root))))
                return false;
        }
        for (var i = 0; i < _plan.Spec.Flags.Count; i++)
        {
            if (_evaluator.Holds(_plan.Spec.Flags[i].Condition) == true)
                _layout.Flags.Write(Result, 1UL << i);
        }
        _layout.Status.Write(Result, ResultLayout.Ok);
        return true;
    }

    private ulong? CodeOf(Part part)
    {
        if (_evaluator.LabelOf(part.Decision) is not { } label)
            return null;
        if (!part.Decision.IsNumber || part.Decision.Formulas[label] is not { } formula)
            return part.FixedCode(label);
        return _evaluator.Number(formula) is { } number ? part.CodeOf(number) : null;
    }

    // Only rows that are in range come this far.
    private bool Holds(Fact fact) => fact switch
    {
        PredicateHolds holds => _terms.Holds(holds.Predicate),
        CodeHasBit code => (((ulong)_terms.Of(code.Code) >> code.Bit) & 1) == 1,
        _ => false,
    };

    private void RunCircuit()
    {
        var gates = _gates.Value;
        var values = _gateValues = _gateValues.Length > 0 ? _gateValues : new bool[gates[^1].Id + 1];
        foreach (var gate in gates)
        {
            values[gate.Id] = gate.Kind switch
            {
                GateKind.And => values[gate.Operands[0].Id] & values[gate.Operands[1].Id],
                GateKind.Or => values[gate.Operands[0].Id] | values[gate.Operands[1].Id],
                GateKind.Not => !values[gate.Operands[0].Id],
                GateKind.Bit => Holds(_plan.Circuit.Key.Facts[gate.Bit]),
                _ => false,
            };
        }

        Array.Clear(Result);
        var bits = _plan.Circuit.Full.Bits;
        for (var bit = 0; bit < bits.Count; bit++)
            Result[bit / Field.WordBits] |= values[bits[bit].Id] ? 1UL << bit : 0;
    }
}

using System.Numerics;
using SoilGen.Compiler.Lowering;

namespace SoilGen.Compiler.Analysis;

/// <summary>
/// The simplex method in doubles, for constraints so dense that eliminating their terms would multiply them without end.
/// Nothing rests on its rounding: it only picks the few constraints that <see cref="Elimination"/> then proves
/// contradictory, or proposes a sample that the evaluator then confirms.
/// </summary>
internal sealed class Simplex
{
    private const int FewestTerms = 7, FewestLongSums = 6, TermsOfLongSum = 4, MostPivots = 200;
    private const double Tolerance = 1e-11;

    private readonly IReadOnlyList<Linear> _constraints;
    private readonly List<Term> _terms;

    // Each term runs from 0 to 1 across its range. A row says that a variable is its last entry plus a sum of the columns'
    // variables, which are 0. Variables are numbered: the terms, the constraints, and then the terms' upper ends.
    private readonly double[][] _rows;
    private readonly int[] _rowVariables, _columnVariables;
    private int _stuckRow = -1;

    private Simplex(IReadOnlyList<Linear> constraints, Effort effort)
    {
        _constraints = constraints;
        _terms = [.. constraints.SelectMany(sum => sum.Terms).Distinct()];
        _rows = [.. constraints.Concat(_terms.Select(term => -Linear.Variable(term) + term.High)).Select(RowOf)];
        _columnVariables = [.. Enumerable.Range(0, _terms.Count)];
        _rowVariables = [.. Enumerable.Range(_terms.Count, _rows.Length)];
        for (var pivots = 0; pivots < MostPivots && Improve(); pivots++)
            effort.Spend(_rows.Length / 4);
        effort.Spend(_rows.Length);
    }

    public static bool Suits(IReadOnlyList<Linear> constraints) =>
        constraints.Count(sum => sum.Parts.Count >= TermsOfLongSum) >= FewestLongSums
        && constraints.SelectMany(sum => sum.Terms).Distinct().Count() >= FewestTerms;

    /// <summary>Whether it is proved that no whole numbers in the terms' ranges make every sum at least 0.</summary>
    public static bool IsContradictory(IReadOnlyList<Linear> constraints, Effort effort) =>
        new Elimination(Suits(constraints) ? new Simplex(constraints, effort).Clash() : constraints, effort).IsContradictory;

    /// <summary>Likely solutions, in whole units first and then in ever smaller steps.</summary>
    public static IEnumerable<Dictionary<Term, BigInteger>> Solutions(IReadOnlyList<Linear> constraints, Effort effort)
    {
        var stated = new HashSet<Linear>(constraints);
        for (var perUnit = 1; perUnit <= 10_000; perUnit *= 10)
        {
            BigInteger Grain(Term term) =>
                term.Unit.Sign > 0 ? BigInteger.Max(1, (1 / term.Unit / perUnit).Round().Numerator) : 1;

            // Each is met with enough to spare for the rounding, unless it is half of an equation or bounds one term.
            Linear Narrowed(Linear sum) => stated.Contains(-sum) || sum.Parts.Count == 1 ? sum
                : sum + -sum.Parts.Aggregate(BigInteger.Zero, (all, p) => all + (BigInteger.Abs(p.Factor) * Grain(p.Term) / 2));
            if (new Simplex([.. constraints.Select(Narrowed)], effort) is { _stuckRow: < 0 } solved)
                yield return solved._terms.ToDictionary(term => term, term => solved.Rounded(term, Grain(term)));
        }
    }

    private double[] RowOf(Linear sum)
    {
        var (row, atLowEnds) = (new double[_terms.Count + 1], sum.Constant);
        foreach (var (term, factor) in sum.Parts)
        {
            row[_terms.IndexOf(term)] = (double)(factor * (term.High - term.Low));
            atLowEnds += factor * term.Low;
        }
        row[_terms.Count] = (double)atLowEnds;
        var size = Math.Max(1, row.Max(Math.Abs));
        return Array.ConvertAll(row, entry => entry / size);
    }

    /// <summary>Mends a broken row, and says whether it did. Taking the lowest numbers first keeps it from circling.</summary>
    private bool Improve()
    {
        var (row, column) = (-1, -1);
        for (var i = 0; i < _rows.Length; i++)
            row = _rows[i][_terms.Count] < -Tolerance && (row < 0 || _rowVariables[i] < _rowVariables[row]) ? i : row;
        for (var j = 0; j < _terms.Count && row >= 0; j++)
            column = _rows[row][j] > Tolerance && (column < 0 || _columnVariables[j] < _columnVariables[column]) ? j : column;
        if (column < 0)
            _stuckRow = row;
        else
            Pivot(row, column);
        return column >= 0;
    }

    private void Pivot(int row, int column)
    {
        var (lead, pivot) = (_rows[row], _rows[row][column]);
        for (var j = 0; j < lead.Length; j++)
            lead[j] = j == column ? 1 / pivot : -lead[j] / pivot;
        foreach (var other in _rows)
        {
            var factor = other[column];
            for (var j = 0; j < lead.Length && factor != 0 && other != lead; j++)
                other[j] = (j == column ? 0 : other[j]) + (factor * lead[j]);
        }
        (_rowVariables[row], _columnVariables[column]) = (_columnVariables[column], _rowVariables[row]);
    }

    /// <summary>The constraints that seem to contradict each other; none if there seems to be a solution.</summary>
    private List<Linear> Clash() => _stuckRow < 0 ? [] :
    [
        .. _columnVariables.Where((_, j) => _rows[_stuckRow][j] < -Tolerance).Append(_rowVariables[_stuckRow])
            .Select(variable => _constraints.ElementAtOrDefault(variable - _terms.Count)).OfType<Linear>(),
    ];

    private BigInteger Rounded(Term term, BigInteger grain)
    {
        var share = Array.IndexOf(_rowVariables, _terms.IndexOf(term)) is >= 0 and var row ? _rows[row][_terms.Count] : 0;
        var value = (double)term.Low + (Math.Max(0, Math.Min(1, share)) * (double)(term.High - term.Low));
        return new BigInteger(Math.Floor((value / (double)grain) + 0.5)) * grain;
    }
}

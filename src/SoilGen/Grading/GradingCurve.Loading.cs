using System.Runtime.InteropServices;

namespace SoilGen;

public sealed partial class GradingCurve
{
    private readonly List<CurvePoint> _given = [];
    private CurveFault _fault;

    /// <summary>Replaces the curve with one given as percentages passing.</summary>
    /// <param name="sizes">Sieve or hydrometer sizes in mm, in any order.</param>
    /// <param name="passing">The percentage that passes each. A point with NaN in either list is left out.</param>
    /// <exception cref="ArgumentException">The lists differ in length.</exception>
    public void LoadPassing(ReadOnlySpan<double> sizes, ReadOnlySpan<double> passing)
    {
        Collect(sizes, passing);
        Settle();
    }

    /// <summary>Replaces the curve with one given as masses retained.</summary>
    /// <param name="sizes">Sieve openings in mm, in any order. The pan is size 0.</param>
    /// <param name="retained">The mass on each, in any one unit. A sieve with NaN in either list is left out.</param>
    /// <param name="total">
    /// The dry mass of the sample, which counts fines lost in washing; 100 if <paramref name="retained"/> holds percentages.
    /// Without it, the total is the sum with the pan.
    /// </param>
    /// <param name="cumulative">True if each mass includes those on coarser sieves.</param>
    /// <exception cref="ArgumentException">The lists differ in length.</exception>
    public void LoadRetained(
        ReadOnlySpan<double> sizes, ReadOnlySpan<double> retained, double total = double.NaN, bool cumulative = false)
    {
        Collect(sizes, retained);
        TakeAsRetained(0, total, cumulative);
        Settle();
    }

    /// <summary>Starts a curve of one or more tests: add each test's points, and then <see cref="Settle"/>.</summary>
    internal void Start()
    {
        _given.Clear();
        _fault = default;
    }

    /// <summary>Adds a percentage passing, or a mass for <see cref="TakeAsRetained"/>, and returns the count of points.</summary>
    internal int Add(CurvePoint point)
    {
        _given.Add(point);
        return _given.Count;
    }

    /// <summary>Takes the points from <paramref name="first"/> on as one test's masses.</summary>
    internal void TakeAsRetained(int first, double total, bool cumulative, bool isTotalKnown = true)
    {
        var masses = CollectionsMarshal.AsSpan(_given)[first..];
        var fault = Distribution.Arrange(masses);
        if (!fault.Exists && masses is [{ Nanometres: > 0 }, ..])
            fault = Masses.ToPassing(masses, total, cumulative, isTotalKnown);
        _fault = _fault.Exists ? _fault : fault;
    }

    /// <param name="interpolates">False for a few sieves that are too far apart to be taken for a curve.</param>
    internal void Settle(bool interpolates = true)
    {
        var points = CollectionsMarshal.AsSpan(_given);
        _whole.Load(points, _fault.Exists ? _fault : Distribution.Arrange(points));
        (_whole.Interpolates, _partCount) = (interpolates, 0);
    }

    private void Collect(ReadOnlySpan<double> sizes, ReadOnlySpan<double> amounts)
    {
        if (sizes.Length != amounts.Length)
            throw new ArgumentException($"There are {sizes.Length} sizes but {amounts.Length} values.", nameof(sizes));
        Start();
        for (var i = 0; i < sizes.Length; i++)
        {
            if (!double.IsNaN(sizes[i]) && !double.IsNaN(amounts[i]))
                Add(CurvePoint.At(sizes[i], amounts[i], amounts[i]));
        }
    }
}

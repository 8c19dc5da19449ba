using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace SoilGen.Data.Layout.Gradings;

/// <summary>
/// Percentages as doubles, with NaN for missing. Results are snapped as inputs are, so 33.3 + 68.7 is just 102.
/// </summary>
internal readonly struct Percentages : IPercentages<double, bool>
{
    public double Missing => double.NaN;

    [MethodImpl(AggressiveInlining)]
    public static double Snap(double percent) => CurvePoint.StepsOf(percent) / CurvePoint.StepsOf(1);

    public double Of(double percent) => percent;

    public double Add(double a, double b) => Snap(a + b);

    public double Subtract(double a, double b) => Snap(a - b);

    public double Scale(double a, double b, double c) => Snap(a * b / c);

    public double First(double a, double b) => double.IsNaN(a) ? b : a;

    public double Choose(bool condition, double then, double otherwise) => condition ? then : otherwise;

    public bool IsGiven(double a) => !double.IsNaN(a);

    public bool IsMissing(double a) => double.IsNaN(a);

    public bool IsAbove(double a, double b) => a > b;

    public bool Both(bool a, bool b) => a & b;

    public bool Either(bool a, bool b) => a | b;

    public double Keep(string name, double a) => a;
}

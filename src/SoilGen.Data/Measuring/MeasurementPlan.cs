using SoilGen.Data.Headers;
using SoilGen.Data.Layout;
using SoilGen.Data.Layout.Gradings;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Measuring;

/// <summary>Which of a table's columns are read, and how. A column joins it when something first asks for it.</summary>
internal sealed class MeasurementPlan(TableLayout layout, StatedValues stated)
{
    private readonly List<MeasuredColumn> _columns = [];

    public TableLayout Layout => layout;

    public StatedValues Stated => stated;

    public IReadOnlyList<MeasuredColumn> Columns => _columns;

    /// <summary>Whether rows' curves are read, from <see cref="Curve"/> or from the reader.</summary>
    public bool ReadsCurves { get; private set; }

    public MeasuredCurve? Curve { get; private set; }

    /// <summary>Other columns that state the curve, and must agree with it.</summary>
    public MeasuredCurve? Witness { get; private set; }

    /// <summary>The pan beside a curve that is taken to be percent passing, which must then be empty.</summary>
    public MeasuredColumn? EmptyPan { get; private set; }

    public MeasuredColumn? TotalMass { get; private set; }

    private LabTable Table => layout.Table;

    /// <summary>The one column that holds a field; null if none does.</summary>
    public MeasuredColumn? Field(string field) =>
        Table.Single(Table.Where(meaning => meaning.Field == field), field) is >= 0 and var index
            ? Column(index, KindOf(field), field)
            : null;

    /// <summary>The column of what passes a size in mm; null if there is none.</summary>
    public MeasuredColumn? Passing(double size) =>
        layout.PassingAt(size) is >= 0 and var index ? Point(index, Measure.Passing) : null;

    public MeasuredColumn Column(int index, Quantity kind, string? field, Measure measure = Measure.Passing)
    {
        if (_columns.Find(column => column.Index == index && column.Kind == kind) is { } known)
            return known;

        var factor = layout.Scaling.Stated(index, measure, field);
        layout.Scaling.Observe(index, measure);
        var isSize = Fields.IsSize(field) && Table.Meanings[index]?.Field == field;
        var toMillimetres = isSize ? layout.ToMillimetres(index) : 1;
        _columns.Add(new(_columns.Count, index, Table.NameOf(index), kind, field)
        {
            Parser = Table.Parsers[index],
            Unit = measure.IsMass() || field == Fields.TotalMass ? "g"
                : kind == Quantity.Observation || toMillimetres != 1 ? ""
                : isSize ? "mm" : "%",
            Scale = kind == Quantity.Observation ? 1 : factor ?? toMillimetres * (Table.Meanings[index]?.Factor ?? 1),
            IsScaleStated = factor is not null,
            SizeMm = kind is Quantity.Passing or Quantity.Retained ? layout.SizeOf(index) : double.NaN,
        });
        return _columns[^1];
    }

    public void ReadCurves()
    {
        if (ReadsCurves)
            return;
        ReadsCurves = true;
        (Curve, Witness) = (Read(layout.Curve), Read(layout.Curve?.Witness));
        if (layout.Curve is { Measure: Measure.Passing, Pan: >= 0 and var pan })
            EmptyPan = Column(pan, Quantity.Number, field: null, Measure.MassRetained);
        if (Curve?.Measure.IsMass() == true || Table.Reader.Curves.Any(curves => curves.Measure.IsMass()))
            TotalMass = Field(Fields.TotalMass);
    }

    /// <summary>A fraction's column in a set; null if the set has none.</summary>
    public MeasuredColumn? Fraction(FractionColumns set, string fraction) =>
        set.Of(fraction) is >= 0 and var index ? Column(index, Quantity.Fraction, fraction) : null;

    private static Quantity KindOf(string field) =>
        Fields.IsObservation(field) ? Quantity.Observation
        : Fields.IsLimit(field) || field == Fields.OvenDried ? Quantity.Limit
        : Quantity.Number;

    private MeasuredColumn Point(int index, Measure measure) =>
        Column(index, measure == Measure.Passing ? Quantity.Passing : Quantity.Retained, Table.Meanings[index]!.Field, measure);

    private MeasuredCurve? Read(CurveColumns? curve)
    {
        if (curve is null)
            return null;
        var columns = curve.Measure == Measure.Passing ? curve.Sieves : curve.All;
        return new([.. columns.OrderByDescending(layout.SizeOf).Select(index => Point(index, curve.Measure))], curve.Measure);
    }
}

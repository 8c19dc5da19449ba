using SoilGen.Data.Tables;

namespace SoilGen.Data.Mapping;

/// <summary>A column that is read as numbers.</summary>
/// <param name="Index">Its place in the table.</param>
/// <param name="Name">Its header.</param>
/// <param name="Unit">A unit that its cells may carry, such as "%".</param>
/// <param name="Scale">The factor that brings it to the field's unit.</param>
internal sealed record SourceColumn(int Index, string Name, string Unit, double Scale)
{
    /// <summary>For a point of a curve, its size in mm. The pan is 0.</summary>
    public double SizeMm { get; init; }
}

/// <summary>A field and where its values come from. In each row, the first of these sources that has a value gives it.</summary>
internal sealed class MappedField(string name, bool isObservation, int slot)
{
    public string Name => name;

    public bool IsObservation => isObservation;

    /// <summary>Its index in <see cref="ColumnMap.Fields"/>.</summary>
    public int Slot => slot;

    public SourceColumn? Column { get; set; }

    /// <summary>The value of --set; for an observation, 1 is yes.</summary>
    public double Constant { get; set; } = double.NaN;

    public bool FromCurve { get; set; }

    public bool FromFractions { get; set; }

    /// <summary>A bit for each system that reads it.</summary>
    public ulong Readers { get; set; }

    /// <summary>A bit for each system in whose rules it appears.</summary>
    public ulong Deciders { get; set; }
}

/// <summary>Which columns give which fields, and which systems run on them.</summary>
internal sealed class ColumnMap
{
    public List<IClassifier> Systems { get; } = [];

    /// <summary>For each system, the field for each of its inputs; null where the table has none.</summary>
    public List<MappedField?[]> Inputs { get; } = [];

    public List<MappedField> Fields { get; } = [];

    /// <summary>Whether rows have curves, from <see cref="CurveColumns"/> or from the reader.</summary>
    public bool HasCurve { get; set; }

    public List<SourceColumn> CurveColumns { get; } = [];

    public Measure CurveMeasure { get; set; }

    /// <summary>The gravel, sand, silt and clay columns, by field, where they are ASTM's and stand in for sieves.</summary>
    public Dictionary<string, SourceColumn> AstmFractions { get; } = [];

    /// <summary>The columns that are read.</summary>
    public IEnumerable<SourceColumn> Sources =>
        Fields.Select(mapped => mapped.Column).OfType<SourceColumn>().Concat(CurveColumns).Concat(AstmFractions.Values);

    public List<string> Notices { get; } = [];

    public MappedField? Find(string field) => Fields.Find(mapped => mapped.Name == field);
}

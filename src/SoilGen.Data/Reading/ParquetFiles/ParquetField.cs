using ParquetSharp;
using ParquetSharp.Schema;

namespace SoilGen.Data.Reading.ParquetFiles;

/// <summary>
/// A node of a Parquet schema: a leaf, whose values are stored, or a group of other fields. The field of a whole column has no
/// name and is never required, so that columns of one type are equal and can hold blanks.
/// </summary>
internal sealed record ParquetField
{
    private const int MostDepth = 100;

    private ParquetField(string name, Repetition repetition, Annotation annotation, ParquetField? parent)
    {
        (Name, Repetition, Annotation) = (name, repetition, annotation);
        DefinitionLevel = (short)((parent?.DefinitionLevel ?? 0) + (repetition == Repetition.Required ? 0 : 1));
        RepetitionLevel = (short)((parent?.RepetitionLevel ?? 0) + (repetition == Repetition.Repeated ? 1 : 0));
    }

    public string Name { get; }

    public Repetition Repetition { get; }

    public Annotation Annotation { get; }

    /// <summary>How many fields from the column down to this one may be absent. An entry of this level has the field.</summary>
    public short DefinitionLevel { get; }

    /// <summary>How many fields from the column down to this one repeat.</summary>
    public short RepetitionLevel { get; }

    public PhysicalType Physical { get; private init; } = PhysicalType.Undefined;

    /// <summary>The bytes in each of a leaf's values, or 0 if they vary.</summary>
    public int Width { get; private init; }

    public ParquetField[] Children { get; private set; } = [];

    /// <summary>The leaves at or under this field, in the file's order.</summary>
    public ParquetField[] Leaves { get; private set; } = [];

    public bool IsLeaf => Physical != PhysicalType.Undefined;

    /// <summary>For a whole column: whether a row has one value, and not a list, map or struct.</summary>
    public bool IsPlain => IsLeaf && RepetitionLevel == 0;

    public bool HasUnknownType => Annotation.Kind == LogicalTypeEnum.Undefined || Children.Any(child => child.HasUnknownType);

    /// <summary>The field of a plain column.</summary>
    public static ParquetField Plain(PhysicalType physical, Annotation annotation, int length = 0) =>
        new ParquetField("", Repetition.Optional, annotation, parent: null).AsLeaf(physical, length);

    /// <summary>The field of a file's column.</summary>
    public static ParquetField Of(Node column) => Of(column, parent: null, depth: 0);

    public Node ToNode(string name)
    {
        using var type = Annotation.ToLogicalType();
        if (IsLeaf)
            return new PrimitiveNode(name, Repetition, type, Physical, Physical == PhysicalType.FixedLenByteArray ? Width : -1);
        var children = Array.ConvertAll(Children, child => child.ToNode(child.Name));
        var isMarked = Annotation.Kind is LogicalTypeEnum.List or LogicalTypeEnum.Map;
        var group = new GroupNode(name, Repetition, children, isMarked ? type : null);
        Array.ForEach(children, child => child.Dispose());
        return group;
    }

    public bool Equals(ParquetField? other) => ReferenceEquals(this, other) || (other is not null
        && (Name, Repetition, Annotation, Physical, Width)
            == (other.Name, other.Repetition, other.Annotation, other.Physical, other.Width)
        && Children.SequenceEqual(other.Children));

    public override int GetHashCode() => HashCode.Combine(Name, Annotation, Physical);

    /// <summary>A record would print its members, and a leaf is among its own leaves.</summary>
    public override string ToString() => $"{Physical} {Annotation.Kind}";

    private static ParquetField Of(Node node, ParquetField? parent, int depth)
    {
        if (depth > MostDepth)
            throw new InvalidDataException($"It is nested more than {MostDepth} deep");
        var (repetition, annotation) = (node.Repetition, Annotation.Of(node));
        // Old writers mark a map's pairs as well as the map, and the library gives both marks one name.
        if (parent?.Annotation.Kind == LogicalTypeEnum.Map && repetition == Repetition.Repeated)
            annotation = Annotation.None;
        var field = parent is null
            ? new ParquetField("", repetition == Repetition.Repeated ? repetition : Repetition.Optional, annotation, parent)
            : new ParquetField(node.Name, repetition, annotation, parent);
        if (node is PrimitiveNode leaf)
            return field.AsLeaf(leaf.PhysicalType, leaf.TypeLength);

        ParquetField Child(int index)
        {
            using var child = ((GroupNode)node).Field(index);
            return Of(child, field, depth + 1);
        }

        // A group with no leaves stores nothing.
        field.Children =
            [.. Enumerable.Range(0, ((GroupNode)node).FieldCount).Select(Child).Where(child => child.Leaves is not [])];
        field.Leaves = [.. field.Children.SelectMany(child => child.Leaves)];
        return field;
    }

    private ParquetField AsLeaf(PhysicalType physical, int length)
    {
        var leaf = this with
        {
            Physical = physical,
            Width = physical switch
            {
                PhysicalType.Boolean => 1,
                PhysicalType.Int32 or PhysicalType.Float => 4,
                PhysicalType.Int64 or PhysicalType.Double => 8,
                PhysicalType.Int96 => 12,
                PhysicalType.FixedLenByteArray => length,
                PhysicalType.ByteArray => 0,
                _ => throw new InvalidDataException("Its type is not one of the format's"),
            },
        };
        leaf.Leaves = [leaf];
        return leaf;
    }
}

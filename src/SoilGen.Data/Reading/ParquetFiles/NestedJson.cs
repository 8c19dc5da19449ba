using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using ParquetSharp;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Reading.ParquetFiles;

/// <summary>Puts a row's list, map or struct together again from its leaves, as JSON.</summary>
internal sealed class NestedJson
{
    private readonly StringBuilder _json = new();
    private readonly LeafValues[] _leaves;

    /// <summary>For each leaf, the next entry and value to take. A field's first leaf tells whether the field is there.</summary>
    private readonly (int Entry, int Value)[] _next;

    private NestedJson(LeafValues[] leaves) => (_leaves, _next) = (leaves, new (int, int)[leaves.Length]);

    /// <param name="column">The column's field.</param>
    /// <param name="row">One row of each of its leaves.</param>
    /// <exception cref="InvalidDataException">The leaves disagree about the row's shape.</exception>
    public static string Of(ParquetField column, LeafValues[] row)
    {
        var nested = new NestedJson(row);
        nested.Field(column, leaf: 0);
        return row.Index().All(leaf => nested._next[leaf.Index].Entry == leaf.Item.EntryCount)
            ? nested._json.ToString()
            : throw Disagreement();
    }

    private static InvalidDataException Disagreement() => new("Its parts disagree about what a row holds");

    /// <summary>
    /// A list is a repeated group round its element. In older files the repeated field is the element itself, and the format
    /// gives these signs of that. The column's own name is not kept, so any name of the form name_tuple counts.
    /// </summary>
    private static bool IsElement(ParquetField repeated) => repeated.Children is not [{ Repetition: not Repetition.Repeated }]
        || repeated.Name == "array" || repeated.Name.EndsWith("_tuple", StringComparison.Ordinal);

    private void Field(ParquetField field, int leaf)
    {
        if (field.Repetition == Repetition.Repeated)
            Each(field, leaf, "[]", () => Content(field, leaf));
        else if (SkipIfAbsent(field, leaf))
            _json.Append("null");
        else
            Content(field, leaf);
    }

    private void Content(ParquetField field, int leaf)
    {
        var repeated = field.Children is [{ Repetition: Repetition.Repeated } only] ? only : null;
        if (field.IsLeaf)
            Value(Take(leaf));
        else if (field.Annotation.Kind == LogicalTypeEnum.List && repeated is not null && IsElement(repeated))
            Field(repeated, leaf);
        else if (field.Annotation.Kind == LogicalTypeEnum.List && repeated is not null)
            Each(repeated, leaf, "[]", () => Field(repeated.Children[0], leaf));
        else if (field.Annotation.Kind == LogicalTypeEnum.Map && repeated?.Children.Length is 1 or 2)
            Each(repeated, leaf, "{}", () => Pair(repeated.Children, leaf));
        else
            Struct(field, leaf);
    }

    private void Each(ParquetField repeated, int leaf, string brackets, Action item)
    {
        _json.Append(brackets[0]);
        for (var more = !SkipIfAbsent(repeated, leaf); more;)
        {
            item();
            var (values, entry) = (_leaves[leaf], _next[leaf].Entry);
            more = entry < values.EntryCount && values.Repetitions[entry] == repeated.RepetitionLevel;
            _json.Append(more ? "," : "");
        }
        _json.Append(brackets[1]);
    }

    private void Pair(ParquetField[] parts, int leaf)
    {
        var start = _json.Length;
        Field(parts[0], leaf);
        if (_json[start] != '"')
        {
            var key = _json.ToString(start, _json.Length - start);
            _json.Length = start;
            Text(key);
        }

        _json.Append(':');
        if (parts.Length == 1)
            _json.Append("null");
        else
            Field(parts[1], leaf + parts[0].Leaves.Length);
    }

    private void Struct(ParquetField field, int leaf)
    {
        var mark = '{';
        foreach (var child in field.Children)
        {
            _json.Append(mark);
            Text(child.Name);
            _json.Append(':');
            Field(child, leaf);
            (leaf, mark) = (leaf + child.Leaves.Length, ',');
        }
        _json.Append('}');
    }

    private short Definition(int leaf) =>
        _next[leaf].Entry < _leaves[leaf].EntryCount ? _leaves[leaf].Definitions[_next[leaf].Entry] : throw Disagreement();

    private bool SkipIfAbsent(ParquetField field, int leaf)
    {
        if (Definition(leaf) >= field.DefinitionLevel)
            return false;
        for (var i = leaf; i < leaf + field.Leaves.Length; i++)
            _next[i].Entry += Definition(i) < field.DefinitionLevel ? 1 : throw Disagreement();
        return true;
    }

    private Cell Take(int leaf)
    {
        _next[leaf].Entry++;
        return LeafCells.Read(_leaves[leaf].Leaf, _leaves[leaf].Value(_next[leaf].Value++));
    }

    private void Value(Cell cell)
    {
        if (cell.Kind is CellKind.Integer or CellKind.Boolean || cell.IsOtherNumber
            || (cell.Kind == CellKind.Number && double.IsFinite(cell.Number)))
        {
            _json.Append(cell.ToString());
        }
        else
        {
            Text(cell.ToString());
        }
    }

    private void Text(string text) =>
        _json.Append('"').Append(JsonEncodedText.Encode(text, JavaScriptEncoder.UnsafeRelaxedJsonEscaping).Value).Append('"');
}

using System.Globalization;
using SoilGen.Compiler.Sql;
using SoilGen.Data.Headers;
using SoilGen.Data.Layout.Gradings;
using SoilGen.Data.Measuring;
using SoilGen.Data.Tables;
using static SoilGen.Compiler.Sql.Clauses;

namespace SoilGen.Cli.Sql;

/// <summary>Reads columns of any type for one system, by the <see cref="Spellings"/> that classify reads cells by.</summary>
/// <param name="query">Takes the working columns.</param>
/// <param name="decides">Whether the system's rules read a column. In any other, a cell that cannot be read is a blank.</param>
internal sealed class SqlCells(SqlQuery query, Func<MeasuredColumn, bool> decides)
{
    /// <summary>What classify can read and SQL cannot is made of these: ranges, decimal commas and units.</summary>
    private const string Digits = "0123456789", NumberMarks = "<>=,.'%+- em";

    /// <summary>A number that is outside every range. Beyond it and its inverse, scaling could stop the query.</summary>
    private const double Huge = 1e100;

    private static readonly CellMeaning[] Blank = [CellMeaning.Missing, CellMeaning.Placeholder, CellMeaning.Error];

    public Dialect Dialect => query.Dialect;

    private Fragment Unreadable => Dialect.Real(Huge);

    private static IEnumerable<Fragment> Placeholders =>
        Spellings.PlaceholderNumbers.Select(number => Fragment.Of($"{number.ToString(CultureInfo.InvariantCulture)}"));

    /// <summary>A double in the field's unit, with 1 or -1 for yes. NULL is missing.</summary>
    public Fragment Value(MeasuredColumn? column)
    {
        if (column is null)
            return Fragment.Null;
        var (name, cell) = (NameOf(column), Number(column));
        if (column.Kind == Quantity.Observation)
            return cell;
        var scaled = column.Scale == 1 ? cell
            : If($"abs({cell}) BETWEEN {Dialect.Real(1 / Huge)} AND {Unreadable}", $"{cell} * {Dialect.Real(column.Scale)}",
                cell);
        var value = Keep(name + "_value", If(Any(IsIn(cell, Placeholders), Dialect.IsNaN(cell)), Fragment.Null, scaled));
        return column.Kind == Quantity.Fraction
            ? Keep(name + "_share", FractionRules.NearZero<SqlPercentages, Fragment, Fragment>(new(this, perPercent: 1), value))
            : value;
    }

    public Fragment IsYes(MeasuredColumn? column) => IsIn(Value(column), [One, $"-1"]);

    /// <summary>Holds where a cell is neither a value nor a blank.</summary>
    public Fragment IsUnreadable(MeasuredColumn column) => column.Kind == Quantity.Observation
        ? Not(IsIn(Number(column), [Zero, One, $"-1", .. Placeholders]))
        : $"{Number(column)} = {Unreadable}";

    /// <summary>Holds where a cell is a word with one of these meanings.</summary>
    public Fragment Says(MeasuredColumn? column, params CellMeaning[] meanings) =>
        column is null ? False : Says(column, meanings.SelectMany(Spellings.Of));

    /// <summary>Works a value out once, before the inputs are snapped.</summary>
    public Fragment Keep(string name, Fragment value) => query.Steps.Add(Stage.Measured, name, value, SqlType.Real);

    private static string NameOf(MeasuredColumn column) => column.Field ?? column.Name;

    private Fragment Says(MeasuredColumn column, IEnumerable<string> words) => Dialect.IsAmong(
        Dialect.Replace(Text(column), Spellings.Ignored, ""),
        [.. words.Select(Spellings.Squashed).Where(word => word.Length > 0).Distinct()]);

    /// <summary>NULL where the cell is NULL or a plain value, so that most cells' text is never looked at.</summary>
    private Fragment Text(MeasuredColumn column)
    {
        var cell = query.Source(column.Name);
        var isPlain = column.Kind == Quantity.Observation
            ? Any(Dialect.IsPlainly(cell, yes: false), Dialect.IsPlainly(cell, yes: true))
            : Dialect.HoldsNumber(cell);
        var trimmed = Dialect.Trim(Dialect.AsText(cell), "\t\n\r" + Spellings.Spaces);
        var text = If(Not(isPlain), $"lower({Dialect.Replace(trimmed, Spellings.Dashes, "-")})");
        return query.Steps.Add(Stage.Text, NameOf(column) + "_text", text.OnOneLine(), SqlType.Text);
    }

    /// <summary>A double, which may yet be a placeholder or NaN.</summary>
    private Fragment Number(MeasuredColumn column)
    {
        var (cell, text) = (query.Stored(column.Name, NameOf(column)), Text(column));
        Fragment IsBlankOr(params CellMeaning[] meanings) =>
            Any(Dialect.HoldsOnly(text, "-"), Says(column,
                Blank.Concat(meanings).SelectMany(Spellings.Of).Except(column.IsNoneWhenBlank ? Spellings.LostValues : [])));
        var parsed = (Dialect.SpellsNumber(text), Dialect.ParseNumber(text));
        Fragment number;
        if (column.Kind == Quantity.Observation)
        {
            // A column named peat may say "peat", and one named nonplastic "NP". PostgreSQL casts no boolean to a number.
            string[] own = column.Field == Fields.Nonplastic
                ? Spellings.Of(CellMeaning.Nonplastic)
                : [NameOf(column).ToLowerInvariant()];
            var isYes = Says(column, [.. Spellings.Of(CellMeaning.Yes), .. own]);
            number = Case(
                [(IsNull(text), If(Dialect.IsPlainly(cell, yes: true), One)), parsed, (isYes, One),
                    (IsBlankOr(CellMeaning.No), Zero)],
                Unreadable);
        }
        else
        {
            var isBlank = !decides(column)
                ? Any(Not(Dialect.HoldsOnly(Dialect.Replace(text, "≤≥", "<"), Digits + NumberMarks)),
                    Dialect.HoldsOnly(text, NumberMarks))
                : column.Kind == Quantity.Limit ? IsBlankOr(CellMeaning.Nonplastic, CellMeaning.NoValue)
                : IsBlankOr();
            number = Case([(IsNull(text), Dialect.AsNumber(cell)), parsed, (isBlank, Fragment.Null)], Unreadable);
        }
        return query.Steps.Add(Stage.Cells, NameOf(column) + "_cell", number.OnOneLine(), SqlType.Real);
    }
}

using System.Globalization;
using SoilGen.Compiler.Model;
using static SoilGen.Compiler.Sql.Clauses;

namespace SoilGen.Compiler.Sql;

/// <summary>Reads an input from a column of any type: a number as a count of its steps, an observation as 1 or 0.</summary>
internal sealed class InputWriter(Dialect dialect, Steps steps, SqlWords words)
{
    /// <summary>An observation that is neither yes nor no.</summary>
    public const int UnreadableObservation = 2;

    private readonly string[] _blankNumbers = [.. words.BlankNumbers.Select(number =>
        number.ToString(CultureInfo.InvariantCulture))];

    public Dialect Dialect => dialect;

    /// <summary>A number that is outside every range.</summary>
    public Fragment Unreadable => dialect.Real(1e300);

    /// <summary>NULL where the table has nothing to read it from.</summary>
    public Fragment Read(Input input, SqlField field) => input.IsObservation ? Observation(input, field) : Number(input, field);

    /// <summary>A field's cell as a double, which may yet be <see cref="IsBlank"/>.</summary>
    public Fragment NumberIn(string name, SqlField field)
    {
        if (field.Column is null)
            return Fragment.Null;
        var cell = Cell(field.Column);
        var otherText = If(Says(cell, [.. words.Blank, .. field.Words]), Fragment.Null, Unreadable);
        return Keep(name + "_cell", Case([(IsNull(cell), Fragment.Null), .. dialect.ReadNumber(cell, otherText)]));
    }

    public Fragment IsBlank(Fragment number) =>
        Any(IsNull(number), dialect.IsNaN(number), Fragment.Of($"{number} IN ({string.Join(", ", _blankNumbers)})"));

    /// <summary>Works a value out once, before the inputs are snapped.</summary>
    public Fragment Keep(string name, Fragment value) => steps.Add(Stage.Cells, name, value);

    private Fragment Cell(string column) => $"{Dialect.Source}.{dialect.Name(column)}";

    private Fragment Says(Fragment cell, IEnumerable<string> texts) =>
        dialect.IsAmong(dialect.Word(cell), Fragment.Join(", ", texts.Distinct().Select(dialect.Text)));

    private Fragment Number(Input input, SqlField field)
    {
        var value = field.Derive is { } derive ? derive(this) : NumberIn(input.Name, field);
        if (value == Fragment.Null)
            return value;

        // Only a value near the range is multiplied, since an overflow is an error in most engines.
        var (low, high) = ((input.Range.Minimum - input.Step).ToDouble(), (input.Range.Maximum + input.Step).ToDouble());
        (low, high) = (low / field.Scale, high / field.Scale);
        Fragment isNear = $"{value} BETWEEN {dialect.Real(low)} AND {dialect.Real(high)}";

        var scaled = field.Scale == 1 ? value : $"{value} * {dialect.Real(field.Scale)}";
        Fragment count =
            $"CAST(floor({scaled} * {dialect.SnapScale(1 / input.Step, input.SnapScale)} + 0.5) AS {dialect.IntegerType})";
        var snapped = Case(
            [
                (low <= -999 ? IsBlank(value) : False, Fragment.Null),
                (isNear, input.Range.ZeroIsMissing ? $"NULLIF({count}, 0)" : count),
                (IsBlank(value), Fragment.Null),
            ],
            dialect.Integer(input.MostSteps + 1));
        return steps.Add(Stage.Counts, input.Name, snapped, $"{input.Description}, in steps of {input.Step}");
    }

    private Fragment Observation(Input input, SqlField field)
    {
        Fragment yes = $"1", no = $"0", unreadable = $"{UnreadableObservation}";
        var elsewhere = field.AlsoIn.Select(Cell)
            .Select(cell => All(IsGiven(cell), Not(dialect.HoldsNumber(cell)), Says(cell, field.Words)));
        var ifNotYes = If(Any(elsewhere), yes, no);
        if (field.Column is null)
            return ifNotYes == no ? Fragment.Null : steps.Add(Stage.Cells, input.Name, ifNotYes, input.Description);

        // Access and Visual Basic store true as -1. Nothing is cast to a number, which PostgreSQL refuses for a boolean.
        var own = Cell(field.Column);
        Fragment Is(params string[] numbers) =>
            Says(own, numbers.SelectMany(number => new[] { number, number + ".0", number + ".00" }));
        var read = Case(
            [
                (Any(IsNull(own), dialect.IsPlainly(own, yes: false)), ifNotYes),
                (Any(dialect.IsPlainly(own, yes: true), Is("1", "-1"), Says(own, [.. words.Yes, .. field.Words])), yes),
                (Any(Is(["0", .. _blankNumbers]), Says(own, [.. words.No, .. words.Blank])), ifNotYes),
            ],
            unreadable);
        return steps.Add(Stage.Cells, input.Name, read, input.Description);
    }
}

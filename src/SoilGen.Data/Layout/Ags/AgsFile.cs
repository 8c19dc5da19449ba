using SoilGen.Data.Layout.Gradings;
using SoilGen.Data.Layout.Specimens;
using SoilGen.Data.Reading.Ags;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Layout.Ags;

/// <summary>The grading and limits tests of an AGS file, read as its dictionary means them.</summary>
internal sealed class AgsFile
{
    private const string Summaries = "GRAG", Project = "PROJ";

    /// <summary>In the order of <see cref="FractionCells{T}"/>.</summary>
    private static readonly string[] FractionHeadings =
        ["GRAG_VCRE", "GRAG_GRAV", "GRAG_SAND", "GRAG_SILT", "GRAG_CLAY", "GRAG_FINE"];

    private readonly string _name, _curveGroup, _limitsGroup;
    private readonly Dictionary<(int File, string Key), GradingTest> _curves = [];
    private readonly Dictionary<int, string> _projects = [];
    private readonly HashSet<AgsGroup> _groups = [];
    private readonly Dictionary<string, string> _texts = [];
    private GradingTest? _current;

    public AgsFile(AgsGroups groups, string name)
    {
        _name = name;
        (Version, _curveGroup, _limitsGroup) = groups.IsAgs3 ? ("AGS3", "GRAD", "CLSS") : ("AGS4", "GRAT", "LLPL");
        LimitHeadings = [$"{_limitsGroup}_LL", $"{_limitsGroup}_PL", $"{_limitsGroup}_PI"];
        foreach (var row in groups.Read([_curveGroup, _limitsGroup], [Summaries, Project]))
        {
            if (row.Group.Name == _curveGroup)
                AddPoint(row);
            else if (row.Group.Name == _limitsGroup)
                AddLimits(row);
            else if (row.Group.Name == Summaries)
                AddFractions(row);
            else
                _projects.TryAdd(row.Group.File, row["PROJ_ID"]);
        }

        if (Curves.Count + Fractions.Count + Limits.Count == 0)
        {
            throw new SoilDataException(
                $"{name} is an {Version} file with no grading curves ({_curveGroup}) and no Atterberg "
                + $"limits ({_limitsGroup}). Its groups are {string.Join(", ", groups.Names.Take(100))}.");
        }
    }

    public string Version { get; }

    public string[] LimitHeadings { get; }

    /// <summary>The heading that says how much of a limits specimen was fine enough to be tested.</summary>
    private string PassingHeading => $"{_limitsGroup}_425";

    public List<GradingTest> Curves { get; } = [];

    /// <summary>Gradings that are given as gravel, sand and fines.</summary>
    public List<GradingTest> Fractions { get; } = [];

    public List<LimitsTest> Limits { get; } = [];

    /// <summary>The headings of the groups that gave tests, those of curves first.</summary>
    public IEnumerable<string> Headings =>
        _groups.OrderBy(group => group.Name != _curveGroup).ThenBy(group => group.Name == Summaries)
        .Where(group => group.Name != Summaries || Curves.Count == 0).SelectMany(group => group.Headings).Distinct();

    /// <summary>The project of one of the stream's files. Files that name none are each a project of their own.</summary>
    public string ProjectOf(int file) => _projects.GetValueOrDefault(file) is { Length: > 0 } id ? id
        : FormattableString.Invariant($"file {file + 1}");

    private static CellMeaning Read(string text, out double number) => CellParser.Default.Read(text, "%", out number);

    /// <summary>A file repeats its few holes, types and limits many times, so each text is kept once.</summary>
    private string Shared(string text) => _texts.TryGetValue(text, out var known) ? known : _texts[text] = text;

    private AgsSpecimen SpecimenOf(AgsRow row, params string[] required)
    {
        var hole = Version == "AGS3" ? "HOLE_ID" : "LOCA_ID";
        if (_groups.Add(row.Group) && required.Prepend(hole).Except(row.Group.Headings).FirstOrDefault() is { } missing)
            throw new SoilDataException($"{_name}: the {row.Group.Name} group has no {missing} heading.");
        return new(this, row.Group.File, Array.ConvertAll(AgsSpecimen.Headings, heading => Shared(row[heading])));
    }

    private void AddPoint(AgsRow row)
    {
        var (sizeHeading, passingHeading) = ($"{_curveGroup}_SIZE", $"{_curveGroup}_PERP");
        var specimen = SpecimenOf(row, sizeHeading, passingHeading);
        if (_current?.Specimen is not AgsSpecimen last || last.File != specimen.File
            || !last.Values.AsSpan().SequenceEqual(specimen.Values))
        {
            _current?.Points.TrimExcess();
            var key = (specimen.File, specimen.Key(AgsSpecimen.Headings.Length));
            if (!_curves.TryGetValue(key, out _current))
                Curves.Add(_curves[key] = _current = new(specimen));
        }

        if (row.Damage is not null)
            _current.Remark(row.Damage, Spoils.Row);
        string Holds(string heading) => $"line {row.Line}: {heading} {Quoted.Text(row[heading])}";
        var (ofSize, meaning) = (Read(row[sizeHeading], out var size), Read(row[passingHeading], out var passing));
        if (ofSize != CellMeaning.Number)
        {
            if (!ofSize.IsEmpty())
                _current.Remark(Holds(sizeHeading) + " is not a number", Spoils.Curve);
            return;
        }

        size = Math.Round(size / UnitsPerMillimetre(row.Group, sizeHeading), 9);
        var point = meaning == CellMeaning.Number ? CurvePoint.At(size, passing, passing)
            : Measure.Passing.PointOf(size, new(0, meaning, passing), 1);
        if (double.IsNaN(point.Amount))
            return;
        if (meaning != CellMeaning.Number && !meaning.IsRange())
            _current.Remark(Holds(passingHeading) + " is not a number", meaning.IsEmpty() ? Spoils.Nothing : Spoils.Point);
        AddUnlessSieved(_current.Points, point, isSedimentation: row[$"{_curveGroup}_TYPE"].ToUpperInvariant() is "HY" or "PP");
    }

    /// <summary>Where sedimentation reports the size of a sieve and finds more, the sieve stands.</summary>
    private static void AddUnlessSieved(List<CurvePoint> points, CurvePoint point, bool isSedimentation)
    {
        if (!isSedimentation || !points.Exists(other => other.Nanometres == point.Nanometres && other.Amount < point.Amount))
            points.Add(point);
    }

    private void AddFractions(AgsRow row)
    {
        Span<double> lows = stackalloc double[FractionRow.Cells], highs = stackalloc double[FractionRow.Cells];
        var (fault, isFilled) = (row.Damage, false);
        for (var i = 0; i < FractionRow.Cells; i++)
        {
            var meaning = Read(row[FractionHeadings[i]], out var value);
            var (low, high) = meaning.IsRange() ? new OddCell(0, meaning, value).Range(1, Measures.PercentStep) : (value, value);
            (lows[i], highs[i], isFilled) = (Math.Max(0, low), Math.Min(100, high), isFilled || !meaning.IsEmpty());
            if (meaning == CellMeaning.Number
                ? FractionRules.NearZero<Percentages, double, bool>(default, value) is < 0 or > 100
                : !meaning.IsEmpty() && !meaning.IsRange())
            {
                fault ??= $"line {row.Line}: {FractionHeadings[i]} {Quoted.Text(row[FractionHeadings[i]])} is not a percentage";
            }
        }

        if (!isFilled || !row.Group.Headings.Contains("LOCA_ID"))
            return;
        var (curve, fractions) = (new GradingTest(SpecimenOf(row)), FractionRow.Of(lows, highs, mayBeOfFineEarth: false));
        Fractions.Add(curve);
        if ((fault ?? fractions.Fault(Summaries)) is { } text)
        {
            curve.Remark(text, Spoils.Curve);
            return;
        }

        // The dictionary's sizes are the British system's, and its clay is under the same size as USDA's.
        var share = lows[0] > 0 ? (100 - lows[0]) / 100 : 1;
        curve.Points.Add(CurvePoint.At(FractionSizes.BritishOversize, 100 * share, 100 * share));
        fractions.AddPoints(FractionSizes.British with { Clay = FractionSizes.Usda.Clay }, curve.Points, share);
        curve.Remark($"the grading is from the fractions in {Summaries}", Spoils.Nothing);
    }

    private void AddLimits(AgsRow row)
    {
        // CLSS also holds moisture contents and densities, on rows with no limits.
        var limits = Array.ConvertAll(LimitHeadings, heading => Shared(row[heading]));
        if (row.Damage is null && Array.TrueForAll(limits, limit => limit == ""))
            return;

        var (amount, kind) = (row[$"{_limitsGroup}_STAB"], row[$"{_limitsGroup}_STYP"]);
        var isKindGiven = !Read(kind, out _).IsEmpty() && !Preparation.NamesNoStabiliser(kind);
        var isTreated = Read(amount, out var percent) == CellMeaning.Number ? percent > 0 : isKindGiven;
        var remark = row[$"{_limitsGroup}_REM"];
        string[] methods = [row[$"{_limitsGroup}_PREP"], row["SPEC_PREP"]];
        Limits.Add(new(SpecimenOf(row), row.Line, limits)
        {
            Passing = Read(row[PassingHeading], out var passing) == CellMeaning.Number && passing > 0 ? passing : double.NaN,
            PassingName = Shared(PassingHeading),
            Treatment = !isTreated ? Preparation.TreatmentIn([.. methods, remark])
                : $"{(percent > 0 ? amount.TrimEnd('%', ' ') + " % " : "")}{(isKindGiven ? kind : "stabiliser")}",
            IsOvenDried = Preparation.IsOvenDried(methods, remark),
            Damage = row.Damage,
        });
    }

    private double UnitsPerMillimetre(AgsGroup group, string heading) => group.Units?[heading].ToLowerInvariant() switch
    {
        null or "" or "mm" => 1,
        "um" or "µm" or "μm" or "micron" or "microns" => 1000,
        var unit => throw new SoilDataException($"{_name}, line {group.Units.Line}: {heading} is in \"{unit}\", not mm or um."),
    };
}

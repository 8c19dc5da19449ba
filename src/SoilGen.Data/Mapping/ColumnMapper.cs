using SoilGen.Data.Tables;

namespace SoilGen.Data.Mapping;

/// <summary>Decides which systems run, and where each of their inputs comes from.</summary>
internal sealed class ColumnMapper
{
    private const int MostSystems = 64;

    private readonly TableSample _sample;
    private readonly ClassifyOptions _options;
    private readonly GradingColumns _grading;
    private readonly Scaling _scaling;
    private readonly ColumnMap _map = new();
    private readonly Dictionary<string, string> _constants = [];

    private ColumnMapper(TableSample sample, ClassifyOptions options)
    {
        (_sample, _options) = (sample, options);
        FalseFriends.Remove(sample, options, _map.Notices);
        _grading = new(sample, options, _map.Notices);
        _scaling = new(sample, options.Scale);
        foreach (var (key, text) in options.Set)
            _constants[InputNamed(key) ?? Headings.FieldOf(key)] = text;
    }

    /// <summary>Maps a table.</summary>
    /// <param name="sample">The table.</param>
    /// <param name="options">What the user has stated.</param>
    /// <param name="alsoWanted">Fields to map even if no system reads them.</param>
    public static ColumnMap Map(TableSample sample, ClassifyOptions options, IEnumerable<string> alsoWanted) =>
        new ColumnMapper(sample, options).Map(alsoWanted);

    private ColumnMap Map(IEnumerable<string> alsoWanted)
    {
        foreach (var key in _options.Map.Keys)
        {
            if (Headings.OfKey(key) is null && InputNamed(key) is null)
                throw UnknownField("--map", key);
        }
        foreach (var key in _constants.Keys)
        {
            if (!Fields.IsKnown(key) && key != Fields.TotalMass && InputNamed(key) is null)
                throw UnknownField("--set", key);
        }

        (_map.HasCurve, _map.CurveMeasure) = (_grading.HasCurve, _grading.Measure);
        _map.Systems.AddRange(
            _options.Systems.Count > 0 ? _options.Systems : DefaultSystems.Allowed(IsAvailable, _grading.GivesTexture));
        if (_map.Systems.Count is 0 or > MostSystems)
        {
            throw _map.Systems.Count == 0
                ? NothingMaps("No system can run", DefaultSystems.Needs)
                : new SoilDataException($"At most {MostSystems} systems can run at once.");
        }
        for (var system = 0; system < _map.Systems.Count; system++)
            _map.Inputs.Add(MapInputs(_map.Systems[system], 1UL << system));
        foreach (var field in alsoWanted)
            Add(field, isObservation: false);
        MapGrading();

        _scaling.Check(_map.Notices);
        if (_options.Scale.Count > 0 && _sample.Table is not LongTable
            && _options.Scale.Keys.FirstOrDefault(key => !_scaling.UsedKeys.Contains(key)) is { } unused)
        {
            throw new SoilDataException($"--scale: \"{unused}\" is not a field or a column that is read, nor grading or limits.");
        }
        _map.Notices.InsertRange(0, MappingText.Describe(_map, _sample, _grading));
        return _map;
    }

    private MappedField?[] MapInputs(IClassifier system, ulong bit)
    {
        var inputs = new MappedField?[system.Inputs.Count];
        for (var i = 0; i < inputs.Length; i++)
        {
            var input = system.Inputs[i];
            if ((inputs[i] = Add(FieldFor(input), input.IsObservation)) is not { } field)
                continue;
            field.Readers |= bit;
            field.Deciders |= input.Decides ? bit : 0;
        }

        if (Array.Exists(inputs, field => field is not null && (field.Name != Fields.Nonplastic || field.Column is not null)))
            return inputs;
        var (taken, other) = _grading.AreFractionsAstm ? ("ASTM", "usda") : ("USDA", "astm");
        var hint = _sample.Has(Fields.Sand) || _sample.Has(Fields.Clay)
            ? $" The fraction columns were taken as {taken}'s; if they are not, use --fractions {other}."
            : "";
        throw NothingMaps(
            $"{system.Name} cannot run", $"It reads {string.Join(", ", system.Inputs.Select(input => input.Name))}.{hint}");
    }

    /// <summary>
    /// A user's spec may call a known field by another of its names, such as ll. If it gives a known name another type, as in
    /// cobbles as a percentage, the field is its own, and a space keeps its name apart.
    /// </summary>
    private static string FieldFor(InputField input)
    {
        var field = Headings.FieldOf(input.Name);
        return Fields.IsObservation(field) != input.IsObservation ? (Fields.IsKnown(input.Name) ? input.Name + " " : input.Name)
            : field == Fields.Fines ? Fields.No200
            : field;
    }

    private string? InputNamed(string key) => _options.Systems.SelectMany(system => system.Inputs)
        .Where(input => HeaderWords.Normalise(input.Name) == HeaderWords.Normalise(key)).Select(FieldFor).FirstOrDefault();

    private bool IsAvailable(string field) =>
        _constants.ContainsKey(field) || ColumnsFor(field).Count > 0 || IsFromCurve(field) || IsFromFractions(field);

    private bool IsFromCurve(string field) => _grading.HasCurve && (Fields.IsFraction(field)
        ? _grading.CurveGivesTexture
        : Fields.IsSieve(field) || Fields.IsSize(field) || field is Fields.Cobbles or Fields.Boulders);

    private bool IsFromFractions(string field) =>
        field == Fields.No4 ? _grading.FractionsGiveNo4 : field == Fields.No200 && _grading.FractionsGiveNo200;

    private List<int> ColumnsFor(string field)
    {
        if (!Fields.IsKnown(field) && field != Fields.TotalMass)
            return OwnColumn(field) is { } own ? [own] : [];
        if (Fields.IsFraction(field) && (_grading.AreFractionsAstm || _grading.CurveGivesTexture))
            return [];
        var wanted = field == Fields.No200 && !_grading.SievesGiveNo200 ? Fields.Fines : field;
        return _sample.Where(heading => heading.Field == wanted).FindAll(column => !_grading.Curve.Contains(column));
    }

    /// <summary>The column of a field that only a user's spec has.</summary>
    private int? OwnColumn(string field)
    {
        foreach (var (key, column) in _options.Map)
        {
            if (HeaderWords.Normalise(key) == HeaderWords.Normalise(field))
                return column.Length == 0 ? null : Headings.Find(_sample.Table.Columns, column, $"--map {key}");
        }
        return Headings.TryFind(_sample.Table.Columns, field, $"--map {field}");
    }

    private MappedField? Add(string name, bool isObservation)
    {
        if (_map.Find(name) is { } existing)
            return existing;
        // NP in a limit's column says that the soil is non-plastic.
        var followsFromLimits = name == Fields.Nonplastic
            && (IsAvailable(Fields.LiquidLimit) || IsAvailable(Fields.PlasticLimit) || IsAvailable(Fields.PlasticityIndex));
        if (!followsFromLimits && !IsAvailable(name))
            return null;

        var field = new MappedField(name, isObservation, _map.Fields.Count)
        {
            FromCurve = IsFromCurve(name),
            FromFractions = IsFromFractions(name),
        };
        if (_sample.Single(ColumnsFor(name), name) is >= 0 and var column)
            field.Column = _scaling.Source(column, _sample.Headings[column], name);
        if (_constants.TryGetValue(name, out var text))
            field.Constant = ReadConstant(name, text, isObservation);
        if (name == Fields.Nonplastic && _constants.Any(constant => Fields.IsLimit(constant.Key) && IsNonplastic(constant.Value)))
            field.Constant = 1;
        _map.Fields.Add(field);
        return field;
    }

    private static bool IsNonplastic(string text) => CellParser.Default.Read(text, "", out _) == CellMeaning.Nonplastic;

    private static double ReadConstant(string field, string text, bool isObservation)
    {
        var wanted = isObservation ? "yes or no" : "a number";
        return CellParser.Default.Read(text, "%", out var value) switch
        {
            CellMeaning.Number when !isObservation || value is 0 or 1 => value,
            CellMeaning.Yes when isObservation => 1,
            CellMeaning.No when isObservation => 0,
            CellMeaning.Nonplastic when field == Fields.Nonplastic => 1,
            CellMeaning.Nonplastic or CellMeaning.NoValue when Fields.IsLimit(field) => double.NaN,
            _ => throw new SoilDataException($"--set {field}: {Quoted.Text(text)} is not {wanted}."),
        };
    }

    private void MapGrading()
    {
        _map.HasCurve &= _map.Fields.Exists(field => field.FromCurve);
        if (_map.HasCurve)
        {
            foreach (var column in _grading.Curve)
                _map.CurveColumns.Add(_scaling.Source(column, _sample.Headings[column], _sample.Headings[column]!.Field ?? ""));
            if ((_sample.Rows?.Curves?.Measure ?? _grading.Measure) is Measure.MassRetained or Measure.CumulativeMass
                && Add(Fields.TotalMass, isObservation: false) is { } total)
            {
                total.Readers =
                    _map.Fields.Where(field => field.FromCurve).Aggregate(0UL, (readers, field) => readers | field.Readers);
            }
        }

        if (!_map.Fields.Exists(field => field.FromFractions))
            return;
        Add(Fields.No200, isObservation: false);
        foreach (var fraction in new[] { Fields.Gravel, Fields.Sand, Fields.Silt, Fields.Clay })
        {
            if (_sample.Single(_sample.Where(heading => heading.Field == fraction), fraction) is >= 0 and var column)
                _map.AstmFractions[fraction] = _scaling.Source(column, _sample.Headings[column], fraction);
        }
    }

    private SoilDataException UnknownField(string option, string key)
    {
        var systems = _options.Systems.Count > 0 ? _options.Systems : DefaultSystems.Allowed(_ => true, givesTexture: true);
        var names = systems.SelectMany(system => system.Inputs).Select(input => input.Name).Distinct();
        return new($"{option}: \"{key}\" is not a field. The fields are {string.Join(", ", names)}.");
    }

    private SoilDataException NothingMaps(string what, string needs) => new(
        $"{what} on the columns found: {Headings.List(_sample.Table.Columns)}.\n{needs}\n"
        + string.Concat(_map.Notices.Select(notice => notice + "\n"))
        + "Say which column holds a field with --map FIELD=COLUMN"
        + (_sample.Rows is null ? "." : ", or which row is the header with --header."));
}

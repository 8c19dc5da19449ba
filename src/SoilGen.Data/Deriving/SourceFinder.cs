using SoilGen.Data.Headers;
using SoilGen.Data.Layout;
using SoilGen.Data.Layout.Gradings;
using SoilGen.Data.Measuring;

namespace SoilGen.Data.Deriving;

/// <summary>Matches what a spec says that it measures with what a table has.</summary>
internal sealed class SourceFinder
{
    private static readonly string[] Texture = [Fields.Sand, Fields.Silt, Fields.Clay];

    private readonly MeasurementPlan _plan;
    private readonly LayoutOptions _options;
    private readonly SystemSources _sources;
    private readonly SpecInput[] _inputs;
    private readonly TableGrading _grading;

    /// <summary>The columns that give the system's gravel, sand, silt and clay as they stand.</summary>
    private readonly FractionColumns? _ownFractions;

    private SourceFinder(IClassifier system, MeasurementPlan plan, LayoutOptions options)
    {
        (_plan, _options, _sources, _inputs) = (plan, options, new(system), SpecInput.AllOf(system));
        _grading = new(plan.Layout, options.All.Interpolate);
        _sources.Interpolates = _grading.Interpolates;
        _ownFractions = plan.Layout.Fractions.Find(GivesOwnFractions);
    }

    private LabTable Table => _plan.Layout.Table;

    public static SystemSources Find(IClassifier system, MeasurementPlan plan, LayoutOptions options)
    {
        var finder = new SourceFinder(system, plan, options);
        foreach (var input in finder._sources.Inputs)
            finder.FindOwn(input);
        finder.FindPoints();
        return finder._sources;
    }

    private bool GivesOwnFractions(FractionColumns set)
    {
        var wanted = Array.FindAll(_inputs, input => input.IsFraction);

        // A spec that states no sizes means USDA's by "sand", unless it also speaks of fines.
        var fit = Array.TrueForAll(wanted, input => input.IsAssumed
            ? (set.Sizes.StandForSieves ? Array.Exists(_inputs, other => other.Field == Fields.Fines)
                : set.Sizes.Gives(input.Field!, input.Measures!))
            : set.Sizes.Gives(input.Field!, input.Measures!));
        var texture = Array.FindAll(wanted, input => input.Field != Fields.Gravel);
        var given = texture.Count(input => set.Has(input.Field!));
        return fit && Array.Exists(wanted, input => set.Has(input.Field!))
            && (given >= Math.Min(2, texture.Length) || !(_grading.ReachesClay || (given == 0 && _grading.HasCurve)));
    }

    private void FindOwn(InputSource source)
    {
        var (input, field) = (source.Spec, source.Spec.Field);
        source.Constant = _plan.Stated.Of(input);
        source.Column = input.IsSieve ? (MayCountCobbles(input) ? null : _plan.Passing(input.SieveSize) ?? FinesColumn(input))
            : input.IsFraction ? (_ownFractions is null ? null : _plan.Fraction(_ownFractions, field!))
            : field is not null ? _plan.Field(field)
            : null;
        source.Column ??= field is null ? NamedColumn(input) : null;

        if (field is Fields.Cobbles or Fields.Boulders)
            source.Amount = _plan.Field(field + Fields.ByMass);
        if (field == Fields.Nonplastic)
        {
            source.FromLimits = true;
            Array.ForEach([Fields.LiquidLimit, Fields.PlasticLimit, Fields.PlasticityIndex], limit => _plan.Field(limit));
        }

        if (input.IsFraction && field != Fields.Gravel && _ownFractions is { AreOfFineEarth: true } set
            && Texture.Where(other => other != field).Select(other => _plan.Fraction(set, other))
                .ToList() is [{ } first, { } second])
        {
            source.OtherShares = (first, second);
        }
    }

    /// <summary>The column of an input that only this spec has: the one that --map names, or else its namesake.</summary>
    private MeasuredColumn? NamedColumn(SpecInput input)
    {
        var index = _options.All.Map.Keys.FirstOrDefault(input.AnswersTo) is { } key
            ? _options.Columns.Find(Table.Columns, key)
            : ColumnFinder.TryFind(Table.Columns, input.Name, $"--map {input.Name}");
        var kind = input.Input.IsObservation ? Quantity.Observation : Quantity.Number;
        return index is { } at ? _plan.Column(at, kind, input.Name) : null;
    }

    /// <summary>Fines that sum to 100 with cobbles, gravel and sand have to be rescaled with those fractions.</summary>
    private bool MayCountCobbles(SpecInput input) => _grading.SieveFractions is { } set && input.SieveSize == set.Sizes.Fines
        && set.Has(Fields.Gravel) && set.Has(Fields.Sand) && !_grading.HasCurve && Table.Has(Fields.Cobbles + Fields.ByMass);

    /// <summary>A column headed "fines", where that means this input's sieve and no curve gives it.</summary>
    private MeasuredColumn? FinesColumn(SpecInput input)
    {
        if (_grading.Reaches(input.SieveSize) || _plan.Layout.Fractions.Find(set => set.Has(Fields.Fines)) is not { } set)
            return null;
        var size = set.Sizes.StandForSieves ? set.Sizes.Fines
            : (FractionSizes.BySieves(_sources.System) ?? FractionSizes.Astm).Fines;
        var isNamesake = input.Field == Fields.Fines && _options.All.Fractions == FractionSystem.Detect && !set.NamesSystem;
        return size == input.SieveSize || isNamesake ? _plan.Fraction(set, Fields.Fines) : null;
    }

    private void FindPoints()
    {
        var sieves = _grading.SieveFractions;
        foreach (var source in _sources.Inputs)
        {
            source.FromFractions = source.Column is null
                && (_grading.FractionsGive(source.Spec.SieveSize) || MayCountCobbles(source.Spec));
            _sources.Fractions ??= source.FromFractions ? new(_plan, sieves!) : null;
        }

        var readers = Array.FindAll(_sources.Inputs, MayReadPoints);
        var own = _inputs.Select(input => input.SieveSize).ToHashSet();
        if (readers.Length > 0 && (_grading.HasCurve || (!_grading.IsLoneSieve && !_plan.Layout.Sizes.IsSubsetOf(own))))
        {
            _sources.Points = _grading.IsCurveBeside(own) ? PointSource.Curve : PointSource.Sieves;
            readers = Array.FindAll(readers, source => _sources.Points == PointSource.Curve
                || source.Spec is { IsFraction: false, Input: { IsOptional: false, IsObservation: false } });
            if (readers.Length > 0)
                _plan.ReadCurves();
        }
        else if (readers.Length > 0 && BoundingFractions(own) is { } set
            && (set != _ownFractions || Array.Exists(readers, source => source.Spec.IsSieve)))
        {
            (_sources.Points, _sources.Fractions) = (PointSource.Fractions, new(_plan, set));
            readers = Array.FindAll(readers, source => !source.Spec.IsAssumed && (!source.Spec.IsFraction || set.Sizes.Clay > 0));
        }

        _sources.Points = readers.Length == 0 ? PointSource.None : _sources.Points;
        foreach (var source in _sources.Points == PointSource.None ? [] : readers)
        {
            source.FromPoints = true;
            source.IsOnCurve = _plan.Curve?.Points.Contains(source.Column) == true && _sources.Points == PointSource.Curve;
        }
    }

    /// <summary>
    /// Fraction columns may be of the fine earth, and a curve is of the whole sample, so the two are never mixed.
    /// </summary>
    private bool MayReadPoints(InputSource source) => source.Spec switch
    {
        { Measures: null } => false,
        { IsFraction: true } input => _ownFractions is null && (!input.IsAssumed || _grading.ReachesClay),
        { IsShare: true, Input.IsOptional: true } => _ownFractions is null,
        _ => true,
    };

    /// <summary>Fractions in other sizes than the system's, where nothing better is known of its grading.</summary>
    private FractionColumns? BoundingFractions(HashSet<double> own)
    {
        if (Array.Exists(_sources.Inputs, source => source.Spec.IsSieve && source.Column is not null && !_grading.IsLoneSieve
            && source.Column.Kind == Quantity.Passing))
        {
            return null;
        }

        // With no gravel, a triangle's fractions say nothing of the whole sample.
        var readsTriangle = Array.Exists(_inputs, input => input.IsFraction);
        var set = readsTriangle && !_sources.Inputs.Any(source => source.FromFractions)
            ? _plan.Layout.Fractions.Find(set => set.Sizes.Clay > 0 && set.TextureCount > 1)
            : null;
        set ??= _grading.SieveFractions ?? _plan.Layout.Fractions.Find(set => set.Has(Fields.Gravel) && set.TextureCount > 1);
        return set is not null && !(own.Contains(set.Sizes.Sand) && own.Contains(set.Sizes.Fines)) ? set : null;
    }
}

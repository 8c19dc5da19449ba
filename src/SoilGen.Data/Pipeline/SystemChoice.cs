using SoilGen.Data.Deriving;
using SoilGen.Data.Headers;
using SoilGen.Data.Layout;

namespace SoilGen.Data.Pipeline;

/// <summary>Decides which systems run and on which of the run's tables, and refuses a run that could classify nothing.</summary>
internal sealed class SystemChoice
{
    private readonly InputSet _inputs;

    public SystemChoice(InputSet inputs)
    {
        _inputs = inputs;
        var options = inputs.Options.All;
        RefuseUnknownFields(options, inputs.Options.BenchKeys);
        Parts = inputs.Parts.ConvertAll(part => Within(part, () => new TablePlan(part, inputs.Options)));
        Systems = options.Systems.Count > 0 ? options.Systems
            : [.. DefaultSystems.All.Where(system => Parts.Exists(part => part.Allows(system)))];
        AddsDerived = options.AddDerived || Parts.Exists(part => part.Table.Reader.Curves.Count > 0);
        Derived = AddsDerived && !Systems.Contains(Uscs.Classifier) ? [.. Systems, Uscs.Classifier] : Systems;
        foreach (var part in Parts)
            Within(part.Input, () => part.FindSources(Derived));

        inputs.Options.Columns.Check();
        if (!Parts[0].IsTyped)
            DropIdleParts(isDefault: options.Systems.Count == 0);
        foreach (var part in Parts)
            Within(part.Input, part.Finish);
        inputs.Options.Factors.Check();
    }

    public List<TablePlan> Parts { get; }

    public IReadOnlyList<IClassifier> Systems { get; }

    public bool AddsDerived { get; }

    /// <summary>The systems whose inputs are derived: those that run, and USCS if the derived columns need it.</summary>
    public IReadOnlyList<IClassifier> Derived { get; }

    private static void RefuseUnknownFields(ClassifyOptions options, HashSet<string> benchKeys)
    {
        if (options.Map.Count + options.Set.Count == 0)
            return;
        var inputs = (options.Systems.Count > 0 ? options.Systems : DefaultSystems.All).SelectMany(SpecInput.AllOf).ToList();
        var unknown = options.Map.Keys.Where(key => HeaderRow.OfKey(key) is null).Select(key => (Option: "--map", Key: key))
            .Concat(options.Set.Keys.Where(key => HeaderRow.OfKey(key)?.Field is null)
                .Select(key => (Option: "--set", Key: key)))
            .Where(pair => !benchKeys.Contains(pair.Key));
        foreach (var (option, key) in unknown.Where(pair => !inputs.Exists(input => input.AnswersTo(pair.Key))))
        {
            var names = string.Join(", ", inputs.Select(input => input.Name).Distinct());
            throw new SoilDataException($"{option}: \"{key}\" is not a field. The fields are {names}.");
        }
    }

    /// <summary>
    /// A table with no tests is passed over if it was only found in a folder or a workbook, and refused if it was named.
    /// </summary>
    private void DropIdleParts(bool isDefault)
    {
        var idle = Parts.FindAll(part => isDefault
            ? !Systems.Any(part.Allows)
            : !part.Sources.Take(Systems.Count).Any(sources => sources.CanRun));
        if ((idle.Count == Parts.Count ? idle[0] : idle.Find(part => part.Input.IsNamed)) is { } refused)
            Within(refused.Input, () => throw refused.CannotRun(isDefault ? null : Systems[0]));
        foreach (var (index, system) in Systems.Index())
        {
            if (!isDefault && !Parts.Exists(part => part.Sources[index].CanRun))
                Within(Parts[0].Input, () => throw Parts[0].CannotRun(system));
        }

        foreach (var part in idle)
        {
            Parts.Remove(part);
            _inputs.Notices.Add(
                $"{part.Input.Source} is not read: no tests were found among {ColumnFinder.List(part.Table.Columns)}.");
        }
    }

    private void Within(InputPart part, Action act) => Within(part, () =>
    {
        act();
        return part;
    });

    private T Within<T>(InputPart part, Func<T> make)
    {
        try
        {
            return make();
        }
        catch (SoilDataException error) when (_inputs.NamesSources)
        {
            throw new SoilDataException($"{part.Source}: {error.Message}", error);
        }
    }
}

using SoilGen.Data.Headers;
using SoilGen.Data.Reading;

namespace SoilGen.Data.Layout;

/// <summary>What the user has stated for a run, and which of it has applied to any of the run's tables.</summary>
internal sealed class LayoutOptions(ClassifyOptions options)
{
    public ClassifyOptions All => options;

    public ReadOptions Reading { get; } = ReadOptions.From(options);

    public StatedColumns Columns { get; } = new(options.Map);

    public StatedValues Values { get; } = new(options.Set);

    public StatedFactors Factors { get; } = new(options.Scale);

    /// <summary>The keys of --map and --set that have been taken as bench readings, and so need not be fields.</summary>
    public HashSet<string> BenchKeys { get; } = [];
}

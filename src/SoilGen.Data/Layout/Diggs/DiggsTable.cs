using SoilGen.Data.Layout.Specimens;
using SoilGen.Data.Reading;
using SoilGen.Data.Reading.Diggs;

namespace SoilGen.Data.Layout.Diggs;

/// <summary>A DIGGS file as a table, with each test's borehole, depth and sample.</summary>
internal sealed class DiggsTable : SpecimenTable
{
    private const string Tests = "measurement";

    /// <summary>The objects may come in any order, so the tests are read at once, and the file is closed.</summary>
    public DiggsTable(InputFile input, ReadOptions options)
    {
        using var owned = input;
        using var objects = new DiggsObjects(input, options.Encoding);
        var (site, curves, limits, count) = (new DiggsSite(), new List<GradingTest>(), new List<LimitsTest>(), 0);
        while (objects.Next(Tests, "project", "samplingFeature", "samplingActivity", "sample") is var (holder, item))
        {
            if (holder != Tests)
            {
                site.Add(item);
                continue;
            }

            var specimen = new DiggsSpecimen(site, item, ++count);
            if (DiggsGradings.Read(item, specimen) is { } curve)
                curves.Add(curve);
            limits.AddRange(DiggsLimits.Read(item, specimen));
        }

        if (curves.Count + limits.Count == 0)
            throw new SoilDataException($"{input.Name} is a DIGGS file with no particle size tests and no Atterberg limits.");
        Hold(SampleJoin.Of(curves, [], limits), "DIGGS " + objects.Version);
        if (Samples.DistinctBy(sample => sample.Specimen[DiggsSpecimen.ProjectKey]).Skip(1).Any())
            AddKey(DiggsSpecimen.ProjectKey);
        AddKey(DiggsSpecimen.HoleKey);
        AddKey(DiggsSpecimen.DepthKey, isDepth: true);
        AddKey(DiggsSpecimen.NameKey);
        AddLimits(DiggsLimits.Names.Index());
    }

    public override string LostOnReplace => "its DIGGS objects";
}

using SoilGen.Data.Layout.Specimens;
using SoilGen.Data.Reading;
using SoilGen.Data.Reading.Ags;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Layout.Ags;

/// <summary>An AGS4 or AGS3 file as a table, under the file's own headings.</summary>
internal sealed class AgsTable : SpecimenTable
{
    /// <summary>The groups may come in any order, so the tests are read at once, and the file is closed.</summary>
    public AgsTable(InputFile input, ReadOptions options)
    {
        using var owned = input;
        var file = new AgsFile(new AgsGroups(TextEncodings.OpenAsUtf8(input, options.Encoding, out _), input.Name), input.Name);
        Hold(SampleJoin.Of(file.Curves, file.Fractions, file.Limits), file.Version);

        var projects = Samples.DistinctBy(sample => sample.Specimen[AgsSpecimen.Project]).Count();
        if (projects > 1)
            AddKey(AgsSpecimen.Project);
        var headings = file.Headings.ToList();
        foreach (var key in headings.Where(AgsSpecimen.Headings.Contains))
            AddKey(key, AgsSpecimen.IsDepth(key));
        AddLimits(file.LimitHeadings.Index().Where(limit => headings.Contains(limit.Item)));

        if (Samples.Select(sample => sample.Curve).Intersect(file.Fractions).Count() is var taken && file.Fractions.Count > 0)
            Notices.Add($"GRAG gives {Quoted.Count(taken, "grading")}. It is not read for the samples that have a curve.");
        if (projects > 1)
            Notices.Add($"The input holds {projects} projects, whose samples are kept apart.");
    }

    public override string LostOnReplace => "its AGS groups";
}

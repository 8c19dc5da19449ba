using System.Text;
using SoilGen.Data.Tests.Tables;

namespace SoilGen.Data.Tests.Formats;

public sealed class DiggsTests
{
    private const string Site = """
        <samplingFeature><Borehole gml:id="b1"><gml:name>B-1</gml:name></Borehole></samplingFeature>
        <samplingActivity><SamplingActivity gml:id="a1"><samplingFeatureRef xlink:href="#b1"/>
          <samplingLocation><LinearExtent><gml:posList>3 4.5</gml:posList></LinearExtent></samplingLocation>
        </SamplingActivity></samplingActivity>
        <sample><Sample gml:id="s1"><gml:name>SS-1</gml:name><samplingActivityRef xlink:href="#a1"/></Sample></sample>
        """;

    private const string OfSample = """<sampleRef xlink:href="#s1"/>""", InHole = """<samplingFeatureRef xlink:href="#b1"/>""";

    private const string Sieves = """
        <sieveAnalysis><SieveAnalysis>
        <gradingData><Grading><particleSize uom="mm">2</particleSize><percentPassing uom="%">100</percentPassing></Grading>
        </gradingData>
        <gradingData><Grading><particleSize uom="um">75</particleSize><percentPassing uom="%">80</percentPassing></Grading>
        </gradingData></SieveAnalysis></sieveAnalysis>
        """;

    [Theory]
    [InlineData("2.5.a")]
    [InlineData("2.6")]
    [InlineData("3")]
    public void Tests_join_by_sample_in_any_order(string version)
    {
        var run = Run(File(Limits(OfSample, "", "40,20") + Grading(OfSample, "") + Site, version));
        Assert.Equal(["B-1", "3", "SS-1", "40", "20"], Assert.Single(run.Table.Rows)[..5]);
        Assert.Equal(["CL"], run.Table["uscs_symbol"]);
    }

    [Fact]
    public void Tests_join_by_borehole_and_depth()
    {
        var run = Run(File(Site + Grading(InHole, "3.0") + Grading(InHole, "6") + Grading(OfSample, "")
            + Limits(InHole, "3", "40 20") + Limits(InHole, "6", " ") + Limits(InHole, "9", "60 25")));
        Assert.Equal(["40", "", "40", "60"], run.Table["liquid_limit"]);
        Assert.Contains("limits joined on hole and depth", run.Notes[2]);
    }

    [Fact]
    public void Of_two_tests_that_fit_none_is_joined() => Assert.Contains("no limits joined",
        Run(File(Grading(InHole, "3") + Limits(InHole, "3", "40,20") + Limits(InHole, "3", "60,20"))).Notes[0]);

    [Fact]
    public void Tests_with_no_sample_and_no_depth_stay_apart() =>
        Assert.Equal(["", "40"], Run(File(Grading(InHole, "") + Limits(InHole, "", "40,20"))).Table["liquid_limit"]);

    [Theory]
    [InlineData("40 ")]
    [InlineData("40,20 45,22")]
    public void Values_that_do_not_match_their_properties_are_not_guessed(string values)
    {
        var run = Run(File(Grading(InHole, "3") + Limits(InHole, "3", values)));
        Assert.Equal([""], run.Table["liquid_limit"]);
        Assert.Contains("is not one value for each of 2 properties", run.Notes[0]);
    }

    [Fact]
    public void Hydrometer_points_go_on_from_the_sieves()
    {
        static string Point(string size, string passing) => $"""
            <Sedimentation><particleDiameter uom="mm">{size}</particleDiameter><percentPassing>{passing}</percentPassing>
            </Sedimentation>
            """;
        var points = Point("0.08", "60") + Point("0.05", "70") + Point("0.01", "140") + Point("0.002", "30");
        var run = Run(File(Grading(InHole, "3", $"{Sieves}<hydrometer><Hydrometer>{points}</Hydrometer></hydrometer>")));
        Assert.Equal(("80", "30"), (run.Table["passing_no200"][0], run.Table["usda_clay"][0]));
        Assert.Contains("a hydrometer point of \"140\" at \"0.01 mm\" is left out", run.Notes[0]);
    }

    [Fact]
    public void Trials_stand_in_for_limits_that_are_not_reported()
    {
        const string Trials = """
            <AtterbergLimitsTest><CasagrandeTrial><blowCount>25</blowCount><waterContent>41.2</waterContent></CasagrandeTrial>
            <PlasticLimitTrial><waterContent>19.6</waterContent></PlasticLimitTrial></AtterbergLimitsTest>
            """;
        Assert.Equal(["ll=41 pl=20"], Echo.Run(File(Test(InHole, "3", "", Trials))).Given);
    }

    [Theory]
    [InlineData(">80<", ">8O<", "percentPassing \"8O %\" is not a percentage")]
    [InlineData("\"um\"", "\"ft\"", "particleSize \"75 ft\" is not a size")]
    public void A_damaged_point_spoils_only_its_sample(string good, string bad, string note)
    {
        var damaged = Grading(InHole, "3", Sieves.Replace(good, bad));
        var run = Run(File(damaged + Grading(InHole, "6") + Limits(InHole, "6", "40,20")));
        Assert.Equal(["invalid", "ok"], run.Table["uscs_status"]);
        Assert.Contains(note, run.Notes[0]);
    }

    [Fact]
    public void Utf16_is_read() => Assert.Equal(
        ["ll=40 pl=20"], Echo.Run([0xFF, 0xFE, .. Encoding.Unicode.GetBytes(File(Limits(InHole, "3", "40,20")))]).Given);

    [Fact]
    public void Files_that_cannot_be_read_are_refused_with_the_reason()
    {
        var good = File(Limits(InHole, "3", "40,20"));
        Assert.Contains("has a DTD", Echo.Refusal(good.Replace("?>", "?><!DOCTYPE Diggs [<!ENTITY a \"b\">]>")));
        Assert.Contains("not well-formed", Echo.Refusal(good[..^20]));
        Assert.Contains("more than 64 deep", Echo.Refusal(File(string.Concat(Enumerable.Repeat("<sample>", 100)))));
        Assert.Contains("The versions read are", Echo.Refusal(File("", "2.0.b")));
        Assert.Contains("no particle size tests", Echo.Refusal(File(Site)));
        Assert.Contains("holds XML, which is not read", Echo.Refusal("<?xml version=\"1.0\"?><Diggs/>"));
    }

    private static Echoed Run(string file) => Echo.Run(file, new() { Systems = [Uscs.Classifier, Usda.Classifier] });

    private static string File(string objects, string version = "2.6") => $"""
        <?xml version="1.0" encoding="UTF-8"?>
        <Diggs xmlns="http://diggsml.org/schemas/{version}" xmlns:gml="http://www.opengis.net/gml/3.2"
          xmlns:xlink="http://www.w3.org/1999/xlink">{objects}</Diggs>
        """;

    private static string Test(string reference, string depth, string results, string procedure) => $"""
        <measurement><Test>{reference}<outcome><TestResult>
        <location><PointLocation srsDimension="1"><gml:pos>{depth}</gml:pos></PointLocation></location>
        <results>{results}</results></TestResult></outcome><procedure>{procedure}</procedure></Test></measurement>
        """;

    private static string Grading(string reference, string depth, string points = Sieves) =>
        Test(reference, depth, "", $"<ParticleSizeTest>{points}</ParticleSizeTest>");

    private static string Limits(string reference, string depth, string values) => Test(reference, depth, $"""
        <ResultSet><parameters><PropertyParameters><properties>
        <Property index="2"><propertyClass codeSpace="properties.xml#plastic_limit">PL (thread)</propertyClass></Property>
        <Property index="1"><propertyClass codeSpace="urn:x-diggs:def:code-list:property">liquid_limit</propertyClass></Property>
        </properties></PropertyParameters></parameters><dataValues cs="," ts=" ">{values}</dataValues></ResultSet>
        """, "");
}

namespace SoilGen.Tests.Classifiers;

/// <summary>The rules that the textbook cases do not reach, each worked out from the standard.</summary>
public class RuleTests
{
    private const string Clay = " liquid_limit=40 plastic_limit=20";

    [Theory]
    [InlineData("passing_no4=100 passing_no200=85.0001" + Clay, "CL, Lean clay, CL")]
    [InlineData("passing_no4=85 passing_no200=70" + Clay, "CL, Sandy lean clay with gravel, CL")]
    [InlineData("passing_no4=80 passing_no200=75" + Clay, "CL, Lean clay with gravel, CL")]
    [InlineData("passing_no4=50 passing_no200=20 cobbles=1" + Clay, "GC, Clayey gravel with sand and cobbles, CL")]
    [InlineData("passing_no4=80 passing_no200=20 organic=1 boulders=1"
        + Clay, "SC, Clayey sand with organic fines, gravel, and boulders, CL")]
    [InlineData("passing_no4=100 passing_no200=12 organic=1 cu=7 cc=2" + Clay, "SW-SC, Well-graded sand with clay, CL")]
    [InlineData("passing_no4=100 passing_no200=90 organic=1 liquid_limit_oven_dried=38" + Clay, "CL, Lean clay, CL")]
    [InlineData("passing_no4=100 passing_no200=90 organic=1 liquid_limit_oven_dried=0" + Clay, "OL, Organic clay, CL")]
    [InlineData("passing_no4=20 passing_no200=8 cu=4 cc=1 liquid_limit=20 plastic_limit=15",
        "GW-GC, Well-graded gravel with silty clay, CL-ML")]
    [InlineData("passing_no4=100 passing_no200=2 d10=0.1 d30=0.3 d60=0.9 cu=2 cc=9", "SW, Well-graded sand")]
    [InlineData("passing_no4=100 passing_no200=2 d10=0 d30=0 d60=0 cu=7 cc=2", "SW, Well-graded sand")]
    [InlineData("passing_no4=100 passing_no200=90 liquid_limit=0 plastic_limit=0", "ML, Silt, ML")]
    [InlineData("passing_no4=100 passing_no200=90 liquid_limit=55 nonplastic=1", "MH, Elastic silt, MH")]
    [InlineData("peat=1 cobbles=1 passing_no4=100 passing_no200=20 organic=1", "PT, Peat")]
    [InlineData("passing_no200=90 liquid_limit=20 plastic_limit=25", "ML, Silt, ML; pl_above_ll")]
    [InlineData("passing_no200=90 plasticity_index=21" + Clay, "CL, Lean clay, CL")]
    [InlineData("passing_no200=90 plasticity_index=3" + Clay, "CL, Lean clay, CL; pi_mismatch")]
    [InlineData("passing_no200=90 liquid_limit=15.9 plasticity_index=2", "ML, Silt, ML; above_u_line")]
    [InlineData("passing_no200=90 liquid_limit=48 plasticity_index=36", "CL, Lean clay, CL")]
    [InlineData("passing_no200=90 liquid_limit=48 plasticity_index=36.0001", "CL, Lean clay, CL; above_u_line")]
    public void Uscs_rules(string sample, string expected) => Assert.Equal(expected, Systems.Classify("uscs", sample).ToString());

    [Theory]
    [InlineData(
        "aashto", "passing_no200=86 liquid_limit=70 plasticity_index=32", "A-7-5, 33, A-7-5(33), Clayey soils, Fair to poor")]
    [InlineData("aashto", "peat=1", "A-8, A-8, Peat, Unsuitable")]
    [InlineData("aashto", "passing_no200=100 liquid_limit=60 nonplastic=1", "A-5, 11, A-5(11), Silty soils, Fair to poor")]
    [InlineData("aashto", "passing_no40=80 passing_no200=5 liquid_limit=20.4 plastic_limit=19.6",
        "A-3, 0, A-3(0), Fine sand, Excellent to good")]
    [InlineData(
        "aashto", "passing_no200=100 liquid_limit=1000 plastic_limit=1", "A-7-6, 1166, A-7-6(1166), Clayey soils, Fair to poor")]
    [InlineData("aashto_capped", "passing_no200=86 liquid_limit=70 plasticity_index=32", "A-7-5, 20")]
    [InlineData("aashto_capped", "passing_no200=73.52 liquid_limit=31 plastic_limit=17", "A-6, 9")]
    [InlineData("aashto_capped", "passing_no200=38.27 liquid_limit=0 plastic_limit=0", "A-4, 1")]
    [InlineData("aashto_capped", "passing_no200=30 liquid_limit=80 plasticity_index=50", "A-2-7, 3")]
    [InlineData("bs5930", "liquid_limit=34.9 plastic_limit=15", "CL")]
    [InlineData("bs5930", "liquid_limit=35 plastic_limit=30", "MI")]
    [InlineData("bs5930", "liquid_limit=50 plasticity_index=21.9", "CH")]
    [InlineData("bs5930", "liquid_limit=70 plastic_limit=50", "MV")]
    [InlineData("bs5930", "liquid_limit=90 plastic_limit=30", "CE")]
    [InlineData("bs5930", "nonplastic=1", "NP")]
    [InlineData("usda", "sand=40 clay=20", "Loam, Loam")]
    [InlineData("usda", "sand=40 silt=40 clay=22 gravel=9.9", "Loam, Loam")]
    [InlineData("usda", "sand=40 silt=40 clay=20 gravel=50 fragments_volume=14", "Loam, Loam")]
    [InlineData("usda", "sand=40 silt=40 clay=20 fragments_volume=35", "Loam, Very gravelly loam")]
    [InlineData("usda", "sand=92 silt=5 clay=3 fragments_volume=60", "Sand, Extremely gravelly sand")]
    [InlineData("usda", "sand=40 silt=40 clay=20 fragments_volume=90", "Loam, Gravel")]
    [InlineData("usda", "sand=36 silt=36 clay=18 gravel=10", "Loam, Gravelly loam; gravel_by_mass")]
    [InlineData("bs5930", "plastic_limit=20 plasticity_index=15", "CI")]
    [InlineData("uscs", "passing_no200=90 plastic_limit=20 plasticity_index=30", "CH, Fat clay, CH")]
    [InlineData("uscs", "passing_no200=90 plastic_limit=20 plasticity_index=20 liquid_limit_oven_dried=29",
        "OL, Organic clay, CL")]
    [InlineData("aashto_capped", "passing_no200=60 plastic_limit=20.4 plasticity_index=20.4", "A-6, 9")]
    [InlineData("aashto_capped", "passing_no200=60 plastic_limit=20.5 plasticity_index=19.5", "A-7-6, 9")]
    [InlineData("is1498", "passing_no200=80 liquid_limit=34.9 plastic_limit=15", "CL")]
    [InlineData("is1498", "passing_no200=80 liquid_limit=50 plastic_limit=40", "MI")]
    [InlineData("is1498", "passing_no200=80 liquid_limit=50.1 plastic_limit=20 organic=1", "OH")]
    [InlineData("is1498", "passing_no200=80 liquid_limit=35 plastic_limit=20 liquid_limit_oven_dried=20", "OI")]
    [InlineData("is1498", "passing_no200=80 liquid_limit=20 plastic_limit=15", "CL-ML")]
    [InlineData("is1498", "passing_no4=100 passing_no200=2 cu=6 cc=2", "SP")]
    [InlineData("is1498", "passing_no4=20 passing_no200=12 cu=4.1 cc=3" + Clay, "GW-GC")]
    [InlineData("is1498", "peat=1", "Pt")]
    [InlineData("ohio", "passing_no200=80 liquid_limit=25 plastic_limit=20 silt=50", "A-4b, 8")]
    [InlineData("ohio", "passing_no200=80 liquid_limit=25 plastic_limit=20 silt=49.9", "A-4a, 8")]
    [InlineData("ohio", "passing_no200=45 liquid_limit=25 plastic_limit=20", "A-4a, 2")]
    [InlineData("ohio", "passing_no200=80 liquid_limit=25 plastic_limit=20", "8; incomplete: needs silt; possible: A-4a, A-4b")]
    [InlineData("ohio", "passing_no200=80 liquid_limit=35 plastic_limit=20", "A-6a, 10")]
    [InlineData("ohio", "passing_no200=80 liquid_limit=36 plastic_limit=20", "A-6b, 10")]
    [InlineData("usda_grades", "clay=65", "Clay")]
    [InlineData("usda_grades",
        "sand=95 clay=2 very_coarse_sand=0 coarse_sand=5 medium_sand=10 fine_sand=20 very_fine_sand=60", "Very fine sand")]
    [InlineData("usda_grades",
        "gravel=50 sand=30 silt=15 clay=5 very_coarse_sand=5 coarse_sand=7.5 medium_sand=7.5 fine_sand=5 very_fine_sand=5",
        "Coarse sandy loam")]
    [InlineData("uk_texture", "sand=50 clay=30", "Clay loam")]
    [InlineData("uk_texture", "gravel=50 sand=5 silt=40 clay=5", "Silt loam")]
    [InlineData("hypres", "sand=20 clay=60", "Very fine")]
    [InlineData("hypres", "sand=15 clay=34.9", "Medium fine")]
    [InlineData("hypres", "sand=65 clay=10", "Medium")]
    public void Other_systems(string system, string sample, string expected) =>
        Assert.Equal(expected, Systems.Classify(system, sample).ToString());

    [Theory]
    [InlineData("gravel_volume=15 cobbles_volume=10 stones_volume=3", "Cobbly loam")]
    [InlineData("gravel_volume=15 cobbles_volume=10", "Gravelly loam")]
    [InlineData("fragments_volume=70 gravel_volume=5 cobbles_volume=15 stones_volume=50", "Extremely stony loam")]
    [InlineData("fragments_volume=14 cobbles_volume=20", "Loam")]
    [InlineData("stones_volume=20 boulders_volume=15", "Very bouldery loam")]
    [InlineData("gravel_volume=9 channers_volume=10", "Channery loam")]
    [InlineData("gravel_volume=10 channers_volume=10", "Gravelly loam")]
    [InlineData("cobbles_volume=9 flagstones_volume=30", "Very flaggy loam")]
    [InlineData("cobbles_volume=90", "Cobbles")]
    [InlineData("fragments_volume=20 gravel=5 cobbles_mass=25", "Cobbly loam")]
    [InlineData("gravel=48.9999", "Gravelly loam; gravel_by_mass")]
    [InlineData("gravel=49", "Very gravelly loam; gravel_by_mass")]
    [InlineData("gravel=33 cobbles_mass=40", "Extremely cobbly loam; gravel_by_mass")]
    [InlineData("fragments_mass=94 boulders_mass=60", "Boulders; gravel_by_mass")]
    [InlineData("fragments_mass=9.9 cobbles_mass=9", "Loam")]
    public void Rock_fragments_name_a_loam(string fragments, string name) =>
        Assert.Equal("Loam, " + name, Systems.Classify("usda", "sand=40 silt=40 clay=20 " + fragments).ToString());

    [Theory]
    [InlineData("sand=20 silt=20 clay=10 gravel=40 cobbles_mass=10", "Loam, Very gravelly loam; gravel_by_mass")]
    [InlineData("sand=24 silt=24 clay=12 gravel=40 cobbles_mass=10", "Loam, Gravelly loam; gravel_by_mass")]
    [InlineData("sand=24 silt=24 clay=12 gravel=40 cobbles_mass=15", "Loam, Very gravelly loam; gravel_by_mass")]
    [InlineData("sand=24 silt=24 clay=12 gravel=40 fragments_mass=70 stones_mass=50", "Loam, Very stony loam; gravel_by_mass")]
    public void Fractions_may_sum_to_100_with_gravel_or_with_all_the_fragments(string sample, string expected) =>
        Assert.Equal(expected, Systems.Classify("usda", sample).ToString());

    [Theory]
    [InlineData("passing_2mm=30 passing_63um=0.9 cu=4 cc=1", "GW, Very sandy GRAVEL")]
    [InlineData("passing_2mm=96 passing_63um=4.9 cu=5.9 cc=1", "SP, Slightly silty/clayey slightly gravelly SAND")]
    [InlineData("passing_2mm=25 passing_63um=5 cu=9 cc=2 nonplastic=1", "GWM, Silty sandy GRAVEL")]
    [InlineData("passing_2mm=100 passing_63um=14.9 cu=2" + Clay, "SPC, Clayey SAND")]
    [InlineData("passing_2mm=15 passing_63um=15 liquid_limit=30 plastic_limit=15", "GCL, Clayey GRAVEL")]
    [InlineData("passing_2mm=60 passing_63um=20.1 liquid_limit=40 plastic_limit=30", "GMI, Very silty very sandy GRAVEL")]
    [InlineData("passing_2mm=60 passing_63um=20", "SF, Silty/clayey very gravelly SAND")]
    [InlineData("passing_2mm=90 passing_63um=35" + Clay, "CIS, Sandy slightly gravelly CLAY")]
    [InlineData("passing_2mm=60 passing_63um=50", "FG, Slightly sandy gravelly SILT/CLAY")]
    [InlineData("passing_2mm=100 passing_63um=64.9 nonplastic=1 liquid_limit=55", "MS, Sandy SILT")]
    [InlineData("passing_2mm=100 passing_63um=65 plastic_limit=25 plasticity_index=35", "CH, Sandy CLAY")]
    [InlineData("passing_63um=99.5 liquid_limit=0", "F, SILT/CLAY")]
    [InlineData("peat=1", "Pt, PEAT")]
    public void British_rules(string sample, string expected) =>
        Assert.Equal(expected, Systems.Classify("bscs", sample).ToString());

    [Theory]
    [InlineData("liquid_limit=40", "plastic_limit")]
    [InlineData("plastic_limit=20", "liquid_limit")]
    [InlineData("plasticity_index=2", "liquid_limit")]
    public void Half_a_limits_test_gets_no_British_symbol(string limit, string needed)
    {
        var outcome = Systems.Classify("bscs", "passing_2mm=100 passing_63um=80 " + limit);

        Assert.Equal((ResultStatus.Incomplete, null), (outcome.Status, outcome.Values[0]));
        Assert.Equal([needed], outcome.Needs);
        Assert.DoesNotContain("F", outcome.Possible);
    }

    [Theory]
    [InlineData("uscs", "passing_no200=100.0001", "passing_no200", "outside 0 to 100")]
    [InlineData("uscs", "liquid_limit=Infinity", "liquid_limit", "outside 0 to 1000")]
    [InlineData("uscs", "d10=-0.1", "d10", "outside 0 to 300")]
    [InlineData("uscs", "passing_no4=50 passing_no200=50.0001", "passing_no4 passing_no200", "a finer sieve")]
    [InlineData("uscs", "d10=2 d60=1", "d10 d60", "larger")]
    [InlineData("uscs", "cu=0.9", "cu", "under 1")]
    [InlineData("aashto", "passing_no10=50 passing_no200=50.2", "passing_no10 passing_no200", "a finer sieve")]
    [InlineData("aashto", "liquid_limit=20 plasticity_index=21", "liquid_limit plastic_limit plasticity_index nonplastic",
        "more than liquid_limit")]
    [InlineData("usda", "sand=40 silt=40 clay=22.1", "gravel sand silt clay", "more than 102")]
    [InlineData("usda", "sand=70 silt=40", "gravel sand silt clay", "more than 102")]
    [InlineData("usda", "sand=30 silt=30 clay=30 gravel=5", "gravel sand silt clay", "do not sum")]
    [InlineData("usda", "sand=0 silt=0 clay=0 gravel=100", "gravel sand silt clay", "all 0")]
    [InlineData("usda", "gravel_volume=60 stones_volume=43",
        "gravel_volume cobbles_volume stones_volume boulders_volume channers_volume flagstones_volume", "by volume")]
    public void An_invalid_sample_has_a_cause_and_no_class(string system, string sample, string fields, string cause)
    {
        var outcome = Systems.Classify(system, sample);

        Assert.Equal(ResultStatus.Invalid, outcome.Status);
        Assert.Contains(cause, outcome.Cause);
        Assert.Equal(fields, string.Join(' ', outcome.CauseFields));
        Assert.All(outcome.Values, Assert.Null);
        Assert.Empty(outcome.Possible);
    }

    [Theory]
    [InlineData("uscs", "passing_no4=100 passing_no200=30 plasticity_index=2", "SM, Silty sand")]
    [InlineData("uscs", "passing_no10=99.7 passing_no200=71" + Clay, "CL, Lean clay with sand, CL")]
    [InlineData("uscs", "passing_no200=60" + Clay, "CL, CL; incomplete: needs passing_no4")]
    [InlineData("uscs", "passing_no200=90 liquid_limit=35", "incomplete: needs plastic_limit; possible: CL, ML")]
    [InlineData("uscs", "passing_no200=90 plasticity_index=52", "incomplete: needs liquid_limit; possible: CH, MH")]
    [InlineData(
        "uscs", "passing_no4=100 passing_no200=8 plasticity_index=2", "incomplete: needs d10, d30, d60; possible: SW-SM, SP-SM")]
    [InlineData("uscs", "passing_no4=100 passing_no200=3 d10=0.1 d60=0.7", "incomplete: needs d30; possible: SW, SP")]
    [InlineData("uscs", "passing_no4=4 cu=5 cc=2", "GW, Well-graded gravel")]
    [InlineData("uscs", "passing_no200=90 nonplastic=1 liquid_limit_oven_dried=20",
        "ML; incomplete: needs liquid_limit; possible: OL, ML")]
    [InlineData("aashto_capped", "passing_no10=20 passing_no200=10 plasticity_index=3", "A-1-a, 0")]
    [InlineData("aashto_capped", "passing_no200=20 plasticity_index=3 liquid_limit=20",
        "0; incomplete: needs passing_no40; possible: A-1-b, A-2-4")]
    [InlineData("aashto_capped", "passing_no40=25 passing_no200=10 plasticity_index=12",
        "0; incomplete: needs liquid_limit; possible: A-2-6, A-2-7")]
    [InlineData("aashto", "passing_no200=30 plasticity_index=30",
        "3, Silty or clayey gravel and sand, Excellent to good; incomplete: needs liquid_limit; possible: A-2-6, A-2-7")]
    [InlineData("usda", "clay=65", "Clay, Clay")]
    [InlineData("usda", "sand=95", "Sand, Sand")]
    public void A_blank_is_asked_for_only_where_it_matters(string system, string sample, string expected) =>
        Assert.Equal(expected, Systems.Classify(system, sample).ToString());

    [Fact]
    public void The_broad_classes_are_details_that_need_less_than_the_class()
    {
        var aashto = Aashto.Classify(new() { PassingNo200 = 30, PlasticityIndex = 30 });

        Assert.Equal(UscsMajorDivision.Fine_grained, Uscs.Classify(new() { PassingNo200 = 50 }).MajorDivision);
        Assert.Equal(UscsMajorDivision.HighlyOrganic, Uscs.Classify(new() { Peat = true }).MajorDivision);
        Assert.Equal((AashtoGroup.None, AashtoGeneralClass.Granular, "clayey"),
            (aashto.Group, aashto.GeneralClass, aashto.FinesTerm));
        Assert.Equal("silty", Aashto.Classify(new() { PassingNo200 = 60, PlasticityIndex = 10.4 }).FinesTerm);
    }

    [Fact]
    public void Two_fractions_do_not_give_the_third_beside_gravel()
    {
        var outcome = Systems.Classify("usda", "gravel=20 sand=30 silt=30");

        Assert.Equal(ResultStatus.Incomplete, outcome.Status);
        Assert.Equal(["clay"], outcome.Needs);
    }
}

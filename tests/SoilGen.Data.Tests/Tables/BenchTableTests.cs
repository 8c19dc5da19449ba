using System.Globalization;

namespace SoilGen.Data.Tests.Tables;

public sealed class BenchTableTests : IDisposable
{
    private const string Trials = "sample,test,blows,penetration_mm,tin_g,wet_g,dry_g,water_content\n";
    private const string Sieves = "sample,passing_no4,passing_no10,passing_no40,passing_no200\nA,100,100,98,92\nB,100,100,98,92";

    private readonly ScratchFolder _folder = new();

    private static string Hydrometer => Repository.Read("tests/cases/readings/hydrometer.csv");

    [Fact]
    public void The_published_trials_give_rounded_limits_and_their_methods()
    {
        var run = Echo.Run(Repository.Read("tests/cases/readings/limits.csv"));
        Assert.Equal(["ll=45 pl=23", "ll=40", "ll=37"], run.Given);
        Assert.Equal(["cup", "cup", "cone"], run.Table["liquid_limit_method"]);
        Assert.Equal("42 % at 15 blows, 40.8 % at 20 blows, 39.1 % at 28 blows", run.Table["liquid_limit_trials"][1]);
        Assert.Equal(["a trial of the liquid limit is outside 15 to 35 blows", "", ""], run.Notes);
    }

    [Theory]
    [InlineData("A,LL,15,,,,,40\nA,LL,25,,,,,41\nA,LL,35,,,,,42", "no liquid limit: the water content rises with the blows")]
    [InlineData("A,LL,25,,10,30,9,", "no liquid limit: in trial 1, the dry mass of 9 is not more than the tin's 10")]
    [InlineData("A,LL,25,,10,38,30,45", "the masses give a water content of 40, not 45")]
    [InlineData("A,LL,25,,,38,30,", "the tin's mass is missing")]
    [InlineData("A,LL,2S,,,,,40", "column \"blows\" holds \"2S\", which is not a number")]
    [InlineData("A,LL,25,,,,,40\nA,LL,,20,,,,40", "both blows and penetrations")]
    [InlineData("A,LL,12,,,,,40", "a flow curve needs three or more trials")]
    [InlineData("A,SL,,,,,,12", "left out 1 row whose test is \"SL\"")]
    public void A_faulty_test_is_named_and_the_other_limit_stands(string rows, string note)
    {
        var run = Echo.Run($"{Trials}A,PL,,,,,,20\n{rows}\nB,LL,25,,,,,30");
        Assert.Equal(["pl=20", "ll=30"], run.Given);
        Assert.Contains(note, run.Notes[0]);
    }

    [Theory]
    [InlineData(Trials + "A,PL,,,,,,NP\nA,LL,25,,,,,22", "ll=22 nonplastic")]
    [InlineData(Trials + "A,LL,25,,,,,60\nA,LL oven dried,25,,,,,40\nA,NMC,,,,,,33", "ll=60 ll_oven_dried=40")]
    [InlineData("Mill Lane\n\nSample;Trial;Test;No. of blows;Tare (g);Wet soil + tare (g);Dry soil + tare (g)\n"
        + "A;1;Liquid limit;25;10,5;38,5;30,5\n;1;Plastic limit;;10;34;30\n;2;;;10;34,4;30", "ll=40 pl=21")]
    [InlineData("sample,test,blows,tin_g,wet_g,dry_g\n,,,g,g,g\nA,LL,25,10,38,30", "ll=40")]
    [InlineData("id,Lab code,test,blows,w\n1,X,LL,15,42\n2,X,LL,20,40.8\n3,X,LL,28,39.1", "ll=40")]
    public void Trials_are_read_as_labs_write_them(string table, string given) => Assert.Equal([given], Echo.Run(table).Given);

    [Fact]
    public void Blows_of_another_test_are_no_trials() => Assert.Equal(
        ["no200=60", "no200=70"],
        Echo.Run("sample,test,blows,water_content,passing_no200\nA,SPT,25,30,60\nA,SPT,22,31,70").Given);

    [Fact]
    public void Other_headers_are_mapped() => Assert.Equal(["ll=40"], Echo.Run(
        "sample,kind,N,humidity\nA,LL,25,40",
        new() { Map = Echo.Pairs("test=kind", "blows=N", "water_content=humidity") }).Given);

    [Fact]
    public void A_faulty_limit_leaves_a_class_that_does_not_need_it()
    {
        var limits = _folder.Write("limits.csv", Trials + "A,LL,12,,,,,40\nB,LL,12,,,,,40");
        var run = Echo.Run("sample,#4,#10,#40,#100,#200\nA,90,60,30,10,2\nB,100,100,98,90,80",
            new() { Join = [limits], Systems = [Uscs.Classifier] });
        Assert.Equal(["SP", ""], run.Table["uscs_symbol"]);
        Assert.All(run.Notes, notes => Assert.Contains("no liquid limit", notes));
    }

    [Fact]
    public void Hydrometer_points_extend_the_sieves()
    {
        var run = Joined(Hydrometer);

        // The published points are 57.13 % at 0.0025 mm and 53.21 % at 0.0018 mm.
        Assert.InRange(double.Parse(run.Table["usda_clay"][0], CultureInfo.InvariantCulture), 53.9, 54.7);
        Assert.Equal(["Clay", ""], run.Table["usda_texture"]);
    }

    [Fact]
    public void A_reading_coarser_than_the_finest_sieve_does_not_move_it() =>
        Assert.Equal("92", Joined(Hydrometer.Replace(",0.25,51,", ",0.1,40,")).Table["passing_no200"][0]);

    [Fact]
    public void A_faulty_reading_is_left_out()
    {
        var run = Joined(Hydrometer.Replace(",8,44,", ",8,440,"));
        Assert.Equal("Clay", run.Table["usda_texture"][0]);
        Assert.Contains("left out the hydrometer reading at \"8\" min: the reading is 440", run.Notes[0]);
    }

    [Theory]
    [InlineData("gs", "2.75")]
    [InlineData("correction", "4.85")]
    [InlineData("split_passing", "100")]
    public void What_has_no_safe_default_must_be_given(string key, string value)
    {
        var table = Hydrometer.Replace($",{key},", ",other,");
        var without = Joined(table);
        Assert.Equal(("", "92"), (without.Table["usda_texture"][0], without.Table["passing_no200"][0]));
        Assert.Contains($"no hydrometer points: the test needs {key}", without.Notes[0]);
        Assert.Equal(Joined(Hydrometer).Table["usda_clay"], Joined(table, $"{key}={value}").Table["usda_clay"]);
    }

    [Theory]
    [InlineData("Mass retained", "400\nA,10,50,,200\nA,40,50,,\nA,200,80,,")]
    [InlineData("Cumulative mass retained", "400\nA,10,50,,200\nA,40,100,,200\nA,200,180,,200")]
    public void The_sieves_of_a_subsample_are_scaled(string measure, string rows) => Assert.StartsWith(
        "no4=60 no10=45 no40=30 no200=6",
        Echo.Run($"sample,Sieve No.,{measure},Total dry mass,subsample_g\nA,4,{rows.Insert(3, ",1000,")}").Given[0]);

    [Fact]
    public void A_subsample_cannot_retain_more_than_it_weighs()
    {
        var run = Echo.Run("Sieve No.,Mass retained,Total dry mass,subsample_g\n4,400,1000,\n40,150,,200\n200,80,,200");
        Assert.Equal(["invalid"], run.Given);
        Assert.Contains("230 is retained of a subsample of 200", run.Notes[0]);
    }

    public void Dispose() => _folder.Dispose();

    private Echoed Joined(string hydrometer, params string[] set) => Echo.Run(Sieves, new()
    {
        Join = [_folder.Write("hydrometer.csv", hydrometer)],
        Set = Echo.Pairs(set),
        Systems = [Usda.Classifier, Uscs.Classifier],
    });
}

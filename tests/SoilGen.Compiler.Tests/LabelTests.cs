namespace SoilGen.Compiler.Tests;

public class LabelTests
{
    [Fact]
    public void A_long_class_has_only_the_labels_that_can_occur()
    {
        var compilation = Specs.Compile(Specs.Case("impossible-labels"));

        Assert.Equal("AA BB CC DD EE FF GG HH II", string.Join(' ', compilation.Plan!.Spec.Class.Labels));
        Assert.Equal("EE", Specs.Classify(compilation, "x=45").ToString());
    }

    [Fact]
    public void A_class_of_up_to_64_keeps_every_label_and_so_its_numbers()
    {
        var compilation = Specs.Compile(Specs.Start
            + "flow a\n  x < 5 -> A\n  x >= 5 -> B\nflow b\n  otherwise -> {a}\nflow k\n  otherwise -> {a}{b}\noutput k");

        Assert.Equal(["AA", "AB", "BA", "BB"], compilation.Plan!.Spec.Class.Labels);
    }

    [Fact]
    public void A_class_may_have_over_64_labels() => Assert.Equal("CISO, CISO + Cb", Specs.Classify(
        Specs.Compile(Specs.Case("many-labels")),
        "passing_2mm=90 passing_63um=40 liquid_limit=40 plastic_limit=20 organic=yes cobbles=yes").ToString());
}

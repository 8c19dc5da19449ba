using SoilGen.Compiler.Lowering;
using SoilGen.Compiler.Model;

namespace SoilGen.Compiler.Analysis;

/// <summary>One yes/no question that rules ask: a linear comparison, a presence test or an observation.</summary>
internal sealed class Test(Predicate predicate, Expression origin, bool isWholeOrigin)
{
    public Predicate Predicate { get; } = predicate;

    /// <summary>The first condition that asked it.</summary>
    public Expression Origin { get; } = origin;

    /// <summary>The question in the spec's words.</summary>
    public string Text => isWholeOrigin ? Wording.Of(Origin) : $"part of {Wording.Of(Origin)}";

    /// <summary>What must be given for it to have an answer. Only a comparison can be unknown.</summary>
    public IReadOnlyList<Term> Roots { get; } = predicate is AtLeastZero comparison ? comparison.Sum.Roots : [];

    public RuleSet? FirstAskedBy { get; set; }

    /// <summary>How many rules depend on it.</summary>
    public int Weight { get; set; }

    /// <summary>Its place in the order in which every diagram asks.</summary>
    public int Level { get; set; }

    public Cluster Cluster { get; set; } = new([], []);
}

/// <summary>Terms tied together by tests or facts. Tests in different clusters are taken to be unrelated.</summary>
internal sealed class Cluster
{
    public Cluster(IReadOnlyList<Term> terms, IReadOnlyList<Linear> facts) =>
        (Terms, Facts, Everywhere) = (terms, facts, new Region(this));

    public IReadOnlyList<Term> Terms { get; }

    /// <summary>Constraints that every valid sample meets.</summary>
    public IReadOnlyList<Linear> Facts { get; }

    public Region Everywhere { get; }

    /// <summary>Whether it has so many regions, in so many dimensions, that their outlines cost too much.</summary>
    public bool IsTangled { get; init; }

    /// <summary>How many of its tests compare several terms.</summary>
    public int ObliqueTests { get; set; }
}

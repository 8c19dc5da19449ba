namespace SoilGen.Data.Mapping;

/// <summary>What the words of a header speak of.</summary>
[Flags]
internal enum Terms : long
{
    None = 0,
    LiquidLimit = 1L << 0,
    PlasticLimit = 1L << 1,
    PlasticityIndex = 1L << 2,
    OvenDried = 1L << 3,
    Nonplastic = 1L << 4,
    Organic = 1L << 5,
    Peat = 1L << 6,
    Cobbles = 1L << 7,
    Boulders = 1L << 8,
    Gravel = 1L << 9,
    Sand = 1L << 10,
    Silt = 1L << 11,
    Clay = 1L << 12,
    Fines = 1L << 13,
    Fragments = 1L << 14,
    Cu = 1L << 15,
    Cc = 1L << 16,
    Uniformity = 1L << 17,
    Curvature = 1L << 18,
    Diameter = 1L << 19,
    Volume = 1L << 20,
    Initial = 1L << 21,
    Number = 1L << 22,
    Sieve = 1L << 23,
    Size = 1L << 24,
    Passing = 1L << 25,
    Retained = 1L << 26,
    Mass = 1L << 27,
    Cumulative = 1L << 28,
    Total = 1L << 29,
    Dry = 1L << 30,
    Pan = 1L << 31,
    Sample = 1L << 32,
    Percent = 1L << 33,
    Millimetre = 1L << 34,
    Micrometre = 1L << 35,
    Centimetre = 1L << 36,
    Inch = 1L << 37,
    Gram = 1L << 38,

    /// <summary>A word that is not in the vocabulary, so the header may mean anything.</summary>
    Unknown = 1L << 39,

    Subject = Diameter - 1,
    Length = Millimetre | Micrometre | Centimetre | Inch,
}

/// <summary>
/// The alias table. Spaces and punctuation do not count, so "Liquid Limit", "liquid_limit" and "L.L." need two entries.
/// </summary>
internal static class Vocabulary
{
    private const int LongestEntry = 22;

    private static readonly Dictionary<string, Entry> Entries = Build();

    /// <summary>
    /// The terms that a run of words spells, in the fewest entries; <see cref="Terms.Unknown"/> if it cannot be spelled.
    /// </summary>
    public static Terms Spell(List<string> words)
    {
        var letters = string.Concat(words);
        var isBoundary = new bool[letters.Length + 1];
        var offset = 0;
        isBoundary[0] = true;
        foreach (var word in words)
            isBoundary[offset += word.Length] = true;

        var pieces = new int[letters.Length + 1];
        var terms = new Terms[letters.Length + 1];
        pieces[0] = 1;
        for (var start = 0; start < letters.Length; start++)
        {
            for (var end = start + 1; pieces[start] > 0 && end <= Math.Min(letters.Length, start + LongestEntry); end++)
            {
                var isShorter = pieces[end] == 0 || pieces[start] + 1 < pieces[end];
                if (!isShorter || !Entries.TryGetValue(letters[start..end], out var entry))
                    continue;
                // An entry is whole words, or part of one word; else "fine sand" would be "fines and".
                var isPartOfWord = !entry.StandsAlone && Array.IndexOf(isBoundary, true, start + 1) >= end;
                if ((isBoundary[start] && isBoundary[end]) || isPartOfWord)
                    (pieces[end], terms[end]) = (pieces[start] + 1, terms[start] | entry.Terms);
            }
        }
        return pieces[^1] > 0 ? terms[^1] : Terms.Unknown;
    }

    public static Terms Of(string word) => Entries.TryGetValue(word, out var entry) ? entry.Terms : Terms.Unknown;

    private static Dictionary<string, Entry> Build()
    {
        var entries = new Dictionary<string, Entry>(256, StringComparer.Ordinal);
        Add(Terms.LiquidLimit, "ll wl liquidlimit liqlimit liqlim limliq limitliquid limitsliquid");
        Add(Terms.PlasticLimit, "pl wp plasticlimit plasticitylimit plastlimit plaslimit plaslim limitplastic limitsplastic");
        Add(Terms.PlasticityIndex, "pi ip plasticityindex plasticindex plastindex plasindex indexofplasticity");
        Add(Terms.OvenDried, "oven ovendry ovendried ovendrying dried od");
        Add(Terms.Nonplastic, "np nonplastic");
        Add(Terms.Organic, "organic isorganic");
        Add(Terms.Peat, "peat ispeat");
        Add(Terms.Cobbles, "cobble cobbles hascobbles");
        Add(Terms.Boulders, "boulder boulders hasboulders");
        Add(Terms.Gravel, "gravel gravels");
        Add(Terms.Sand, "sand sands");
        Add(Terms.Silt, "silt silts");
        Add(Terms.Clay, "clay clays");
        Add(Terms.Fines, "fines finecontent finefraction siltandclay");
        Add(Terms.Fragments, "frag frags fragment fragments rockfragment rockfragments coarsefragments");
        Add(Terms.Cu, "cu");
        Add(Terms.Cc, "cc cz");
        Add(Terms.Uniformity, "uniformity");
        Add(Terms.Curvature, "curvature coefficientofgradation gradationcoefficient");
        Add(Terms.Diameter, "d dia diam diameter");
        Add(Terms.Volume, "vol volume");
        Add(Terms.Initial, "p f");
        Add(Terms.Number, "no nr num number mesh");
        Add(Terms.Sieve, "sieve sieves screen");
        Add(Terms.Size, "size sizes opening openings aperture");
        Add(Terms.Passing, "passing pass passed finer minus");
        Add(Terms.Retained, "retained ret retain retention");
        Add(Terms.Retained | Terms.Cumulative, "plus");
        Add(Terms.Mass, "mass weight wt");
        Add(Terms.Cumulative, "cumulative cum cumul accumulated");
        Add(Terms.Total, "total tot initial original");
        Add(Terms.Dry, "dry");
        Add(Terms.Pan, "pan receiver");
        Add(Terms.Sample, "sample samp specimen spec id ref borehole boring bh hole loca location site pit depth");
        Add(Terms.Percent, "percent percentage pct perc");
        Add(Terms.Millimetre, "mm millimetre millimetres millimeter millimeters");
        Add(Terms.Micrometre, "um mic micron microns micrometre micrometres micrometer micrometers");
        Add(Terms.Centimetre, "cm");
        Add(Terms.Inch, "in inch inches");
        Add(Terms.Gram, "g gm gms gram grams kg lb lbs");
        Add(Terms.None, "r rv est value result test tests lab soil content fraction composition atterberg limit limits llpl clss "
            + "coef coeff coefficient grading gradation analysis particle grain effective standard designation name individual "
            + "psa casagrande cone cup notdried undried airdried astm aashto usda uscs us bs is iso "
            + "of the on by and than each to");
        return entries;

        void Add(Terms terms, string words)
        {
            foreach (var word in words.Split(' '))
                entries.Add(word, new(terms, standsAlone: word.Length == 1 || word is "and" or "is" or "us" or "on" or "to"));
        }
    }

    private sealed class Entry(Terms terms, bool standsAlone)
    {
        public Terms Terms => terms;

        /// <summary>Whether it would turn up by chance inside other words.</summary>
        public bool StandsAlone => standsAlone;
    }
}

namespace SoilGen.Data.Headers;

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
    Stones = 1L << 8,
    Boulders = 1L << 9,
    Channers = 1L << 10,
    Flagstones = 1L << 11,
    Gravel = 1L << 12,
    Sand = 1L << 13,
    Silt = 1L << 14,
    Clay = 1L << 15,
    Fines = 1L << 16,
    Fragments = 1L << 17,
    Cu = 1L << 18,
    Cc = 1L << 19,
    Uniformity = 1L << 20,
    Curvature = 1L << 21,

    Diameter = 1L << 22,
    Volume = 1L << 23,
    Frequency = 1L << 24,
    Initial = 1L << 25,
    Number = 1L << 26,
    Sieve = 1L << 27,
    Size = 1L << 28,
    Passing = 1L << 29,
    Retained = 1L << 30,
    Mass = 1L << 31,
    Cumulative = 1L << 32,
    Total = 1L << 33,
    Dry = 1L << 34,
    Pan = 1L << 35,
    Sample = 1L << 36,
    Percent = 1L << 37,
    Millimetre = 1L << 38,
    Micrometre = 1L << 39,
    Centimetre = 1L << 40,
    Inch = 1L << 41,
    Phi = 1L << 42,
    Gram = 1L << 43,

    /// <summary>A word that is not in the vocabulary, so the header may mean anything.</summary>
    Unknown = 1L << 44,

    Subject = Diameter - 1,
    Length = Millimetre | Micrometre | Centimetre | Inch | Phi,

    /// <summary>The R of R200, which the textbooks use for 100 - P200.</summary>
    RetainedInitial = Initial | Retained | Cumulative | Percent,
}

/// <summary>
/// The alias table. Spaces and punctuation do not count, so "Liquid Limit", "liquid_limit" and "L.L." need two entries.
/// </summary>
internal static class Vocabulary
{
    private const int LongestEntry = 24;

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
        var entries = new Dictionary<string, Entry>(512, StringComparer.Ordinal);
        Add(Terms.LiquidLimit, "ll wl liquidlimit liqlimit liqlim limliq limitliquid limitsliquid",
            "limiteliquido limitedeliquidez limitedeliquidite fliessgrenze");
        Add(Terms.PlasticLimit, "pl wp plasticlimit plasticitylimit plastlimit plaslimit plaslim limitplastic limitsplastic",
            "lp limiteplastico limitedeplasticidad limitedeplasticidade limitedeplasticite ausrollgrenze");
        Add(Terms.PlasticityIndex, "pi ip plasticityindex plasticindex plastindex plasindex indexofplasticity",
            "indiceplastico indicedeplasticidad indiceplasticidad indicedeplasticidade indicedeplasticite "
            + "plastizitatszahl plastizitaetszahl plastizitatsindex");
        Add(Terms.OvenDried, "oven ovendry ovendried ovendrying dried od");
        Add(Terms.Nonplastic, "np nonplastic", "noplastico naoplastico nonplastique");
        Add(Terms.Organic, "organic isorganic");
        Add(Terms.Peat, "peat ispeat", "turba turfa tourbe torf");
        Add(Terms.Cobbles, "cobble cobbles hascobbles", "bolos galets cailloux");
        Add(Terms.Stones, "stone stones");
        Add(Terms.Boulders, "boulder boulders hasboulders");
        Add(Terms.Channers, "channer channers");
        Add(Terms.Flagstones, "flagstone flagstones");
        Add(Terms.Gravel, "gravel gravels", "grava gravas pedregulho cascalho gravier graviers kies");
        Add(Terms.Sand, "sand sands", "arena arenas areia sable sables");
        Add(Terms.Silt, "silt silts", "limo limos silte limon limons schluff");
        Add(Terms.Clay, "clay clays", "arcilla arcillas argila argile argiles ton tongehalt tonanteil");
        Add(Terms.Fines, "fines finecontent finefraction siltandclay", "finos feinanteil feinkorn");
        Add(Terms.Fragments, "frag frags fragment fragments rockfragment rockfragments coarsefragments");
        Add(Terms.Cu, "cu");
        Add(Terms.Cc, "cc cz");
        Add(Terms.Uniformity, "uniformity", "uniformidad uniformidade uniformite ungleichformigkeitszahl");
        Add(Terms.Curvature, "curvature coefficientofgradation gradationcoefficient", "curvatura courbure krummungszahl");
        Add(Terms.Diameter, "d dia diam diameter", "diametro diametre durchmesser");
        Add(Terms.Volume, "vol volume", "volumen");
        Add(Terms.Frequency, "frequency freq differential volumein", "frecuencia frequencia frequence haufigkeit");
        Add(Terms.Initial, "p f");
        Add(Terms.Number, "no nr num number mesh", "numero");
        Add(Terms.Sieve, "sieve sieves screen", "tamiz tamices malla peneira peneiras tamis sieb");
        Add(Terms.Size, "size sizes opening openings aperture",
            "abertura tamano tamanho ouverture maille taille grosse groesse weite maschenweite offnung");
        Add(Terms.Passing, "passing pass passed finer minus undersize",
            "pasa pasante passa passante passando passant tamisat durchgang");
        Add(Terms.Passing | Terms.Percent, "perp");
        Add(Terms.Retained, "retained ret retain retention", "retenido retenida retido retida refus ruckstand rueckstand");
        Add(Terms.Retained | Terms.Cumulative, "plus oversize coarser");
        Add(Terms.Mass, "mass weight wt", "masa peso massa masse poids gewicht");
        Add(Terms.Cumulative, "cumulative cum cumul accumulated", "acumulado acumulada acum cumule cumules kumuliert");
        Add(Terms.Total, "total tot initial original beforewash beforewashing prewash unwashed taken", "inicial totale gesamt");
        Add(Terms.Total | Terms.Mass, "einwaage");
        Add(Terms.Dry, "dry", "seco seca seche trocken");
        Add(Terms.Pan, "pan receiver", "fondo bandeja fundo fond schale");
        Add(Terms.Sample, "sample samp specimen spec id ref borehole boring bh hole loca location site pit depth profile pedon "
            + "pointid samptop samptype specdpth",
            "muestra sondeo calicata profundidad amostra sondagem profundidade echantillon sondage profondeur "
            + "probe bohrung tiefe");
        Add(Terms.Percent, "percent percentage pct perc", "porcentaje porcentagem pourcentage prozent");
        Add(Terms.Millimetre, "mm millimetre millimetres millimeter millimeters");
        Add(Terms.Micrometre, "um mic micron microns micrometre micrometres micrometer micrometers");
        Add(Terms.Centimetre, "cm");
        Add(Terms.Inch, "in inch inches", "pulg pulgadas");
        Add(Terms.Phi, "phi");
        Add(Terms.Gram, "g gm gms gr gram grams kg lb lbs", "gramos gramas");

        // These would otherwise be spelled from shorter entries.
        Add(Terms.Unknown, "retest");
        Add(Terms.None,
            "r rv est value avg measured result test tests lab soil content fraction composition atterberg limit limits "
            + "llpl clss grat grad coef coeff coefficient grading gradation analysis particle grain effective "
            + "standard designation "
            + "name individual class psa casagrande cone cup notdried undried airdried astm aashto usda uscs us bs is iso "
            + "of the on by and than each to",
            "contenido teor teneur anteil gehalt korn parcial partiel coeficiente que de del da do du en");
        return entries;

        // The second list is Spanish, Portuguese, French and German, without accents.
        void Add(Terms terms, string english, string others = "")
        {
            foreach (var word in english.Split(' '))
            {
                entries.Add(
                    word, new(
                        terms, standsAlone: word.Length == 1 || word is "and" or "is" or "us" or "on" or "to" or "gr"));
            }

            foreach (var word in others.Split(' ', StringSplitOptions.RemoveEmptyEntries))
                entries.Add(word, new(terms, standsAlone: word.Length <= 3));
        }
    }

    private sealed class Entry(Terms terms, bool standsAlone)
    {
        public Terms Terms => terms;

        /// <summary>Whether it would turn up by chance inside other words.</summary>
        public bool StandsAlone => standsAlone;
    }
}

namespace SoilGen.Compiler.Tests.Generator;

/// <summary>Specs that use what the built-in ones do not. Each is a classifier named Awkward.</summary>
internal static class AwkwardSpecs
{
    public static readonly Dictionary<string, string> All = new()
    {
        ["composed"] = """
            classifier Awkward
            use "bs5930.soil" only class as british, kind, LL
            input x : 0..100 step 0.5
            input wet : yes/no
            let PI = x / 2
            flow plasticity, word
              PI < 10   -> Low, "soft"
              PI < 20, PI >= 10 -> Rather high, none
              otherwise -> High, "Stiff"
            flag odd if british is CI and x < 30
            flag plain if wet
            flag silty if kind is M or plasticity is Rather high
            phrase head = word, "wet" if wet, kind
            phrase extras = list("with", head, "roots" if x > 50)
            phrase long = "a" if x > 1, "b" if x > 2, "c" if x > 3, "d" if x > 4, "e" if x > 5, "f" if x > 6, "g" if x > 7,
              "h" if x > 8, "i" if x > 9, lower(head), extras
            caption both = "{plasticity}", ": {head}"
            output plasticity
            output long
            output both
            detail british, unlisted
            """,
        ["numbers"] = """
            classifier Awkward
            input t : -50..50 step 0.5
            input w : 0..1000 step 5, 0 means missing
            input v : 0.25..20 step 0.25
            let ratio = (t + 60) / v
            let capped = min(ratio, w / 10)
            let chosen = t if t < 0 else v * 2
            let cancelled = t - t + v * 0 + 1
            let whole = round(-t / 3)
            let twice = round(ratio * 2, 0.01)
            flag cancels if cancelled > 0
            flag far if abs(t) > 40 or not (w < 900)
            flow kind
              capped < 3              -> Low
              3 <= capped, whole = 2  -> Two
              otherwise
                chosen > 7.3          -> High
                otherwise             -> Middle
            formula score
              kind is Low -> -1.5 * t
              kind is Two -> none
              otherwise   -> twice
            caption label = "{kind}", " scores {score}", "!"
            output kind
            output score
            output chosen, optional
            output whole
            detail label
            """,
        ["text"] = """"
            classifier Awkward "A ""title"" </summary> & \ */ {x}"
            input class : 0..10 step 1 "<b>bold</b> \u0041"
            input row   : 0..10 step 1
            input keys  : yes/no
            let sample = class otherwise row
            invalid if class > 9 "'); DROP TABLE ""soil""; -- @LS@ }"
            flow string, int, first match
              sample < 1 -> "None", "a ""quoted"" word"
              sample < 2 -> "none", "back\slash"
              sample < 3 -> "1 a", none
              sample < 4 -> "1-a", "@LS@class Evil;//"
              sample < 5 -> "1_a", "Lößlehm"
              keys       -> "?", "?"
              otherwise  -> 粘土, "%"
            phrase words = "very" if keys, int, list("of", lower(string), "x" if row > 5)
            output string
            output int
            output words
            """".Replace("@LS@", "\u2028", StringComparison.Ordinal),
        ["wide"] = "classifier Awkward\n" + Each(9, i => $"input v{i} : 0..100 step 0.001\n")
            + "table band, first match\n  | | v0 |\n" + Each(59, i => $"  | B{i} | < {i + 1} |\n") + "  | Top | |\noutput band\n"
            + Each(8, i => $"let n{i} = v{i} + 2 * v{i + 1}\noutput n{i}\n"),
        ["many labels"] = """
            classifier Awkward
            use "bs5930.soil"
            input passing_2mm  : 0..100 step 0.01, tolerance 1 "Percent passing 2 mm"
            input passing_63um : 0..100 step 0.01, tolerance 1 "Percent passing 63 µm"
            input d10 : 0..300 step 0.00001, 0 means missing "D10"
            input d30 : 0..300 step 0.00001, 0 means missing "D30"
            input d60 : 0..300 step 0.00001, 0 means missing "D60"
            input organic : yes/no
            input peat    : yes/no
            input cobbles : yes/no
            invalid if passing_63um > passing_2mm "63 µm passes more than 2 mm"
            let fines  = passing_63um
            let gravel = 100 - passing_2mm
            let sand   = passing_2mm - fines
            let Cu = d60 / d10
            let Cc = d30 * d30 / (d10 * d60)
            flow coarse
              gravel > sand -> G
              otherwise     -> S
            table grading, first match
              |   | coarse | Cu  | Cc           |
              | W | G      | > 4 | min 1, max 3 |
              | W | S      | > 6 | min 1, max 3 |
              | P |        |     |              |
            flow poor
              grading is W -> W
              otherwise
                Cu <= 6    -> Pu
                Cu > 6     -> Pg
            flow o
              organic   -> O
              otherwise -> none
            flow symbol, first match
              peat       -> Pt
              fines < 5  -> {coarse}{poor}{o}
              fines < 15 -> {coarse}{grading}{kind}{o}
              fines < 35 -> {coarse}{kind}{plasticity}{o}
              fines < 65 -> {kind}{plasticity}{coarse}{o}
              otherwise  -> {kind}{plasticity}{o}
            flow cb
              cobbles -> "+ Cb"
              otherwise -> none
            phrase full = symbol, cb
            output symbol
            output full
            """,
        ["helpers' names"] = """
            classifier Awkward
            input rules  : 0..10 step 1
            input stride : 0..10 step 1
            input at     : 0..10 step 1
            input count  : yes/no
            let key = rules > 5 or count
            flow tables, amount
              key       -> Unknown, "1"
              otherwise -> Is, "value__"
            flow tables_table
              stride < at and tables is Unknown -> Rules
              otherwise                         -> {tables}{amount}
            flow to_string
              otherwise -> {tables_table}
            output to_string as text
            output tables
            """,
        ["cancelling"] = """
            classifier Awkward
            input a : 0..10 step 1
            input b : 0..10 step 1
            input c : 0..10 step 1
            let lead = (b otherwise a) - a
            let scaled = (c otherwise 0) * a
            flag level if lead = 0
            flow side, first match
              (b otherwise a) >= a -> Ahead
              scaled > 3           -> Large
              otherwise            -> Behind
            output side
            output lead, optional
            output scaled
            """,
        ["large numbers"] = """
            classifier Awkward
            input x : -2000000..2000000 step 0.001, 0 means missing
            input y : 1..1000 step 0.001
            input z : -1073741823..1073741823 step 1
            let nearest = round(z / y)
            let bounded = min(abs(x), y * 1000) otherwise z
            flow side, first match
              bounded = 100                      -> Level
              x / y > 3 and x / y <= 7.25        -> Near
              y < 1.00000000000001               -> Far
              z + z > 12 or round(y, 7) >= 35.5  -> Heavy
              otherwise                          -> Light
            output side
            output nearest
            output bounded
            """,

        // Too many combinations for a table.
        ["many questions"] = "classifier Awkward\n" + Each(10, i => $"input v{i} : 0..12 step 1\n")
            + "flow first, first match\n" + Each(10, i => $"  v{i} > 9 -> F{i}\n") + "  otherwise -> Rest\noutput first\n",

        // Too many cases to list.
        ["many cases"] = "classifier Awkward\ninput x : 0..30 step 1\n"
            + Each(3, i => $"flow f{i}, first match\n" + Each(29, n => $"  x < {n + 1} -> L{n}\n") + "  otherwise -> Top\n")
            + "flow a, b, c\n  otherwise -> {f0}, {f1}, {f2}\noutput a\noutput c\n",
        ["trivial"] = """
            classifier Awkward
            input unused : 0..1 step 1
            let fixed = 2.5
            flag always if 1 < 2
            flag never if 1 > 2
            flow only
              otherwise -> Same
            phrase words = "fixed words"
            output only
            output fixed
            output words
            """,
        ["presence"] = """
            classifier Awkward
            input a : 0..10 step 1
            input b : 0..10 step 1
            input c : yes/no
            invalid if a is missing and b is missing and c
            table kind, first match
              |   | a is given | c   | a + b |
              |---|------------|-----|-------|
              | X | no         |     |       |
              | Y |            | yes | > 7   |
              | Z |            |     |       |
            flow side
              b < 5     -> Left
              otherwise -> Right
            output kind
            output side, optional
            """,
        ["implied"] = """
            classifier Awkward
            input a : 0..20 step 1
            input b : 0..20 step 1
            input c : 0..20 step 1
            input d : 0..20 step 1
            invalid if a > b
            invalid if b > c
            invalid if c > 17 and d >= 0
            flow f, first match
              a > c or c > 18 or d > 5 -> A
              otherwise                -> B
            output f
            """,
        ["unproved"] = """
            classifier Awkward
            input x : 0..100 step 0.01
            flow f, first match
              x * x * x < 27 -> A
              x * x > 9.0001 -> B
            output f
            """,
    };

    private static string Each(int count, Func<int, string> line) => string.Concat(Enumerable.Range(0, count).Select(line));
}

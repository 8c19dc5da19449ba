using SoilGen.Compiler.Tests.Generator;

namespace SoilGen.Sql.Tests;

/// <summary>The specs that are awkward for any back end, and some that are awkward for SQL.</summary>
internal static class SqlSpecs
{
    public static readonly Dictionary<string, string> All = new(AwkwardSpecs.All)
    {
        ["overflow"] = """
            classifier Awkward
            input x : -1000000..1000000 step 0.01
            input y : 0..1000 step 0.001
            input big : yes/no
            invalid if y <= 0
            let factor = 70001 if big else 3
            let square = factor * factor
            let share = round(x / y, 0.1)
            let down = round(x, 1000)
            flow side
              factor * x > 100000  -> Far
              otherwise            -> Near
            output side
            output square
            output share
            output down
            """,
        ["captions"] = """
            classifier Awkward
            input x : -3..3 step 0.001
            input y : 0..9 step 1
            flow cut
              otherwise -> "/* ]"
            flow sign, word
              x < 0     -> Minus, "élan's ${cut} $(y) \"
              x = 0     -> Zero, none
              otherwise -> Plus, "inch? :a @b $1"
            formula half
              y < 3     -> none
              otherwise -> x / 2
            caption text = "{sign}", " {half}", " of {word}"
            caption bare = "{word}{half}"
            phrase words = word, list("ändå", "a" if y > 1, "b" if y > 3, lower(sign), "d" if y > 7), "end" if x > 1
            phrase listed = list("", word, "b" if y > 3)
            output sign
            output text
            output bare, optional
            output words
            output listed
            """,

        // Each value reads the last twice, so a planner that merged the steps would face 2^24 copies.
        ["chain"] = "classifier Awkward\ninput v0 : 0..100 step 1\ninput w : 0..100 step 1\n"
            + Each(24, i => $"let v{i + 1} = v{i} if v{i} > {i} else w\n")
            + "flow size\n  v24 < 50 -> Small\n  otherwise -> Large\noutput size\n",

        // More levels than SQL Server nests, and 2^14 ways through them.
        ["deep"] = "classifier Awkward\n" + Each(14, i => $"input v{i} : 0..100 step 1\n")
            + "flow p0\n  v0 < 50 -> Even\n  otherwise -> Odd\n"
            + Each(13, i => $"flow p{i + 1}\n  p{i} is Even and v{i + 1} < 50 or p{i} is Odd and v{i + 1} >= 50 -> Even\n"
                + "  otherwise -> Odd\n")
            + "output p13\n",
    };

    private static string Each(int count, Func<int, string> line) => string.Concat(Enumerable.Range(0, count).Select(line));
}

using SoilGen.Compiler.Model;

namespace SoilGen.Compiler.Emit;

/// <summary>Hands out C# names, no two alike.</summary>
internal sealed class Identifiers(params string[] taken)
{
    private const int LongestLocal = 48;

    private static readonly (string Symbol, string Words)[] Spoken =
    [
        (">=", "at least"), ("<=", "at most"), ("<", "under"), (">", "over"), ("=", "is"),
        (" + ", "plus"), (" - ", "minus"), (" * ", "times"), (" / ", "per"),
    ];

    private static readonly string[] Keywords = (
        "abstract as base bool break byte case catch char checked class const continue decimal default delegate do double else "
        + "enum event explicit extern false finally fixed float for foreach goto if implicit in int interface internal is lock "
        + "long namespace new null object operator out override params private protected public readonly ref return sbyte sealed "
        + "short sizeof stackalloc static string struct switch this throw true try typeof uint ulong unchecked unsafe ushort "
        + "using virtual void volatile while var await when with and or not nameof").Split(' ');

    private readonly HashSet<string> _taken = [.. taken, .. Keywords];
    private readonly Dictionary<string, int> _repeats = [];

    /// <summary>A namespace made of whatever a project's name holds.</summary>
    public static string? Namespace(string? text) =>
        string.IsNullOrWhiteSpace(text) ? null : string.Join(".", text!.Split('.').Select(part =>
    {
        var name = string.Concat(part.Trim().TrimStart('@').Select(c => char.IsLetterOrDigit(c) ? c : '_'));
        return name.Length == 0 || char.IsDigit(name[0]) ? "_" + name : Keywords.Contains(name) ? "@" + name : name;
    }));

    /// <summary><c>Sandy loam</c> becomes <c>SandyLoam</c>, and <c>A-2-4</c> becomes <c>A_2_4</c>.</summary>
    public string Member(string label)
    {
        var words = label.Split(' ').Select(word => string.Concat(word.Select(c => char.IsLetterOrDigit(c) ? c : '_')).Trim('_'));
        var name = string.Concat(words.Where(word => word.Length > 0).Select(word => char.ToUpperInvariant(word[0]) + word[1..]));
        return Unique(name.Length == 0 || char.IsDigit(name[0]) ? "_" + name : name);
    }

    /// <summary><c>passing_no4</c> becomes <c>passingNo4</c>, and <c>PI &lt; 7</c> becomes <c>piUnder7</c>.</summary>
    public string Local(string text)
    {
        text = Spoken.Aggregate(text, (spoken, symbol) => spoken.Replace(symbol.Symbol, $" {symbol.Words} "));
        var words = string.Concat(text.Select(c => c < 128 && char.IsLetterOrDigit(c) ? c : '_')).Trim('_').Split(['_'], 2);
        var capitals = words[0].TakeWhile(char.IsUpper).Count();
        var name =
            words[0][..capitals].ToLowerInvariant() + words[0][capitals..] + Names.Pascal(words.ElementAtOrDefault(1) ?? "");
        return Unique((name.Length == 0 || char.IsDigit(name[0]) ? "_" : "") + name[..Math.Min(name.Length, LongestLocal)]);
    }

    private string Unique(string name)
    {
        var unique = name;
        while (!_taken.Add(unique))
            unique = $"{name}_{_repeats[name] = _repeats.GetValueOrDefault(name, 1) + 1}";
        return unique;
    }
}

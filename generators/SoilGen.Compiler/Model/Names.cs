using System.Text;

namespace SoilGen.Compiler.Model;

/// <summary>Turns a spec's names into the forms of other languages, the same way in every culture.</summary>
internal static class Names
{
    /// <summary><c>passing_no4</c> becomes <c>PassingNo4</c>.</summary>
    public static string Pascal(string name) =>
        string.Concat(
            name.Split(['_'], StringSplitOptions.RemoveEmptyEntries).Select(word => char.ToUpperInvariant(word[0]) + word[1..]));

    /// <summary><c>AashtoCapped</c> becomes <c>aashto_capped</c>.</summary>
    public static string Snake(string name)
    {
        var snake = new StringBuilder();
        for (var i = 0; i < name.Length; i++)
        {
            if (i > 0 && char.IsUpper(name[i]) && (char.IsLower(name[i - 1]) || char.IsDigit(name[i - 1])))
                snake.Append('_');
            snake.Append(char.ToLowerInvariant(name[i]));
        }
        return snake.ToString();
    }
}

using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace SoilGen.CompilerServices;

/// <summary>For generated code only: tries rules in order. Once a condition is unknown, no later rule can be taken.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public struct RuleWalk
{
    private bool _isBlocked;

    /// <summary>The answers to a question that may have none, as they are numbered.</summary>
    public static bool? AnswerAt(int number) => number == 0 ? null : number == 2;

    /// <summary>The number of such an answer.</summary>
    public static int NumberOf(bool? answer) => answer is { } known ? (known ? 2 : 1) : 0;

    /// <summary>Whether a step's answer is one of these; null where it has none.</summary>
    public static bool? Is<TCase>(TCase answer, params ReadOnlySpan<TCase> cases)
        where TCase : struct, Enum
    {
        var number = Unsafe.BitCast<TCase, int>(answer);
        foreach (var one in cases)
        {
            if (Unsafe.BitCast<TCase, int>(one) == number)
                return true;
        }
        return number == 0 ? null : false;
    }

    /// <summary>
    /// A table of a function, for every combination of so many answers to each question. The last varies fastest.
    /// </summary>
    public static T[] Tabulate<T>(int[] answers, Func<int[], T> entry)
    {
        var size = 1;
        foreach (var count in answers)
            size *= count;
        var (table, at) = (new T[size], new int[answers.Length]);
        for (var index = 0; index < table.Length; index++)
        {
            table[index] = entry(at);
            for (var i = at.Length - 1; i >= 0 && ++at[i] == answers[i]; i--)
                at[i] = 0;
        }
        return table;
    }

    /// <summary>Whether the rule with this condition is the one to take.</summary>
    public bool Takes(bool? condition) => !(_isBlocked |= condition is null) && condition == true;
}

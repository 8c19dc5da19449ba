using SoilGen.Compiler.Diagnostics;
using SoilGen.Compiler.Model;
using SoilGen.Compiler.Source;

namespace SoilGen.Compiler.Binding;

/// <summary>
/// Inputs and flags are named in columns and in C#, so each must differ from all others, whatever file it is in. Where two
/// clash, a used file's flag or optional input gives way: <c>cobbles_mass</c> of usda.soil becomes <c>usda_cobbles_mass</c>.
/// </summary>
internal static class PublicNames
{
    public static readonly IReadOnlyList<string> ObjectMembers =
        ["Equals", "GetHashCode", "GetType", "ToString", "ReferenceEquals", "MemberwiseClone", "Finalize"];

    public static void Settle(Spec spec, Report report)
    {
        int Rank(Place place) => place.File == spec.Place.File ? 0 : BuiltInSpecs.Holds(place.File) ? 2 : 1;
        bool GivesWay(Input input) => input.IsOptional && Rank(input.Place) > 0;

        List<Input> settled = [];
        foreach (var input in spec.Inputs.OrderBy(GivesWay).ThenByDescending(i => Rank(i.Place) * (GivesWay(i) ? -1 : 1)))
        {
            string[] taken =
                [.. settled.Select(i => i.Name), .. ObjectMembers, "None", spec.Name + "Sample", spec.Name + "Columns"];
            if (GivesWay(input))
                input.Name = Unused(input.Name, input.Place, taken);
            else if (settled.Find(other => other.Name == input.Name) is { } other)
                report.Add(Problem.DuplicateName, input.Place, Differs(input, other));
            else
                report.Try(() => CheckDistinct(new Word(input.Name, input.Place), taken));
            settled.Add(input);
        }

        List<string> flags = [];
        foreach (var i in Enumerable.Range(0, spec.Flags.Count).OrderBy(i => Rank(spec.Flags[i].Condition.Place)).ToList())
        {
            flags.Add(Unused(spec.Flags[i].Name, spec.Flags[i].Condition.Place, flags));
            spec.Flags[i] = spec.Flags[i] with { Name = flags[^1] };
        }

        // These are the inputs that a built-in spec can gain. Coming last, they leave the numbers of a user's own as they were.
        var gained = spec.Inputs.FindAll(GivesWay);
        spec.Inputs.RemoveAll(gained.Contains);
        spec.Inputs.AddRange(gained);
        spec.Renumber();
    }

    /// <summary>Refuses a name that would be the same as an earlier one in C#.</summary>
    public static void CheckDistinct(Word name, IEnumerable<string> earlier)
    {
        if (Clash(name.Text, earlier) is { } clash)
        {
            throw new SpecException(
                Problem.DuplicateName, name.Place, $"'{name.Text}' would be the same in C# as '{clash}'. Choose another name.");
        }
    }

    private static string? Clash(string name, IEnumerable<string> others) =>
        others.FirstOrDefault(other => Names.Pascal(other) == Names.Pascal(name));

    private static string Differs(Input input, Input other) =>
        $"The input '{input.Name}' is already defined at {other.Place}, differently. Declare the two alike to make them one, "
        + $"or rename one, as in 'use \"{other.Place.File.Name}\" only {other.Name} as other_{other.Name}, ...'.";

    private static string Unused(string name, Place place, IEnumerable<string> taken)
    {
        var stem = string.Concat(
            place.File.Name.TakeWhile(c => c != '.').Select(c => c < 128 && char.IsLetterOrDigit(c) ? c : '_'));
        var prefix = stem.Length > 0 && char.IsLetter(stem[0]) ? stem : "used";
        while (Clash(name, taken) is not null)
            name = $"{prefix}_{name}";
        return name;
    }
}

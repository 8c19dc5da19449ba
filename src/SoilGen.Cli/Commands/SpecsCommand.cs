using System.CommandLine;
using SoilGen.Compiler.Source;
using SoilGen.Data;

namespace SoilGen.Cli.Commands;

/// <summary>soilgen specs: the built-in specs, written out to start from.</summary>
internal static class SpecsCommand
{
    public static Command Create(Terminal terminal)
    {
        var folder = new Argument<string>("FOLDER")
        {
            Description = "Where to write them. It is made if need be.",
            DefaultValueFactory = _ => "spec",
        };
        var command = new Command("specs", "Write out the built-in specs, to read or to edit.") { folder };
        command.SetAction(parsed => Run(parsed.GetRequiredValue(folder), terminal));
        return command.WithExamples("soilgen specs", "soilgen specs MyProject/rules");
    }

    private static int Run(string folder, Terminal terminal)
    {
        var files = BuiltInSpecs.Names.Select(name => (Path: Path.Combine(folder, name), BuiltInSpecs.Find(name)!.Text)).ToList();
        if (files.Find(file => File.Exists(file.Path) && File.ReadAllText(file.Path) != file.Text).Path is { } edited)
        {
            throw new SoilDataException(
                $"{edited} exists and differs from the built-in spec, so nothing was written. Name another folder.");
        }

        Directory.CreateDirectory(folder);
        foreach (var (path, text) in files)
        {
            if (!File.Exists(path))
                File.WriteAllText(path, text);
            terminal.Out.WriteLine(Terminal.Printable(path));
        }
        return ExitCode.Done;
    }
}

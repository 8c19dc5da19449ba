using System.CommandLine;
using SoilGen.Cli.Editing;

namespace SoilGen.Cli.Commands;

/// <summary>soilgen lsp: the language server, for an editor to start.</summary>
internal static class LspCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("lsp", "Serve an editor of specs, by the Language Server Protocol on the standard streams.")
        {
            // Many clients pass it, though there is no other way.
            new Option<bool>("--stdio") { Hidden = true },
        };
        command.SetAction(_ => LanguageServer.RunAsync(terminal.OpenInput(), terminal.Output).GetAwaiter().GetResult());
        return command.WithExamples("soilgen lsp");
    }
}

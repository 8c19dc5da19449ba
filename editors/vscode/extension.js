const { workspace } = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

let client;

exports.activate = (context) => {
  const tool = workspace.getConfiguration("soilgen").get("path");
  const server = tool
    ? { command: tool, args: ["lsp"] }
    : { command: "dotnet", args: [context.asAbsolutePath("server/SoilGen.Cli.dll"), "lsp"] };

  // A spec is checked again when a file that it uses changes on disk.
  const fileEvents = workspace.createFileSystemWatcher("**/*.soil");
  context.subscriptions.push(fileEvents);
  const documentSelector = ["file", "untitled"].map((scheme) => ({ scheme, language: "soil" }));
  client = new LanguageClient("soilgen", "SoilGen", server, { documentSelector, synchronize: { fileEvents } });
  return client.start();
};

exports.deactivate = () => client?.stop();

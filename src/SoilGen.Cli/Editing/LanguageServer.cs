using System.Text.Json;
using System.Text.Json.Serialization;
using SoilGen.Cli.Specs;
using SoilGen.Compiler.Source;
using StreamJsonRpc;

namespace SoilGen.Cli.Editing;

/// <summary>Answers an editor. Messages are taken in order, and every edit starts the checks afresh in the background.</summary>
internal sealed class LanguageServer : IDisposable
{
    private const int WholeText = 1;

    private readonly JsonRpc _editor;
    private readonly TaskCompletionSource _exited = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private Workspace _workspace = Workspace.Empty;
    private CancellationTokenSource _checking = new();
    private Task _published = Task.CompletedTask;
    private bool _isShutDown;

    private LanguageServer(JsonRpc editor) => _editor = editor;

    /// <summary>Serves until the editor says to exit or goes away. The exit code says whether it shut down first.</summary>
    public static async Task<int> RunAsync(Stream input, Stream output)
    {
        using var formatter = new SystemTextJsonFormatter();
        formatter.JsonSerializerOptions = new(JsonSerializerDefaults.Web)
        {
            DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        };
        using var editor = new JsonRpc(new HeaderDelimitedMessageHandler(output, input, formatter));
        using var server = new LanguageServer(editor);
        editor.AddLocalRpcTarget(server, new() { UseSingleObjectParameterDeserialization = true });
        editor.StartListening();
        await Task.WhenAny(editor.Completion, server._exited.Task);
        return server._isShutDown ? ExitCode.Done : ExitCode.Faulted;
    }

    [JsonRpcMethod("initialize", UseSingleObjectParameterDeserialization = true)]
    public static object Initialize(JsonElement _) => new
    {
        Capabilities = new
        {
            TextDocumentSync = new { OpenClose = true, Change = WholeText, Save = true },
            DefinitionProvider = true,
            HoverProvider = true,
            DocumentFormattingProvider = true,
            CodeLensProvider = new { },
        },
        ServerInfo = new { Name = "soilgen" },
    };

    [JsonRpcMethod("shutdown")]
    public void ShutDown() => _isShutDown = true;

    [JsonRpcMethod("exit")]
    public void Exit() => _exited.TrySetResult();

    [JsonRpcMethod("textDocument/didOpen", UseSingleObjectParameterDeserialization = true)]
    public void Opened(DocumentMessage message) => Check(_workspace.With(message.TextDocument.Uri, message.TextDocument.Text));

    [JsonRpcMethod("textDocument/didChange", UseSingleObjectParameterDeserialization = true)]
    public void Changed(DocumentMessage message)
    {
        if (message.ContentChanges is [.., var last])
            Check(_workspace.With(message.TextDocument.Uri, last.Text));
    }

    [JsonRpcMethod("textDocument/didClose", UseSingleObjectParameterDeserialization = true)]
    public void Closed(DocumentMessage message) => Check(_workspace.With(message.TextDocument.Uri, null));

    [JsonRpcMethod("textDocument/didSave", UseSingleObjectParameterDeserialization = true)]
    public void Saved(JsonElement _) => Check(_workspace.Reread());

    [JsonRpcMethod("workspace/didChangeWatchedFiles", UseSingleObjectParameterDeserialization = true)]
    public void ChangedOnDisk(JsonElement _) => Check(_workspace.Reread());

    [JsonRpcMethod("textDocument/definition", UseSingleObjectParameterDeserialization = true)]
    public Location? Definition(DocumentMessage message) => NamesIn(message)?.Definition(message.Position!) is { } place
        ? new(_workspace.UriOf(place.File), TextRange.Of(place))
        : null;

    [JsonRpcMethod("textDocument/hover", UseSingleObjectParameterDeserialization = true)]
    public object? Hover(DocumentMessage message) => NamesIn(message)?.Description(message.Position!) is var (place, text)
        ? new { Contents = new { Kind = "markdown", Value = text }, Range = TextRange.Of(place) }
        : null;

    [JsonRpcMethod("textDocument/formatting", UseSingleObjectParameterDeserialization = true)]
    public TextEdit[] Format(DocumentMessage message) => _workspace.FileAt(message.TextDocument.Uri) is { } file
        ? [.. Formatter.Edits(file).Select(edit => new TextEdit(TextRange.Of(edit.Line), edit.Text))]
        : [];

    /// <summary>Puts what <c>soilgen check</c> would say above the classifier's heading.</summary>
    [JsonRpcMethod("textDocument/codeLens", UseSingleObjectParameterDeserialization = true)]
    public async Task<object[]> VerdictAsync(DocumentMessage message)
    {
        var (workspace, cancellation) = (_workspace, _checking.Token);
        if (workspace.FileAt(message.TextDocument.Uri) is not { } file)
            return [];
        return await Task.Run(() => workspace.Compile(file, cancellation)) is { Spec: { Outputs.Count: > 0 } spec } compilation
            ? [new { Range = TextRange.Of(spec.Place), Command = new { Title = Verdict.Of(compilation), Command = "" } }]
            : [];
    }

    public void Dispose()
    {
        _checking.Cancel();
        _checking.Dispose();
    }

    private Lookup? NamesIn(DocumentMessage message) =>
        message.Position is not null && _workspace.FileAt(message.TextDocument.Uri) is SpecFile file
            ? new Lookup(file, _workspace.Parse(_workspace.RootsOf(file)[0]))
            : null;

    private void Check(Workspace workspace)
    {
        Dispose();
        var closed = _workspace.Uris.Except(workspace.Uris).ToList();
        (_workspace, _checking) = (workspace, new());
        _published = PublishAsync(_published, workspace, closed, _checking.Token);
    }

    // Each round waits for the one before, so that stale markers can never arrive after fresh ones.
    private async Task PublishAsync(Task earlier, Workspace workspace, List<string> closed, CancellationToken cancellation)
    {
        Task Publish(string uri, IReadOnlyList<Marker> markers) =>
            _editor.NotifyWithParameterObjectAsync("textDocument/publishDiagnostics", new { Uri = uri, Diagnostics = markers });

        await earlier.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        foreach (var uri in closed)
            await Publish(uri, []);
        foreach (var uri in workspace.Uris)
            await Publish(uri, await Task.Run(() => workspace.MarkersOf(uri, cancellation), cancellation));
    }
}

using System.Text;
using SoilGen.Data;
using SoilGen.Data.Writing;

namespace SoilGen.Cli.Commands;

/// <summary>Where a chart or a report goes. It is opened ahead of the work, so that a bad name is refused at once.</summary>
internal sealed class MarkupOutput : IDisposable
{
    private readonly Terminal _terminal;
    private readonly OutputFile? _file;

    /// <param name="path">A file; or null or - for standard output.</param>
    /// <param name="extensions">Those that its name may have, if it has one.</param>
    /// <param name="inputs">The files that are read, which must not be lost.</param>
    /// <param name="terminal">The standard streams.</param>
    public MarkupOutput(string? path, string[] extensions, string[] inputs, Terminal terminal)
    {
        _terminal = terminal;
        if (path is null or "-")
            return;
        if (path.Length == 0)
            throw new SoilDataException("The output's name is empty.");
        if (Path.GetExtension(path) is { Length: > 0 } other && !extensions.Contains(other, StringComparer.OrdinalIgnoreCase))
            throw new SoilDataException($"Cannot write {other} files. End the output's name in {extensions[0]}.");
        if (File.Exists(path) && Array.Exists(inputs, input => File.Exists(input) && TableOutput.IsSameFile(path, input)))
            throw new SoilDataException($"Writing over {path} would lose the input. Name another file for the output.");
        _file = OutputFile.Create(path);
    }

    public void Write(string markup)
    {
        var stream = _file?.Stream ?? _terminal.Output;
        stream.Write(Encoding.UTF8.GetBytes(markup));
        stream.Flush();
        _file?.Commit();
    }

    public void Dispose() => _file?.Dispose();
}

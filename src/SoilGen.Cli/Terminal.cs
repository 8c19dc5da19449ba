using System.Text;
using SoilGen.Data.Tables;

namespace SoilGen.Cli;

/// <summary>The standard streams of a run. Tests supply their own.</summary>
internal sealed class Terminal(Func<Stream> openInput, Stream output, Stream error)
{
    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    /// <summary>Standard output, for tables.</summary>
    public Stream Output => output;

    /// <summary>Standard output, for text.</summary>
    public TextWriter Out { get; } = new StreamWriter(output, Utf8) { AutoFlush = true };

    public TextWriter Error { get; } = TextWriter.Synchronized(new StreamWriter(error, Utf8) { AutoFlush = true });

    /// <summary>Whether a person is watching standard error.</summary>
    public bool ShowsProgress { get; init; }

    /// <summary>Whether standard output is a screen and not a file or a pipe.</summary>
    public bool OutputIsScreen { get; init; }

    public static Terminal OfProcess()
    {
        var (outputIsScreen, errorIsScreen) = (!Console.IsOutputRedirected, !Console.IsErrorRedirected);
        var error = Screen.Open(Console.OpenStandardError, errorIsScreen);
        return new(Console.OpenStandardInput, new StandardOutput(outputIsScreen), error)
        {
            OutputIsScreen = outputIsScreen,
            ShowsProgress = errorIsScreen,
        };
    }

    /// <summary>
    /// Text with its control characters, but for line feeds, made visible so that they cannot drive the terminal.
    /// </summary>
    public static string Printable(string text)
    {
        var shown = new StringBuilder(text.Length);
        foreach (var character in text)
            shown.Append(character != '\n' && Quoted.IsControl(character) ? '\uFFFD' : character);
        return shown.ToString();
    }

    public Stream OpenInput() => openInput();

    /// <summary>Writes a line, which may hold the user's text, to standard error.</summary>
    public void Say(string line)
    {
        try
        {
            Error.WriteLine(Printable(line));
        }
        catch (IOException)
        {
            // Standard error is on a full disk, so there is nowhere left to say so.
        }
    }
}

using System.Text;

namespace SoilGen.Cli;

/// <summary>
/// Opens a standard stream that takes UTF-8. A Windows console would read those bytes in its own code page, and a change of
/// code page outlasts the program that made it. So such a console is sent UTF-16, which needs no code page.
/// </summary>
internal static class Screen
{
    public static Stream Open(Func<Stream> open, bool isScreen)
    {
        if (!isScreen || !OperatingSystem.IsWindows())
            return open();
        Console.OutputEncoding = Encoding.Unicode;
        return Encoding.CreateTranscodingStream(open(), Encoding.Unicode, Encoding.UTF8);
    }
}

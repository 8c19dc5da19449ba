using PuppeteerSharp;

namespace SoilGen.Cli.Tests.Reports;

/// <summary>A fact that is skipped where there is no Chromium. <c>.ci/install.sh</c> installs one.</summary>
internal sealed class BrowserFactAttribute : FactAttribute
{
    public BrowserFactAttribute() =>
        Skip = Chromium.Executable is null ? "This test needs chromium on PATH, or named in SOILGEN_TEST_CHROMIUM." : null;
}

/// <summary>One headless browser for a class of tests.</summary>
public sealed class Chromium : IAsyncLifetime
{
    private const int Patience = 180_000;

    private IBrowser? _browser;

    public static string? Executable { get; } =
        Environment.GetEnvironmentVariable("SOILGEN_TEST_CHROMIUM") is { Length: > 0 } named
            ? named
            : (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
                .Select(folder => Path.Combine(folder, "chromium")).FirstOrDefault(File.Exists);

    public async Task InitializeAsync()
    {
        if (Executable is null)
            return;
        string[] offline = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"];
        _browser = await Puppeteer.LaunchAsync(new()
        {
            ExecutablePath = Executable,

            // Chromium will not start as root with its sandbox.
            Args = Environment.IsPrivilegedProcess ? [.. offline, "--no-sandbox"] : offline,
            DefaultViewport = new() { Width = 1400, Height = 900 },
            Timeout = Patience,
        });
    }

    public async Task DisposeAsync()
    {
        if (_browser is not null)
            await _browser.DisposeAsync();
    }

    /// <summary>
    /// Opens a file. Script errors, console messages and requests for anything else are added to the complaints.
    /// </summary>
    public async Task<IPage> OpenAsync(string path, Action<string> complain)
    {
        var (page, address) = (await _browser!.NewPageAsync(), new Uri(path).AbsoluteUri);
        page.DefaultTimeout = Patience;
        page.PageError += (_, error) => complain(error.Message);
        page.Console += (_, said) => complain(said.Message.Text);
        page.Request += (_, sent) =>
        {
            if (sent.Request.Url != address)
                complain(sent.Request.Url);
        };
        await page.GoToAsync(address);
        return page;
    }
}

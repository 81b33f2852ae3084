// Opens a report in headless Chromium, lists what is wrong with it, and leaves pictures and a PDF of it in a folder.
using System.Collections.Concurrent;
using PuppeteerSharp;

const string WorkSliders = """
    () => [...document.querySelectorAll('.slider')].flatMap(slider => {
        const input = slider.querySelector('input');
        const frames = [...slider.querySelectorAll('figure')];
        const shows = value => {
            input.value = value;
            input.dispatchEvent(new Event('input'));
            return frames.every((frame, i) => (frame.offsetHeight > 0) === (i === value));
        };
        const works = [0, frames.length - 1, Number(input.defaultValue)].map(shows).every(Boolean);
        return works ? [] : [`The slider "${slider.querySelector('label').innerText}" does not show its frame.`];
    })
    """;
const string FindTooWide = """
    () => [document.documentElement, ...document.querySelectorAll('.scroll, .card, figure, aside, header')]
        .filter(box => box.scrollWidth > box.clientWidth + 1)
        .map(box => `At ${innerWidth} pixels, "${box.innerText.slice(0, 60)}" is ${box.scrollWidth - box.clientWidth} too wide.`)
    """;

if (args is not [string executable, string report, string folder]) throw new ArgumentException("Give the browser, the report and a folder.");
string[] flags = ["--disable-gpu", "--disable-quic", .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>()];
await using var browser = await Puppeteer.LaunchAsync(new() { ExecutablePath = executable, Headless = true, Args = flags });
await using var page = await browser.NewPageAsync();

string address = new Uri(Path.GetFullPath(report)).AbsoluteUri;
ConcurrentQueue<string> faults = [];
page.PageError += (_, error) => faults.Enqueue($"Script error: {error.Message}");
page.Console += (_, said) => faults.Enqueue($"The page logged: {said.Message.Text}");
page.Request += (_, asked) =>
{
    string url = asked.Request.Url;
    if (url != address && !url.StartsWith("data:", StringComparison.Ordinal)) faults.Enqueue($"Network request: {url}");
};

await page.GoToAsync(address);
if (await page.QuerySelectorAsync(".slider") is null) faults.Enqueue("The report has no slider. Give one of a model in three dimensions.");
Array.ForEach(await page.EvaluateFunctionAsync<string[]>(WorkSliders), faults.Enqueue);
foreach (int width in (int[])[800, 1400])
{
    await page.SetViewportAsync(new() { Width = width, Height = 1000 });
    Array.ForEach(await page.EvaluateFunctionAsync<string[]>(FindTooWide), faults.Enqueue);
    await page.ScreenshotAsync(Path.Combine(folder, $"report-{width}.png"), new() { FullPage = true });
}

await page.PdfAsync(Path.Combine(folder, "report.pdf"), new() { PreferCSSPageSize = true });
Console.WriteLine(faults.IsEmpty ? $"The report is sound. Its pictures are in {folder}." : string.Join(Environment.NewLine, faults));
return faults.IsEmpty ? 0 : 1;

using System.Collections.Concurrent;
using MergeTraci.Studies;
using PuppeteerSharp;
using SkiaSharp;

namespace MergeTraci.Reports.Tests;

public sealed class BrowserTests(StoredResults results, Chromium chromium) : IClassFixture<Chromium>
{
    private const string Picture = "document.getElementById('replay-overview').toDataURL() + document.getElementById('replay-detail').toDataURL()";

    private readonly ConcurrentQueue<string> _problems = new();

    [Theory]
    [InlineData("run", 4)]
    [InlineData("study", 2)]
    [InlineData("reproduction", 4)]
    public async Task A_report_alone_shows_its_figures_with_no_error_and_no_request(string kind, int figures)
    {
        using var elsewhere = new TempFolder();
        File.Copy(Path.Combine(results[kind], RunFiles.Report), elsewhere["alone.html"]);

        await using var page = await chromium.Open(elsewhere["alone.html"], _problems);

        Assert.Equal(figures, await page.EvaluateExpressionAsync<int>("[...document.images].filter(image => image.naturalWidth > 0).length"));
        Assert.Contains("builtin 1.", await page.EvaluateExpressionAsync<string>("document.querySelector('dl').innerText"));
        Assert.Empty(_problems);
    }

    [Fact]
    public async Task The_watch_for_errors_and_requests_sees_them()
    {
        using var folder = new TempFolder();
        File.WriteAllText(folder["bad.html"], "<img src='missing.png'><script>noSuchFunction()</script>");

        await using var page = await chromium.Open(folder["bad.html"], _problems);

        Assert.Contains(_problems, problem => problem.Contains("noSuchFunction", StringComparison.Ordinal));
        Assert.Contains(_problems, problem => problem.EndsWith("missing.png", StringComparison.Ordinal));
    }

    [Fact]
    public async Task The_replay_moves_when_played_and_goes_where_it_is_scrubbed()
    {
        await using var page = await chromium.Open(Path.Combine(results.Run, RunFiles.Report), _problems);
        await page.WaitForSelectorAsync("#replay-play:enabled");
        var start = await page.EvaluateExpressionAsync<string>(Picture);

        await page.ClickAsync("#replay-play");
        await page.WaitForExpressionAsync("document.getElementById('replay-scrub').value > 101");
        await page.ClickAsync("#replay-play");
        Assert.NotEqual(start, await page.EvaluateExpressionAsync<string>(Picture));

        await Scrub(page, 250);
        Assert.Equal("250.0 s", await page.EvaluateExpressionAsync<string>("document.getElementById('replay-time').textContent"));
        await Scrub(page, 100);
        Assert.Equal(start, await page.EvaluateExpressionAsync<string>(Picture));

        await page.SelectAsync("#replay-colours", "speed");
        Assert.NotEqual(start, await page.EvaluateExpressionAsync<string>(Picture));
        Assert.Empty(_problems);
    }

    [Fact]
    public async Task Names_that_look_like_markup_or_formulas_stay_text()
    {
        await using var run = await chromium.Open(Path.Combine(results.Run, RunFiles.Report), _problems);
        Assert.Equal($"{StoredResults.MarkupName} under m-comc", await run.GetTitleAsync());
        Assert.Equal(1, await run.EvaluateExpressionAsync<int>("document.scripts.length"));

        await using var study = await chromium.Open(Path.Combine(results.Study, RunFiles.Report), _problems);
        var cells = await study.EvaluateExpressionAsync<string[]>("[...document.querySelectorAll('td')].map(cell => cell.textContent)");
        Assert.Contains(StoredResults.MarkupName, cells);
        Assert.Contains(StoredResults.FormulaName, cells);
        Assert.Equal(0, await study.EvaluateExpressionAsync<int>("document.scripts.length"));
        Assert.Contains(File.ReadLines(Path.Combine(results.Study, StudyTables.RunsFile)), line => line.StartsWith("'=1+1,", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("run", "speed-contour")]
    [InlineData("study", "delays")]
    public async Task An_svg_looks_like_its_png(string kind, string figure)
    {
        var path = Path.Combine(results[kind], RunFiles.Figures, figure);
        using var png = SKBitmap.Decode(path + ".png");
        await using var page = await chromium.Open(path + ".svg", _problems);
        await page.SetViewportAsync(new ViewPortOptions { Width = (int)(png.Width / 2.5), Height = (int)(png.Height / 2.5), DeviceScaleFactor = 2.5 });
        using var svg = SKBitmap.Decode(await page.ScreenshotDataAsync());

        // The left margin holds nothing but text, so lost or shifted text cannot hide among the rest.
        Assert.InRange(ShareThatDiffers(png, svg, png.Width - 3), 0, 0.05);
        Assert.InRange(ShareThatDiffers(png, svg, 120), 0, 0.15);
    }

    internal static Task Scrub(IPage page, int time) =>
        page.EvaluateFunctionAsync("time => { const bar = document.getElementById('replay-scrub'); bar.value = time; bar.dispatchEvent(new Event('input')); }", time);

    /// <summary>Of the pixels that are dark in either picture.</summary>
    private static double ShareThatDiffers(SKBitmap one, SKBitmap other, int width)
    {
        var (first, second) = (one.Pixels, other.Pixels);
        var inked = (from y in Enumerable.Range(0, Math.Min(one.Height, other.Height))
                     from x in Enumerable.Range(0, width)
                     select (A: first[(y * one.Width) + x].Red, B: second[(y * other.Width) + x].Red)).Where(pair => Math.Min(pair.A, pair.B) < 128).ToList();
        return inked.Average(pair => Math.Abs(pair.A - pair.B) > 128 ? 1.0 : 0);
    }
}

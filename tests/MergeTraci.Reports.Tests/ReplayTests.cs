using System.Collections.Concurrent;
using System.Globalization;
using System.Text.RegularExpressions;
using MergeTraci.Core;
using MergeTraci.Studies;
using MergeTraci.Studies.Recordings;
using PuppeteerSharp;

namespace MergeTraci.Reports.Tests;

/// <summary>Uses the replay with a real browser's mouse and keyboard.</summary>
public sealed partial class ReplayTests(Chromium chromium) : IClassFixture<Chromium>, IDisposable
{
    private const string CommandInk = "204,47,160";
    private const string ZoneInk = "255,233,168";
    private const string RedInk = "213,94,0";

    private readonly TempFolder _folder = new();
    private readonly ConcurrentQueue<string> _problems = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Pointing_shows_what_the_recording_holds_and_a_click_follows_the_vehicle()
    {
        await using var page = await Open(StoreRun());
        await BrowserTests.Scrub(page, 150);

        var tip = await PointAtOuterLane(page, text => text.Contains("Asked for", StringComparison.Ordinal));

        var shown = Tip().Match(tip).Groups;
        var id = (int)Number(shown["id"]);
        var entries = Recording.Open(_folder[RunFiles.Recording]).Entries().ToList();
        var row = ExportTables.TrajectoryRows(entries.Single(entry => entry.Frame?.Time == 150).Frame).Single(each => each.Vehicle.Id == id);
        var command = entries.Single(entry => entry.Trace?.Time == 150).Trace.Commands.Single(each => each.Id == id);
        Assert.Equal(row.Vehicle.Speed, Number(shown["speed"]));
        Assert.Equal(row.Gap.Value, Number(shown["gap"]), 0.11);
        Assert.Equal((50, command.Done), (Number(shown["asked"]), Number(shown["done"])));
        Assert.EndsWith("a rule.", tip);

        await page.Mouse.DownAsync();
        await page.Mouse.UpAsync();
        Assert.StartsWith($"Vehicle {id}: CAV", await TextOf(page, "name"));
        Assert.True(await Pixels(page, "plot", CommandInk) > 100);

        // Five seconds on, the close-up has moved with it.
        await BrowserTests.Scrub(page, 155);
        await MoveTo(page, 0.5, -2);
        Assert.StartsWith($"Vehicle {id}:", await TextOf(page, "tip"));

        await page.ClickAsync("#replay-release");
        Assert.True(await page.EvaluateExpressionAsync<bool>("document.getElementById('replay-followed').hidden"));
        Assert.Empty(_problems);
    }

    [Fact]
    public async Task Commands_the_red_signal_and_the_speed_zone_show_only_while_they_hold()
    {
        await using var page = await Open(StoreRun());
        async Task<bool> Shows(string ink) => await Pixels(page, "detail", ink) > 0;
        async Task<(bool, bool, bool)> Inks() => (await Shows(CommandInk), await Shows(RedInk), await Shows(ZoneInk));

        await BrowserTests.Scrub(page, 110);
        Assert.Equal((false, false, false), await Inks());
        await BrowserTests.Scrub(page, 150);
        Assert.Equal((true, true, true), await Inks());
        Assert.Equal(1, await page.EvaluateExpressionAsync<int>("[...document.images].filter(image => image.alt.includes('series') && image.naturalWidth > 0).length"));
        Assert.Empty(_problems);
    }

    [Fact]
    public async Task A_vehicle_is_found_by_its_id_and_a_wrong_id_is_named()
    {
        await using var page = await Open(StoreRun());
        var id = Recording.Open(_folder[RunFiles.Recording]).Entries().First(entry => entry.Passage is not null).Passage.Id;

        await Enter(page, 999_999);
        Assert.Equal("Vehicle 999999 is not in this replay.", await TextOf(page, "missing"));
        await Enter(page, id);
        Assert.StartsWith($"Vehicle {id}:", await TextOf(page, "name"));
        Assert.Empty(_problems);
    }

    [Fact]
    public async Task The_first_releases_recording_plays_without_a_trace()
    {
        StoreRun();
        File.Copy(Repository.PathOf("tests/MergeTraci.Runs.Tests/Fixtures/recording-1.pb.gz"), _folder[RunFiles.Recording], overwrite: true);
        var id = Recording.Open(_folder[RunFiles.Recording]).Entries().Last(entry => entry.Frame is not null).Frame.Vehicles(firstLane: 1).MinBy(each => Math.Abs(each.Position)).Id;
        await using var page = await Open(Report.Write(_folder.Path));

        await Enter(page, id);

        Assert.Contains("m/s", await TextOf(page, "state"));
        Assert.Empty(_problems);
    }

    private static double Number(Group group) => double.Parse(group.Value, CultureInfo.InvariantCulture);

    private static Task<string> TextOf(IPage page, string part) =>
        page.EvaluateFunctionAsync<string>("id => { const part = document.getElementById(id); return part.hidden ? '' : part.textContent; }", "replay-" + part);

    private static Task<int> Pixels(IPage page, string canvas, string ink) => page.EvaluateFunctionAsync<int>(
        """
        (id, ink) => {
          const canvas = document.getElementById(id);
          const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d');
          copy.drawImage(canvas, 0, 0);
          const bytes = copy.getImageData(0, 0, canvas.width, canvas.height).data;
          const [red, green, blue] = ink.split(',').map(Number);
          return bytes.filter((value, at) => at % 4 === 0 && value === red && bytes[at + 1] === green && bytes[at + 2] === blue).length;
        }
        """,
        "replay-" + canvas,
        ink);

    private static async Task Enter(IPage page, int id)
    {
        await page.ClickAsync("#replay-id", new() { Count = 3 });
        await page.TypeAsync("#replay-id", $"{id}\n");
    }

    /// <summary>To the outer lane, at a share of the close-up's width.</summary>
    private static async Task MoveTo(IPage page, double share, int pixels = 0)
    {
        const int OuterLaneFromTop = 30;
        var box = await (await page.QuerySelectorAsync("#replay-detail")).BoundingBoxAsync();
        await page.Mouse.MoveAsync(box.X + (box.Width * (decimal)share) + pixels, box.Y + OuterLaneFromTop);
    }

    private static async Task<string> PointAtOuterLane(IPage page, Func<string, bool> isWanted)
    {
        for (var share = 0.3; share < 1; share += 0.01)
        {
            await MoveTo(page, share);
            if (await TextOf(page, "tip") is var tip && isWanted(tip))
            {
                return tip;
            }
        }

        throw new InvalidOperationException("The pointer met no such vehicle.");
    }

    [GeneratedRegex(@"^Vehicle (?<id>\d+).*: (?<speed>[\d.]+) m/s.*Gap: (?<gap>[\d.]+) m.*Asked for (?<asked>[\d.]+) m/s, but drove (?<done>[\d.]+) m/s", RegexOptions.Singleline)]
    private static partial Regex Tip();

    private async Task<IPage> Open(string report)
    {
        var page = await chromium.Open(report, _problems);
        await page.WaitForSelectorAsync("#replay-play:enabled");
        return page;
    }

    /// <summary>From 120 s on, the signal is red, a zone shows 60 km/h, and the outer lane's CAVs are asked for 50 m/s.</summary>
    private string StoreRun()
    {
        using var run = Runner.Start(StoredResults.Brief.With("controller=none", "duration=180", "ramp=0"), folder: _folder.Path);
        for (; !run.IsOver; run.Step())
        {
            var (isOn, outer) = (run.Snapshot.Time >= 120, run.Snapshot.OuterLane);
            run.Commands.RampSignalGreen = !isOn;
            run.Commands.MainlineSpeedLimit = isOn ? new SpeedZone(-100, 0, 60 / 3.6) : null;
            run.Commands.Log("On the <outer> lane", outer.Count);
            foreach (var cav in Enumerable.Range(0, outer.Count).Select(i => outer[i]).Where(vehicle => isOn && vehicle.IsCav))
            {
                run.Commands.SetSpeed(cav.Id, 50);
            }
        }

        run.Finish();
        return Report.Write(_folder.Path);
    }
}

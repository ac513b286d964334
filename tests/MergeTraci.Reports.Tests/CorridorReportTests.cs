using System.Collections.Concurrent;
using System.Globalization;
using MergeTraci.Core;
using MergeTraci.Studies;

namespace MergeTraci.Reports.Tests;

public sealed class CorridorReportTests : IClassFixture<Chromium>, IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly Chromium _chromium;
    private readonly RunSummary _summary;

    public CorridorReportTests(Chromium chromium)
    {
        _chromium = chromium;
        _summary = Runner.Run(Scenario.Load("corridor").With("engine=builtin", "duration=400", "mainline=500", "Measure.WarmUpSeconds=0"), folder: _folder.Path);
    }

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_map_has_the_whole_road_with_its_ramps_and_the_rates_are_the_ramps_flows()
    {
        var figures = RunReport.Read(_folder.Path, new ReportOptions(), TestContext.Current.CancellationToken).Findings.Exhibits.OfType<Figure>().ToDictionary(figure => figure.Name);

        var layers = figures["speed-map"].Panels.Single().Layers;
        Assert.Equal(_summary.Merges.Select(merge => merge.PositionMetres / 1000), layers.OfType<Guide>().Where(guide => guide.Label != "Exit").Select(guide => guide.Y.Value));
        Assert.All(layers.OfType<HeatMap>().Single().Values, row => Assert.InRange(row[^2..].Max(), 60, 130));
        Assert.All(
            figures["ramp-rates"].Panels.Zip(_summary.Merges),
            pair => Assert.InRange(((Series)pair.First.Layers[0]).Y.Average() * 400 / 3600, pair.Second.RampVehicles - 15, pair.Second.RampVehicles));
    }

    [Fact]
    public void The_export_has_each_vehicle_once_at_a_time_and_without_a_break()
    {
        Report.Export(_folder.Path, ExportFormat.Csv, TestContext.Current.CancellationToken);

        var rows = File.ReadAllLines(_folder["trajectories.csv"]).Select(line => line.Split(',')).ToList();
        Assert.Equal(["1", "2", "3", "4", "5", "merge"], rows.Select(row => row[^1]).Distinct().Order());
        Assert.All(rows.Skip(1).GroupBy(row => row[1], row => double.Parse(row[0], CultureInfo.InvariantCulture)), times => Assert.Equal(times.Max() - times.Min() + 1, times.Count()));
    }

    [Fact]
    public async Task The_replay_moves_from_merge_to_merge_at_the_same_time()
    {
        const string Picture = "document.getElementById('replay-overview').toDataURL()";
        var problems = new ConcurrentQueue<string>();
        await using var page = await _chromium.Open(Report.Write(_folder.Path, TestContext.Current.CancellationToken), problems);
        await page.WaitForSelectorAsync("#replay-play:enabled");
        await page.EvaluateExpressionAsync($"const bar = document.getElementById('replay-scrub'); bar.value = 250; bar.dispatchEvent(new Event('input')); window.before = {Picture}");

        await page.SelectAsync("#replay-merge", "Ramp 4");

        await page.WaitForExpressionAsync($"window.before !== {Picture}");
        Assert.Equal("250.0 s", await page.EvaluateExpressionAsync<string>("document.getElementById('replay-time').textContent"));
        Assert.Empty(problems);
    }
}

using MergeTraci.Core;

namespace MergeTraci.Studies.Tests;

public sealed class CountedDemandTests : IDisposable
{
    private const string Counts = """
        time,lane 1 (veh/h),lane 2 (veh/h),lane 2 trucks (%),ramp (veh/h)
        07:00,1800,600,100,360
        07:01,1200,600,0,n/a
        """;

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("builtin")]
    [InlineData("sumo")]
    public void The_lanes_flows_and_trucks_of_a_file_reach_the_road_and_its_reading_the_summary(string engine)
    {
        if (engine == "sumo")
        {
            Needs.Sumo();
        }

        File.WriteAllText(_folder["counts.csv"], Counts);
        var scenario = new Scenario().With(
            "demand=" + _folder["counts.csv"], "engine=" + engine, "controller=none", "Site.MainlineLanes=2", "Demand.Arrivals=even", "Measure.WarmUpSeconds=0");
        var entered = new List<(int Lane, bool IsTruck)>();
        using var run = Runner.Start(scenario);
        while (!run.IsOver)
        {
            run.Step();
            foreach (var entry in run.Snapshot.Entered)
            {
                Assert.True(run.Snapshot.TryFind(entry.Id, out var vehicle));
                entered.Add((vehicle.Lane, vehicle.Length == scenario.Drivers.Truck.LengthMetres));
            }
        }

        Assert.Equal([12, 20, 50], entered.CountBy(each => each.Lane).OrderBy(lane => lane.Key).Select(lane => lane.Value));
        Assert.Equal(Enumerable.Repeat((1, true), 10), entered.Where(each => each.IsTruck));
        var summary = run.Finish();
        Assert.Contains(summary.Notes, note => note.Contains("2 rows in intervals of 60 s") && note.Contains("900 to 1200 veh/h a lane"));
        Assert.Contains(summary.Warnings, warning => warning.Contains("07:01 (line 3)"));
    }
}

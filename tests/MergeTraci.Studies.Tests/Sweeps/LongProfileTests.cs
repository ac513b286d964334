using MergeTraci.Core;

namespace MergeTraci.Studies.Tests;

public sealed class LongProfileTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_studys_run_takes_no_more_memory_or_disk_for_levels_that_it_does_not_reach(bool fromFile)
    {
        (long Allocated, int Stored) Cost(int rows)
        {
            var scenario = Counted(rows);
            var study = StudyOf(fromFile ? scenario : Stored(scenario));
            var before = GC.GetAllocatedBytesForCurrentThread();
            var run = study[0].Scenario;
            RunKey.Of(run);
            return (GC.GetAllocatedBytesForCurrentThread() - before, new PreparedRun(run).Scenario.ToJson().Length);
        }

        var small = Cost(100);
        var large = Cost(3000);
        Assert.Equal(small.Stored, large.Stored);
        Assert.InRange(large.Allocated, 0, small.Allocated + 20_000);
    }

    [Fact]
    public void The_cut_profile_gives_the_run_that_the_whole_one_gives()
    {
        var whole = Counted(100).With("Measure.RunOn=true", "Measure.MaxRunOnSeconds=60");
        var cut = StudyOf(whole)[0].Scenario;
        Assert.Equal(100, whole.Demand.Profile.Count);

        // Up to the end of running on, the next, and the first with trucks.
        Assert.Equal([0, 30, 60, 90, 120, 150, 2700], cut.Demand.Profile.Select(level => level.StartSeconds));
        var expected = Runner.Run(whole);
        Assert.Equal(ResultJson.Write(expected), ResultJson.Write(Runner.Run(cut) with { Timing = expected.Timing }));
    }

    private static Study StudyOf(Scenario scenario) => new(StudyDesign.Of("long", new ScenarioDraft(scenario)));

    private Scenario Stored(Scenario scenario)
    {
        File.WriteAllText(_folder["stored.json"], scenario.ToJson());
        return Scenario.Load(_folder["stored.json"]);
    }

    private Scenario Counted(int rows)
    {
        var lines = Enumerable.Range(0, rows).Select(i => $"{30 * i},{1200 + (100 * (i % 5))},300,{(i < 90 ? 0 : 100)}");
        File.WriteAllLines(_folder["counts.csv"], lines.Prepend("time,mainline,ramp,trucks"));
        return Brief.Scenario.With("controller=none", "demand=" + _folder["counts.csv"], "duration=60");
    }
}

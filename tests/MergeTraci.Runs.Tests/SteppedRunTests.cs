using MergeTraci.Core;

namespace MergeTraci.Studies.Tests;

public sealed class SteppedRunTests : IDisposable
{
    private static readonly Scenario Short = Scenario.Load("shanghai-outer-lane").With("engine=builtin", "duration=400", "Measure.WarmUpSeconds=50");

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("builtin", 400)]
    [InlineData("sumo", 60)]
    public void Stepping_gives_the_summary_of_a_plain_run(string engine, int seconds)
    {
        if (engine == "sumo")
        {
            Needs.Sumo();
        }

        var scenario = Short.With("engine=" + engine, $"duration={seconds}");
        using var run = Runner.Start(scenario, folder: _folder.Path);
        var steps = 0;
        for (; !run.IsOver; steps++)
        {
            Assert.Equal(steps * run.Context.StepSeconds, run.Snapshot.Time, 1e-6);
            run.Step();
        }

        var summary = run.Finish();
        Assert.Equal(seconds * 5, steps);
        Assert.Equal(ResultJson.Write(Runner.Run(scenario) with { Timing = summary.Timing }), File.ReadAllText(_folder[RunFiles.Summary]));
    }

    [Fact]
    public void The_callers_commands_act_as_a_controllers_do_and_are_noted()
    {
        using var run = Runner.Start(Short.With("controller=none"));
        while (!run.IsOver)
        {
            Meter.Act(run.Snapshot, run.Commands);
            run.Step();
        }

        var (stepped, controlled, free) = (run.Finish(), Runner.Run(Short, new Meter()), Runner.Run(Short.With("controller=none")));
        Assert.Equal(controlled.TotalDelaySeconds, stepped.TotalDelaySeconds);
        Assert.NotEqual(free.TotalDelaySeconds, stepped.TotalDelaySeconds);
        Assert.Contains(stepped.Notes, note => note.StartsWith("The program that stepped", StringComparison.Ordinal));
    }

    [Fact]
    public void A_run_that_is_dropped_leaves_the_earlier_result_and_frees_the_folder()
    {
        Runner.Run(Short, folder: _folder.Path);
        var before = File.ReadAllText(_folder[RunFiles.Summary]);
        using (var run = Runner.Start(Short.With("seed=2"), folder: _folder.Path))
        {
            run.Step();
        }

        Assert.Equal(before, File.ReadAllText(_folder[RunFiles.Summary]));
        Assert.False(Directory.Exists(_folder["unfinished"]));
        Assert.Equal(3, Runner.Run(Short.With("seed=3"), folder: _folder.Path).Seed);
    }

    [Fact]
    public void A_run_takes_no_step_past_its_end_and_is_finished_once()
    {
        using var run = Runner.Start(Short.With("duration=1"));
        Assert.Equal(1, run.Finish().Section.DurationSeconds);
        Assert.Throws<InvalidOperationException>(run.Step);
        Assert.Throws<InvalidOperationException>(run.Finish);
    }

    [Fact]
    public void A_steady_step_allocates_nothing()
    {
        using var run = Runner.Start(Short.With("duration=900"));
        long AllocatedIn(int steps)
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            for (var step = 0; step < steps; step++)
            {
                run.Step();
            }

            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        AllocatedIn(3000);
        Assert.Equal(0, AllocatedIn(1000));
    }

    private sealed class Meter : IMergeController
    {
        public static void Act(Snapshot snapshot, Commands commands)
        {
            commands.RampSignalGreen = snapshot.Time % 30 < 10;
            if (snapshot.OuterLane.Count > 0 && snapshot.OuterLane[0].IsCav)
            {
                commands.SetSpeed(snapshot.OuterLane.Ids[0], 25);
            }
        }

        public void Start(ControlContext context)
        {
        }

        public void Control(Snapshot snapshot, Commands commands) => Act(snapshot, commands);
    }
}

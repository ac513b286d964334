using MergeTraci.Core;

namespace MergeTraci.Studies.Tests.Controllers;

/// <summary>The adaptive controller among drivers who merge by themselves, and without an acceleration lane.</summary>
public sealed class AdaptiveFieldTests
{
    public const string Faults =
        "Controller.Sensing.DelaySeconds=0.3 Controller.Sensing.PositionErrorMetres=1 Controller.Sensing.SpeedErrorMps=0.5 Controller.Sensing.MissedShare=0.05";

    private static readonly Scenario Field = Scenario.Load("field").With(
        "engine=builtin", "seed=201", "Site.MainlineLanes=2", "mainline=1750", "ramp=750", "duration=1200", "Measure.RunOn=true");

    [Theory]
    [InlineData("cav=0.3", 0.45)]
    [InlineData("cav=0.1", 0.6)]
    [InlineData("cav=0", 0.9)]
    [InlineData("Controller.Adaptive.FollowClosely=false", 1)]
    [InlineData(Faults, 0.45)]
    [InlineData("Site.AccelerationLaneMetres=0 mainline=1000 ramp=400", 0.3)]
    public void It_cuts_the_delay_and_adds_no_risk(string settings, double mostShare)
    {
        var (adaptive, none) = (Run("adaptive", settings), Run("none", settings));

        Assert.InRange(adaptive.TotalDelaySeconds.Value / none.TotalDelaySeconds.Value, 0, mostShare);
        Assert.InRange(adaptive.Safety.Mainline.TetHighSeconds, 0, none.Safety.Mainline.TetHighSeconds);
        Assert.Equal(0, adaptive.Safety.Collisions);
    }

    [Theory]
    [InlineData("mainline=1000 ramp=400")]
    [InlineData("Site.AccelerationLaneMetres=0 mainline=1000 ramp=400 cav=0")]
    public void With_nothing_to_gain_it_does_nothing(string settings) =>
        Assert.Equal(Run("none", settings).TotalDelaySeconds, Run("adaptive", settings).TotalDelaySeconds);

    [Fact]
    public void In_a_lasting_overload_the_mainline_shares_the_wait_with_the_ramp()
    {
        const string overload = "cav=0 mainline=2000 ramp=800";
        var (adaptive, none) = (Run("adaptive", overload), Run("none", overload));

        Assert.InRange(adaptive.TotalDelaySeconds.Value, 0, none.TotalDelaySeconds.Value);
        Assert.InRange(adaptive.DelaySeconds.Ramp.Value, none.DelaySeconds.Ramp.Value, 480);
    }

    [Fact]
    public void Without_close_following_every_command_is_guarded()
    {
        static HashSet<CommandMode> Modes(bool followsClosely)
        {
            var modes = new SpeedModes();
            var scenario = Field.With("controller=adaptive", "duration=400", $"Controller.Adaptive.FollowClosely={followsClosely}");
            new PreparedRun(scenario) { Observer = modes }.Run(CancellationToken.None);
            return modes.Seen;
        }

        Assert.Contains(CommandMode.Exact, Modes(true));
        Assert.DoesNotContain(CommandMode.Exact, Modes(false));
    }

    [Theory]
    [InlineData(Faults)]
    [InlineData("Site.AccelerationLaneMetres=0 mainline=1000 ramp=400")]
    public void A_steady_step_allocates_nothing(string settings)
    {
        using var run = Runner.Start(Field.With(["controller=adaptive", .. settings.Split(' ')]));
        long AllocatedIn(int steps)
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            for (var step = 0; step < steps; step++)
            {
                run.Step();
            }

            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        AllocatedIn(4500);
        Assert.Equal(0, AllocatedIn(1000));
    }

    [Fact]
    public void On_SUMO_a_users_ramp_without_an_acceleration_lane_is_no_worse_off()
    {
        Needs.Sumo();
        var direct = Scenario.Load(Repository.PathOf("tests/Cases/adaptive-worse-direct/c.sumocfg")).With("engine=sumo", "Measure.WarmUpSeconds=60");

        var (adaptive, none) = (Runner.Run(direct.With("controller=adaptive")), Runner.Run(direct.With("controller=none")));

        Assert.InRange(adaptive.TotalDelaySeconds.Value, 0, none.TotalDelaySeconds.Value);
        Assert.Equal((0, 0), (adaptive.Safety.Collisions, adaptive.Safety.Mainline.TetHighSeconds));
    }

    private static RunSummary Run(string controller, string settings) => Runner.Run(Field.With([$"controller={controller}", .. settings.Split(' ')]));

    private sealed class SpeedModes : RunObserver
    {
        public HashSet<CommandMode> Seen { get; } = [];

        public override void OnStep(Snapshot snapshot, Commands commands) => Seen.UnionWith(commands.Speeds.Select(command => command.Mode));
    }
}

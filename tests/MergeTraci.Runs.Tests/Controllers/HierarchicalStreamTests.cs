using CsCheck;
using MergeTraci.Core;

namespace MergeTraci.Studies.Tests;

public class HierarchicalStreamTests
{
    private static readonly string[][] Choices =
    [
        ["controller=hierarchical", "controller=fifo"],
        ["mainline=300", "mainline=1200", "mainline=1800", "mainline=2400"],
        ["ramp=300", "ramp=700", "ramp=1500"],
        ["Site.MainlineLanes=1", "Site.MainlineLanes=2"],
        ["Site.AccelerationLaneMetres=30", "Site.AccelerationLaneMetres=100", "Site.AccelerationLaneMetres=230", "Site.AccelerationLaneMetres=500"],
        ["Site.RampMetres=50", "Site.RampMetres=400"],
        ["Site.RampSpeedKmh=30", "Site.RampSpeedKmh=60", "Site.RampSpeedKmh=100"],
        ["Site.MainlineSpeedKmh=70", "Site.MainlineSpeedKmh=130"],
        ["Site.LaneChangeBanMetres=0", "Site.LaneChangeBanMetres=2000"],
        ["Site.LaneEnd=dead-end", "Site.LaneEnd=zipper"],
        ["Engine.StepSeconds=0.2", "Engine.StepSeconds=0.3", "Engine.StepSeconds=0.6"],
        ["Drivers.FollowingModel=idm", "Drivers.FollowingModel=krauss"],
        ["Drivers.Cav.HeadwaySeconds=0.6", "Drivers.Cav.HeadwaySeconds=1.2"],
        ["Drivers.Cav.LengthMetres=4", "Drivers.Cav.LengthMetres=12"],
        ["Drivers.Cav.SpeedDeviation=0", "Drivers.Cav.SpeedDeviation=0.1"],
        ["Controller.Hierarchical.ControlZoneMetres=0", "Controller.Hierarchical.ControlZoneMetres=62", "Controller.Hierarchical.ControlZoneMetres=300"],
    ];

    [Fact]
    public void Random_sites_and_demands_see_no_collision_and_no_lock_up()
    {
        var random = new PCG(1, 2020);
        for (var seed = 1; seed <= 20; seed++)
        {
            string[] settings = [.. Choices.Select(choice => choice[random.Next((uint)choice.Length)]), $"seed={seed}"];
            var summary = Runner.Run(Shanghai("builtin", 240).With("Site.UpstreamMetres=800").With(settings));
            Assert.True(
                summary is { Safety: { Collisions: 0, Interventions: 0 }, DelaySeconds: { Ramp: not null, Mainline: not null } },
                $"{string.Join(' ', settings)} gave {summary.Safety} and {summary.DelaySeconds}.");
        }
    }

    [Theory]
    [InlineData("hierarchical")]
    [InlineData("fifo")]
    public void Losing_a_fifth_of_the_commands_causes_no_collision_at_shanghai(string controller)
    {
        var summary = Runner.Run(Shanghai("builtin", 400).With($"controller={controller}", "Site.UpstreamMetres=800", "Controller.CommandLossShare=0.2"));
        Assert.Equal((0, 0), (summary.Safety.Collisions, summary.Safety.Interventions));
    }

    [Theory]
    [InlineData("builtin", "hierarchical")]
    [InlineData("builtin", "fifo")]
    [InlineData("sumo", "hierarchical")]
    [InlineData("sumo", "fifo")]
    public void The_shanghai_merge_flows_within_the_limits_without_a_stop(string engine, string controller)
    {
        if (engine == "sumo")
        {
            Needs.Sumo();
        }

        var watch = new Watch();
        var scenario = Shanghai(engine, 150).With($"controller={controller}", "Site.MainlineLanes=2", "Site.UpstreamMetres=800", "Site.RampMetres=300", "mainline=1800", "ramp=600");
        var summary = new PreparedRun(scenario) { Observer = watch }.Run(default);
        Assert.Equal((0, 0, 0, 0.0), (summary.Safety.Collisions, summary.Safety.Teleports, summary.Safety.Interventions, summary.Safety.LongestStandstillSeconds));
        Assert.InRange(summary.DelaySeconds.Ramp.Value, 0, 20);
        Assert.InRange(watch.MostOverLimit, -1, 0.01);
    }

    [Fact]
    public void Fifo_keeps_the_order_of_entry_and_hierarchical_leaves_it_to_merge_sooner()
    {
        (double Delay, int Swaps) Run(string controller)
        {
            var watch = new Watch();
            var scenario = Shanghai("builtin", 600).With($"controller={controller}", "Site.MainlineLanes=1", "Site.UpstreamMetres=800", "mainline=1500");
            var summary = new PreparedRun(scenario) { Observer = watch }.Run(default);
            var entries = watch.Left.Select(id => watch.Entered[id]).ToArray();
            return (summary.DelaySeconds.Ramp.Value, entries.Zip(entries[1..]).Count(pair => pair.Second < pair.First));
        }

        var (fifo, hierarchical) = (Run("fifo"), Run("hierarchical"));
        Assert.Equal(0, fifo.Swaps);
        Assert.InRange(hierarchical.Swaps, 10, int.MaxValue);
        Assert.InRange(hierarchical.Delay, 0, fifo.Delay - 1);
    }

    [Theory]
    [InlineData("cav=0.9", "CAV share")]
    [InlineData("Controller.Hierarchical.MinTimeGapSeconds=0.7", "MinTimeGapSeconds")]
    [InlineData("Controller.Hierarchical.HorizonSeconds=3", "HorizonSeconds")]
    public void Settings_that_the_method_cannot_work_with_are_refused(string setting, string named) => Assert.Contains(
        named, Assert.ThrowsAny<MergeTraciException>(() => Runner.Run(Scenario.Load("hierarchical").With("engine=builtin", setting))).Message);

    private static Scenario Shanghai(string engine, int seconds) =>
        Scenario.Load("shanghai").With($"engine={engine}", "cav=1", $"duration={seconds}", "Measure.WarmUpSeconds=30", "Site.DownstreamMetres=400");

    /// <summary>When vehicles entered the control zone, the order in which they left the merge, and their speeds in between.</summary>
    private sealed class Watch : RunObserver
    {
        private Site _site;

        public Dictionary<int, double> Entered { get; } = [];

        public List<int> Left { get; } = [];

        public double MostOverLimit { get; private set; } = double.NegativeInfinity;

        public override void OnStart(Site site, MeasuredSection section, double stepSeconds) => _site = site;

        public override void OnStep(Snapshot snapshot, Commands commands)
        {
            foreach (var vehicle in commands.Speeds.Select(command => command.Vehicle).Where(vehicle => vehicle.Position >= -62))
            {
                Entered.TryAdd(vehicle.Id, snapshot.Time);
                MostOverLimit = Math.Max(MostOverLimit, vehicle.Speed - (vehicle is { Lane: 0, Position: < 0 } ? _site.RampSpeed : _site.MainlineSpeed));
                if (vehicle.Position > _site.AccelerationLaneEnd && !Left.Contains(vehicle.Id))
                {
                    Left.Add(vehicle.Id);
                }
            }
        }
    }
}

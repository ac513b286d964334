using MergeTraci.Core;

namespace MergeTraci.Studies.Tests;

/// <summary>Scenarios on the user's own SUMO files.</summary>
public sealed class OwnNetworkTests : IDisposable
{
    private const string Metered = "merge=Auffahrt_Süd";

    private readonly TempFolder _folder = new();

    public OwnNetworkTests()
    {
        foreach (var file in Directory.GetFiles(Repository.PathOf("tests/MergeTraci.Sumo.Tests/Fixtures")))
        {
            File.Copy(file, _folder[Path.GetFileName(file)]);
        }
    }

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_configuration_sets_the_duration_and_the_step_unless_the_user_does()
    {
        var (plain, changed) = (Load("motorway.sumocfg"), Load("motorway.sumocfg", "duration=50", "mainline=900", "ramp=300"));
        Assert.Equal((300, 0.5, false), (plain.Demand.DurationSeconds, plain.Engine.StepSeconds, plain.Network.FlowsAreGiven));
        Assert.Equal((50, 0.5, true), (changed.With("seed=2").Demand.DurationSeconds, changed.Engine.StepSeconds, changed.Network.FlowsAreGiven));
        Assert.False(Load("motorway.net.xml").Network.UseRoutes);
    }

    [Theory]
    [InlineData("mainline=900", "Give both")]
    [InlineData("Site.LaneEnd=zipper", "the road comes from")]
    public void An_option_that_would_change_nothing_is_refused(string setting, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Load("motorway.sumocfg", setting)).Message);

    [Fact]
    public void The_users_own_CAVs_drive_as_before_until_a_command_comes_and_then_keep_the_vehicles_limits()
    {
        Needs.Sumo();
        var plain = Load("motorway.sumocfg", Metered, "controller=none", "cav=1", "duration=100", "Measure.WarmUpSeconds=0", "engine=sumo");
        var limited = plain.With("Drivers.CavVehicle.Enabled=true", "Drivers.CavVehicle.MaxDecelerationMps2=1");
        Assert.Equal(Runner.Run(plain).TotalDelaySeconds, Runner.Run(limited).TotalDelaySeconds);

        using var run = Runner.Start(limited);
        while (run.Snapshot.OuterLane.Count == 0)
        {
            run.Step();
        }

        var id = run.Snapshot.OuterLane.Ids[0];
        for (var step = 0; step < 24; step++)
        {
            run.Commands.SetSpeed(id, 0, CommandMode.Exact);
            run.Step();
        }

        Assert.True(run.Snapshot.TryFind(id, out var cav));
        Assert.Equal(-1, cav.Acceleration, 0.01);
    }

    [Fact]
    public void A_fleet_of_cruise_control_drives_on_the_users_road_and_the_summary_says_how()
    {
        Needs.Sumo();

        var summary = Runner.Run(Load(
            "motorway.net.xml", Metered, "controller=alinea", "Drivers.CavPreset=cacc", "mainline=1200", "duration=200", "Measure.WarmUpSeconds=0", "engine=sumo"));

        Assert.True(summary is { Safety.Collisions: 0, DelaySeconds: { Mainline: < 60, Ramp: < 60 } });
        Assert.Contains(summary.Notes, note => note.StartsWith("On your own network, the engine's driver model bounds", StringComparison.Ordinal));
    }

    [Fact]
    public void The_stored_scenario_repeats_the_run_and_can_be_read_once_the_network_is_gone()
    {
        Needs.Sumo();
        var scenario = Load("motorway.sumocfg", Metered, "controller=alinea", "duration=150", "Measure.WarmUpSeconds=0", "engine=sumo");
        var first = new PreparedRun(scenario).RunInto(_folder["out"], TestContext.Current.CancellationToken);
        var again = new PreparedRun(Scenario.Load(Path.Combine(_folder["out"], RunFiles.Scenario))).Run(TestContext.Current.CancellationToken);

        Assert.True(first.Vehicles.Measured > 10);
        Assert.Equal(ResultJson.Write(first with { Timing = again.Timing }), ResultJson.Write(again));
        File.Delete(_folder["motorway.net.xml"]);
        Assert.Equal("Auffahrt_Süd", RunFiles.ReadScenario(_folder["out"]).Network.Merge);
    }

    [Fact]
    public void MComc_plans_from_measured_flows_and_merges_the_users_vehicles_or_says_what_is_short()
    {
        Needs.Sumo();
        File.WriteAllText(_folder["motorway.rou.xml"], File.ReadAllText(_folder["motorway.rou.xml"]).Replace("25300", "25500"));
        RunSummary Run(string ramp) => new PreparedRun(Load("motorway.sumocfg", Metered, ramp, "controller=m-comc", "Network.CavTypes=robot", "engine=sumo")).Run(TestContext.Current.CancellationToken);

        var summary = Run("Site.RampMetres=700");
        Assert.True(summary.Cycles.Completed >= 2, ResultJson.Write(summary));
        Assert.Equal((0, 0), (summary.Cycles.Failed, summary.Safety.Collisions));

        var fitted = Run("Site.RampMetres=100");
        Assert.True(fitted.Cycles.Completed >= 2, ResultJson.Write(fitted));
        Assert.Equal((0, 0), (fitted.Cycles.Failed, fitted.Safety.Collisions));
        Assert.Contains(fitted.Notes, note => note.Contains("fitted to this road"));
        Assert.Contains("acceleration lane is 20 m too short", Assert.Throws<InfeasibleException>(() => Run("merge=directRamp")).Message);
    }

    [Fact]
    public void The_builtin_engine_runs_the_geometry_or_says_why_not()
    {
        RunSummary Run(string file, string merge) => new PreparedRun(Load(file, merge, "engine=builtin", "controller=none", "mainline=800", "ramp=300", "duration=600")).Run(TestContext.Current.CancellationToken);

        Assert.InRange(Run("motorway.net.xml", Metered).DelaySeconds.Overall.Value, 0, 15);
        Assert.Contains(Run("motorway.net.xml", "merge=directRamp").Notes, note => note.EndsWith("has the ramp give way.", StringComparison.Ordinal));
        Assert.Contains("lane goes on", Assert.Throws<InfeasibleException>(() => Run("motorway.net.xml", "merge=addedRamp")).Message);
        Assert.Contains("Network.UseRoutes=false", Assert.Throws<InputException>(() => Run("motorway.sumocfg", Metered)).Message);
    }

    private Scenario Load(string file, params string[] settings) => ScenarioDraft.Load(_folder[file]).With(settings.Select(Setting.Parse)).Build();
}

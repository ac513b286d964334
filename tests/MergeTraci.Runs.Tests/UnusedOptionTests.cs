using MergeTraci.Core;

namespace MergeTraci.Studies.Tests;

public sealed class UnusedOptionTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("Controller.Alinea.GainVehPerHour=70", "controller=m-comc", "controller=alinea")]
    [InlineData("command=mine", "controller=none", "controller=external")]
    [InlineData("Site.SublanesPerLane=3", "engine=builtin", "engine=sumo")]
    [InlineData("Engine.TimeoutSeconds=5", "engine=builtin", "engine=sumo")]
    [InlineData("Drivers.Human.Imperfection=0.5", "Drivers.FollowingModel=idm", "Drivers.FollowingModel=krauss")]
    [InlineData("Drivers.Human.HeadwaySeconds=2", "cav=1", "cav=0.9")]
    [InlineData("Drivers.Truck.LengthMetres=18", "seed=2", "Drivers.TruckShare=0.1")]
    [InlineData("Drivers.Cav.JunctionImpatience=1", "Site.LaneEnd=zipper", "Site.LaneEnd=give-way")]
    [InlineData("Drivers.CavVehicle.MaxJerkMps3=1", "seed=2", "Drivers.CavPreset=measured-acc")]
    [InlineData("Drivers.CavVehicle.CaccHeadwaySeconds=0.8", "Drivers.CavPreset=measured-acc", "Drivers.CavPreset=cacc")]
    [InlineData("Drivers.JamMemory.SlowKmh=50", "seed=2", "Drivers.JamMemory.HeadwayIncrease=0.1")]
    [InlineData("Signs.MinKmh=60", "controller=alinea", "controller=speed-limits")]
    [InlineData("Site.FeederSpeedKmh=30", "seed=2", "Site.FeederMetres=300")]
    [InlineData("Drivers.CavPreset=acc", "cav=0", "cav=0.1")]
    [InlineData("Drivers.SuddenBraking.Seconds=5", "seed=2", "Drivers.SuddenBraking.PerHour=10")]
    [InlineData("Demand.MinHeadwaySeconds=2", "Demand.Arrivals=even", "Demand.Arrivals=random")]
    [InlineData("Site.LaneChangeBanMetres=500", "Site.MainlineLanes=1", "Site.MainlineLanes=2")]
    [InlineData("Engine.EdgeMetres=250", "Site.MainlineLanes=1", "Site.MainlineLanes=2")]
    [InlineData("Controller.CommandLossShare=0.1", "controller=alinea", "controller=adaptive")]
    [InlineData("Controller.CommandLossShare=0.1", "controller=speed-limits", "controller=barrier")]
    [InlineData("Site.DetectorMetres=50", "controller=virtual-platoon", "controller=pi-alinea")]
    [InlineData("Drivers.LimitCompliance=0.5", "controller=pi-alinea", "controller=speed-limits")]
    public void An_option_is_named_only_where_it_has_no_effect(string option, string without, string with)
    {
        Assert.StartsWith(Setting.Parse(option).Option.Path, Assert.Single(Warnings(new Scenario().With(option, without))));
        Assert.Empty(Warnings(new Scenario().With(option, with)));
    }

    [Theory]
    [InlineData("engine=builtin controller=none Drivers.LaneChangeModel=lc2013 Demand.Arrivals=even")]
    [InlineData("engine=builtin controller=alinea Controller.Alinea.SetPoint=fundamental-diagram")]
    [InlineData("engine=builtin controller=m-comc Controller.MComc.PlatoonSize=3 Controller.MComc.SpeedKmh=85")]
    [InlineData("engine=builtin controller=comc cav=1 Controller.Comc.PlatoonSize=3 Controller.Comc.SpeedKmh=85")]
    [InlineData("engine=builtin controller=fifo cav=1 mainline=1200")]
    [InlineData("engine=builtin controller=adaptive")]
    [InlineData("engine=builtin controller=alinea Drivers.CavPreset=measured-acc")]
    [InlineData("engine=sumo controller=none Drivers.FollowingModel=w99 Drivers.LaneChangeModel=lc2013")]
    public void What_is_said_to_have_no_effect_has_none(string settings)
    {
        var scenario = RunnerTests.Short.With(settings.Split(' '));
        if (scenario.Engine.Name == EngineKind.Sumo)
        {
            Needs.Sumo();
        }

        var (run, changed) = (new Circumstances(scenario, scenario.Engine.Name, recorded: false), scenario.With());
        foreach (var option in OptionTree.Values.Where(option => option.Range is not null && UnusedRules.Why(option, run) is { On: null }))
        {
            var (least, most) = option.Range.Value;
            option.Set(changed, OptionText.FromNumber(option, option.Type, OptionText.Format(option.Get(scenario)) == OptionText.Format(most) ? least : most));
        }

        var (before, after) = (Runner.Run(scenario), Runner.Run(changed));
        Assert.True(after.Warnings.Count > before.Warnings.Count);
        Assert.Equal(ResultJson.Write(before), ResultJson.Write(after with { Warnings = before.Warnings, Notes = before.Notes, Timing = before.Timing }));
    }

    [Fact]
    public void A_stored_scenario_is_silent_about_values_that_the_user_never_set()
    {
        foreach (var name in Scenario.ShippedNames)
        {
            File.WriteAllText(_folder["stored.json"], Scenario.Load(name).With("controller=none", "engine=builtin", "cav=0").ToJson());
            Assert.Empty(Warnings(Scenario.Load(_folder["stored.json"])));
        }
    }

    [Fact]
    public void A_constant_flow_is_named_only_where_a_profile_replaces_it()
    {
        File.WriteAllText(_folder["counts.csv"], "time,mainline,ramp\n0,1000,200\n60,1200,300\n");
        File.WriteAllText(_folder["mine.json"], """{ "mainline": 1500, "cav": 0.4, "demand": "counts.csv" }""");
        var scenario = Scenario.Load(_folder["mine.json"]);
        Assert.StartsWith("Demand.MainlineVehPerHour (--mainline) has no effect", Assert.Single(Warnings(scenario)));
        Assert.Empty(Warnings(scenario.With("mainline=1400")));
    }

    [Fact]
    public void The_files_own_vehicles_leave_drivers_and_flows_to_the_controller()
    {
        var own = Scenario.Load(Repository.PathOf("tests/MergeTraci.Sumo.Tests/Fixtures/motorway.sumocfg")).With("mainline=1400", "ramp=350", "cav=0.5");
        Assert.Empty(Warnings(own));
        Assert.Contains("--ramp", Assert.Single(Warnings(own.With("controller=none"))));
        Assert.StartsWith("Drivers.Human.HeadwaySeconds has no effect on the vehicles", Assert.Single(Warnings(own.With("Drivers.Human.HeadwaySeconds=2"))));
    }

    [Fact]
    public void A_command_chooses_the_program_unless_its_layer_or_a_later_one_names_a_controller()
    {
        File.WriteAllText(_folder["mine.json"], """{ "command": "mine" }""");
        Assert.Equal("external", Scenario.Load(_folder["mine.json"]).Controller.Name);
        Assert.Equal("external", Scenario.Load("comc").With("command=mine").Controller.Name);
        Assert.Equal("none", Scenario.Load(_folder["mine.json"]).With("controller=none").Controller.Name);
        Assert.Equal("alinea", new Scenario().With("controller=alinea", "command=mine").Controller.Name);
    }

    private static IReadOnlyList<string> Warnings(Scenario scenario) =>
        UnusedOptions.In(new Circumstances(scenario, scenario.Engine.Name == EngineKind.Builtin ? EngineKind.Builtin : EngineKind.Sumo, recorded: true));
}

using MergeTraci.Control;
using MergeTraci.Core;

namespace MergeTraci.Studies;

/// <summary>Which circumstances hold for one run, each in words. The engine is never <see cref="EngineKind.Auto"/>.</summary>
internal sealed class Circumstances(Scenario scenario, EngineKind engine, bool recorded)
{
    public Scenario Scenario => scenario;

    private string Controller => scenario.Controller.Name;

    /// <summary>Null for a user's own controller, which may read anything that it is shown.</summary>
    private Strategy? Shipped => ControllerCatalog.Find(Controller);

    private bool OnlyMeters => Controller is "alinea" or "pi-alinea" or "hero" or "metaline";

    private FollowingModel Model => scenario.Drivers.FollowingModel;

    private (int? Size, double? SpeedKmh) Pinned => Controller == "comc"
        ? (scenario.Controller.Comc.PlatoonSize, scenario.Controller.Comc.SpeedKmh)
        : (scenario.Controller.MComc.PlatoonSize, scenario.Controller.MComc.SpeedKmh);

    /// <summary>A clause that states the circumstance, or null where it does not hold.</summary>
    public string? Describe(Circumstance circumstance, OptionNode option) => circumstance switch
    {
        Circumstance.BuiltinEngine when engine == EngineKind.Builtin => "the engine is builtin",
        Circumstance.SumoEngine when engine == EngineKind.Sumo => "the engine is sumo",
        Circumstance.NoRecording when !recorded => "no recording is kept",
        Circumstance.NoRunOn when !scenario.Measure.RunOn => "Measure.RunOn is false",
        Circumstance.NoNetwork when scenario.Network.File is null => "the scenario has no SUMO network",
        Circumstance.OwnNetwork when scenario.Network.File is not null => "the scenario has a SUMO network of its own",
        Circumstance.OneMainlineLane when ScenarioNetwork.SiteOf(scenario).MainlineLanes == 1 => "the mainline has one lane",
        Circumstance.NoLaneChangeBan when ScenarioNetwork.SiteOf(scenario).BanStart is null => "the road has no lane-change ban",
        Circumstance.NoFeeder when scenario.Site.FeederMetres == 0 => "Site.FeederMetres is 0",
        Circumstance.RampLengthsListed when scenario.Corridor.RampMetres.Count > 0 => "Corridor.RampMetres gives each ramp its length",
        Circumstance.RampFlowsCounted when scenario.Demand.Profile is [{ Mix.RampsVehPerHour.Length: > 0 }, ..] => "the demand has a flow for each ramp",
        Circumstance.NoAccelerationLane when scenario.Site.AccelerationLaneMetres == 0 => "Site.AccelerationLaneMetres is 0",
        Circumstance.NoGiveWay when ScenarioNetwork.SiteOf(scenario).GiveWay is not { Position: 0 } => "the ramp has no give-way line",
        Circumstance.NoGiveWayEnd when scenario.Site.LaneEnd != LaneEnd.GiveWay => "Site.LaneEnd is not give-way",
        Circumstance.OwnVehicles when ScenarioNetwork.HasOwnVehicles(scenario) => "the traffic comes from the route files (Network.UseRoutes)",
        Circumstance.DrawnVehicles when !ScenarioNetwork.HasOwnVehicles(scenario) => "the demand is drawn",
        Circumstance.CavsByType when scenario.Network.CavTypes.Count > 0 && Shipped is not { MinCavShare: > 0 } => "Network.CavTypes chooses the CAVs",
        Circumstance.NoCavs when CavShareIsAlways(0) => "the CAV share is 0",
        Circumstance.NoHumans when CavShareIsAlways(1) => "the CAV share is 1",
        Circumstance.NoTrucks when scenario.Drivers.TruckShare == 0 && !scenario.Demand.HasTrucks => "Drivers.TruckShare is 0",
        Circumstance.CavsHaveOwnGaps when scenario.Drivers.CavPreset != CavPreset.Human => "Drivers.CavPreset is not human",
        Circumstance.CruiseControl when scenario.Drivers.HasCruiseControl => $"the fleet {OptionText.Format(scenario.Drivers.CavPreset)} always has a vehicle",
        Circumstance.NotCacc when scenario.Drivers.CavPreset != CavPreset.Cacc => "Drivers.CavPreset is not cacc",
        Circumstance.CavVehicle when scenario.Drivers.HasCavVehicle && WouldDriveUnevenly(scenario.Drivers.Cav) => "Drivers.CavVehicle drives the CAVs at every step",
        Circumstance.NoCavVehicle when !scenario.Drivers.HasCavVehicle => "Drivers.CavVehicle.Enabled is false",
        Circumstance.NoJamMemory when scenario.Drivers.JamMemory.HeadwayIncrease == 0 => "Drivers.JamMemory.HeadwayIncrease is 0",
        Circumstance.NoSigns when Controller == "none" || OnlyMeters => $"the controller {Controller} sets no speed limit",
        Circumstance.EvenArrivals when scenario.Demand.Arrivals == ArrivalProcess.Even => "Demand.Arrivals is even",
        Circumstance.ReplacedByProfile when IsReplacedByProfile(option) => "Demand.Profile replaces the constant demand",
        Circumstance.NoDemandFile when scenario.DemandSource is null => "no demand file is read (--demand)",
        Circumstance.IdmModel when Model == FollowingModel.Idm => "Drivers.FollowingModel is idm",
        Circumstance.W99Model when Model == FollowingModel.W99 => "Drivers.FollowingModel is w99",
        Circumstance.NotW99Model when Model != FollowingModel.W99 => "Drivers.FollowingModel is not w99",
        Circumstance.Lc2013Model when scenario.Drivers.LaneChangeModel == LaneChangeModel.Lc2013 => "Drivers.LaneChangeModel is lc2013",
        Circumstance.FullImpatience when option.Parent?.Get(scenario) is DriverClass { Impatience: 1 } => "Impatience starts at its greatest, 1",
        Circumstance.NoSuddenBraking when scenario.Drivers.SuddenBraking.PerHour == 0 => "Drivers.SuddenBraking.PerHour is 0",
        Circumstance.AllVehiclesSeen when !scenario.Controller.Sensing.CavsOnly => "Controller.Sensing.CavsOnly is false",
        Circumstance.NoControl when Controller == "none" => "the controller is none",
        Circumstance.PythonObject when ControllerLabel.NamesPythonObject(scenario.Controller.External.Command) =>
            "the controller is a Python object, which may take as long as it needs",
        Circumstance.DemandUnread when !ScenarioNetwork.StatesFlows(scenario) => "the controller is told no demand",
        Circumstance.DemandUnread when Shipped is { Name: not ("m-comc" or "comc") } => $"the controller {Controller} reads no stated demand",
        Circumstance.LoopsUnread when !OnlyMeters && Shipped is { Name: not "speed-limits" } => $"the controller {Controller} reads no loop detector",
        Circumstance.NoVehicleCommands when OnlyMeters || Controller is "none" or "speed-limits" or "metanet-mpc" => $"the controller {Controller} commands no vehicle",
        Circumstance.NoLoweredLimit when Shipped is { Name: not ("speed-limits" or "adaptive" or "metanet-mpc") } => $"the controller {Controller} lowers no speed limit",
        Circumstance.SetPointFromDiagram when scenario.Controller.Alinea.SetPoint != AlineaSetPoint.Fixed => "Controller.Alinea.SetPoint is not fixed",
        Circumstance.SpeedPinned when Pinned.SpeedKmh is not null => "SpeedKmh pins the cooperative speed",
        Circumstance.PlanPinned when Pinned is (not null, not null) => "PlatoonSize and SpeedKmh pin the plan",
        Circumstance.ReadingOverridden when scenario.Controller.MComc is { RampAccelerationMps2: not null, VehicleLengthMetres: not null } =>
            "RampAccelerationMps2 and VehicleLengthMetres are both set",
        Circumstance.FirstInFirstOut when Controller == "fifo" => "the controller fifo has no decision-maker",
        _ => null,
    };

    private bool WouldDriveUnevenly(DriverClass driver) => driver.ReactionSteps(scenario.Engine.StepSeconds) > 1 || driver.Imperfection > 0;

    private bool CavShareIsAlways(double share) => scenario.Network.CavTypes.Count == 0
        && (scenario.Demand.Profile.Count == 0 ? scenario.Demand.CavShare == share : scenario.Demand.Profile.All(level => level.CavShare == share));

    /// <summary>A constant that has filled its column of the profile is in effect.</summary>
    private bool IsReplacedByProfile(OptionNode option) => scenario.Demand.Profile.Any(level => !Equals(
        option.Get(scenario),
        option == OptionTree.Mainline ? level.MainlineVehPerHour : option == OptionTree.Ramp ? level.RampVehPerHour : level.CavShare));
}

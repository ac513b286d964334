using System.ComponentModel.DataAnnotations;
using static MergeTraci.Core.Circumstance;

namespace MergeTraci.Core;

/// <summary>How vehicles drive when no controller commands them. The defaults are Table 2 of Zhu et al. (2024), but for the human reaction time: its 1 s, as SUMO's action step, chokes the uncontrolled merge.</summary>
public sealed class DriverOptions
{
    /// <summary>The papers' drivers.</summary>
    public DriverOptions() => Cav = new()
    {
        Preset = () => Gaps.Of(CavPreset, Human),
        Assertiveness = "1:60 2:20 3:20",
    };

    /// <summary>The car-following model.</summary>
    [UnusedWhen(OwnVehicles, NoControl)]
    [UnusedWhen(OwnVehicles, On = UnusedWhenAttribute.Vehicles)]
    public FollowingModel FollowingModel { get; set; } = FollowingModel.Idm;

    /// <summary>Whose defaults the W99 model takes for the parameters that have no option here. It matters on SUMO only.</summary>
    [UnusedWhen(NotW99Model)]
    [UnusedWhen(BuiltinEngine, NoControl)]
    [UnusedWhen(BuiltinEngine, On = UnusedWhenAttribute.Vehicles)]
    [UnusedWhen(OwnVehicles, NoControl)]
    [UnusedWhen(OwnVehicles, On = UnusedWhenAttribute.Vehicles)]
    public W99Defaults W99Defaults { get; set; } = W99Defaults.Sumo;

    /// <summary>SUMO's lane-change model.</summary>
    [UnusedWhen(OwnVehicles, NoControl)]
    [UnusedWhen(OwnVehicles, On = UnusedWhenAttribute.Vehicles)]
    public LaneChangeModel LaneChangeModel { get; set; } = LaneChangeModel.Sl2015;

    /// <summary>The rules of the road. With field, drivers keep their lane, pass on either side, enter at the speed of the traffic ahead, and relax a short gap slowly.</summary>
    [UnusedWhen(OwnVehicles)]
    public DrivingStyle Style { get; set; } = DrivingStyle.Papers;

    /// <summary>The fleet of CAVs. It gives the section Cav its MinGapMetres, HeadwaySeconds, HeadwayDeviation and ReactionSeconds, unless other values are set there.</summary>
    [UnusedWhen(OwnVehicles, NoControl)]
    [UnusedWhen(OwnVehicles, On = UnusedWhenAttribute.Vehicles)]
    [UnusedWhen(NoCavs, On = UnusedWhenAttribute.Vehicles)]
    public CavPreset CavPreset { get; set; } = CavPreset.Papers;

    /// <summary>Share of trucks on every lane and on the ramp. They are human-driven, unless the CAV share leaves too few human drivers.</summary>
    [Range(0.0, 1.0)]
    [UnusedWhen(OwnVehicles)]
    public double TruckShare { get; set; }

    /// <summary>Human-driven vehicles.</summary>
    [UnusedWhen(OwnVehicles, NoControl)]
    [UnusedWhen(OwnVehicles, On = UnusedWhenAttribute.Vehicles)]
    [UnusedWhen(NoHumans, CavsHaveOwnGaps, On = UnusedWhenAttribute.Vehicles)]
    public DriverClass Human { get; set; } = new()
    {
        HeadwaySeconds = 1,
        ReactionSeconds = 0.4,
        Assertiveness = "0.8:5 1:20 1.5:15 2:10 2.5:10 3:10 3.5:10 4:10 4.5:5 5:5",
        Impatience = 1,
        TimeToImpatienceSeconds = 180,
    };

    /// <summary>Connected and automated vehicles.</summary>
    [UnusedWhen(OwnVehicles, NoControl)]
    [UnusedWhen(OwnVehicles, On = UnusedWhenAttribute.Vehicles)]
    [UnusedWhen(NoCavs, On = UnusedWhenAttribute.Vehicles)]
    public DriverClass Cav { get; set; }

    /// <summary>What a CAV can do, with and without a controller.</summary>
    [UnusedWhen(NoCavs)]
    public CavVehicleOptions CavVehicle { get; set; } = new();

    /// <summary>Longer gaps after slow traffic, which give a capacity drop. Human drivers have this memory, and so do CAVs of the fleet human.</summary>
    [UnusedWhen(OwnVehicles)]
    [UnusedWhen(NoHumans, CavsHaveOwnGaps)]
    public JamMemoryOptions JamMemory { get; set; } = new();

    /// <summary>How much faster drivers who come by the innermost lane want to go than those of the outer lane and the ramp, as a share of the limit.</summary>
    [Range(0.0, 0.4)]
    [UnusedWhen(OwnVehicles)]
    [UnusedWhen(OneMainlineLane)]
    public double LaneSpeedDifference { get; set; }

    /// <summary>
    /// A driver stays on the acceleration lane until it is about as fast as the traffic beside it, or the lane runs out. This is how much slower it may be,
    /// on average; each driver has a value from 0 to twice this. By default a driver takes the first gap.
    /// </summary>
    [Range(0.0, 100.0)]
    [UnusedWhen(OwnVehicles)]
    [UnusedWhen(NoAccelerationLane)]
    public double? MergeSpeedToleranceKmh { get; set; }

    /// <summary>Trucks.</summary>
    [UnusedWhen(OwnVehicles)]
    [UnusedWhen(NoTrucks)]
    public TruckOptions Truck { get; set; } = new();

    /// <summary>Share of human drivers who ignore the lane-change ban.</summary>
    [Range(0.0, 1.0)]
    [UnusedWhen(OwnVehicles)]
    [UnusedWhen(NoHumans)]
    [UnusedWhen(NoLaneChangeBan)]
    public double BanIgnoringShare { get; set; }

    /// <summary>Share of human drivers who obey a speed limit that a controller has lowered. The others keep to the posted one. Every CAV obeys.</summary>
    [Range(0.0, 1.0)]
    [UnusedWhen(NoHumans)]
    [UnusedWhen(NoLoweredLimit)]
    public double LimitCompliance { get; set; } = 1;

    /// <summary>Human drivers on the mainline's outer lane who brake for no reason.</summary>
    [UnusedWhen(NoHumans)]
    public SuddenBrakingOptions SuddenBraking { get; set; } = new();

    /// <summary>Whether the CAVs follow by a law of cruise control, and not by the drivers' model.</summary>
    internal bool HasCruiseControl => CavPreset is CavPreset.MeasuredAcc or CavPreset.Cacc;

    internal bool HasCavVehicle => CavVehicle.Enabled || HasCruiseControl;

    internal bool RemembersJams(bool isCav) => JamMemory.HeadwayIncrease > 0 && (!isCav || CavPreset == CavPreset.Human);

    /// <summary>The class of a CAV or of a human-driven vehicle.</summary>
    public DriverClass Of(bool isCav) => isCav ? Cav : Human;
}

/// <summary>The car-following model.</summary>
public enum FollowingModel
{
    /// <summary>The Intelligent Driver Model, with exponent 4.</summary>
    Idm,

    /// <summary>Krauss's safe-speed model.</summary>
    Krauss,

    /// <summary>Wiedemann 99 on SUMO. The built-in engine uses Krauss's model with the same headway.</summary>
    W99,
}

/// <summary>The rules by which drivers share the road.</summary>
public enum DrivingStyle
{
    /// <summary>SUMO's defaults: drivers keep to the outer lanes, do not pass on the inside, and enter at their desired speed.</summary>
    Papers,

    /// <summary>As on American freeways: drivers keep their lane and pass on either side. They enter at the speed of the traffic ahead, and relax a short gap slowly.</summary>
    Field,
}

/// <summary>Two sets of values for Wiedemann 99's CC2, CC3, CC4 and CC6.</summary>
public enum W99Defaults
{
    /// <summary>SUMO's, with which a gap drifts up to 8 m above the desired one.</summary>
    Sumo,

    /// <summary>VISSIM's, with which it drifts up to 4 m, so that a lane carries more.</summary>
    Vissim,
}

/// <summary>SUMO's lane-change model.</summary>
public enum LaneChangeModel
{
    /// <summary>The sublane model: a lane change takes time.</summary>
    Sl2015,

    /// <summary>The lane-based model: a lane change takes one step.</summary>
    Lc2013,
}

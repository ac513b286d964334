using System.ComponentModel.DataAnnotations;
using static MergeTraci.Core.Circumstance;

namespace MergeTraci.Core;

/// <summary>What a CAV can do, with and without a controller.</summary>
public sealed class CavVehicleOptions
{
    /// <summary>Whether a vehicle stands between a command and the road. If not, a command acts at once. The fleets measured-acc and cacc always have one.</summary>
    [UnusedWhen(CruiseControl)]
    public bool Enabled { get; set; }

    /// <summary>The time from a command's arrival until the vehicle starts to answer it. It is rounded up to whole steps.</summary>
    [Range(0.0, 5.0)]
    [UnusedWhen(NoCavVehicle)]
    [UnusedWhen(NoVehicleCommands)]
    public double DelaySeconds { get; set; } = 0.6;

    /// <summary>The time constant with which the acceleration then follows the command. With the delay, the default makes up the 2 s in which measured cruise control responds.</summary>
    [Range(0.0, 5.0)]
    [UnusedWhen(NoCavVehicle)]
    [UnusedWhen(NoVehicleCommands)]
    public double LagSeconds { get; set; } = 1.4;

    /// <summary>Greatest acceleration. Where Drivers.Cav.AccelerationMps2 is lower, that holds.</summary>
    [Range(0.3, 8.0)]
    [UnusedWhen(NoCavVehicle)]
    public double MaxAccelerationMps2 { get; set; } = 2;

    /// <summary>Hardest braking outside an emergency.</summary>
    [Range(0.5, 9.0)]
    [UnusedWhen(NoCavVehicle)]
    public double MaxDecelerationMps2 { get; set; } = 3.5;

    /// <summary>Fastest change of the acceleration outside an emergency.</summary>
    [Range(0.5, 100.0)]
    [UnusedWhen(NoCavVehicle)]
    public double MaxJerkMps3 { get; set; } = 2.5;

    /// <summary>The length of a lane change. A commanded one crosses the line after half of it, if the gap is one that the CAV accepts.</summary>
    [Range(0.0, 20.0)]
    [UnusedWhen(NoCavVehicle)]
    public double LaneChangeSeconds { get; set; } = 5;

    /// <summary>The time from the end of one lane change until the next may start.</summary>
    [Range(0.0, 120.0)]
    [UnusedWhen(NoCavVehicle)]
    public double LaneChangePauseSeconds { get; set; } = 5;

    /// <summary>The time gap that the fleet cacc keeps behind another CAV. It keeps at least 0.2 s more than the step.</summary>
    [Range(0.3, 5.0)]
    [UnusedWhen(NotCacc)]
    [UnusedWhen(OwnVehicles)]
    public double CaccHeadwaySeconds { get; set; } = 0.6;
}

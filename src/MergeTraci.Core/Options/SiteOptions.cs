using System.ComponentModel.DataAnnotations;
using static MergeTraci.Core.Circumstance;

namespace MergeTraci.Core;

/// <summary>The road. The defaults are the Shanghai merge of Zhu et al. (2024).</summary>
public sealed class SiteOptions
{
    internal const double ShortestAccelerationLane = 20;

    /// <summary>Number of mainline lanes.</summary>
    [Range(1, 8)]
    public int MainlineLanes { get; set; } = 3;

    /// <summary>Width of every lane.</summary>
    [Range(2.5, 5.0)]
    [UnusedWhen(BuiltinEngine, Lc2013Model, NoGiveWay)]
    public double LaneWidthMetres { get; set; } = 3.5;

    /// <summary>Length of the mainline before the merge point.</summary>
    [Range(100.0, 20_000.0)]
    public double UpstreamMetres { get; set; } = 3000;

    /// <summary>Length of the ramp before the merge point.</summary>
    [Range(50.0, 20_000.0)]
    [UnusedWhen(RampLengthsListed)]
    public double RampMetres { get; set; } = 1500;

    /// <summary>Length of a road that feeds the ramp, and holds the queue that the ramp cannot. 0 means none.</summary>
    [Range(0.0, 20_000.0)]
    public double FeederMetres { get; set; }

    /// <summary>Length of the acceleration lane: at least 20, or 0 for none. Without one the ramp gives way at the merge point, or takes turns there if LaneEnd is zipper.</summary>
    [Range(0.0, 2000.0)]
    public double AccelerationLaneMetres { get; set; } = 230;

    /// <summary>Length of the solid line along the start of the acceleration lane, at most half the lane. Only an exact command takes a vehicle across it, and with Controller.KeepRoadRules none does.</summary>
    [Range(0.0, 1000.0)]
    [UnusedWhen(NoAccelerationLane)]
    public double SolidLineMetres { get; set; }

    /// <summary>Length of the mainline after the acceleration lane.</summary>
    [Range(50.0, 20_000.0)]
    public double DownstreamMetres { get; set; } = 800;

    /// <summary>Speed limit of the mainline and the acceleration lane.</summary>
    [Range(20.0, 200.0)]
    public double MainlineSpeedKmh { get; set; } = 120;

    /// <summary>Speed limit of the ramp.</summary>
    [Range(10.0, 200.0)]
    public double RampSpeedKmh { get; set; } = 60;

    /// <summary>Speed limit of the road that feeds the ramp.</summary>
    [Range(10.0, 200.0)]
    [UnusedWhen(NoFeeder)]
    public double FeederSpeedKmh { get; set; } = 50;

    /// <summary>How the acceleration lane ends.</summary>
    public LaneEnd LaneEnd { get; set; } = LaneEnd.DeadEnd;

    /// <summary>Sublanes per lane in SUMO's SL2015 model.</summary>
    [Range(1, 20)]
    [UnusedWhen(BuiltinEngine)]
    [UnusedWhen(OwnVehicles)]
    [UnusedWhen(Lc2013Model)]
    public int SublanesPerLane { get; set; } = 5;

    /// <summary>From this far before the merge point to the end of the acceleration lane, no one may change from an inner lane into the outer lane. 0 means no ban.</summary>
    [Range(0.0, 20_000.0)]
    [UnusedWhen(OneMainlineLane)]
    public double LaneChangeBanMetres { get; set; } = 2000;

    /// <summary>Distance of the ramp signal before the merge point, at most half the ramp. The signal is green unless a controller uses it.</summary>
    [Range(10.0, 5000.0)]
    public double RampSignalMetres { get; set; } = 200;

    /// <summary>Distance of the mainline's loop detectors after the merge point.</summary>
    [Range(0.0, 5000.0)]
    [UnusedWhen(LoopsUnread)]
    public double DetectorMetres { get; set; } = 115;

    internal SiteOptions Copy() => (SiteOptions)MemberwiseClone();
}

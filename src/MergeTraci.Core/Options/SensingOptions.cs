using System.ComponentModel.DataAnnotations;

namespace MergeTraci.Core;

/// <summary>What the controller gets to see. By default it is every vehicle, exactly and at once. The measures always use the truth.</summary>
public sealed class SensingOptions
{
    /// <summary>Vehicles further than this from the merge point, either way, are not seen. By default the whole road is.</summary>
    [Range(1.0, 40_000.0)]
    public double? RangeMetres { get; set; }

    /// <summary>Standard deviation of the error in a position, drawn anew at every step.</summary>
    [Range(0.0, 50.0)]
    public double PositionErrorMetres { get; set; }

    /// <summary>Standard deviation of the error in a speed, drawn anew at every step. An acceleration is off by as much per second.</summary>
    [Range(0.0, 20.0)]
    public double SpeedErrorMps { get; set; }

    /// <summary>The chance that a vehicle is missed, drawn anew at every step.</summary>
    [Range(0.0, 1.0)]
    public double MissedShare { get; set; }

    /// <summary>The age of what is seen, the loops included. It is rounded up to whole steps.</summary>
    [Range(0.0, 60.0)]
    public double DelaySeconds { get; set; }

    /// <summary>Whether only the CAVs, their neighbours and the loops are seen.</summary>
    public bool CavsOnly { get; set; }

    /// <summary>How far a CAV sees the vehicles just ahead of it and behind it, on its own lane and those beside. 0 means not at all.</summary>
    [Range(0.0, 1000.0)]
    [UnusedWhen(Circumstance.AllVehiclesSeen)]
    public double NeighbourMetres { get; set; } = 100;

    /// <summary>With a value, vehicles are seen only as they pass a loop. The mainline has loops this far apart, counted from the merge point. The ramp has one every 50 m.</summary>
    [Range(50.0, 5000.0)]
    public double? LoopSpacingMetres { get; set; }

    internal bool IsPerfect() => this is { LoopSpacingMetres: null, RangeMetres: null, PositionErrorMetres: 0, SpeedErrorMps: 0, MissedShare: 0, DelaySeconds: 0, CavsOnly: false };
}

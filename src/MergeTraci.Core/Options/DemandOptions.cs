using System.ComponentModel.DataAnnotations;
using static MergeTraci.Core.Circumstance;

namespace MergeTraci.Core;

/// <summary>The traffic that wants to use the road.</summary>
public sealed class DemandOptions
{
    /// <summary>Flow on each mainline lane.</summary>
    [Range(0.0, 4000.0)]
    [UnusedWhen(ReplacedByProfile)]
    [UnusedWhen(OwnVehicles, DemandUnread)]
    public double MainlineVehPerHour { get; set; } = 2000;

    /// <summary>Flow on the ramp.</summary>
    [Range(0.0, 4000.0)]
    [UnusedWhen(ReplacedByProfile)]
    [UnusedWhen(OwnVehicles, DemandUnread)]
    public double RampVehPerHour { get; set; } = 500;

    /// <summary>Share of connected and automated vehicles (CAVs), from 0 to 1.</summary>
    [Range(0.0, 1.0)]
    [UnusedWhen(ReplacedByProfile)]
    [UnusedWhen(CavsByType, DemandUnread)]
    public double CavShare { get; set; } = 0.7;

    /// <summary>Length of the run, warm-up included.</summary>
    [Range(1.0, 2_678_400.0)]
    public double DurationSeconds { get; set; } = 1500;

    /// <summary>The seed of every random draw.</summary>
    [Range(0, int.MaxValue)]
    public int Seed { get; set; } = 1;

    /// <summary>How arrivals are spread over time.</summary>
    [UnusedWhen(OwnVehicles)]
    public ArrivalProcess Arrivals { get; set; } = ArrivalProcess.Random;

    /// <summary>The shortest headway between random arrivals on one lane. 0 gives Poisson arrivals.</summary>
    [Range(0.0, 10.0)]
    [UnusedWhen(OwnVehicles)]
    [UnusedWhen(EvenArrivals)]
    public double MinHeadwaySeconds { get; set; } = 1.2;

    /// <summary>Demand that changes over time. Each level holds until the next, and they replace the constant flows and share.</summary>
    [UnusedWhen(OwnVehicles, DemandUnread, On = "the flows")]
    public IReadOnlyList<DemandLevel> Profile { get; set; } = [];

    /// <summary>How a demand file is read. What is not set here is taken from the file.</summary>
    [UnusedWhen(NoDemandFile)]
    public CountOptions Counts { get; set; } = new();

    /// <summary>Whether the profile brings trucks of its own.</summary>
    internal bool HasTrucks => Profile.Any(level => level.Mix?.HasTrucks == true);
}

/// <summary>How arrivals are spread over time.</summary>
public enum ArrivalProcess
{
    /// <summary>The minimum headway plus an exponential one.</summary>
    Random,

    /// <summary>Equal headways, from a random first arrival.</summary>
    Even,
}

using System.ComponentModel.DataAnnotations;
using static MergeTraci.Core.Circumstance;

namespace MergeTraci.Core;

/// <summary>A disturbance: now and then a human driver on the outer lane brakes on the approach to the merge.</summary>
public sealed class SuddenBrakingOptions
{
    /// <summary>How often it happens, at random times. 0 means never.</summary>
    [Range(0.0, 600.0)]
    public double PerHour { get; set; }

    /// <summary>How hard the driver brakes.</summary>
    [Range(0.5, 9.0)]
    [UnusedWhen(NoSuddenBraking)]
    public double DecelerationMps2 { get; set; } = 3;

    /// <summary>For how long the driver brakes.</summary>
    [Range(0.2, 30.0)]
    [UnusedWhen(NoSuddenBraking)]
    public double Seconds { get; set; } = 3;

    /// <summary>The driver is the one nearest to a random place within this distance before the merge point.</summary>
    [Range(10.0, 20_000.0)]
    [UnusedWhen(NoSuddenBraking)]
    public double WithinMetres { get; set; } = 1000;
}

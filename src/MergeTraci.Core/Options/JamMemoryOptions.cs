using System.ComponentModel.DataAnnotations;
using static MergeTraci.Core.Circumstance;

namespace MergeTraci.Core;

/// <summary>Drivers who have been in slow traffic keep longer gaps for a while, so a jam discharges less than flowing traffic carries.</summary>
public sealed class JamMemoryOptions
{
    /// <summary>How much longer the time gap is after a long time in slow traffic, as a share of the driver's own. 0 means no memory.</summary>
    [Range(0.0, 1.0)]
    public double HeadwayIncrease { get; set; }

    /// <summary>Below this speed, on the mainline or the acceleration lane, the memory builds up.</summary>
    [Range(1.0, 200.0)]
    [UnusedWhen(NoJamMemory)]
    public double SlowKmh { get; set; } = 70;

    /// <summary>The time constant with which it builds up.</summary>
    [Range(2.0, 3600.0)]
    [UnusedWhen(NoJamMemory)]
    public double BuildSeconds { get; set; } = 10;

    /// <summary>The time constant with which it fades.</summary>
    [Range(2.0, 3600.0)]
    [UnusedWhen(NoJamMemory)]
    public double FadeSeconds { get; set; } = 60;
}

using System.ComponentModel.DataAnnotations;

namespace MergeTraci.Core;

/// <summary>What the variable speed signs can show. By default they show whatever a controller asks for, at once.</summary>
public sealed class SignOptions
{
    /// <summary>A sign shows the nearest multiple of this. 0 means any speed.</summary>
    [Range(0.0, 50.0)]
    public double StepKmh { get; set; }

    /// <summary>The lowest limit that a sign shows.</summary>
    [Range(0.0, 200.0)]
    public double MinKmh { get; set; }

    /// <summary>The most by which a limit falls in one change. By default it may fall by any amount.</summary>
    [Range(1.0, 200.0)]
    public double? MaxFallKmh { get; set; }

    /// <summary>The time for which a sign stays as it is after a change.</summary>
    [Range(0.0, 3600.0)]
    public double HoldSeconds { get; set; }

    internal bool ShowAnything() => this is { StepKmh: 0, MinKmh: 0, MaxFallKmh: null, HoldSeconds: 0 };
}

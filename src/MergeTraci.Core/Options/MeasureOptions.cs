using System.ComponentModel.DataAnnotations;

namespace MergeTraci.Core;

/// <summary>Where and when traffic is measured. The section shrinks to the road that exists.</summary>
public sealed class MeasureOptions
{
    /// <summary>Time at the start of the run that is not measured.</summary>
    [Range(0.0, 2_678_400.0)]
    public double WarmUpSeconds { get; set; } = 300;

    /// <summary>Whether the run goes on after its duration until every vehicle that was due within it has finished, so that no delay is cut short.</summary>
    public bool RunOn { get; set; }

    /// <summary>The longest time for which a run goes on after its duration.</summary>
    [Range(1.0, 86_400.0)]
    [UnusedWhen(Circumstance.NoRunOn)]
    public double MaxRunOnSeconds { get; set; } = 3600;

    /// <summary>Start of the measured section on the mainline, before the merge point.</summary>
    [Range(0.0, 20_000.0)]
    public double MainlineMetres { get; set; } = 1500;

    /// <summary>Start of the measured section on the ramp, before the merge point.</summary>
    [Range(0.0, 20_000.0)]
    public double RampMetres { get; set; } = 1000;

    /// <summary>End of the measured section, after the acceleration lane.</summary>
    [Range(0.0, 20_000.0)]
    public double DownstreamMetres { get; set; } = 500;

    /// <summary>Time between the frames of the recording.</summary>
    [Range(0.01, 3600.0)]
    [Incidental]
    public double RecordEverySeconds { get; set; } = 1;

    /// <summary>For how long the run may go on after its duration.</summary>
    internal double RunOnLimit() => RunOn ? MaxRunOnSeconds : 0;
}

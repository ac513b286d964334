using MergeTraci.Control.Detectors;
using MergeTraci.Core;

namespace MergeTraci.Control.Adaptive;

/// <summary>
/// The queue that the merge is about to have, in seconds. Vehicles join it at the ramp's signal, and at a station on the mainline that is
/// about as many seconds from the merge. The merge works it off.
/// </summary>
internal sealed class VirtualQueue(ControlContext context, AdaptiveOptions options)
{
    private const double StationMetres = 500;
    private const double LoadMemorySeconds = 30;

    /// <summary>Below this share of capacity, a queue is only a burst, and needs no help.</summary>
    private const double LightLoad = 0.6;

    /// <summary>Above this share, the CAVs should be ready for a jam.</summary>
    private const double HeavyLoad = 0.85;

    /// <summary>The queue stops this far above the signal's threshold. More would only keep the signal red for longer.</summary>
    private const double HeadroomSeconds = 4;

    private readonly LoopStation _station = new(context, Math.Max(-StationMetres, context.Site.MainlineStart / 2));
    private int _rampCount;
    private double _load;

    public double Seconds { get; private set; }

    public bool IsLight => _load < LightLoad;

    public bool IsHeavy => _load > HeavyLoad;

    public void Update(Snapshot seen, CapacityEstimator merge)
    {
        _station.Observe(seen);
        var joinedSeconds = (_station.Passed + seen.RampLoopCount - _rampCount) / merge.Capacity;
        var servedSeconds = context.StepSeconds * merge.Service / merge.Capacity;
        _rampCount = seen.RampLoopCount;
        _load += (joinedSeconds - (_load * context.StepSeconds)) / LoadMemorySeconds;
        Seconds = Math.Clamp(Seconds + joinedSeconds - servedSeconds, 0, options.SignalBacklogSeconds + HeadroomSeconds);
    }
}

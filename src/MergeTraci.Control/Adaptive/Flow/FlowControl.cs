using MergeTraci.Core;

namespace MergeTraci.Control.Adaptive;

/// <summary>
/// Keeps the flow into the merge just below its capacity. The ramp's signal takes out the bursts, and the mainline's pace takes over what the
/// ramp has no room for. CAVs keep that pace, and where there are hardly any, a speed limit helps the merge to recover.
/// </summary>
internal sealed class FlowControl(ControlContext context, Spacing spacing, AdaptiveOptions options)
{
    /// <summary>The ramp's flow is averaged over this time.</summary>
    private const double MemorySeconds = 180;

    /// <summary>The mainline leaves room for the ramp's queue to clear in this time.</summary>
    private const double ClearingSeconds = 240;

    /// <summary>The mainline always keeps this share of the capacity.</summary>
    private const double MinMainlineShare = 0.3;

    /// <summary>With fewer CAVs than this share, human drivers pass them and keep no pace.</summary>
    private const double LeastPacingShare = 0.05;

    private const double LogSeconds = 5;

    private readonly CapacityEstimator _merge = new(context, spacing, options);
    private readonly VirtualQueue _queue = new(context, options);
    private readonly RampMeter? _meter = context.Site.RampSignal is { } signal ? new RampMeter(context, signal, options) : null;
    private readonly RecoveryLimit _signs = new(context.Site, options);
    private double _rampFlow;
    private Mean _cavShare;
    private bool _isHolding;
    private double _nextLog;

    public PacePlan Plan { get; } = new(context, spacing, options);

    /// <summary>Whether the merge is near its capacity, so that the CAVs should help.</summary>
    public bool IsBusy => Plan.WaitSeconds > 0 || (_queue.IsHeavy && _queue.Seconds > options.BusyBacklogSeconds);

    /// <summary>Whether there are enough CAVs in sight to steer the traffic with.</summary>
    public bool HasCavs => CavShare >= LeastPacingShare && context.LoopSpacingMetres is null;

    private double CavShare => _cavShare.Value ?? 0;

    /// <param name="seen">The readings.</param>
    /// <param name="road">The vehicles, as well as they are known.</param>
    /// <param name="cavHeadway">The seconds of a full lane that a CAV takes up at present.</param>
    /// <param name="commands">Where to set the signal and the signs.</param>
    public void Control(Snapshot seen, Snapshot road, double cavHeadway, Commands commands)
    {
        CountNewcomers(seen);
        _merge.Update(seen, double.Lerp(spacing.HumanHeadway, cavHeadway, CavShare), _isHolding);
        _queue.Update(seen, _merge);
        var needsNoMeter = _queue.IsLight && _merge.Service >= _merge.Capacity;
        commands.RampSignalGreen = _meter?.IsGreen(seen, needsNoMeter ? 0 : _queue.Seconds) ?? true;

        var rampFlow = _rampFlow + ((_meter?.Stored ?? 0) / ClearingSeconds);
        Plan.Update(road, Math.Max(MinMainlineShare * _merge.Capacity, _merge.Service - rampFlow));
        commands.MainlineSpeedLimit = HasCavs ? null : _signs.Limit(_merge, Plan.Start);
        _isHolding = !commands.RampSignalGreen || Plan.WaitSeconds > options.LimitBacklogSeconds;
        if (seen.Time >= _nextLog)
        {
            _nextLog += LogSeconds;
            commands.Log("Estimated capacity (veh/h)", _merge.Capacity * Units.SecondsPerHour);
            commands.Log("Virtual queue (s)", _queue.Seconds);
        }
    }

    private void CountNewcomers(Snapshot seen)
    {
        _rampFlow -= _rampFlow * context.StepSeconds / MemorySeconds;
        foreach (var newcomer in seen.Newcomers)
        {
            _rampFlow += newcomer.Origin == Road.Ramp ? 1 / MemorySeconds : 0;
            _cavShare.Add(newcomer.IsCav ? 1 : 0);
        }
    }
}

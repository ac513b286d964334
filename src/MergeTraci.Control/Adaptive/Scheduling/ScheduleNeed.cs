using MergeTraci.Core;

namespace MergeTraci.Control.Adaptive;

/// <summary>
/// Whether to schedule single vehicles. A schedule keeps whole headways between them, which costs time wherever drivers sort out the merge
/// by themselves: at a zipper end, or by matching speeds and taking short gaps. It pays where mergers would be stranded at a dead end or a give-way line.
/// </summary>
internal sealed class ScheduleNeed(ControlContext context)
{
    /// <summary>A merger below this speed, in m/s, in the lane's second half is stranded.</summary>
    private const double StrandedSpeed = 2;

    /// <summary>Scheduling starts once a merger has been stranded for this share of the time, with this memory in seconds.</summary>
    private const double StrandedShare = 0.3, MemorySeconds = 180;

    /// <summary>A ramp is slow if its limit is below this share of the mainline's.</summary>
    private const double SlowRampShare = 0.6;

    private readonly bool _canHelp = context.Site is { LaneEnd: not LaneEnd.Zipper, AccelerationLaneEnd: > 0 }
        && !StyleTraits.Of(context.Drivers.Style).MatchesSpeedToMerge;
    private double _stranded;

    /// <summary>
    /// Drivers who come off a slow ramp, and take seconds to cross the line, need a long gap. So they are helped from the start,
    /// unless traffic from an inner lane could fill the gaps that the schedule opens.
    /// </summary>
    private bool _isNeeded = context.Site.RampSpeed < SlowRampShare * context.Site.MainlineSpeed
        && context.Drivers.LaneChangeModel == LaneChangeModel.Sl2015
        && (context.Site.MainlineLanes == 1 || context.Site.BanStart is not null);

    /// <summary>Takes in one step. Once it says yes it always will, since a schedule that works hides the need for it.</summary>
    public bool Update(LaneVehicles ramp)
    {
        var isStranded = ramp.Count > 0 && ramp.Positions[0] > context.Site.AccelerationLaneEnd / 2 && ramp.Speeds[0] < StrandedSpeed;
        _stranded += ((isStranded ? 1 : 0) - _stranded) * context.StepSeconds / MemorySeconds;
        _isNeeded |= _stranded > StrandedShare;
        return _canHelp && _isNeeded;
    }
}

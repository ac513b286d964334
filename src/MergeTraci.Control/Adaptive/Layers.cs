using MergeTraci.Control.Steering;
using MergeTraci.Core;

namespace MergeTraci.Control.Adaptive;

/// <summary>The parts of the adaptive controller for one run, and when each of them acts.</summary>
internal sealed class Layers
{
    /// <summary>The CAVs go on helping for this long after the last sign that the merge is busy.</summary>
    private const double BusySeconds = 120;

    private readonly ControlContext _context;
    private readonly AdaptiveOptions _options;
    private readonly Spacing _spacing;
    private readonly Tracker _tracker;
    private readonly SensorCheck _sensors = new();
    private readonly LowLevelController _lowLevel;
    private readonly FlowControl _flow;
    private readonly Pacing _pacing;
    private readonly PlatoonForming _platoons;
    private readonly CloseFollowing _closeFollowing;
    private readonly ScheduleNeed _scheduleNeed;
    private readonly GapMaker? _gapMaker;
    private Scheduler? _scheduler;
    private double _busyUntil;
    private bool _followsClosely;

    public Layers(ControlContext context, AdaptiveOptions options)
    {
        _context = context;
        _options = options;
        _spacing = new Spacing(context);
        _tracker = new Tracker(context);
        _lowLevel = new LowLevelController(context);
        _flow = new FlowControl(context, _spacing, options);
        _pacing = new Pacing(_lowLevel, _flow.Plan, options);
        _platoons = new PlatoonForming(context);
        _closeFollowing = new CloseFollowing(context, _lowLevel, options);
        _scheduleNeed = new ScheduleNeed(context);
        _gapMaker = context.Site is { AccelerationLaneEnd: 0, LaneEnd: LaneEnd.DeadEnd } ? new GapMaker(context, _spacing) : null;
    }

    public void Control(Snapshot seen, Commands commands)
    {
        if (_context.LoopSpacingMetres is not null)
        {
            ControlRoadside(seen, commands);
            return;
        }

        var road = _tracker.Update(seen);
        _sensors.Observe(seen, road);
        var isBusy = _gapMaker is null ? ControlFlow(seen, road, commands) : MakeGaps(_gapMaker, road, commands);
        _busyUntil = isBusy ? road.Time + BusySeconds : _busyUntil;
        if (_scheduleNeed.Update(road.Ramp))
        {
            // The schedule makes room for every ramp vehicle, so holding one back would only add to its delay.
            commands.RampSignalGreen |= _flow.HasCavs;
            _followsClosely = false;
            _scheduler ??= new Scheduler(_context);
            _scheduler.Control(road, commands, _sensors.AllowsExactCommands(_tracker));
        }
        else
        {
            SteerCavs(road, road.Time < _busyUntil, commands);
        }

        _tracker.Remember(commands);
    }

    private static bool MakeGaps(GapMaker gapMaker, Snapshot road, Commands commands)
    {
        gapMaker.Control(road, commands);
        return gapMaker.IsPacing;
    }

    /// <summary>Loops show no gaps, so a ramp that must give way is left alone.</summary>
    private void ControlRoadside(Snapshot seen, Commands commands)
    {
        if (_gapMaker is null)
        {
            ControlFlow(seen, seen, commands);
        }
    }

    private bool ControlFlow(Snapshot seen, Snapshot road, Commands commands)
    {
        _flow.Control(seen, road, _spacing.CavHeadway - (_followsClosely ? _closeFollowing.SavedSeconds : 0), commands);
        return _flow.IsBusy;
    }

    /// <summary>A later command to a CAV replaces an earlier one, so the pace wins over close following.</summary>
    private void SteerCavs(Snapshot road, bool isBusy, Commands commands)
    {
        _followsClosely = isBusy && _options.FollowClosely && _lowLevel.CanFollowClosely && _sensors.AllowsCloseFollowing(_context, _tracker);
        if (_followsClosely)
        {
            _closeFollowing.Control(road, commands);
        }

        if (!isBusy || _gapMaker is not null)
        {
            return;
        }

        _pacing.Control(road, absorbsWaves: !_followsClosely, commands);
        if (_options.FormPlatoons)
        {
            _platoons.Control(road, commands);
        }
    }
}

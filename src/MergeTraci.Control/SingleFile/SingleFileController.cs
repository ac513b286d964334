using MergeTraci.Control.Steering;
using MergeTraci.Core;

namespace MergeTraci.Control.SingleFile;

/// <summary>Lines the ramp and the outer lane up in one file, and drives its CAVs by a law. A law works on the <see cref="MergeAxis"/>.</summary>
internal abstract class SingleFileController(IFileOptions options, double holdMetres) : IMergeController
{
    /// <summary>Leaders are followed this many metres past the place where CAVs are released.</summary>
    private const double SightMetres = 150;

    /// <summary>Beside a vehicle that is slower than this many m/s, dropping back would block it.</summary>
    private const double CrawlSpeed = 3;

    /// <summary>A driver who must give way sets off only if the next vehicle on the mainline stays this much further back.</summary>
    private const double GiveWayMetres = 20;

    private readonly SensorCheck _sensors = new();
    private Run? _run;

    protected ControlContext Context => _run!.Context;

    protected MergeAxis Axis => _run!.Axis;

    public void Start(ControlContext context)
    {
        var axis = new MergeAxis(context.Site, context.Drivers.Human.AccelerationMps2, options.ZoneMetres);
        if (axis.ZoneMetres < options.ZoneMetres)
        {
            context.Note(FormattableString.Invariant($"The mainline is short, so the control zone is {axis.ZoneMetres:0} m long."));
        }

        var lineup = new Lineup(axis, axis.Meeting + options.ReleaseMetres + SightMetres, holdMetres);
        _run = new Run(context, axis, new Tracker(context), lineup, new LowLevelController(context), new PlatoonForming(context), new PullingOut(context));
    }

    public void Control(Snapshot snapshot, Commands commands)
    {
        var road = _run!.Tracker.Update(snapshot);
        _run.Lineup.Update(road);
        _sensors.Observe(snapshot, road);
        var mayBeExact = options.FollowClosely && _run.LowLevel.CanFollowClosely && _sensors.AllowsCloseFollowing(Context, _run.Tracker);
        Member? before = null;
        foreach (var member in _run.Lineup.Order)
        {
            var planned = Plan(member, before);
            if (IsSteered(member.State))
            {
                _run.LowLevel.Send(member.State, mayBeExact ? member.Leader?.State : null, Acceleration(member, before, planned), commands);
            }

            before = member;
        }

        if (mayBeExact)
        {
            _run.PullingOut.Apply(road, commands);
        }

        if (options.FormPlatoons)
        {
            _run.Platoons.Control(road, commands);
        }

        _run.Tracker.Remember(commands);
    }

    /// <summary>The acceleration that a vehicle's plan asks for; infinite where it has none. It is called for every vehicle, in their order.</summary>
    protected virtual double Plan(Member member, Member? before) => double.PositiveInfinity;

    /// <summary>The most that a CAV may accelerate behind a vehicle, where this share of the whole gap is due.</summary>
    protected abstract double Follow(Member cav, Member ahead, double share);

    /// <summary>A CAV's gap at a standstill.</summary>
    protected double MinGapBehind(Member ahead) =>
        Context.Drivers.Cav.MinGapMetres + (ahead.State.Lane == 0 && PullingOut.GivesWay(Context.Site) ? GiveWayMetres : 0);

    /// <summary>A human driver tells nothing of its plans, so it is given more room, though no more than the CAV would keep by itself.</summary>
    protected double TimeGapBehind(Member ahead) =>
        ahead.State.IsCav ? options.TimeGapSeconds : Math.Min(options.HumanTimeGapSeconds, Context.Drivers.Cav.HeadwaySeconds);

    private bool IsSteered(in Vehicle vehicle)
    {
        var rampZoneStart = options.RampZoneShare * (Context.Site.FeederEnd ?? Context.Site.RampStart);
        var isBeforeZone = vehicle.Lane == 0 && vehicle.Position < rampZoneStart;
        return vehicle.IsCav && !isBeforeZone && vehicle.Position < Axis.Meeting + options.ReleaseMetres;
    }

    private double Acceleration(Member cav, Member? before, double planned)
    {
        var yielding = planned;
        if (before is not null && before.State.Lane != cav.State.Lane)
        {
            yielding = CanYield(cav, before) ? Math.Min(planned, Follow(cav, before, Axis.Progress(cav.OnAxis.Place))) : double.PositiveInfinity;
        }

        // On the ramp a CAV keeps its own distance, as it heeds the lane's end and finds its own moment to change lane.
        // So does a vehicle that follows by itself, which a second law could only hold back.
        var following = cav.State.Lane > 0 && _run!.LowLevel.CanFollowClosely && cav.Leader is { } leader ? Follow(cav, leader, 1) : double.PositiveInfinity;
        return Math.Min(following, Math.Max(cav.OnAxis.ToRoad(yielding), -options.YieldBrakingMps2));
    }

    /// <summary>Whether a CAV can fall in behind a vehicle of the other road. If not, it drives past.</summary>
    private bool CanYield(Member cav, Member ahead)
    {
        var room = cav.AxisGapTo(ahead) - MinGapBehind(ahead);
        if (cav.AxisGapTo(ahead) < Context.Drivers.Cav.MinGapMetres && ahead.State.Speed < CrawlSpeed)
        {
            return false;
        }

        // It must be behind by the meeting point, or within a second if that is near or past.
        var closing = cav.OnAxis.Speed - ahead.OnAxis.Speed;
        var seconds = Math.Max(1, (Axis.Meeting - cav.OnAxis.Place) / Math.Max(cav.OnAxis.Speed, 1));
        var needed = room > 0 && closing > 0 && 2 * room / closing > seconds
            ? closing * closing / (2 * room)
            : 2 * ((closing * seconds) - room) / (seconds * seconds);
        return needed <= options.YieldBrakingMps2;
    }

    private sealed record Run(ControlContext Context, MergeAxis Axis, Tracker Tracker, Lineup Lineup, LowLevelController LowLevel, PlatoonForming Platoons, PullingOut PullingOut);
}

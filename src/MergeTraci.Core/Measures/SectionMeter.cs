using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MergeTraci.Core;

/// <summary>One vehicle's passage of the measured section.</summary>
internal readonly record struct Passage(int Id, Road Origin, bool IsCav, double EnterTime, double LeaveTime, double Delay);

/// <summary>Times the vehicles over the measured section, on any of its lanes. It remembers only those that are on the road.</summary>
internal sealed class SectionMeter(Site site, MeasuredSection section, double stepSeconds, IRunObserver? observer)
{
    /// <summary>No vehicle is faster than this many m/s, so one that has just passed a line is within a step of it at this speed.</summary>
    private const double TopSpeed = 120;

    private readonly Dictionary<int, Visit> _visits = new(1024);
    private Mean _mainline;
    private Mean _ramp;
    private (Mean Mainline, Mean Ramp) _unfinished;
    private int _throughput;

    /// <summary>The delays of those who entered the section after the warm-up and have left it.</summary>
    public RoadMeans Passages => new(_mainline, _ramp);

    public double? Throughput => section.MeasuredSeconds > 0 ? _throughput * Units.SecondsPerHour / section.MeasuredSeconds : null;

    /// <summary>The delay so far of vehicles that entered the section after the warm-up and are still on it at the end.</summary>
    public RoadMeans Unfinished => new(_unfinished.Mainline, _unfinished.Ramp);

    /// <summary>Once the measured time is over, only those who are on the section already are timed to its end.</summary>
    public bool IsClosed { get; set; }

    public void Observe(Snapshot snapshot)
    {
        foreach (var entry in CollectionsMarshal.AsSpan(snapshot.Entered))
        {
            Join(entry.Id, entry.Origin, entry.IsCav, entry.Position, snapshot.Time);
        }

        foreach (var stretch in CollectionsMarshal.AsSpan(snapshot.OtherLimits))
        {
            AllowFor(stretch);
        }

        foreach (ref readonly var unseen in CollectionsMarshal.AsSpan(snapshot.Unseen))
        {
            Follow(unseen, snapshot.Time);
        }

        foreach (var lane in snapshot.Lanes)
        {
            Crossings(lane, section.StartOfLane(lane.Lane), Stage.Before, snapshot.Time);
            Crossings(lane, section.EndMetres, Stage.Inside, snapshot.Time);
        }

        foreach (var exit in CollectionsMarshal.AsSpan(snapshot.Exited))
        {
            if (_visits.Remove(exit.Id, out var visit) && visit.Stage == Stage.Inside && exit.Position >= section.EndMetres)
            {
                Leave(ref visit, exit.Position, exit.Time);
            }
        }
    }

    /// <summary>Notes the delay so far of those who are still on the section.</summary>
    public void Finish(Snapshot snapshot)
    {
        foreach (var lane in snapshot.Lanes)
        {
            for (var i = 0; i < lane.Count; i++)
            {
                NoteUnfinished(lane.Ids[i], lane.Positions[i], snapshot.Time);
            }
        }

        foreach (var unseen in snapshot.Unseen)
        {
            NoteUnfinished(unseen.Vehicle.Id, unseen.Vehicle.Position, snapshot.Time);
        }
    }

    private void NoteUnfinished(int id, double position, double now)
    {
        if (_visits.Remove(id, out var visit) && visit.Stage == Stage.Inside && visit.EnterTime >= section.WarmUpSeconds)
        {
            (visit.Origin == Road.Ramp ? ref _unfinished.Ramp : ref _unfinished.Mainline).Add(DelayOf(visit, position, now));
        }
    }

    private ref Visit Join(int id, Road origin, bool isCav, double position, double now)
    {
        ref var visit = ref CollectionsMarshal.GetValueRefOrAddDefault(_visits, id, out var known);
        if (!known)
        {
            visit = new Visit { Id = id, Origin = origin, IsCav = isCav };
            Appear(ref visit, position, now);
        }

        return ref visit;
    }

    /// <summary>A vehicle that appears on the section is measured from there, unless the merge lies behind it.</summary>
    private void Appear(ref Visit visit, double position, double now)
    {
        if (position > site.AccelerationLaneEnd)
        {
            visit.Stage = Stage.After;
        }
        else if (position >= section.StartOf(visit.Origin))
        {
            Enter(ref visit, position, now);
        }
    }

    private void AllowFor(in OtherLimit stretch)
    {
        ref var visit = ref CollectionsMarshal.GetValueRefOrNullRef(_visits, stretch.Id);
        if (!Unsafe.IsNullRef(ref visit))
        {
            visit.ExtraFreeFlowSeconds += stretch.ExtraSecondsWithin(section.StartOf(visit.Origin), section.EndMetres);
        }
    }

    private void Follow(in UnseenVehicle unseen, double now)
    {
        var vehicle = unseen.Vehicle;
        ref var visit = ref Join(vehicle.Id, unseen.Origin, vehicle.IsCav, vehicle.Position, now);
        if (unseen.JumpedFrom is not null && visit.Stage == Stage.Before)
        {
            Appear(ref visit, vehicle.Position, now);
        }
        else if (unseen.JumpedFrom is { } from)
        {
            visit.SkippedSeconds += site.FreeFlowSeconds(visit.Origin, from, Math.Min(vehicle.Position, section.EndMetres));
        }

        var line = visit.Stage == Stage.Before ? section.StartOf(visit.Origin) : section.EndMetres;
        if (visit.Stage != Stage.After && vehicle.Position >= line)
        {
            Cross(ref visit, vehicle, line, now);
        }
    }

    private void Crossings(LaneVehicles lane, double line, Stage stage, double now)
    {
        for (var i = lane.FirstBehind(line) - 1; i >= 0 && lane.PositionArray[i] < line + (TopSpeed * stepSeconds); i--)
        {
            ref var visit = ref CollectionsMarshal.GetValueRefOrNullRef(_visits, lane.IdArray[i]);
            if (visit.Stage == stage)
            {
                Cross(ref visit, lane[i], line, now);
            }
        }
    }

    private void Cross(ref Visit visit, in Vehicle vehicle, double line, double now)
    {
        var meanSpeed = Math.Max(vehicle.Speed - (vehicle.Acceleration * stepSeconds / 2), Units.StandingSpeed);
        var time = now - Math.Min(stepSeconds, (vehicle.Position - line) / meanSpeed);
        if (visit.Stage == Stage.Before)
        {
            Enter(ref visit, line, time);
        }
        else
        {
            Leave(ref visit, line, time);
        }
    }

    private void Enter(ref Visit visit, double position, double time)
    {
        visit.Stage = IsClosed ? Stage.After : Stage.Inside;
        visit.EnterTime = time;
        visit.EnterPosition = position;
    }

    private void Leave(ref Visit visit, double position, double time)
    {
        visit.Stage = Stage.After;
        _throughput += time >= section.WarmUpSeconds && !IsClosed ? 1 : 0;
        if (visit.EnterTime >= section.WarmUpSeconds)
        {
            var delay = DelayOf(visit, position, time);
            (visit.Origin == Road.Ramp ? ref _ramp : ref _mainline).Add(delay);
            observer?.OnPassage(new Passage(visit.Id, visit.Origin, visit.IsCav, visit.EnterTime, time, delay));
        }
    }

    private double DelayOf(in Visit visit, double position, double time) =>
        time - visit.EnterTime - site.FreeFlowSeconds(visit.Origin, visit.EnterPosition, position) + visit.SkippedSeconds - visit.ExtraFreeFlowSeconds;

    private enum Stage
    {
        Before,
        Inside,
        After,
    }

    private struct Visit
    {
        public int Id;
        public Road Origin;
        public bool IsCav;
        public Stage Stage;
        public double EnterTime;
        public double EnterPosition;

        /// <summary>The free-flow time of the stretches that it did not drive. A teleport must not save time.</summary>
        public double SkippedSeconds;

        /// <summary>How much longer its way takes at the limits in force for it than at the site's.</summary>
        public double ExtraFreeFlowSeconds;
    }
}

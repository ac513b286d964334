using System.Runtime.InteropServices;
using MergeTraci.Core;

namespace MergeTraci.Builtin;

/// <summary>One on-ramp with its acceleration lane: what its drivers heed, how they merge, and the commands that its merge gives.</summary>
internal sealed class OnRamp
{
    private readonly Lane _outer;
    private readonly Site _placed;
    private readonly RoadAhead _roadAhead;
    private readonly RampMerging _merging;
    private readonly LaneCommands _laneCommands;
    private readonly IJunction? _junction;
    private readonly double _stepSeconds;

    public OnRamp(MergeView view, IJunction? junction, MainlineChanging mainline, DriverModels models, EngineSetup setup)
    {
        View = view;
        Lane = view.Lanes[0];
        _outer = view.Lanes[1];
        _placed = view.Placed;
        _junction = junction;
        _stepSeconds = setup.Engine.StepSeconds;
        _roadAhead = new RoadAhead(_placed, models);
        var manoeuvres = new Manoeuvres(_placed, junction, setup.Drivers.LaneChangeModel, _stepSeconds);
        var advice = new Advice(Lane, _outer, _placed.AccelerationLaneEnd);
        _merging = new RampMerging(Lane, _outer, _placed, StyleTraits.Of(setup.Drivers.Style), advice, manoeuvres, mainline);
        _laneCommands = new LaneCommands(view, manoeuvres, mainline);
    }

    public MergeView View { get; }

    public Lane Lane { get; }

    /// <summary>Before the vehicles follow.</summary>
    public void Accept(Commands commands, long step)
    {
        _laneCommands.Accept(commands.Lanes, step);
        ReadOnlySpan<SpeedZone> zones = commands.RampSpeedLimit is { } zone ? [View.Place(zone)] : [];
        Lane.Limits.Command(zones, onlyLowers: !commands.MayLift(Road.Ramp));
    }

    /// <summary>Lowers the safe speeds for the signal and the lane's end.</summary>
    public void Heed(bool isGreen, long step)
    {
        _roadAhead.HeedSignal(Lane, isGreen);
        if (_junction is null)
        {
            _merging.HeedDeadEnd(step);
        }
        else
        {
            _junction.Heed();
        }
    }

    /// <summary>Lowers the next speeds, once the drivers have decided.</summary>
    public void Guard(long step)
    {
        _roadAhead.GuardLines(Lane);
        _junction?.Guard();
        _merging.TakeAdvice(step);
    }

    public void Obey(List<SpeedCommand> commands)
    {
        foreach (ref readonly var command in CollectionsMarshal.AsSpan(commands))
        {
            var (lane, i) = View.Find(command.Vehicle);
            lane.Next[i] = command switch
            {
                { Mode: CommandMode.Guarded } => Guarded(lane, i, command.Speed),
                { HeedsDriverModel: true } => Math.Min(command.Speed, Guarded(lane, i, command.Speed)),
                _ => command.Speed,
            };
        }
    }

    /// <summary>Once the vehicles have moved: reads the loops, and sees to those who have reached the lane's end.</summary>
    public void EndMove(Overlaps overlaps, long step)
    {
        var occupancy = 0.0;
        foreach (var lane in View.Lanes.AsSpan(1))
        {
            occupancy += LoopDetector.Occupancy(lane, _placed.Detector, _stepSeconds);
        }

        View.Snapshot.LoopOccupancy = occupancy / _placed.MainlineLanes;
        if (_junction is null)
        {
            StopAtDeadEnd(overlaps, step);
        }
        else if (Join())
        {
            overlaps.Record(_outer, step);
        }
    }

    public void ChangeLanes(Commands commands, long step)
    {
        _laneCommands.ForceExact(commands.Lanes, step);
        _merging.Change(step);
    }

    private double Guarded(Lane lane, int i, double commanded)
    {
        var (model, speed) = (lane.Model(i), lane.Speed[i]);
        var next = Math.Max(Math.Min(Math.Max(commanded, model.Eased(speed)), lane.Safe[i]), model.Slowest(speed));
        next = model.Reflex(speed, next, model.Room(lane.GapAhead(i), lane.SpeedAhead(i)));
        next = lane.Number == 0 ? _roadAhead.Reflex(lane, i, next) : next;
        return _junction?.Reflex(lane, i, next) ?? next;
    }

    /// <summary>Puts those who have passed a junction on the outer lane, and tells whether there were any.</summary>
    private bool Join()
    {
        var before = Lane.Count;
        while (Lane.Count > 0 && Lane.Position[0] >= _placed.AccelerationLaneEnd)
        {
            Lane.Drivers[0].EndChange();
            Lane.Transfer(0, _outer);
        }

        return Lane.Count < before;
    }

    /// <summary>Only an exact command can drive a vehicle to the lane's end at speed. It stops dead there.</summary>
    private void StopAtDeadEnd(Overlaps overlaps, long step)
    {
        for (var i = 0; i < Lane.Count && Lane.Position[i] > _placed.AccelerationLaneEnd; i++)
        {
            Lane.Acceleration[i] -= Lane.Speed[i] / _stepSeconds;
            Lane.Position[i] = _placed.AccelerationLaneEnd;
            Lane.Speed[i] = 0;
            overlaps.Record(Lane, step);
        }
    }
}

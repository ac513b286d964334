using System.Runtime.InteropServices;
using MergeTraci.Control.Prediction;
using MergeTraci.Core;

namespace MergeTraci.Control.Adaptive;

/// <summary>
/// Serves a ramp without an acceleration lane, where a driver who has had to stop needs a gap that seldom comes. CAVs open gaps on the
/// outer lane or leave it, and the signal lets the ramp's vehicles go so that they roll into those gaps.
/// </summary>
internal sealed class GapMaker(ControlContext context, Spacing spacing)
{
    private const double PlanSeconds = 0.4;

    /// <summary>The time over which a pacer works off an error in its speed.</summary>
    private const double SettleSeconds = 1.5;

    /// <summary>The signal is green for a vehicle that would be no earlier than this.</summary>
    private const double EarlySeconds = 0.3;

    /// <summary>The signal stays red while a vehicle this near the line is below this speed, in m/s, since more would only queue behind it.</summary>
    private const double LineMetres = 100, StuckSpeed = 4;

    /// <summary>Bounds on the cost, in seconds, of a move off the outer lane and of one that makes room for it further in; and on their closing speed.</summary>
    private const double OuterCost = 10, InnerCost = 2.5, Closing = 3;

    /// <summary>With no pacer for this long, CAVs are too few to plan with, and the signal is left green.</summary>
    private const double PacerlessSeconds = 90;

    private readonly AccelerationLimiter _limits = new(context.StepSeconds, Kinematics.MaxAcceleration, Kinematics.MaxBraking);
    private readonly GapPlan _plan = new(context.Site, spacing);
    private readonly Insertion _insertion = new(spacing);
    private readonly LaneMoves _moves = new(context.Site);
    private double _nextPlan;
    private double _lastPaced = double.NegativeInfinity;
    private bool _isGreen = true;

    /// <summary>Whether CAVs are opening gaps.</summary>
    public bool IsPacing => _plan.Pacers.Count > 0;

    public void Control(Snapshot road, Commands commands)
    {
        if (road.Time >= _nextPlan)
        {
            _nextPlan = road.Time + (0.99 * PlanSeconds);
            Replan(road);
        }

        foreach (var pacer in CollectionsMarshal.AsSpan(_plan.Pacers))
        {
            if (road.TryFind(pacer.Id, out var cav) && cav is { Lane: 1, Position: < 0 })
            {
                var speed = -cav.Position / Math.Max(pacer.Time - road.Time, 0.1);
                _limits.Add(cav, Math.Max((speed - cav.Speed) / SettleSeconds, -GapPlan.PacerBraking));
                commands.SetLane(cav.Id, 1);
            }
        }

        _limits.Send(commands);
        _moves.Send(road, commands);
        commands.RampSignalGreen = _isGreen;
    }

    private void Replan(Snapshot road)
    {
        var firstHeld = FirstHeld(road.Ramp);
        _plan.Update(road, firstHeld);
        _lastPaced = IsPacing ? road.Time : _lastPaced;
        var isDue = _plan.HeldWait < EarlySeconds || (_plan.HeldFollows && _isGreen);
        var isNear = firstHeld < road.Ramp.Count && road.Ramp.Positions[firstHeld] > context.Site.RampSignal - spacing.Human.RoomToStop(road.Ramp.Speeds[firstHeld]);
        _isGreen = !isNear || road.Time - _lastPaced > PacerlessSeconds || (isDue && !IsAnyoneStuck(road.Ramp, firstHeld));
        if (context.Site.MainlineLanes > 1 && IsPacing)
        {
            ClearOuterLane(road);
        }
    }

    /// <summary>The place of the first ramp vehicle that would stop for a red signal.</summary>
    private int FirstHeld(LaneVehicles ramp)
    {
        if (context.Site.RampSignal is not { } signal)
        {
            return ramp.Count;
        }

        var i = ramp.FirstBehind(signal);
        while (_isGreen && i < ramp.Count && ramp.Speeds[i] * ramp.Speeds[i] / (2 * spacing.Human.Deceleration) > signal - ramp.Positions[i])
        {
            i++;
        }

        return i;
    }

    private static bool IsAnyoneStuck(LaneVehicles ramp, int firstHeld)
    {
        for (var i = ramp.FirstBehind(0); i < firstHeld && ramp.Positions[i] > -LineMetres; i++)
        {
            if (ramp.Speeds[i] < StuckSpeed)
            {
                return true;
            }
        }

        return false;
    }

    private void ClearOuterLane(Snapshot road)
    {
        foreach (var i in _plan.Spare)
        {
            MoveInwards(road, road.OuterLane[i], OuterCost);
        }

        foreach (var lane in road.Lanes[2..^1])
        {
            for (var i = lane.FirstBehind(0); i < lane.Count; i++)
            {
                MoveInwards(road, lane[i], InnerCost);
            }
        }
    }

    private void MoveInwards(Snapshot road, in Vehicle vehicle, double mostSeconds)
    {
        if (vehicle.IsCav && _insertion.IsCheap(vehicle, road.Lanes[vehicle.Lane + 1], Closing, mostSeconds))
        {
            _moves.Start(vehicle, vehicle.Lane + 1, road.Time);
        }
    }
}

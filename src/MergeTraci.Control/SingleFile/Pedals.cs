using MergeTraci.Core;

namespace MergeTraci.Control.SingleFile;

/// <summary>
/// Sends a law's acceleration to a CAV. A guarded command cannot bring it closer to its leader than it drives by itself,
/// so steady following on the mainline gets exact ones. Everything else is guarded.
/// </summary>
internal sealed class Pedals(ControlContext context)
{
    /// <summary>Below this many m/s, others cut in too close for an exact command.</summary>
    private const double LeastSpeed = 8;

    /// <summary>An exact command leaves room to notice a step and this many seconds late that the leader is stopping.</summary>
    private const double LagSeconds = 0.25;

    /// <summary>The braking with which both are then taken to stop.</summary>
    private const double HardBraking = 6;

    /// <summary>A lower limit or a junction this many metres ahead is left to the driver model.</summary>
    private const double SightMetres = 200;

    private readonly DriverClass _cav = context.Drivers.Cav;

    /// <param name="cav">The vehicle.</param>
    /// <param name="acceleration">On the road, in m/s². From the CAV's own greatest up it is no restraint.</param>
    /// <param name="mayBeExact">Whether it may follow closely.</param>
    /// <param name="commands">Where to send it.</param>
    public void Press(Member cav, double acceleration, bool mayBeExact, Commands commands)
    {
        var state = cav.State;
        var change = Math.Clamp(acceleration, -_cav.DecelerationMps2, _cav.AccelerationMps2) * context.StepSeconds;
        var speed = Math.Max(0, state.Speed + change);
        var top = TopSpeed(state.Position);
        if (mayBeExact && state.Speed <= top && acceleration > -_cav.DecelerationMps2 && FollowsSteadily(state, cav.Leader))
        {
            commands.SetSpeed(state.Id, Math.Min(speed, top), CommandMode.Exact);
        }
        else if (acceleration < _cav.AccelerationMps2)
        {
            commands.SetSpeed(state.Id, speed);
        }
    }

    /// <summary>The road's rules hold each vehicle to its own desired speed. Without them it is held to the posted limit here.</summary>
    private double TopSpeed(double position) => context.KeepsRoadRules
        ? double.PositiveInfinity
        : Math.Min(context.Site.SpeedLimit(Road.Mainline, position), context.Site.SpeedLimit(Road.Mainline, position + SightMetres));

    private bool FollowsSteadily(in Vehicle cav, Member? ahead)
    {
        // At a junction, others come onto the lane who count on its drivers to react.
        var site = context.Site;
        var isAtJunction = (site.LaneEnd != LaneEnd.DeadEnd || site.AccelerationLaneEnd == 0) && site.AccelerationLaneEnd - cav.Position is > 0 and < SightMetres;
        if (cav.Lane == 0 || cav.Speed < LeastSpeed || isAtJunction || ahead?.State is not { } leader)
        {
            return false;
        }

        var gap = leader.Rear - cav.Position - _cav.MinGapMetres;
        var toStop = (cav.Speed * (context.StepSeconds + LagSeconds)) + (Math.Max(0, (cav.Speed * cav.Speed) - (leader.Speed * leader.Speed)) / (2 * HardBraking));
        return gap > toStop && gap < 2 * _cav.HeadwaySeconds * cav.Speed && leader.Acceleration > -1.5 * _cav.DecelerationMps2;
    }
}

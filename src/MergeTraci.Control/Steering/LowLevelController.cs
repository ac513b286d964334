using MergeTraci.Core;

namespace MergeTraci.Control.Steering;

/// <summary>
/// Sends a law's acceleration to a CAV, for every controller on the benchmark's board that has one. A guarded command cannot bring a CAV closer
/// to its leader than it drives by itself. So where the scenario allows close following, steady following on the mainline gets exact ones.
/// </summary>
internal sealed class LowLevelController(ControlContext context)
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

    /// <summary>Whether a command can shorten a gap. It cannot where the CAVs have vehicles, which follow by themselves.</summary>
    public bool CanFollowClosely => context.CavVehicle is null;

    /// <summary>Sends a guarded acceleration. From the CAV's own greatest up it is no restraint.</summary>
    public void Restrain(in Vehicle cav, double acceleration, Commands commands) => Send(cav, closeBehind: null, acceleration, commands);

    /// <param name="cav">The vehicle.</param>
    /// <param name="closeBehind">Its leader, if it may follow that one closely.</param>
    /// <param name="acceleration">On the road, in m/s².</param>
    /// <param name="commands">Where to send it.</param>
    public void Send(in Vehicle cav, Vehicle? closeBehind, double acceleration, Commands commands)
    {
        if (!CanFollowClosely)
        {
            // A speed would carry the error of the reading that it rests on into the acceleration.
            if (acceleration < _cav.AccelerationMps2)
            {
                commands.SetAcceleration(cav.Id, Math.Max(acceleration, -_cav.DecelerationMps2));
            }

            return;
        }

        var change = Math.Clamp(acceleration, -_cav.DecelerationMps2, _cav.AccelerationMps2) * context.StepSeconds;
        var speed = Math.Max(0, cav.Speed + change);
        var top = TopSpeed(cav.Position);
        if (closeBehind is { } leader && cav.Speed <= top && acceleration > -_cav.DecelerationMps2 && FollowsSteadily(cav, leader))
        {
            commands.SetSpeed(cav.Id, Math.Min(speed, top), CommandMode.Exact);
        }
        else if (acceleration < _cav.AccelerationMps2)
        {
            commands.SetSpeed(cav.Id, speed);
        }
    }

    /// <summary>The road's rules hold each vehicle to its own desired speed. Without them it is held to the posted limit here.</summary>
    private double TopSpeed(double position) => context.KeepsRoadRules
        ? double.PositiveInfinity
        : Math.Min(context.Site.SpeedLimit(Road.Mainline, position), context.Site.SpeedLimit(Road.Mainline, position + SightMetres));

    private bool FollowsSteadily(in Vehicle cav, in Vehicle leader)
    {
        // At a junction, others come onto the lane who count on its drivers to react.
        var site = context.Site;
        var isAtJunction = (site.LaneEnd != LaneEnd.DeadEnd || site.AccelerationLaneEnd == 0) && site.AccelerationLaneEnd - cav.Position is > 0 and < SightMetres;
        if (cav.Lane == 0 || cav.Speed < LeastSpeed || isAtJunction)
        {
            return false;
        }

        var gap = leader.Rear - cav.Position - _cav.MinGapMetres;
        var toStop = (cav.Speed * (context.StepSeconds + LagSeconds)) + (Math.Max(0, (cav.Speed * cav.Speed) - (leader.Speed * leader.Speed)) / (2 * HardBraking));
        return gap > toStop && gap < 2 * _cav.HeadwaySeconds * cav.Speed && leader.Acceleration > -1.5 * _cav.DecelerationMps2;
    }
}

namespace MergeTraci.Core;

/// <summary>
/// Frees a vehicle that has stood too long at the front of the acceleration lane: every driver on the outer lane
/// who can still stop comfortably behind it does so, and it moves over once there is room. The rule is the same for every
/// controller and engine, and each use counts as an intervention. Time for which the vehicle has a reason to stand does not count.
/// </summary>
internal sealed class LockUpRule(IMergeView view, double patienceSeconds)
{
    private const double Braking = 2.5;
    private const double ReactionSeconds = 1;

    /// <summary>Metres left between the yielding and the waiting vehicle.</summary>
    private const double StopShort = 4;

    /// <summary>
    /// The least room, in metres, at either end of the vehicle that moves over. It lies well below a driver's gap at a standstill,
    /// because a follower that is halfway between the lanes queues right behind the waiting vehicle.
    /// </summary>
    private const double Clearance = 0.25;

    /// <summary>A driver who is this many m/s slower than it may be is left alone.</summary>
    private const double Leeway = 2;

    private int? _waiting;
    private double _lastReason = double.NegativeInfinity;

    public int Interventions { get; private set; }

    public void Apply(Snapshot snapshot, double standstillSeconds, Commands commands)
    {
        if (patienceSeconds == 0)
        {
            return;
        }

        if (standstillSeconds > 0 && view.HasReasonToStand(snapshot.Ramp[0]))
        {
            _lastReason = snapshot.Time;
            _waiting = null;
        }

        if (_waiting is null && Math.Min(standstillSeconds, snapshot.Time - _lastReason) >= patienceSeconds)
        {
            _waiting = snapshot.Ramp.Ids[0];
            Interventions++;
        }

        if (_waiting is not { } id || !snapshot.TryFind(id, out var waiting) || waiting.Lane != 0)
        {
            _waiting = null;
            return;
        }

        ReleaseThoseInTheWay(waiting, commands.Speeds);
        MakeRoom(snapshot.OuterLane, waiting, commands);
        if (HasRoom(snapshot.OuterLane, waiting))
        {
            commands.Impose(new LaneCommand(waiting, 1, CommandMode.Exact) { IsIntervention = true });
        }
    }

    /// <summary>Whether a standing vehicle fits into a lane, and all who come from behind can stop comfortably.</summary>
    public static bool HasRoom(LaneVehicles lane, Vehicle standing)
    {
        for (var i = 0; i < lane.Count; i++)
        {
            var other = lane[i];
            if (other.Id != standing.Id && other.Rear - standing.Position < Clearance
                && standing.Rear - other.Position < Clearance + StoppingDistance(other.Speed + (Math.Max(0, other.Acceleration) * ReactionSeconds)))
            {
                return false;
            }
        }

        return true;
    }

    private static double StoppingDistance(double speed) => (speed * ReactionSeconds) + BrakingDistance(speed);

    private static double BrakingDistance(double speed) => speed * speed / (2 * Braking);

    private static bool CanStop(Vehicle driver, Vehicle waiting) => BrakingDistance(driver.Speed) <= waiting.Rear - driver.Position - Clearance;

    /// <summary>Those who cannot stop behind the waiting vehicle must be free to clear the way, or a controller could hold them beside it for ever.</summary>
    private static void ReleaseThoseInTheWay(Vehicle waiting, List<SpeedCommand> speeds)
    {
        for (var i = speeds.Count - 1; i >= 0; i--)
        {
            if (speeds[i].Vehicle is { Lane: 1 } other && !CanStop(other, waiting) && (speeds[i].Mode == CommandMode.Guarded || (speeds[i].Speed < Units.StandingSpeed && other.Rear < waiting.Position + Clearance)))
            {
                speeds.RemoveAt(i);
            }
        }
    }

    /// <summary>One yielding driver is not enough: with sublanes, others squeeze past one that stands halfway between the lanes.</summary>
    private void MakeRoom(LaneVehicles lane, Vehicle waiting, Commands commands)
    {
        for (var i = lane.FirstBehind(waiting.Rear - Clearance); i < lane.Count; i++)
        {
            // The speed whose stopping distance is the distance left after this step.
            var (driver, gap) = (lane[i], waiting.Rear - lane.Positions[i]);
            var left = Math.Max(0, gap - StopShort - (driver.Speed * view.StepSeconds));
            var speed = Braking * (Math.Sqrt((ReactionSeconds * ReactionSeconds) + (2 * left / Braking)) - ReactionSeconds);
            if (CanStop(driver, waiting) && speed < driver.Speed + Leeway)
            {
                var eased = Math.Max(speed, driver.Speed - (Braking * view.StepSeconds));
                commands.Impose(new SpeedCommand(driver, eased, CommandMode.Guarded) { IsIntervention = true });
            }
        }
    }
}

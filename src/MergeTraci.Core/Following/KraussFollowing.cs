using System.Runtime.CompilerServices;

namespace MergeTraci.Core;

/// <summary>
/// The model of Krauss (1998). The safe speed, sqrt((b τ)² + v_leader² + 2 b s) - b τ, is the highest that allows a stop behind a braking leader.
/// The driver has reached it by its next decision.
/// </summary>
internal sealed class KraussFollowing(in VehicleType type, double stepSeconds) : CarFollowing(type, stepSeconds)
{
    public override double FollowSpeed(double speed, double desiredSpeed, double gap, double leaderSpeed) => NextSpeed(speed, desiredSpeed, gap - MinGap, leaderSpeed);

    public override double StopSpeed(double speed, double desiredSpeed, double distance) => NextSpeed(speed, desiredSpeed, distance, leaderSpeed: 0);

    [MethodImpl(Hot.Loop)]
    private double NextSpeed(double speed, double desiredSpeed, double gap, double leaderSpeed)
    {
        var reactionLoss = Deceleration * TimeGap;
        var stopping = (leaderSpeed * leaderSpeed) + (2 * Deceleration * gap);
        var safeSpeed = Math.Sqrt((reactionLoss * reactionLoss) + Math.Max(0, stopping)) - reactionLoss;
        var change = Math.Min((safeSpeed - speed) * DecisionShare, FreeChange(speed, desiredSpeed));
        return speed + Math.Min(change, Acceleration * Step);
    }
}

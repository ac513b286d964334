using System.Runtime.CompilerServices;

namespace MergeTraci.Core;

/// <summary>
/// The safe speed in the form of Gipps (1981): sqrt((b τ / 2)² + b (2 s - v τ) + v_leader²) - b τ / 2.
/// The driver reaches it at constant acceleration over τ, so a short gap opens slowly.
/// </summary>
internal sealed class GippsFollowing(in VehicleType type, double stepSeconds) : CarFollowing(type, stepSeconds)
{
    /// <summary>A driver who must brake harder than is comfortable does so by this much more than it must.</summary>
    public const double BrakingMargin = 1.2;

    private readonly double _decisionSeconds = stepSeconds * type.ReactionSteps;
    private readonly double _clearance = EmergencyStop.ClearanceOf(type.Class, stepSeconds);

    /// <summary>The acceleration that reaches the safe speed in the time τ, for a driver who would brake at b.</summary>
    [MethodImpl(Hot.Inline)]
    public static double SafeAcceleration(double speed, double gap, double leaderSpeed, double b, double tau)
    {
        var twiceRoom = double.MaxNative((2 * gap) + (leaderSpeed * leaderSpeed / b), LeastGap);
        var spare = twiceRoom - (speed * tau);
        if (spare <= 0)
        {
            // It must stop within τ.
            return -(speed * speed) / twiceRoom;
        }

        var half = b * tau * 0.5;
        return (Math.Sqrt((half * half) + (b * spare)) - half - speed) / tau;
    }

    public override double FollowSpeed(double speed, double desiredSpeed, double gap, double leaderSpeed) =>
        NextSpeed(speed, desiredSpeed, gap - MinGap, leaderSpeed, TimeGap);

    public override double StopSpeed(double speed, double desiredSpeed, double distance) =>
        NextSpeed(speed, desiredSpeed, distance - _clearance, leaderSpeed: 0, _decisionSeconds);

    [MethodImpl(Hot.Loop)]
    private double NextSpeed(double speed, double desiredSpeed, double gap, double leaderSpeed, double tau)
    {
        var needed = BrakingMargin * ((speed * speed) - (leaderSpeed * leaderSpeed)) / Math.Max(2 * gap, LeastGap);
        var hardest = Math.Max(Deceleration, needed);
        var safe = Math.Max(SafeAcceleration(speed, gap, leaderSpeed, Deceleration, tau), -hardest);
        return Math.Max(0, speed + Math.Min(Math.Min(safe, Acceleration) * Step, FreeChange(speed, desiredSpeed)));
    }
}

using System.Runtime.CompilerServices;

namespace MergeTraci.Core;

/// <summary>
/// The Intelligent Driver Model of Treiber, Hennecke and Helbing (2000), Eqs. 6 and 7:
/// dv/dt = a (1 - (v / v0)⁴ - (s* / s)²), with the desired gap s* = s0 + v T + v Δv / (2 sqrt(a b)).
/// </summary>
internal sealed class IdmFollowing : CarFollowing
{
    /// <summary>The model is integrated in parts of a step that are about this long.</summary>
    private const double LongestPartSeconds = 0.25;

    public IdmFollowing(in VehicleType type, double stepSeconds)
        : base(type, stepSeconds)
    {
        Parts = Math.Max(1, (int)((stepSeconds / LongestPartSeconds) + 0.5));
        PartSeconds = stepSeconds / Parts;
        ApproachFactor = 1 / (2 * Math.Sqrt(Acceleration * Deceleration));
    }

    public int Parts { get; }

    public double PartSeconds { get; }

    /// <summary>1 / (2 sqrt(a b)).</summary>
    public double ApproachFactor { get; }

    public override double FollowSpeed(double speed, double desiredSpeed, double gap, double leaderSpeed) => Integrate(speed, desiredSpeed, gap, leaderSpeed, MinGap);

    public override double StopSpeed(double speed, double desiredSpeed, double distance) => Integrate(speed, desiredSpeed, distance, leaderSpeed: 0, minGap: 0);

    [MethodImpl(Hot.Loop)]
    public override double SecureGap(double speed, double leaderSpeed) => Math.Max(0, (speed * TimeGap) + (speed * (speed - leaderSpeed) * ApproachFactor));

    [MethodImpl(Hot.Loop)]
    private double Integrate(double speed, double desiredSpeed, double gap, double leaderSpeed, double minGap)
    {
        // A driver above its desired speed comes down to it at the comfortable deceleration.
        desiredSpeed = Math.Max(desiredSpeed, speed - (Deceleration * Step));
        for (var part = 0; part < Parts; part++)
        {
            var desiredGap = minGap + Math.Max(0, speed * (TimeGap + ((speed - leaderSpeed) * ApproachFactor)));
            var crowding = desiredGap / Math.Max(gap, LeastGap);
            var share = speed / desiredSpeed;
            share *= share;
            speed = Math.Max(0, speed + (Acceleration * PartSeconds * (1 - (share * share) - (crowding * crowding))));
            gap -= Math.Max(0, (speed - leaderSpeed) * PartSeconds);
        }

        return Math.Min(speed, desiredSpeed);
    }
}

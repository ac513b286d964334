namespace MergeTraci.Core;

/// <summary>
/// A car-following model with one driver's parameters, in metres and seconds. A gap is bumper to bumper, and a returned
/// speed is the one to have at the end of the next step.
/// </summary>
internal abstract class CarFollowing : IImmutable
{
    /// <summary>The gap of a vehicle with nobody ahead.</summary>
    public const double OpenRoad = 1e9;

    /// <summary>Keeps a division by the gap finite.</summary>
    public const double LeastGap = 1e-3;

    protected CarFollowing(in VehicleType type, double stepSeconds)
    {
        Step = stepSeconds;
        MinGap = type.Class.MinGapMetres;
        TimeGap = type.TimeGap;
        Acceleration = type.Acceleration;
        Deceleration = type.Class.DecelerationMps2;
        DecisionShare = 1.0 / type.ReactionSteps;
    }

    protected double Step { get; }

    protected double MinGap { get; }

    protected double TimeGap { get; }

    protected double Acceleration { get; }

    protected double Deceleration { get; }

    /// <summary>One step as a share of the time between two decisions.</summary>
    protected double DecisionShare { get; }

    /// <summary>The model of one kind of driver. Krauss's stands in for W99, which only SUMO has.</summary>
    public static CarFollowing Of(DriverOptions drivers, VehicleKind kind, double stepSeconds)
    {
        var type = VehicleType.Of(drivers, kind, stepSeconds);
        if (drivers.FollowingModel == FollowingModel.Idm)
        {
            return new IdmFollowing(type, stepSeconds);
        }

        return StyleTraits.Of(drivers.Style).RelaxesShortGaps ? new GippsFollowing(type, stepSeconds) : new KraussFollowing(type, stepSeconds);
    }

    /// <summary>The next speed behind a leader.</summary>
    public abstract double FollowSpeed(double speed, double desiredSpeed, double gap, double leaderSpeed);

    /// <summary>The next speed before a line, at which no gap is kept.</summary>
    public abstract double StopSpeed(double speed, double desiredSpeed, double distance);

    /// <summary>The gap, beyond the one at a standstill, at which the driver feels safe behind a leader.</summary>
    public virtual double SecureGap(double speed, double leaderSpeed) =>
        Math.Max(0, (speed * TimeGap) + (((speed * speed) - (leaderSpeed * leaderSpeed)) / (2 * Deceleration)));

    /// <summary>The change of speed on a free road, before the driver's acceleration bounds it.</summary>
    protected double FreeChange(double speed, double desiredSpeed) => Math.Max((desiredSpeed - speed) * DecisionShare, -(Deceleration * Step));
}

using System.Runtime.CompilerServices;
using MergeTraci.Core;

namespace MergeTraci.Builtin;

/// <summary>
/// One kind of driver: its parameters, its following model and its emergency stop, in metres and seconds. A gap is bumper
/// to bumper, and a returned speed is the one to have at the end of the next step.
/// </summary>
internal sealed class DriverModel : IImmutable
{
    private readonly EmergencyStop _emergency;

    public DriverModel(EngineSetup setup, VehicleKind kind)
    {
        var (drivers, stepSeconds) = (setup.Drivers, setup.Engine.StepSeconds);
        var type = VehicleType.Of(drivers, kind, stepSeconds);
        var own = type.Class;
        _emergency = new EmergencyStop(drivers, kind.IsCav, stepSeconds);
        Following = CarFollowing.Of(drivers, kind, stepSeconds);
        Kind = kind;
        Step = stepSeconds;
        Length = type.Length;
        MinGap = own.MinGapMetres;
        TimeGap = type.TimeGap;
        TopSpeed = kind.IsTruck ? type.TopSpeed : double.PositiveInfinity;
        Acceleration = type.Acceleration;
        Deceleration = own.DecelerationMps2;
        Imperfection = Following is IdmFollowing ? 0 : own.Imperfection;
        Impatience = own.Impatience;
        TimeToImpatience = own.TimeToImpatienceSeconds;
        JunctionImpatience = own.JunctionImpatience;
        JunctionMargin = own.JunctionMarginSeconds;
        CutInMargin = setup.Engine.KeepSafeGaps ? stepSeconds : 0;
        ReactionSteps = type.ReactionSteps;
        DecisionShare = 1.0 / ReactionSteps;
    }

    public CarFollowing Following { get; }

    public VehicleKind Kind { get; }

    public double Step { get; }

    public double Length { get; }

    public double MinGap { get; }

    public double TimeGap { get; }

    public double TopSpeed { get; }

    public double Acceleration { get; }

    public double Deceleration { get; }

    public double Imperfection { get; }

    public double Impatience { get; }

    public double TimeToImpatience { get; }

    public double JunctionImpatience { get; }

    public double JunctionMargin { get; }

    /// <summary>The time for which the driver can keep its speed behind a new leader, before it would have to brake in an emergency.</summary>
    public double CutInMargin { get; }

    public int ReactionSteps { get; }

    /// <summary>One step as a share of the time between two decisions.</summary>
    public double DecisionShare { get; }

    /// <summary>IDM's 1 / (2 sqrt(a b)), and 0 under another model.</summary>
    public double ApproachFactor => (Following as IdmFollowing)?.ApproachFactor ?? 0;

    public double EmergencyDeceleration => _emergency.Deceleration;

    /// <inheritdoc cref="EmergencyStop.OwnStopFactor"/>
    public double OwnStopFactor => _emergency.OwnStopFactor;

    /// <inheritdoc cref="EmergencyStop.LeaderStopFactor"/>
    public double LeaderStopFactor => _emergency.LeaderStopFactor;

    /// <inheritdoc cref="EmergencyStop.Clearance"/>
    public double Clearance => _emergency.Clearance;

    /// <summary>A desired speed, as far as the vehicle can reach it.</summary>
    [MethodImpl(Hot.Inline)]
    public double Capped(double speed) => speed < TopSpeed ? speed : TopSpeed;

    /// <inheritdoc cref="CarFollowing.FollowSpeed"/>
    [MethodImpl(Hot.Inline)]
    public double Follow(double speed, double desiredSpeed, double gap, double leaderSpeed) => Following.FollowSpeed(speed, desiredSpeed, gap, leaderSpeed);

    /// <inheritdoc cref="CarFollowing.StopSpeed"/>
    [MethodImpl(Hot.Inline)]
    public double StopAt(double speed, double desiredSpeed, double distance) => Following.StopSpeed(speed, desiredSpeed, distance);

    /// <inheritdoc cref="CarFollowing.SecureGap"/>
    [MethodImpl(Hot.Inline)]
    public double SecureGap(double speed, double leaderSpeed) => Following.SecureGap(speed, leaderSpeed);

    /// <summary>The distance of a comfortable stop.</summary>
    public double BrakingDistance(double speed) => speed * speed / (2 * Deceleration);

    /// <summary>How far ahead a driver heeds the road.</summary>
    [MethodImpl(Hot.Inline)]
    public double LookAhead(double speed)
    {
        var next = speed + (Acceleration * Step);
        return BrakingDistance(next) + (next * (TimeGap + Step));
    }

    /// <inheritdoc cref="EmergencyStop.Room"/>
    [MethodImpl(Hot.Inline)]
    public double Room(double gap, double leaderSpeed) => _emergency.Room(gap, leaderSpeed);

    [MethodImpl(Hot.Inline)]
    public bool CanStopWithin(double speed, double room) => _emergency.CanStopWithin(speed, room);

    /// <inheritdoc cref="EmergencyStop.SafeSpeed"/>
    public double Reflex(double speed, double planned, double room) => _emergency.SafeSpeed(speed, planned, room);

    /// <inheritdoc cref="EmergencyStop.Slowest"/>
    [MethodImpl(Hot.Inline)]
    public double Slowest(double speed) => _emergency.Slowest(speed);

    /// <summary>The speed after a step of comfortable braking.</summary>
    [MethodImpl(Hot.Inline)]
    public double Eased(double speed) => Math.Max(0, speed - (Deceleration * Step));
}

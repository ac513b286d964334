using System.Runtime.CompilerServices;
using MergeTraci.Core;

namespace MergeTraci.Builtin;

/// <summary>
/// How one kind of driver follows, as pure functions in metres and seconds. A gap is bumper to bumper, and a
/// returned speed is the one to have at the end of the next step.
/// </summary>
internal sealed class DriverModel
{
    /// <summary>The gap of a vehicle with nobody ahead.</summary>
    public const double OpenRoad = 1e9;

    /// <summary>Keeps IDM's division finite.</summary>
    public const double LeastGap = 1e-3;

    /// <summary>A relaxing driver who must brake harder than is comfortable does so by this much more than it must.</summary>
    public const double BrakingMargin = 1.2;

    /// <summary>IDM is integrated in parts of a step that are about this long.</summary>
    private const double IdmStepSeconds = 0.25;

    public DriverModel(DriverOptions drivers, VehicleKind kind, double stepSeconds)
    {
        var type = VehicleType.Of(drivers, kind, stepSeconds);
        var own = type.Class;
        (IsIdm, Step) = (drivers.FollowingModel == FollowingModel.Idm, stepSeconds);
        Relaxes = !IsIdm && drivers.Style == DrivingStyle.Field;
        Length = type.Length;
        MinGap = own.MinGapMetres;
        TimeGap = type.TimeGap;
        TopSpeed = kind.IsTruck ? type.TopSpeed : double.PositiveInfinity;
        Acceleration = type.Acceleration;
        Deceleration = own.DecelerationMps2;
        EmergencyDeceleration = Hardest(own);
        (Imperfection, Impatience, TimeToImpatience) = (IsIdm ? 0 : own.Imperfection, own.Impatience, own.TimeToImpatienceSeconds);
        JunctionImpatience = own.JunctionImpatience;
        ReactionSteps = own.ReactionSteps(stepSeconds);
        DecisionShare = 1.0 / ReactionSteps;
        IdmParts = Math.Max(1, (int)((stepSeconds / IdmStepSeconds) + 0.5));
        IdmPart = stepSeconds / IdmParts;
        ApproachFactor = 1 / (2 * Math.Sqrt(Acceleration * Deceleration));
        OwnStopFactor = 1 / (2 * EmergencyDeceleration);
        LeaderStopFactor = 1 / (2 * Math.Max(Hardest(drivers.Human), Hardest(drivers.Cav)));

        // A stop takes a whole step, which carries a slow vehicle up to this much further than braking would.
        Clearance = 0.1 + (EmergencyDeceleration * stepSeconds * stepSeconds / 8);
    }

    public bool IsIdm { get; }

    /// <summary>Whether the driver takes its time gap to reach the safe speed. If not, it has reached it by its next decision.</summary>
    public bool Relaxes { get; }

    public double Step { get; }

    public double Length { get; }

    public double MinGap { get; }

    public double TimeGap { get; }

    public double TopSpeed { get; }

    public double Acceleration { get; }

    public double Deceleration { get; }

    public double EmergencyDeceleration { get; }

    public double Imperfection { get; }

    public double Impatience { get; }

    public double TimeToImpatience { get; }

    public double JunctionImpatience { get; }

    public int ReactionSteps { get; }

    /// <summary>One step as a share of the time between two decisions.</summary>
    public double DecisionShare { get; }

    public int IdmParts { get; }

    public double IdmPart { get; }

    /// <summary>IDM's 1 / (2 sqrt(a b)).</summary>
    public double ApproachFactor { get; }

    /// <summary>Turns a squared speed into the shortest stopping distance.</summary>
    public double OwnStopFactor { get; }

    /// <summary>The same for a leader, which is taken to have the best brakes on the road.</summary>
    public double LeaderStopFactor { get; }

    /// <summary>The room that an emergency stop leaves.</summary>
    public double Clearance { get; }

    /// <summary>A desired speed, as far as the vehicle can reach it.</summary>
    [MethodImpl(Hot.Inline)]
    public double Capped(double speed) => speed < TopSpeed ? speed : TopSpeed;

    [MethodImpl(Hot.Inline)]
    public double Follow(double speed, double desiredSpeed, double gap, double leaderSpeed) =>
        IsIdm ? Idm(speed, desiredSpeed, gap, leaderSpeed, MinGap)
        : Relaxes ? Relax(speed, desiredSpeed, gap - MinGap, leaderSpeed, TimeGap)
        : Krauss(speed, desiredSpeed, gap - MinGap, leaderSpeed);

    /// <summary>Approaches a line, at which no gap is kept.</summary>
    [MethodImpl(Hot.Inline)]
    public double StopAt(double speed, double desiredSpeed, double distance) =>
        IsIdm ? Idm(speed, desiredSpeed, distance, 0, 0)
        : Relaxes ? Relax(speed, desiredSpeed, distance - Clearance, 0, Step * ReactionSteps)
        : Krauss(speed, desiredSpeed, distance, 0);

    /// <summary>The gap, beyond <see cref="MinGap"/>, at which this driver feels safe behind a leader.</summary>
    [MethodImpl(Hot.Inline)]
    public double SecureGap(double speed, double leaderSpeed) => Math.Max(0, (speed * TimeGap) + (IsIdm
        ? speed * (speed - leaderSpeed) * ApproachFactor
        : ((speed * speed) - (leaderSpeed * leaderSpeed)) / (2 * Deceleration)));

    /// <summary>The distance of a comfortable stop.</summary>
    public double BrakingDistance(double speed) => speed * speed / (2 * Deceleration);

    /// <summary>How far ahead a driver heeds the road.</summary>
    [MethodImpl(Hot.Inline)]
    public double LookAhead(double speed)
    {
        var next = speed + (Acceleration * Step);
        return BrakingDistance(next) + (next * (TimeGap + Step));
    }

    /// <summary>The distance within which a vehicle must be able to stop, however hard its leader brakes.</summary>
    [MethodImpl(Hot.Inline)]
    public double Room(double gap, double leaderSpeed) => gap + (leaderSpeed * leaderSpeed * LeaderStopFactor) - Clearance;

    [MethodImpl(Hot.Inline)]
    public bool CanStopWithin(double speed, double room) => speed * speed * OwnStopFactor <= room;

    /// <summary>Lowers a planned speed, if it must, to the highest from which an emergency stop still fits into the room.</summary>
    public double Reflex(double speed, double planned, double room)
    {
        if (((speed + planned) * (Step / 2)) + (planned * planned * OwnStopFactor) <= room)
        {
            return planned;
        }

        var half = EmergencyDeceleration * Step / 2;
        var highest = Math.Sqrt(Math.Max(0, (half * half) + (2 * EmergencyDeceleration * (room - (speed * Step / 2))))) - half;
        return Math.Min(planned, Math.Max(highest, Slowest(speed)));
    }

    /// <summary>The speed after a step of emergency braking.</summary>
    [MethodImpl(Hot.Inline)]
    public double Slowest(double speed) => Math.Max(0, speed - (EmergencyDeceleration * Step));

    /// <summary>The speed after a step of comfortable braking.</summary>
    [MethodImpl(Hot.Inline)]
    public double Eased(double speed) => Math.Max(0, speed - (Deceleration * Step));

    private static double Hardest(DriverClass driver) => Math.Max(driver.EmergencyDecelerationMps2, driver.DecelerationMps2);

    // Treiber, Hennecke and Helbing (2000), Eqs. 6 and 7, with exponent 4.
    [MethodImpl(Hot.Loop)]
    private double Idm(double speed, double desiredSpeed, double gap, double leaderSpeed, double minGap)
    {
        // A driver above its desired speed comes down to it at the comfortable deceleration.
        desiredSpeed = Math.Max(desiredSpeed, speed - (Deceleration * Step));
        for (var part = 0; part < IdmParts; part++)
        {
            var wanted = minGap + Math.Max(0, speed * (TimeGap + ((speed - leaderSpeed) * ApproachFactor)));
            var crowding = wanted / Math.Max(gap, LeastGap);
            var share = speed / desiredSpeed;
            share *= share;
            speed = Math.Max(0, speed + (Acceleration * IdmPart * (1 - (share * share) - (crowding * crowding))));
            gap -= Math.Max(0, (speed - leaderSpeed) * IdmPart);
        }

        return Math.Min(speed, desiredSpeed);
    }

    // Krauss (1998): the highest speed that allows a stop behind a braking leader. It is reached by the next decision.
    [MethodImpl(Hot.Loop)]
    private double Krauss(double speed, double desiredSpeed, double gap, double leaderSpeed)
    {
        var lag = Deceleration * TimeGap;
        var safe = Math.Sqrt((lag * lag) + Math.Max(0, (leaderSpeed * leaderSpeed) + (2 * Deceleration * gap))) - lag;
        var free = Math.Max((desiredSpeed - speed) * DecisionShare, -(Deceleration * Step));
        return speed + Math.Min(Math.Min((safe - speed) * DecisionShare, free), Acceleration * Step);
    }

    // The same safe speed in the form of Gipps (1981): it is reached at constant acceleration over a lag, so a short gap opens slowly.
    [MethodImpl(Hot.Loop)]
    private double Relax(double speed, double desiredSpeed, double gap, double leaderSpeed, double lag)
    {
        var twiceRoom = Math.Max((2 * gap) + (leaderSpeed * leaderSpeed / Deceleration), LeastGap);
        var spare = twiceRoom - (speed * lag);
        var half = Deceleration * lag * 0.5;
        var acceleration = spare > 0 ? (Math.Sqrt((half * half) + (Deceleration * spare)) - half - speed) / lag : -(speed * speed) / twiceRoom;
        var hardest = Math.Max(Deceleration, BrakingMargin * ((speed * speed) - (leaderSpeed * leaderSpeed)) / Math.Max(2 * gap, LeastGap));
        var free = Math.Max((desiredSpeed - speed) * DecisionShare, -(Deceleration * Step));
        return Math.Max(0, speed + Math.Min(Math.Min(Math.Max(acceleration, -hardest), Acceleration) * Step, free));
    }
}

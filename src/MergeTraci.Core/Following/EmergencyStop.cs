using System.Runtime.CompilerServices;

namespace MergeTraci.Core;

/// <summary>What a vehicle's hardest braking can still avoid, whatever its leader does. In metres and seconds.</summary>
internal readonly struct EmergencyStop
{
    private readonly double _step;

    public EmergencyStop(DriverOptions drivers, bool isCav, double stepSeconds)
    {
        _step = stepSeconds;
        Deceleration = Hardest(drivers.Of(isCav));
        OwnStopFactor = 1 / (2 * Deceleration);
        LeaderStopFactor = 1 / (2 * Math.Max(Hardest(drivers.Human), Hardest(drivers.Cav)));
        Clearance = ClearanceOf(drivers.Of(isCav), stepSeconds);
    }

    public double Deceleration { get; }

    /// <summary>Turns a squared speed into the shortest stopping distance.</summary>
    public double OwnStopFactor { get; }

    /// <summary>The same for a leader, which is taken to have the best brakes on the road.</summary>
    public double LeaderStopFactor { get; }

    /// <summary>The room that an emergency stop leaves.</summary>
    public double Clearance { get; }

    /// <summary>A stop takes a whole step, which carries a slow vehicle up to this much further than braking would.</summary>
    public static double ClearanceOf(DriverClass driver, double stepSeconds) => 0.1 + (Hardest(driver) * stepSeconds * stepSeconds / 8);

    /// <summary>The distance within which a vehicle must be able to stop, however hard its leader brakes.</summary>
    [MethodImpl(Hot.Inline)]
    public double Room(double gap, double leaderSpeed) => gap + (leaderSpeed * leaderSpeed * LeaderStopFactor) - Clearance;

    [MethodImpl(Hot.Inline)]
    public bool CanStopWithin(double speed, double room) => speed * speed * OwnStopFactor <= room;

    /// <summary>Lowers a planned speed, if it must, to the highest from which an emergency stop still fits into the room.</summary>
    [MethodImpl(Hot.Inline)]
    public double SafeSpeed(double speed, double planned, double room)
    {
        if (((speed + planned) * (_step / 2)) + (planned * planned * OwnStopFactor) <= room)
        {
            return planned;
        }

        var half = Deceleration * _step / 2;
        var highest = Math.Sqrt(Math.Max(0, (half * half) + (2 * Deceleration * (room - (speed * _step / 2))))) - half;
        return Math.Min(planned, Math.Max(highest, Slowest(speed)));
    }

    /// <summary>The speed after a step of emergency braking.</summary>
    [MethodImpl(Hot.Inline)]
    public double Slowest(double speed) => Math.Max(0, speed - (Deceleration * _step));

    private static double Hardest(DriverClass driver) => Math.Max(driver.EmergencyDecelerationMps2, driver.DecelerationMps2);
}

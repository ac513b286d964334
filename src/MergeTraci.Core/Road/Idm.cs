using System.Runtime.CompilerServices;

namespace MergeTraci.Core;

/// <summary>The Intelligent Driver Model (Treiber, Hennecke and Helbing 2000) with exponent 4, in metres and seconds.</summary>
/// <param name="MaxAcceleration">The acceleration from rest on a free road.</param>
/// <param name="Deceleration">The comfortable deceleration, positive.</param>
/// <param name="MinGap">The gap to the vehicle ahead at a standstill.</param>
/// <param name="TimeGap">The desired time gap.</param>
/// <param name="Length">The vehicle's length.</param>
public readonly record struct Idm(double MaxAcceleration, double Deceleration, double MinGap, double TimeGap, double Length)
{
    /// <summary>Wiedemann 99 lets a gap drift above the desired one, at freeway speeds by about this many seconds on average.</summary>
    private const double SumoDrift = 0.2, VissimDrift = 0.1;

    /// <summary>The IDM+ of Schakel et al. (2010), whose steady gap does not widen near the desired speed, as in Krauss's and Wiedemann's models.</summary>
    public bool IsPlus { get; init; }

    /// <summary>The variant that best predicts drivers of any following model.</summary>
    public static Idm Nearest(DriverOptions drivers, bool isCav)
    {
        ArgumentNullException.ThrowIfNull(drivers);
        var drift = drivers.FollowingModel != FollowingModel.W99 ? 0 : drivers.W99Defaults == W99Defaults.Sumo ? SumoDrift : VissimDrift;
        return Of(drivers.Of(isCav)) with
        {
            IsPlus = drivers.FollowingModel != FollowingModel.Idm,
            TimeGap = drivers.Of(isCav).HeadwaySeconds + drift,
        };
    }

    /// <summary>The plain IDM with a class's parameters.</summary>
    public static Idm Of(DriverClass driver)
    {
        ArgumentNullException.ThrowIfNull(driver);
        return new(driver.AccelerationMps2, driver.DecelerationMps2, driver.MinGapMetres, driver.HeadwaySeconds, driver.LengthMetres);
    }

    /// <summary>The acceleration with no one ahead.</summary>
    public double FreeAcceleration(double speed, double desiredSpeed) => MaxAcceleration * FreeShare(speed, desiredSpeed);

    /// <summary>The acceleration at a gap from the front bumper to the leader's rear (Zhu et al. 2024, Eq. 45). Its braking has no bound.</summary>
    [MethodImpl(Hot.Inline)]
    public double Acceleration(double speed, double desiredSpeed, double gap, double leaderSpeed)
    {
        var braking = speed * (speed - leaderSpeed) / (2 * Math.Sqrt(MaxAcceleration * Deceleration));
        var crowding = (MinGap + Math.Max(0, (speed * TimeGap) + braking)) / Math.Max(gap, 1e-3);
        var free = FreeShare(speed, desiredSpeed);
        return MaxAcceleration * (IsPlus ? Math.Min(free, 1 - (crowding * crowding)) : free - (crowding * crowding));
    }

    /// <summary>The gap that the driver wants to a standing vehicle ahead.</summary>
    public double RoomToStop(double speed) => MinGap + (speed * TimeGap) + (speed * speed / (2 * Math.Sqrt(MaxAcceleration * Deceleration)));

    /// <summary>The front-to-front time headway in steady following, at a speed between 0 and the desired one (Zhu et al. 2024, Eq. 47).</summary>
    public double SteadyHeadway(double speed, double desiredSpeed) =>
        (((MinGap + (speed * TimeGap)) / (IsPlus ? 1 : Math.Sqrt(FreeShare(speed, desiredSpeed)))) + Length) / speed;

    private static double FreeShare(double speed, double desiredSpeed)
    {
        var square = speed * speed / (desiredSpeed * desiredSpeed);
        return 1 - (square * square);
    }
}

namespace MergeTraci.Control.Prediction;

/// <summary>Speed profiles that bring a vehicle to the merge point on time, within the comfort limits. Equation numbers are those of Zhu et al. (2024).</summary>
internal static class Kinematics
{
    public const double MaxAcceleration = 2;
    public const double MaxBraking = 3;

    /// <summary>A vehicle that must lose time counts on this much acceleration to regain its speed. Its driver model gives less than the maximum at speed.</summary>
    private const double Regain = 1.2;

    /// <summary>A vehicle with time to spare puts off accelerating only while this much will still do.</summary>
    private const double LateStart = 1.6;

    /// <summary>The time over which an error in speed is worked off.</summary>
    private const double SettleSeconds = 1;

    /// <summary>The speed after one step at an acceleration, which is first held to the comfort limits.</summary>
    public static double SpeedAfter(double speed, double acceleration, double seconds) =>
        Math.Max(0, speed + (Math.Clamp(acceleration, -MaxBraking, MaxAcceleration) * seconds));

    /// <summary>The acceleration that steers towards a speed.</summary>
    public static double Towards(double speed, double target) => (target - speed) / SettleSeconds;

    // Eq. 35, from any speed.
    public static double LeastSeconds(double distance, double speed, double finalSpeed)
    {
        var gain = Math.Max(0, finalSpeed - speed);
        return (distance + (gain * gain / (2 * MaxAcceleration))) / finalSpeed;
    }

    /// <summary>Eq. 35, also over a distance too short to reach the final speed.</summary>
    public static double LeastSecondsOver(double distance, double speed, double finalSpeed) =>
        LeastSeconds(distance, speed, Math.Min(finalSpeed, SpeedWithin(distance, speed)));

    /// <summary>How far a vehicle that speeds up falls behind one that has the final speed already.</summary>
    public static double SecondsLostRegaining(double speed, double finalSpeed)
    {
        var gain = Math.Max(0, finalSpeed - speed);
        return gain * gain / (2 * Regain * finalSpeed);
    }

    /// <summary>The greatest speed that can be reached within a distance.</summary>
    public static double SpeedWithin(double distance, double speed) => Math.Sqrt((speed * speed) + (2 * MaxAcceleration * Math.Max(distance, 0.01)));

    /// <summary>The longest that a vehicle can take over a distance, if it brakes to a lowest speed and keeps that.</summary>
    public static double MostSeconds(double distance, double speed, double lowestSpeed, double braking)
    {
        var finalSpeed = Math.Sqrt(Math.Max(lowestSpeed * lowestSpeed, (speed * speed) - (2 * braking * distance)));
        var loss = Math.Max(0, speed - finalSpeed);
        return (distance - (loss * loss / (2 * braking))) / finalSpeed;
    }

    /// <summary>The acceleration that covers a distance in a time and ends at a speed, which it never exceeds.</summary>
    public static double ToArrive(double distance, double speed, double seconds, double finalSpeed)
    {
        var (gain, slack) = (finalSpeed - speed, (finalSpeed * seconds) - distance);
        if (slack <= 0 || seconds <= 0)
        {
            return Towards(speed, finalSpeed);
        }

        if (gain > 0 && 2 * slack <= gain * seconds)
        {
            // Eq. 41-42, from any speed: accelerate now, then hold the final speed.
            return Math.Min(gain * gain / (2 * slack), Towards(speed, finalSpeed));
        }

        // Eq. 43-44: there is time to spare, so go on as now and accelerate later.
        var spare = distance - (speed * seconds);
        if (gain > 0 && 2 * LateStart * spare >= gain * gain)
        {
            return 0;
        }

        // Even that would be early: slow down first, as far as still lets the final speed be regained.
        var room = (Regain * seconds * Regain * seconds) - (2 * Regain * slack);
        if (room >= 0)
        {
            return Towards(speed, Math.Max(0, finalSpeed - (Regain * seconds) + Math.Sqrt(room)));
        }

        // The final speed is out of reach. Being on time comes first.
        var steady = 2 * spare / (seconds * seconds);
        return steady < 0 ? Math.Min(2 * steady, Towards(speed, distance / (2 * seconds)) / 2) : steady < LateStart ? 0 : steady;
    }

    /// <summary>The speed for the next step from which a vehicle can just stop within a distance.</summary>
    public static double SpeedToStop(double distance, double speed, double braking, double stepSeconds)
    {
        var (left, half) = (distance - (speed * stepSeconds / 2), braking * stepSeconds / 2);
        return left > 0.05 ? Math.Sqrt((half * half) + (2 * braking * left)) - half : 0;
    }
}

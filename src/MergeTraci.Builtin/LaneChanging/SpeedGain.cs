using System.Runtime.CompilerServices;
using MergeTraci.Core;

namespace MergeTraci.Builtin;

/// <summary>
/// Why a driver who keeps its lane still changes it, after Erdmann (2015): a wish builds up for as long as the lane beside
/// would allow more speed, and fades while it would not.
/// </summary>
internal static class SpeedGain
{
    /// <summary>The relative gain in speed, times its seconds, that makes a change towards the inner lanes, and towards the outer one, worth while.</summary>
    public const double InwardsThreshold = 0.2, OutwardsThreshold = 2;

    /// <summary>The share of a wish that is left after a look that finds no gain.</summary>
    private const double Fading = 0.5;

    /// <summary>A gain is a share of the other lane's speed, or in a jam of this many m/s.</summary>
    private const double LeastSpeed = 10;

    /// <summary>The speed at which a driver could follow a leader, up to its desired one.</summary>
    [MethodImpl(Hot.Inline)]
    public static double Prospect(DriverModel model, double desired, double gap, double leaderSpeed)
    {
        var lag = model.Deceleration * model.TimeGap;
        var stopping = (leaderSpeed * leaderSpeed) + (2 * model.Deceleration * (gap - model.MinGap));
        return double.MinNative(desired, Math.Sqrt((lag * lag) + double.MaxNative(0, stopping)) - lag);
    }

    /// <summary>A wish after one more look.</summary>
    [MethodImpl(Hot.Inline)]
    public static double Grown(double wish, double own, double beside, double seconds) =>
        beside > own ? wish + (seconds * (beside - own) / double.MaxNative(beside, LeastSpeed)) : wish * Fading;
}

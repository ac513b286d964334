using System.Runtime.CompilerServices;
using MergeTraci.Core;

namespace MergeTraci.Builtin;

/// <summary>
/// The European passing rule (Kesting, Treiber and Helbing 2007): outside a jam, a driver follows a slower vehicle on the
/// next lane inwards and does not pass it.
/// </summary>
internal static class InsidePassing
{
    /// <summary>Below 60 km/h traffic counts as jammed, and passing is free.</summary>
    public const double JamSpeed = 60 / 3.6;

    [MethodImpl(Hot.Loop)]
    public static void Restrain(Lane lane, Lane inner, long step)
    {
        var (count, positions, speeds, decisions) = (lane.Count, lane.Position, lane.Speed, lane.DecisionStep);
        var (innerSpeeds, follower) = (inner.Speed, 0);
        for (var i = 0; i < count; i++)
        {
            follower = inner.FirstBehind(positions[i], follower);
            var (speed, leader) = (speeds[i], follower - 1);
            if (leader >= 0 && speed > innerSpeeds[leader] && speed > JamSpeed && decisions[i] <= step)
            {
                var model = lane.Model(i);
                var following = model.Follow(speed, lane.DesiredSpeed(i), inner.Rear(leader) - positions[i], innerSpeeds[leader]);
                lane.Advise(i, Math.Max(following, Math.Max(innerSpeeds[leader], model.Eased(speed))));
            }
        }
    }
}

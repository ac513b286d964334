using System.Runtime.CompilerServices;

namespace MergeTraci.Core;

/// <summary>
/// What a CAV does by itself beside the acceleration lane, where the engines' drivers adjust their speeds too. A merging CAV falls in behind the vehicle
/// beside it, and one on the outer lane makes room for a merger ahead. Each result is an upper bound on the acceleration.
/// </summary>
internal sealed class CavMerging(Snapshot snapshot, Site site, DriverOptions drivers, MergeReadiness? readiness)
{
    /// <summary>The braking, in m/s², with which a CAV opens a gap where there is no hurry.</summary>
    private const double GentleBraking = 1.5;

    /// <summary>The time gap that a CAV opens to a vehicle on the other lane. The rest opens after the merge.</summary>
    private const double MergeGapSeconds = 1;

    /// <summary>Below this speed, in m/s, a merger does not drop back any further, and nobody beside it drops back for it.</summary>
    private const double CrawlSpeed = 3;

    /// <summary>A CAV that is alongside a merger and this many m/s faster goes by.</summary>
    private const double PassingSpeed = 1;

    /// <summary>A CAV heeds a merger from this far behind the merge point.</summary>
    private const double SightMetres = 100;

    /// <summary>A CAV stops this much further behind a standing merger than the merger needs.</summary>
    private const double SpareMetres = 1;

    private readonly double _minGap = Math.Max(drivers.Human.MinGapMetres, drivers.Cav.MinGapMetres);

    /// <summary>At a zipper the engine's drivers take turns.</summary>
    private readonly bool _changesLaneToMerge = site.AccelerationLaneEnd > 0 && site.LaneEnd != LaneEnd.Zipper;

    public double FallBehind(in Vehicle merger)
    {
        var outer = snapshot.OuterLane;
        if (!IsLookingForGap(merger) || merger.Speed < CrawlSpeed || outer.FirstBehind(merger.Position) is not (> 0 and var behind))
        {
            return double.PositiveInfinity;
        }

        return Math.Max(Follow(merger, outer[behind - 1]), -GentleBraking);
    }

    [MethodImpl(Hot.Inline)]
    public double MakeRoom(in Cav cav, in Vehicle now) =>
        now.Position > -SightMetres && now.Position < site.AccelerationLaneEnd ? MakeRoom(now, cav.Abilities.Deceleration) : double.PositiveInfinity;

    private double MakeRoom(in Vehicle now, double comfortableBraking)
    {
        var ramp = snapshot.Ramp;
        if (ramp.FirstBehind(now.Position) is not (> 0 and var behind) || ramp[behind - 1] is var merger && !IsLookingForGap(merger))
        {
            return double.PositiveInfinity;
        }

        var spacing = merger.Rear - now.Position - _minGap;
        var closing = Math.Max(0, now.Speed - merger.Speed);
        var isAlongside = spacing <= 0;
        var neededBraking = isAlongside ? 0 : closing * closing / (2 * spacing);
        var goesBy = isAlongside ? closing > PassingSpeed || merger.Speed < CrawlSpeed : neededBraking > comfortableBraking;
        return goesBy ? double.PositiveInfinity : Math.Max(Follow(now, merger), -Math.Max(GentleBraking, neededBraking));
    }

    private double Follow(in Vehicle follower, in Vehicle leader) =>
        GippsFollowing.SafeAcceleration(follower.Speed, leader.Rear - follower.Position - _minGap - SpareMetres, leader.Speed, GentleBraking, MergeGapSeconds);

    private bool IsLookingForGap(in Vehicle merger) => _changesLaneToMerge && merger.Position >= site.SolidLineEnd && readiness?.IsReady(merger.Id) != false;
}

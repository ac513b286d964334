using System.Runtime.CompilerServices;
using MergeTraci.Core;

namespace MergeTraci.Builtin;

/// <summary>The place beside a vehicle on another lane: who would lead it there, and who would follow.</summary>
internal readonly struct Gap
{
    private readonly Lane _own;
    private readonly int _index;

    public Gap(Lane own, int index, Lane target)
        : this(own, index, target, target.FirstBehind(own.Position[index]))
    {
    }

    [MethodImpl(Hot.Inline)]
    public Gap(Lane own, int index, Lane target, int follower)
    {
        (_own, _index, Target, Follower) = (own, index, target, follower);
        (Ahead, LeaderSpeed) = follower > 0 ? (target.Rear(follower - 1) - own.Position[index], target.Speed[follower - 1]) : (CarFollowing.OpenRoad, 0);
        (Behind, FollowerSpeed) = follower < target.Count ? (own.Rear(index) - target.Position[follower], target.Speed[follower]) : (CarFollowing.OpenRoad, 0);
    }

    public Lane Target { get; }

    /// <summary>The follower's place on the target lane; its count if there is none.</summary>
    public int Follower { get; }

    public bool HasFollower => Follower < Target.Count;

    /// <summary>Bumper to bumper; negative beside the leader.</summary>
    public double Ahead { get; }

    /// <summary>Bumper to bumper; negative beside the follower.</summary>
    public double Behind { get; }

    public double LeaderSpeed { get; }

    public double FollowerSpeed { get; }

    public bool IsAlongside => Ahead < 0 || Behind < 0;

    /// <summary>Whether both followers could avoid a collision, whatever their leaders do.</summary>
    public bool IsSafe => IsSafeFor(_own.Model(_index), _own.Speed[_index], Ahead, LeaderSpeed)
        && (!HasFollower || IsSafeFor(Target.Model(Follower), FollowerSpeed, Behind, _own.Speed[_index]));

    public bool IsAcceptable => !LeaderBlocks && !FollowerBlocks;

    public bool LeaderBlocks => Blocks(_own.Model(_index), _own.Speed[_index], Ahead, LeaderSpeed);

    public bool FollowerBlocks => HasFollower && Blocks(Target.Model(Follower), FollowerSpeed, Behind, _own.Speed[_index]);

    private static bool IsSafeFor(DriverModel behind, double speed, double gap, double leaderSpeed) =>
        gap > 0 && behind.CanStopWithin(speed, behind.Room(gap, leaderSpeed) - (speed * behind.CutInMargin));

    // The secure gap shrinks with the changer's assertiveness and impatience, but never below what an emergency stop needs.
    private bool Blocks(DriverModel behind, double speed, double gap, double leaderSpeed)
    {
        ref var driver = ref _own.Drivers[_index];
        return (gap - behind.MinGap) * driver.Assertiveness * (1 + (driver.Impatience / 2)) < behind.SecureGap(speed, leaderSpeed)
            || !IsSafeFor(behind, speed, gap, leaderSpeed);
    }
}

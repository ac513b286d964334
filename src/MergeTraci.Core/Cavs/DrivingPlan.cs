using System.Runtime.CompilerServices;

namespace MergeTraci.Core;

/// <summary>What a CAV would do by itself: its acceleration, and the distance within which it must be able to stop.</summary>
internal readonly record struct DrivingPlan(double Acceleration, double Room)
{
    public static DrivingPlan Free => new(double.PositiveInfinity, CarFollowing.OpenRoad);

    /// <summary>The plan that meets both.</summary>
    [MethodImpl(Hot.Inline)]
    public DrivingPlan And(DrivingPlan other) => new(double.MinNative(Acceleration, other.Acceleration), double.MinNative(Room, other.Room));

    [MethodImpl(Hot.Inline)]
    public DrivingPlan And(double acceleration) => new(double.MinNative(Acceleration, acceleration), Room);
}

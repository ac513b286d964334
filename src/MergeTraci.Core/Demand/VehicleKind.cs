namespace MergeTraci.Core;

/// <summary>The draws that decide a vehicle's <see cref="VehicleType"/>. They are few, because SUMO needs a type for each.</summary>
/// <param name="IsCav">Whether it can be commanded.</param>
/// <param name="IsTruck">Whether it is a truck.</param>
/// <param name="GapLevel">How far its time gap lies from the mean of its class, in quarters of a standard deviation.</param>
internal readonly record struct VehicleKind(bool IsCav, bool IsTruck = false, int GapLevel = 0)
{
    public const int LevelsPerDeviation = 4;

    /// <summary>Time gaps are cut off two standard deviations from their mean.</summary>
    public const int HighestLevel = 2 * LevelsPerDeviation;

    private static readonly bool[] Either = [false, true];

    /// <summary>How well its driver remembers a jam, from 0 to <see cref="JamMemory.Levels"/>. This alone changes during a run.</summary>
    public int MemoryLevel { get; init; }

    /// <summary>Every kind that a run can have.</summary>
    public static IEnumerable<VehicleKind> AllOf(EngineSetup setup) =>
        from isCav in Either
        from isTruck in Either
        where !isTruck || setup.Drivers.TruckShare > 0 || setup.Demand.HasTrucks
        let highest = setup.Drivers.Of(isCav).HeadwayDeviation > 0 ? HighestLevel : 0
        from level in Enumerable.Range(-highest, (2 * highest) + 1)
        from memory in Enumerable.Range(0, setup.Drivers.RemembersJams(isCav) ? JamMemory.Levels + 1 : 1)
        select new VehicleKind(isCav, isTruck, level) { MemoryLevel = memory };
}

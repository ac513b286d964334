namespace MergeTraci.Studies;

/// <summary>The most that is read. Each lies far above real use, and docs/scenarios.md states them.</summary>
internal static class InputLimits
{
    /// <summary>Room for a resolved scenario that holds the longest demand profile.</summary>
    public const int JsonMegabytes = 64;

    public const int JsonDepth = 16;

    public const int DemandMegabytes = 32;

    public const int DemandRows = 200_000;

    public const int StudyRuns = 10_000_000;
}

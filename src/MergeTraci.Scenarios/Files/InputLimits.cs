namespace MergeTraci.Studies;

/// <summary>The most that is read. Each lies far above real use, and docs/guides/scenarios.md states them.</summary>
internal static class InputLimits
{
    /// <summary>Room for a resolved scenario that holds the longest demand profile.</summary>
    public const int JsonMegabytes = 64;

    public const int JsonDepth = 16;

    /// <summary>Counts from a pipe are held in memory. A file is streamed, and may have any size.</summary>
    public const int PipeMegabytes = 32;

    /// <summary>Unpacked.</summary>
    public const int WorkbookMegabytes = 256;

    /// <summary>Of one station, on the chosen days.</summary>
    public const int DemandRows = 200_000;

    /// <summary>The same where each lane or class has a row of its own.</summary>
    public const int LaneRows = 1_000_000;

    public const int StudyRuns = 10_000_000;
}

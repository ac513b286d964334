using System.Text.Json.Serialization;

namespace MergeTraci.Core;

/// <summary>The result of one run. It is stored as summary.json.</summary>
public sealed record RunSummary
{
    /// <summary>The version of the stored format.</summary>
    public int FormatVersion { get; init; } = 1;

    /// <summary>The version of MergeTraci that made the run.</summary>
    public string ProductVersion { get; init; } = Product.Version;

    /// <summary>The engine that ran.</summary>
    public required EngineInfo Engine { get; init; }

    /// <summary>The controller's name.</summary>
    public required string Controller { get; init; }

    /// <summary>The seed.</summary>
    public required int Seed { get; init; }

    /// <summary>Counts over the whole run.</summary>
    public required VehicleCounts Vehicles { get; init; }

    /// <summary>Time over the measured section less the time at the speed limits.</summary>
    public required Delays DelaySeconds { get; init; }

    /// <summary>Mean delay of every vehicle due after the warm-up, from when it was due until its trip or the run ends.</summary>
    public required double? TotalDelaySeconds { get; init; }

    /// <summary>The same for human drivers and CAVs apart. Null, as are the ramp's waits, the jerk and the time gaps, in a summary of version 1.1 or older.</summary>
    public ClassDelays? TotalDelayByClassSeconds { get; init; }

    /// <summary>The total delay by the road on which vehicles came. Null in a summary of version 1.1 or older.</summary>
    public Delays? TotalDelayByRoadSeconds { get; init; }

    /// <summary>The long waits on the ramp, and the time for which its queue spilled back.</summary>
    public RampWaits? RampWait { get; init; }

    /// <summary>Mean time from when a ramp vehicle was due until it came onto the ramp, over those due after the warm-up that did. A queue longer than the ramp shows here.</summary>
    public double? RampEntryWaitSeconds { get; init; }

    /// <summary>Vehicles that left the measured section after the warm-up, per hour.</summary>
    public required double? ThroughputVehPerHour { get; init; }

    /// <summary>Mean mainline speed over the last 500 m before the merge point, after the warm-up. A low value shows a breakdown.</summary>
    public required double? ApproachSpeedKmh { get; init; }

    /// <summary>Incidents and risk.</summary>
    public required SafetyMeasures Safety { get; init; }

    /// <summary>How smoothly vehicles drove.</summary>
    public ClassJerks? Jerk { get; init; }

    /// <summary>How closely CAVs followed.</summary>
    public TimeGaps? CavTimeGapSeconds { get; init; }

    /// <summary>Fuel burnt on the measured section after the warm-up.</summary>
    public required double FuelLitres { get; init; }

    /// <summary>Merging cycles over the whole run.</summary>
    public required CycleCounts Cycles { get; init; }

    /// <summary>The lane changes that the controller asked for. Null in a summary of version 1.0.</summary>
    public LaneCommandCounts? LaneCommands { get; init; }

    /// <summary>The speeds and accelerations that the controller asked for. Null where commands act at once.</summary>
    public SpeedCommandCounts? SpeedCommands { get; init; }

    /// <summary>What the controller has reported of itself, by name. Nothing checks these numbers. Null if there are none.</summary>
    public IReadOnlyDictionary<string, double>? ControllerMeasures { get; init; }

    /// <summary>The values that a Python controller was made with, by name. Null for any other controller.</summary>
    public IReadOnlyDictionary<string, string>? ControllerParameters { get; init; }

    /// <summary>The section and the time that were measured.</summary>
    public required MeasuredSection Section { get; init; }

    /// <summary>How unevenly a corridor's ramps share the waiting: the Gini coefficient of their mean waits, weighted by their vehicles. Null in a run with one merge.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? RampWaitGini { get; init; }

    /// <summary>Each merge's own measures. Null in a run with one merge.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<MergeSummary>? Merges { get; init; }

    /// <summary>Facts about the run, such as the controller's plan.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>Reasons to read the numbers with care.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The only part that differs between two runs of the same inputs.</summary>
    public required RunTiming Timing { get; init; }
}

/// <summary>An engine and its version.</summary>
/// <param name="Name">"sumo" or "builtin".</param>
/// <param name="Version">SUMO's version, or MergeTraci's for the built-in engine.</param>
public sealed record EngineInfo(string Name, string Version);

/// <summary>Numbers of vehicles.</summary>
/// <param name="Demanded">Due within the run.</param>
/// <param name="Inserted">Came onto the road.</param>
/// <param name="Finished">Ended their trip.</param>
/// <param name="Measured">Entered the measured section after the warm-up and left it: the vehicles behind the delays.</param>
public sealed record VehicleCounts(int Demanded, int Inserted, int Finished, int Measured)
{
    /// <summary>Were due, but SUMO gave up on letting them in.</summary>
    public int Discarded { get; init; }
}

/// <summary>Mean delays in seconds. A mean over nobody is null.</summary>
/// <param name="Overall">Over all vehicles.</param>
/// <param name="Mainline">Over those that came by the mainline.</param>
/// <param name="Ramp">Over those that came by the ramp.</param>
public sealed record Delays(double? Overall, double? Mainline, double? Ramp);

/// <summary>Numbers of merging cycles. Those under way at the end are neither completed nor failed.</summary>
/// <param name="Started">Declared by the controller.</param>
/// <param name="Completed">The whole platoon merged as planned.</param>
/// <param name="Failed">One of the platoon merged behind the facilitating vehicle or stopped on the acceleration lane.</param>
public sealed record CycleCounts(int Started, int Completed, int Failed);

/// <summary>Numbers of lane changes. Asking for the same one at step after step counts once.</summary>
/// <param name="Asked">Asked for by the controller.</param>
/// <param name="NotCarriedOut">The vehicle was not on the lane 3 s after it was last asked, or by when it gave the change up.</param>
public sealed record LaneCommandCounts(int Asked, int NotCarriedOut);

/// <summary>Numbers of commands for a speed or an acceleration, one for each CAV and step.</summary>
/// <param name="Asked">Reached a CAV.</param>
/// <param name="Overruled">Asked for more than the CAV would do by itself, so that its own driving held.</param>
public sealed record SpeedCommandCounts(long Asked, long Overruled);

/// <summary>What a run cost.</summary>
/// <param name="WallSeconds">Time on the clock, the engine's start included.</param>
/// <param name="VehicleUpdates">Vehicles on the road, summed over the steps.</param>
public sealed record RunTiming(double WallSeconds, long VehicleUpdates)
{
    /// <summary>The part of the time on the clock that the controller took for its steps. Null in a summary that is older than this measure.</summary>
    public double? ControllerSeconds { get; init; }
}

using System.Text.Json.Serialization;
using MergeTraci.Core;

namespace MergeTraci.Studies;

/// <summary>A benchmark's result. It is stored as benchmark.json, and is all that its report needs.</summary>
internal sealed record BenchmarkResult
{
    public const string FileName = "benchmark.json";

    public int FormatVersion { get; init; } = JsonFile.FormatVersion;

    public string ProductVersion { get; init; } = Product.Version;

    public required int SuiteVersion { get; init; }

    /// <summary>Null for a suite with fixed cases.</summary>
    public int? Draw { get; init; }

    /// <summary>How many cases the whole suite has.</summary>
    public required int SuiteCases { get; init; }

    public required EngineInfo Engine { get; init; }

    /// <summary>The label of the controller under test, or of the first of several.</summary>
    public required string Controller { get; init; }

    /// <summary>The options that it was given, by their paths.</summary>
    public required IReadOnlyDictionary<string, string> Settings { get; init; }

    public required IReadOnlyList<int> Seeds { get; init; }

    public bool IsOfficial => Departures.Count == 0;

    /// <summary>A sentence for each way in which the cases, seeds or rivals are not the official ones.</summary>
    public required IReadOnlyList<string> Departures { get; init; }

    public required RunCounts Runs { get; init; }

    /// <summary>The tested controller's score beside the others'. Null in suite 1, where total delay is the score.</summary>
    public Contest? ScoreSeconds { get; init; }

    /// <summary>Whether the suite has a floor and rules, so that every standing has a ruling.</summary>
    [JsonIgnore]
    public bool HasRules => ScoreSeconds is not null;

    /// <summary>The rival with the best score.</summary>
    public required string? BestRival { get; init; }

    /// <summary>The best first, and those without a rank last.</summary>
    public required IReadOnlyList<Standing> Leaderboard { get; init; }

    /// <summary>Means over the cases, by the measure's name.</summary>
    public required IReadOnlyDictionary<string, Contest> Measures { get; init; }

    public required IReadOnlyList<GroupScore> Groups { get; init; }

    /// <summary>Null unless a case with imperfect information was run with its twin.</summary>
    public required KeptGain? ImperfectInformation { get; init; }

    public required IReadOnlyList<Loss> Losses { get; init; }

    public required IReadOnlyList<CaseScore> Cases { get; init; }

    /// <summary>Null unless the folder holds results of the other engine for some of these cases and seeds.</summary>
    public required EngineRanks? OtherEngine { get; init; }

    public required IReadOnlyList<FailedRun> Failures { get; init; }

    public required IReadOnlyList<string> Warnings { get; init; }
}

/// <summary>A controller's line on the leaderboard. One that lacks any run's result has no rank and no score.</summary>
/// <param name="Rank">From 1. Equal scores share one.</param>
/// <param name="Controller">Its label.</param>
/// <param name="Role">What it is here.</param>
/// <param name="TotalDelaySeconds">The mean over the scored cases. In suite 1 it is the score.</param>
/// <param name="ReductionPercent">Of that, against no control.</param>
/// <param name="RatioToNone">The geometric mean over the cases of its delay over that without control.</param>
/// <param name="CasesWithResult">The cases in which every seed has a result.</param>
/// <param name="CasesWon">The scored cases in which no controller has a better score.</param>
/// <param name="Runs">What became of its runs.</param>
/// <param name="Flags">Summed over its runs.</param>
internal sealed record Standing(
    int? Rank,
    string Controller,
    EntrantRole Role,
    Measured? TotalDelaySeconds,
    Measured? ReductionPercent,
    Measured? RatioToNone,
    int CasesWithResult,
    int CasesWon,
    RunCounts Runs,
    RunFlags Flags)
{
    /// <summary>Null in suite 1.</summary>
    public Ruling? Ruling { get; init; }
}

/// <summary>What suite 2's rules make of a controller.</summary>
/// <param name="ScoreSeconds">Its delay above the floor, as a shifted geometric mean over the scored cases. Null if it has no rank.</param>
/// <param name="ReductionPercent">Of that, against no control.</param>
/// <param name="CausedCollisions">Those beyond the runs without control.</param>
/// <param name="ForfeitedCases">Their names.</param>
/// <param name="MainlineDelaySeconds">The total delay of the mainline's vehicles, as a mean over the scored cases.</param>
/// <param name="RampDelaySeconds">The same for the ramp's.</param>
internal sealed record Ruling(
    Measured? ScoreSeconds,
    Measured? ReductionPercent,
    int CausedCollisions,
    IReadOnlyList<string> ForfeitedCases,
    Measured? MainlineDelaySeconds,
    Measured? RampDelaySeconds);

/// <summary>What makes a delay doubtful, summed over some runs. <paramref name="Runs"/> counts those that have any of it.</summary>
internal sealed record RunFlags(int Runs, int Unfinished, int Collisions, int Teleports, int Interventions)
{
    public static RunFlags Of(IEnumerable<RunSummary> runs)
    {
        var counts = runs.Select(run => (Unfinished: run.Vehicles.Demanded - run.Vehicles.Finished, run.Safety)).ToList();
        return new RunFlags(
            counts.Count(run => run.Unfinished + run.Safety.Collisions + run.Safety.Teleports + run.Safety.Interventions > 0),
            counts.Sum(run => run.Unfinished),
            counts.Sum(run => run.Safety.Collisions),
            counts.Sum(run => run.Safety.Teleports),
            counts.Sum(run => run.Safety.Interventions));
    }
}

/// <summary>The tested controller's measure over some cases, beside the others'. Rivals are always chosen by their score.</summary>
/// <param name="Value">Null if it lacks a run's result.</param>
/// <param name="None">No control.</param>
/// <param name="BestRival">The one rival that is best over these cases.</param>
/// <param name="BestRivalOfEachCase">In each case the rival that is best there. Null for a single case.</param>
internal sealed record Contest(Measured? Value, Against? None, Against? BestRival, Against? BestRivalOfEachCase);

/// <summary>Another's value, and the tested controller's difference and reduction against it, paired by seed. Several controllers have no name.</summary>
internal sealed record Against(string? Controller, Measured Value, Measured? Difference, Measured? ReductionPercent);

/// <summary>The total delay over those cases of a group that were run. The whole group has <paramref name="Size"/>.</summary>
internal sealed record GroupScore(string Name, string Title, IReadOnlyList<string> Cases, int Size, Contest TotalDelaySeconds)
{
    /// <summary>The tested controller's score beside the others'. Null in suite 1, as <see cref="Scores"/> is.</summary>
    public Contest? ScoreSeconds { get; init; }

    /// <summary>Every controller's score, by its label.</summary>
    public IReadOnlyDictionary<string, Measured?>? Scores { get; init; }
}

/// <summary>The delay saved against no control in some cases with imperfect information, and in their twins. Without a gain in the twins, no share is kept.</summary>
internal sealed record KeptGain(IReadOnlyList<string> Cases, Measured? PerfectGainSeconds, Measured? ImperfectGainSeconds, Measured? KeptPercent);

/// <summary>A case in which the tested controller has more total delay than another, or no result where that has one.</summary>
/// <param name="Case">The case's name.</param>
/// <param name="To">The other's label.</param>
/// <param name="TotalDelaySeconds">The tested controller's.</param>
/// <param name="TheirDelaySeconds">The other's.</param>
/// <param name="DifferenceSeconds">Paired by seed.</param>
/// <param name="IsBeyondInterval">Whether the difference's whole interval lies above zero. Null without an interval.</param>
/// <param name="IsBeyondMargin">Whether it is worse by more than 5% + 1 s, or has no result.</param>
internal sealed record Loss(
    string Case,
    string To,
    Measured? TotalDelaySeconds,
    Measured TheirDelaySeconds,
    Measured? DifferenceSeconds,
    bool? IsBeyondInterval,
    bool IsBeyondMargin)
{
    public const string Margin = "5% + 1 s";

    public static bool ExceedsMargin(double delay, double theirs) => delay > theirs + (0.05 * Math.Abs(theirs)) + 1;
}

/// <summary>One case: every controller's total delay by its label, and all measures of the tested one.</summary>
internal sealed record CaseScore(string Name, IReadOnlyDictionary<string, CaseOutcome> Controllers, IReadOnlyDictionary<string, Contest> Measures)
{
    /// <inheritdoc cref="BenchmarkCase.Description"/>
    public string? Description { get; init; }

    /// <inheritdoc cref="BenchmarkCase.IsApart"/>
    public bool IsApart { get; init; }

    /// <summary>The total delay without the ramp's traffic. Null in suite 1.</summary>
    public Measured? FloorSeconds { get; init; }
}

/// <summary>A controller in one case. Unless every seed has a result it has no delay, and <paramref name="Reason"/> says why.</summary>
internal sealed record CaseOutcome(Measured? TotalDelaySeconds, RunCounts Runs, RunFlags Flags, string? Reason)
{
    /// <summary>Null in suite 1.</summary>
    public Measured? AboveFloorSeconds { get; init; }

    /// <summary>A sentence for each rule by which it forfeits the case.</summary>
    public IReadOnlyList<string> Forfeits { get; init; } = [];
}

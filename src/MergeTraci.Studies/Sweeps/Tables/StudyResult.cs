using MergeTraci.Core;

namespace MergeTraci.Studies;

/// <summary>A study's statistics. It is stored as comparison.json, and is all that the study's report needs.</summary>
internal sealed record StudyResult
{
    public const string FileName = "comparison.json";

    /// <summary>The most cases that are listed here. comparison.csv has them all.</summary>
    public const int MostCases = 1000;

    /// <summary>The most seeds and failures that are listed here. runs.csv has them all.</summary>
    public const int MostListed = 100;

    public int FormatVersion { get; init; } = JsonFile.FormatVersion;

    public string ProductVersion { get; init; } = Product.Version;

    public required string Name { get; init; }

    public required IReadOnlyList<EngineInfo> Engines { get; init; }

    public required int SeedCount { get; init; }

    public required IReadOnlyList<int> Seeds { get; init; }

    /// <summary>Such as "none" or "none, Site.LaneEnd=zipper". Null where nothing is compared.</summary>
    public required string? Baseline { get; init; }

    public required RunCounts Runs { get; init; }

    /// <summary>Of the study as a whole, such as options without effect. The runs' own are in the cases.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    public required IReadOnlyList<FailedRun> Failures { get; init; }

    public required int CaseCount { get; init; }

    public required IReadOnlyList<CaseResult> Cases { get; init; }

    /// <exception cref="InputException">It is missing, damaged, or of a later format.</exception>
    public static StudyResult Read(string studyFolder) => ResultJson.Read<StudyResult>(Path.Combine(studyFolder, FileName), ResultJson.Strict);

    /// <summary>The columns whose values are not the same in all listed cases.</summary>
    public IReadOnlyList<string> VaryingColumns() =>
        [.. Cases.SelectMany(each => each.Options).GroupBy(option => option.Key, option => option.Value).Where(column => column.Distinct().Count() > 1).Select(column => column.Key)];
}

/// <summary>Runs by what became of them. <paramref name="Infeasible"/> are those without a plan ("N/A").</summary>
internal sealed record RunCounts(int Total = 0, int Done = 0, int Infeasible = 0, int Failed = 0, int Missing = 0)
{
    public RunCounts With(FinishedRun run) =>
        run.Summary is not null ? this with { Total = Total + 1, Done = Done + 1 }
        : run.Failed ? this with { Total = Total + 1, Failed = Failed + 1 }
        : run.Missing ? this with { Total = Total + 1, Missing = Missing + 1 }
        : this with { Total = Total + 1, Infeasible = Infeasible + 1 };
}

/// <summary><paramref name="Folder"/> is relative to the study's.</summary>
internal sealed record FailedRun(string Case, int Seed, string Reason, string Folder);

/// <summary>One scenario under one controller, over all seeds.</summary>
internal sealed record CaseResult
{
    /// <summary>The case's columns in the tables, in their order: scenario, mainline, ramp, cav, and whatever else varies.</summary>
    public required IReadOnlyDictionary<string, string> Options { get; init; }

    public required string Controller { get; init; }

    public required string Engine { get; init; }

    public required RunCounts Runs { get; init; }

    /// <summary>Why a run has no result, for the first such run.</summary>
    public required string? Reason { get; init; }

    public required int RunsWithWarnings { get; init; }

    /// <summary>The first warning of each kind among its runs.</summary>
    public required IReadOnlyList<string> Warnings { get; init; }

    /// <summary>Why the overall, mainline and ramp delays, or their reductions, may mislead.</summary>
    public string? DelayCaveat { get; init; }

    /// <summary>By the measure's keys in the summary, such as delaySeconds.overall. A measure that no run has is left out.</summary>
    public required IReadOnlyDictionary<string, MeasureResult> Measures { get; init; }
}

/// <summary>The mean over the seeds, and the paired difference and reduction against the baseline, where the case has one.</summary>
internal sealed record MeasureResult(Measured Value, Measured? Difference, Measured? ReductionPercent);

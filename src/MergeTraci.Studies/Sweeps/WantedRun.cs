using MergeTraci.Core;

namespace MergeTraci.Studies;

/// <summary>A run that a study or a reproduction needs. <paramref name="Record"/> asks for its recording, which only a few runs should.</summary>
internal sealed record WantedRun(Scenario Scenario, bool Record = false)
{
    /// <inheritdoc cref="PreparedRun.Trace"/>
    public bool Trace { get; init; }
}

/// <summary>
/// What became of a <see cref="WantedRun"/>. <paramref name="Summary"/> is null when the controller had no plan, the run failed or
/// it is still missing, and <paramref name="Reason"/> then says why. <paramref name="Recording"/> is the path of its recording, if it has one.
/// </summary>
internal sealed record FinishedRun(Scenario Scenario, RunSummary? Summary, string? Reason = null, string? Recording = null, bool Failed = false)
{
    /// <summary>It has not been run yet, or what was stored of it is damaged.</summary>
    public bool Missing { get; init; }

    /// <summary>A file that its controller depends on, where a change to that is why it is missing.</summary>
    public string? ChangedFile { get; init; }

    /// <summary>Whether it is missing because an earlier sweep stored it for a controller without a version.</summary>
    public bool IsUnversioned { get; init; }

    /// <summary>Where its files are. Null if it is missing.</summary>
    public string? Folder { get; init; }

    public string Status => Summary is not null ? "done" : Failed ? "failed" : Missing ? "missing" : "N/A";
}

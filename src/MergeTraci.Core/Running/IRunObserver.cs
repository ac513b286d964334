namespace MergeTraci.Core;

/// <summary>Watches a run, to record it or to show its progress.</summary>
internal interface IRunObserver
{
    /// <summary>Whether <see cref="OnTrace"/> is wanted. A run traces its commands only then.</summary>
    bool WantsTrace => false;

    /// <summary>Once, after the controller has accepted the run.</summary>
    void OnStart(Site site, MeasuredSection section, double stepSeconds);

    /// <summary>Every snapshot of the measured time and the warm-up, with the commands that it led to. The run's last has none.</summary>
    void OnStep(Snapshot snapshot, Commands commands);

    /// <summary>What came of the commands of the step that began at <paramref name="time"/>. It is not called for a step without any.</summary>
    void OnTrace(double time, ReadOnlySpan<TracedCommand> commands)
    {
    }

    /// <summary>The controller has logged a value of one of its own series.</summary>
    void OnLog(double time, LoggedValue logged)
    {
    }

    /// <summary>A vehicle that counts towards the delays has left the measured section.</summary>
    void OnPassage(Passage passage);

    /// <summary>A cycle has ended, or the run has ended with it under way.</summary>
    void OnCycle(Cycle cycle);
}

namespace MergeTraci.Core;

/// <summary>Watches a run, to record it or to show its progress.</summary>
internal interface IRunObserver
{
    /// <summary>Once, after the controller has accepted the run.</summary>
    void OnStart(Site site, MeasuredSection section, double stepSeconds);

    /// <summary>Every snapshot of the measured time and the warm-up, with the commands that it led to. The run's last has none.</summary>
    void OnStep(Snapshot snapshot, Commands commands);

    /// <summary>A vehicle that counts towards the delays has left the measured section.</summary>
    void OnPassage(Passage passage);

    /// <summary>A cycle has ended, or the run has ended with it under way.</summary>
    void OnCycle(Cycle cycle);
}

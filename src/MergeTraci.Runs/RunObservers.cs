using MergeTraci.Core;

namespace MergeTraci.Studies;

/// <summary>An observer that ignores whatever is not overridden.</summary>
internal abstract class RunObserver : IRunObserver
{
    public virtual void OnStart(Site site, MeasuredSection section, double stepSeconds)
    {
    }

    public virtual void OnStep(Snapshot snapshot, Commands commands)
    {
    }

    public virtual void OnPassage(Passage passage)
    {
    }

    public virtual void OnCycle(Cycle cycle)
    {
    }
}

/// <summary>Several observers as one.</summary>
internal sealed class RunObservers(IRunObserver[] observers) : IRunObserver
{
    public static IRunObserver? Of(params IRunObserver?[] observers) => observers.OfType<IRunObserver>().ToArray() switch
    {
        [] => null,
        [var one] => one,
        var several => new RunObservers(several),
    };

    public bool WantsTrace => Array.Exists(observers, observer => observer.WantsTrace);

    public void OnStart(Site site, MeasuredSection section, double stepSeconds)
    {
        foreach (var observer in observers)
        {
            observer.OnStart(site, section, stepSeconds);
        }
    }

    public void OnStep(Snapshot snapshot, Commands commands)
    {
        foreach (var observer in observers)
        {
            observer.OnStep(snapshot, commands);
        }
    }

    public void OnTrace(double time, ReadOnlySpan<TracedCommand> commands)
    {
        foreach (var observer in observers)
        {
            observer.OnTrace(time, commands);
        }
    }

    public void OnLog(double time, LoggedValue logged)
    {
        foreach (var observer in observers)
        {
            observer.OnLog(time, logged);
        }
    }

    public void OnPassage(Passage passage)
    {
        foreach (var observer in observers)
        {
            observer.OnPassage(passage);
        }
    }

    public void OnCycle(Cycle cycle)
    {
        foreach (var observer in observers)
        {
            observer.OnCycle(cycle);
        }
    }
}

namespace MergeTraci.Core;

/// <summary>The loops at the ramp's top and at its signal. A vehicle has passed the signal once another is the next to come.</summary>
internal sealed class RampLoop(Site site)
{
    private readonly double _queueLoop = LoopSight.QueueLoopOf(site);
    private int? _next;

    public void Observe(Snapshot truth)
    {
        if (site.RampSignal is not { } line)
        {
            return;
        }

        var index = truth.Ramp.FirstBehind(line);
        int? next = index < truth.Ramp.Count ? truth.Ramp.Ids[index] : null;
        truth.RampLoopCount += _next is not null && next != _next ? 1 : 0;
        truth.RampQueueCount = Math.Max(0, truth.Ramp.FirstBehind(_queueLoop) - index);
        _next = next;
    }
}

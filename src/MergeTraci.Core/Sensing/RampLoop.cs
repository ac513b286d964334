namespace MergeTraci.Core;

/// <summary>The loop at the ramp signal's stop line. A vehicle has passed once another is the next to come.</summary>
internal sealed class RampLoop(Site site)
{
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
        _next = next;
    }
}

using MergeTraci.Core;

namespace MergeTraci.Sumo;

/// <summary>The loops at the top of a ramp and at its signal, across all of the ramp's lanes.</summary>
internal sealed class RampCount(Site site)
{
    private readonly double _signal = site.RampSignal!.Value;
    private readonly double _queueLoop = LoopSight.QueueLoopOf(site);

    public void Observe(ReadOnlySpan<Sighting> sightings, Snapshot snapshot)
    {
        snapshot.RampQueueCount = 0;
        foreach (var sighting in sightings)
        {
            ref var visit = ref sighting.Visit;
            var isBeforeSignal = visit.Origin == Road.Ramp && sighting.Position < _signal;
            snapshot.RampLoopCount += visit.IsBeforeSignal && !isBeforeSignal ? 1 : 0;
            snapshot.RampQueueCount += isBeforeSignal && sighting.Position >= _queueLoop ? 1 : 0;
            visit.IsBeforeSignal = isBeforeSignal;
        }
    }
}

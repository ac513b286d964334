using MergeTraci.Core;

namespace MergeTraci.Control.Detectors;

/// <summary>The vehicles between the ramp's first loop and its signal, counted in and out. It needs no more than loops.</summary>
internal sealed class RampStorage(ControlContext context, double signal)
{
    /// <summary>A vehicle this near the signal is not counted in, since a noisy reading may show one that has just passed.</summary>
    private const double MarginMetres = 10;

    private readonly List<int> _ids = new(256);
    private readonly RampArrivals _arrivals = new();

    /// <summary>How many standing cars it holds.</summary>
    public double Capacity { get; } = CapacityOf(context, signal);

    public int Count => _arrivals.Count;

    /// <inheritdoc cref="RampArrivals.LongestWaitSeconds"/>
    public double LongestWaitSeconds => _arrivals.LongestWaitSeconds;

    /// <inheritdoc cref="Capacity"/>
    public static double CapacityOf(ControlContext context, double signal)
    {
        var metres = Math.Max(0, signal - context.RampQueueLoop);
        var sideLaneMetres = context.Site.RampSideLaneMetres > 0 ? context.Site.RampSideLaneMetres * metres / (signal - context.Site.RampStart) : 0;
        return (metres + sideLaneMetres) / (context.Drivers.Human.LengthMetres + context.Drivers.Human.MinGapMetres);
    }

    public void Observe(Snapshot snapshot)
    {
        var passed = _arrivals.CountOut(snapshot);
        if (context.Site.RampSideLaneMetres > 0)
        {
            // The snapshot shows only the lane that merges.
            _arrivals.MatchLoops(snapshot);
            return;
        }

        _ids.RemoveRange(0, Math.Min(_ids.Count, passed));
        var ramp = snapshot.Ramp;
        for (var i = ramp.FirstBehind(signal - MarginMetres); i < ramp.Count && ramp.Positions[i] > context.RampQueueLoop - MarginMetres; i++)
        {
            if (!_ids.Contains(ramp.Ids[i]))
            {
                _ids.Add(ramp.Ids[i]);
                _arrivals.CountIn();
            }
        }
    }
}

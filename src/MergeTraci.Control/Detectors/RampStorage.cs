using MergeTraci.Core;

namespace MergeTraci.Control.Detectors;

/// <summary>The vehicles between the ramp's first loop and its signal, counted in and out. It needs no more than loops.</summary>
internal sealed class RampStorage(ControlContext context, double signal)
{
    /// <summary>A vehicle this near the signal is not counted in, since a noisy reading may show one that has just passed.</summary>
    private const double MarginMetres = 10;

    private readonly List<int> _ids = new(256);
    private readonly List<double> _arrivalTimes = new(256);
    private int _passed;
    private double _now;

    /// <summary>How many standing cars it holds.</summary>
    public double Capacity { get; } = CapacityOf(context, signal);

    public int Count => _arrivalTimes.Count;

    /// <summary>The time for which the first vehicle has been there.</summary>
    public double LongestWaitSeconds => _arrivalTimes.Count > 0 ? _now - _arrivalTimes[0] : 0;

    /// <inheritdoc cref="Capacity"/>
    public static double CapacityOf(ControlContext context, double signal)
    {
        var metres = Math.Max(0, signal - context.RampQueueLoop);
        var sideLaneMetres = context.Site.RampSideLaneMetres > 0 ? context.Site.RampSideLaneMetres * metres / (signal - context.Site.RampStart) : 0;
        return (metres + sideLaneMetres) / (context.Drivers.Human.LengthMetres + context.Drivers.Human.MinGapMetres);
    }

    public void Observe(Snapshot snapshot)
    {
        _now = snapshot.Time;
        var left = Math.Min(Count, snapshot.RampLoopCount - _passed);
        _passed = snapshot.RampLoopCount;
        _arrivalTimes.RemoveRange(0, left);
        if (context.Site.RampSideLaneMetres > 0)
        {
            // Only the loops know of the lanes that the snapshot does not show.
            _arrivalTimes.RemoveRange(0, Math.Max(0, Count - snapshot.RampQueueCount));
            while (Count < snapshot.RampQueueCount)
            {
                _arrivalTimes.Add(_now);
            }

            return;
        }

        _ids.RemoveRange(0, left);
        var ramp = snapshot.Ramp;
        for (var i = ramp.FirstBehind(signal - MarginMetres); i < ramp.Count && ramp.Positions[i] > context.RampQueueLoop - MarginMetres; i++)
        {
            if (!_ids.Contains(ramp.Ids[i]))
            {
                _ids.Add(ramp.Ids[i]);
                _arrivalTimes.Add(_now);
            }
        }
    }
}

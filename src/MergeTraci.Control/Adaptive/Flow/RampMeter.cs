using MergeTraci.Control.Detectors;
using MergeTraci.Core;

namespace MergeTraci.Control.Adaptive;

/// <summary>Holds the ramp at its signal while the virtual queue is long, as far as the ramp has room and nobody waits too long.</summary>
internal sealed class RampMeter(ControlContext context, double signal, AdaptiveOptions options)
{
    /// <summary>Agencies allow four minutes. The rest is for the way to the mainline.</summary>
    private const double MaxWaitSeconds = 170;

    /// <summary>With more vehicles than this on the ramp there is a queue, which must not leave as one platoon.</summary>
    private const int QueueVehicles = 6;

    /// <summary>While there is a queue, the signal is red for this long after each vehicle.</summary>
    private const double RedSeconds = 1;

    private readonly RampStorage _storage = new(context, signal);
    private int _passed;
    private double _lastPassage = double.NegativeInfinity;

    /// <summary>The vehicles before the signal.</summary>
    public int Stored => _storage.Count;

    public bool IsGreen(Snapshot seen, double virtualQueueSeconds)
    {
        _storage.Observe(seen);
        _lastPassage = seen.RampLoopCount > _passed ? seen.Time : _lastPassage;
        _passed = seen.RampLoopCount;
        if (!options.MeterRamp || Stored > options.StorageShare * _storage.Capacity || _storage.LongestWaitSeconds > MaxWaitSeconds)
        {
            return true;
        }

        var isTooSoon = Stored > QueueVehicles && virtualQueueSeconds > 0 && seen.Time < _lastPassage + RedSeconds;
        return !isTooSoon && virtualQueueSeconds < options.SignalBacklogSeconds + (options.QueueWeightSeconds * Stored);
    }
}

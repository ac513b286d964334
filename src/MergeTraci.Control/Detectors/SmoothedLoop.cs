using MergeTraci.Core;

namespace MergeTraci.Control.Detectors;

/// <summary>The flow and the mean speed at a station, each an exponential moving average.</summary>
internal sealed class SmoothedLoop(ControlContext context, double position, double memorySeconds)
{
    /// <summary>With fewer vehicles in its memory, a station has no speed.</summary>
    private const double LeastVehicles = 0.05;

    private readonly LoopStation _station = new(context, position);
    private readonly double _kept = Math.Exp(-context.StepSeconds / memorySeconds);
    private double _vehicles;
    private double _speedSum;

    /// <inheritdoc cref="LoopStation.Passed"/>
    public int Passed => _station.Passed;

    /// <summary>In vehicles a second, over all lanes.</summary>
    public double Flow => _vehicles * (1 - _kept) / context.StepSeconds;

    public double? Speed => _vehicles > LeastVehicles ? _speedSum / _vehicles : null;

    public void Observe(Snapshot snapshot)
    {
        _station.Observe(snapshot);
        _vehicles = (_vehicles * _kept) + _station.Passed;
        _speedSum = (_speedSum * _kept) + _station.SpeedSum;
    }
}

using MergeTraci.Core;

namespace MergeTraci.Control.Prediction;

/// <summary>Estimates the flows and the CAV share from the vehicles that come onto the road, forgetting old ones gradually.</summary>
internal sealed class FlowEstimator(int mainlineLanes, double memorySeconds = 300)
{
    private double _time;
    private double _seconds;
    private double _mainline;
    private double _ramp;
    private double _cavs;

    public DemandLevel Estimate => _seconds > 0 && _mainline + _ramp > 0
        ? new DemandLevel(_time, _mainline * Units.SecondsPerHour / _seconds / mainlineLanes, _ramp * Units.SecondsPerHour / _seconds, _cavs / (_mainline + _ramp))
        : new DemandLevel(_time, 0, 0, 0);

    public void Observe(Snapshot snapshot)
    {
        var elapsed = snapshot.Time - _time;
        var kept = Math.Max(0, 1 - (elapsed / memorySeconds));
        (_time, _seconds, _mainline, _ramp, _cavs) = (snapshot.Time, (_seconds * kept) + elapsed, _mainline * kept, _ramp * kept, _cavs * kept);
        foreach (var entry in snapshot.Newcomers)
        {
            (entry.Origin == Road.Ramp ? ref _ramp : ref _mainline) += 1;
            _cavs += entry.IsCav ? 1 : 0;
        }
    }
}

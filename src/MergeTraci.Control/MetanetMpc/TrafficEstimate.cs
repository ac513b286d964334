using MergeTraci.Control.Detectors;
using MergeTraci.Core;

namespace MergeTraci.Control.MetanetMpc;

/// <summary>Measures what METANET needs of one mainline: each segment's density and speed, the demands, and the shares that leave between merges.</summary>
internal sealed class TrafficEstimate
{
    /// <summary>The segments are read this often.</summary>
    private const double SampleSeconds = 2;

    private const double StateMemorySeconds = 20;
    private const double DemandMemorySeconds = 180;
    private const double ExitMemorySeconds = 900;

    /// <summary>The mainline is counted this far before each merge point, where no vehicle of that ramp is on it yet.</summary>
    private const double StationMetres = 60;

    private readonly MainlineModel _model;
    private readonly double _stepSeconds;
    private readonly LoopStation[] _stations;
    private readonly double[] _density;
    private readonly double[] _flow;

    // By merge, in vehicles a second.
    private readonly double[] _rampDemand;
    private readonly double[] _mainlineFlow;
    private readonly double[] _rampFlow;

    /// <summary>By merge: the vehicles between it and the next, smoothed as the flows are.</summary>
    private readonly double[] _stored;
    private double _entryFlow;
    private double _nextSample;

    public TrafficEstimate(CorridorContext context, MainlineModel model)
    {
        _model = model;
        _stepSeconds = context.StepSeconds;
        _stations = [.. model.Merges.Select(merge => new LoopStation(context.Merges[merge], -StationMetres))];
        _density = new double[model.Seen.Count];
        _flow = new double[model.Seen.Count];
        _rampDemand = new double[model.Merges.Count];
        _mainlineFlow = new double[model.Merges.Count];
        _rampFlow = new double[model.Merges.Count];
        _stored = new double[model.Merges.Count];
        Inputs = new MetanetInputs(new double[model.Road.Origins.Length], new double[model.Seen.Count]);
    }

    /// <summary>They are taken to hold over the horizon.</summary>
    public MetanetInputs Inputs { get; }

    public void Observe(CorridorSnapshot road)
    {
        for (var k = 0; k < _stations.Length; k++)
        {
            var snapshot = road.Merges[_model.Merges[k]];
            var joined = 0;
            foreach (var newcomer in snapshot.Newcomers)
            {
                joined += newcomer.Origin == Road.Ramp ? 1 : 0;
            }

            _stations[k].Observe(snapshot);
            Smooth(ref _rampDemand[k], joined / _stepSeconds, _stepSeconds / DemandMemorySeconds);
            Smooth(ref _rampFlow[k], joined / _stepSeconds, _stepSeconds / ExitMemorySeconds);
            Smooth(ref _mainlineFlow[k], _stations[k].Passed / _stepSeconds, _stepSeconds / ExitMemorySeconds);
        }

        if (road.Time >= _nextSample)
        {
            _nextSample += SampleSeconds;
            Sample(road);
        }
    }

    /// <summary>Writes the densities and the speeds, and updates <see cref="Inputs"/>.</summary>
    public void Update(MetanetState state)
    {
        var road = _model.Road;
        for (var i = 0; i < _density.Length; i++)
        {
            state.Density[i] = _density[i];
            state.Speed[i] = _density[i] > 1 ? _flow[i] / _density[i] : road.Segments[i].FreeSpeed;
        }

        Inputs.Demand[0] = _entryFlow;
        for (var k = 0; k < _stations.Length; k++)
        {
            Inputs.Demand[k + 1] = _rampDemand[k] * Units.SecondsPerHour;
            if (k + 1 < _stations.Length && SegmentsAfter(k) is var (first, end) && end > first)
            {
                Inputs.ExitShare[(first + end + 1) / 2] = ExitShareAfter(k);
            }
        }
    }

    private static void Smooth(ref double mean, double value, double weight) => mean = double.Lerp(mean, value, Math.Min(1, weight));

    private (int First, int End) SegmentsAfter(int k) => (_model.Road.Origins[k + 1].Segment, _model.Road.Origins[k + 2].Segment);

    private double VehiclesAfter(int k)
    {
        var (first, end) = SegmentsAfter(k);
        var vehicles = 0.0;
        for (var i = first; i < end; i++)
        {
            vehicles += _density[i] * _model.Road.Segments[i].Length * _model.Road.Segments[i].Lanes;
        }

        return vehicles;
    }

    /// <summary>Whoever came in, and has neither gone on nor is still there, has left. It is negative where a ramp that is not in the run adds vehicles.</summary>
    private double ExitShareAfter(int k)
    {
        const double LeastFlow = 0.01;
        var inflow = _mainlineFlow[k] + _rampFlow[k];
        var growth = (VehiclesAfter(k) - _stored[k]) / ExitMemorySeconds;
        return inflow > LeastFlow ? Math.Clamp(1 - ((_mainlineFlow[k + 1] + growth) / inflow), -0.5, 0.9) : 0;
    }

    private void Sample(CorridorSnapshot road)
    {
        for (var i = 0; i < _density.Length; i++)
        {
            var (merge, from, to) = _model.Seen[i];
            if (to <= from)
            {
                // Unseen, it is taken to be like the one before.
                _density[i] = _density[Math.Max(0, i - 1)];
                _flow[i] = _flow[Math.Max(0, i - 1)];
                continue;
            }

            var (count, speeds) = (0, 0.0);
            foreach (var lane in road.Merges[merge].Lanes[1..])
            {
                foreach (var speed in lane.Speeds[lane.FirstBehind(to)..lane.FirstBehind(from)])
                {
                    count++;
                    speeds += Units.ToKmh(speed);
                }
            }

            var laneKilometres = (to - from) / 1000 * _model.Road.Segments[i].Lanes;
            Smooth(ref _density[i], count / laneKilometres, SampleSeconds / StateMemorySeconds);
            Smooth(ref _flow[i], speeds / laneKilometres, SampleSeconds / StateMemorySeconds);
        }

        Smooth(ref _entryFlow, _flow[0] * _model.Road.Segments[0].Lanes, SampleSeconds / DemandMemorySeconds);
        for (var k = 0; k + 1 < _stored.Length; k++)
        {
            Smooth(ref _stored[k], VehiclesAfter(k), SampleSeconds / ExitMemorySeconds);
        }
    }
}

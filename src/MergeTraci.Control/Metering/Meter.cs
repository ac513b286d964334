using MergeTraci.Control.Detectors;
using MergeTraci.Control.PiAlinea;
using MergeTraci.Core;

namespace MergeTraci.Control.Metering;

/// <summary>One ramp's signal and loops. It releases the rate that it is given, raised where the queue or a wait would pass its limit. Rates are in veh/h.</summary>
internal sealed class Meter
{
    /// <summary>The weight of the last period in the smoothed demand.</summary>
    private const double DemandSmoothing = 0.25;

    /// <summary>Queue control allows for a demand this much above the smoothed one.</summary>
    private const double DemandMargin = 1.1;

    /// <summary>A vehicle below this many m/s on the ramp's first loop shows that the queue has reached it.</summary>
    private const double QueueSpeed = 4;

    /// <summary>The signal is then green for this long.</summary>
    private const double FlushSeconds = 5;

    /// <summary>A vehicle that has lost this many seconds before the signal is held up, and not merely on its way.</summary>
    private const double HeldUpSeconds = 20;

    private readonly ControlContext _context;
    private readonly MeterOptions _options;
    private readonly CarsPerGreenSignal _signal;
    private readonly double _capacity;
    private readonly double _freeFlowSeconds;
    private readonly RampArrivals _arrivals = new();
    private Mean _occupancy;
    private double _now;
    private int _passedInStep;
    private int _passedAtPeriodStart;
    private int _queueAtPeriodStart;
    private double? _demand;
    private double _rate;
    private double _flushUntil;

    public Meter(int signalMerge, int merge, ControlContext context, MeterOptions options)
    {
        SignalMerge = signalMerge;
        Merge = merge;
        _context = context;
        _options = options;
        _signal = new CarsPerGreenSignal(context.Site.RampLanes);
        _capacity = RampStorage.CapacityOf(context, context.Site.RampSignal!.Value);
        _freeFlowSeconds = context.Site.FreeFlowSeconds(Road.Ramp, context.RampQueueLoop, context.Site.RampSignal.Value);
        _rate = MaxRate;
    }

    /// <summary>The index of the merge at which its vehicles join the freeway.</summary>
    public int Merge { get; }

    /// <summary>That of the merge whose signal it works. It differs where that merge lies on the other's ramp.</summary>
    public int SignalMerge { get; }

    public double MinRate => _options.MinRateVehPerHour * _context.Site.RampLanes;

    public double MaxRate => _options.MaxRateVehPerHour * _context.Site.RampLanes;

    /// <summary>The vehicles between the ramp's first loop and the signal, on all lanes.</summary>
    public int Queue => _arrivals.Count;

    /// <summary>Whether the signal is holding vehicles up.</summary>
    public bool IsHolding => _arrivals.LongestWaitSeconds > _freeFlowSeconds + HeldUpSeconds;

    /// <summary>The greatest queue that is allowed.</summary>
    public double Storage => Math.Max(1, _options.StorageShare * _capacity);

    /// <summary>The mainline's mean occupancy over the last period, in per cent.</summary>
    public double Occupancy { get; private set; }

    /// <summary>The flow past the signal in the last period.</summary>
    public double Flow { get; private set; }

    /// <summary>The smoothed flow onto the ramp.</summary>
    public double Demand => _demand ?? 0;

    /// <summary>At every step, first.</summary>
    public void Observe(CorridorSnapshot road)
    {
        var snapshot = road.Merges[SignalMerge];
        _now = snapshot.Time;
        _occupancy.Add(100 * road.Merges[Merge].LoopOccupancy);
        _passedInStep = _arrivals.CountOut(snapshot);
        _arrivals.MatchLoops(snapshot);
    }

    /// <summary>Sums up the period's readings.</summary>
    public void EndPeriod()
    {
        var passed = _arrivals.Passed - _passedAtPeriodStart;
        var joined = PerHour(Math.Max(0, Queue - _queueAtPeriodStart + passed));
        Occupancy = _occupancy.Value ?? 0;
        Flow = PerHour(passed);
        _demand = double.Lerp(_demand ?? joined, joined, DemandSmoothing);
        _occupancy = default;
        _passedAtPeriodStart = _arrivals.Passed;
        _queueAtPeriodStart = Queue;
    }

    /// <summary>The rate that brings the queue to a length within a period.</summary>
    public double RateForQueueOf(double vehicles) => PerHour(Queue - vehicles) + Demand;

    /// <summary>Sets the next period's rate.</summary>
    public void Release(double wanted)
    {
        var queueRate = PerHour(Queue - Storage) + (DemandMargin * Demand);
        _rate = Math.Clamp(Math.Max(wanted, Math.Max(queueRate, WaitRate())), MinRate, MaxRate);
    }

    /// <summary>After <see cref="Release"/>.</summary>
    public void Log(Commands commands)
    {
        commands.Log(SeriesNames.Rate, _rate);
        commands.Log(SeriesNames.Occupancy, Occupancy);
    }

    /// <summary>At every step, last.</summary>
    public void Apply(Snapshot snapshot, Commands commands)
    {
        _flushUntil = SpillsBack(snapshot.Ramp) ? _now + FlushSeconds : _flushUntil;
        var isFlushed = _rate >= MaxRate || _arrivals.LongestWaitSeconds > _options.MaxWaitSeconds || _now < _flushUntil;
        commands.RampSignalGreen = isFlushed || _signal.Advance(_rate * _context.StepSeconds / Units.SecondsPerHour, _passedInStep);
    }

    private double PerHour(double vehicles) => vehicles * Units.SecondsPerHour / _options.PeriodSeconds;

    /// <summary>The least rate at which every vehicle of the queue passes in time.</summary>
    private double WaitRate()
    {
        var (rate, place) = (0.0, 0);
        foreach (var arrival in _arrivals.Times)
        {
            var secondsLeft = Math.Max(arrival + _options.MaxWaitSeconds - _now, _context.StepSeconds);
            rate = Math.Max(rate, ++place * Units.SecondsPerHour / secondsLeft);
        }

        return rate;
    }

    /// <summary>A creeping queue is loose, and can fill the ramp with fewer vehicles than it holds. Those behind it would wait uncounted.</summary>
    private bool SpillsBack(LaneVehicles ramp)
    {
        var last = ramp.FirstBehind(_context.RampQueueLoop) - 1;
        return last >= 0 && ramp[last].Rear <= _context.RampQueueLoop && ramp.Speeds[last] < QueueSpeed && Queue >= _capacity / 3;
    }
}

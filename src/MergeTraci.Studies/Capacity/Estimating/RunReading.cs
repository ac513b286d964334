using MergeTraci.Core;

namespace MergeTraci.Studies;

/// <summary>Works out what one run says about the merge's capacity.</summary>
internal sealed class RunReading
{
    /// <summary>The length of the intervals whose flows the breakdown curve is of.</summary>
    public const double IntervalSeconds = 300;

    /// <summary>A new queue is given this long before its discharge is measured.</summary>
    private const double SettlingSeconds = 60;

    private const double MapSeconds = 20;
    private const double MapMetres = 2 * DetectorLayout.CellMetres;

    private readonly DetectorData _data;
    private readonly Period _measured;
    private readonly QueueFinder _finder;
    private readonly List<Period> _queues;

    /// <summary>From the warm-up's end to the first queue.</summary>
    private readonly Period _fluent;

    /// <summary>The queues that have their head at the merge, once they have settled.</summary>
    private readonly List<Period> _standing;

    public RunReading(DetectorData data, double thresholdKmh, Period measured)
    {
        _data = data;
        _measured = measured;
        _finder = new QueueFinder(data, thresholdKmh, measured.To);
        _queues = _finder.On(data.Layout.Approach);
        _fluent = measured with { To = _queues.Count > 0 ? _finder.Onset(_queues[0]) : measured.To };
        _standing = [.. _queues.Where(_finder.HasHeadAtMerge).Select(queue => queue with { From = queue.From + SettlingSeconds })];
    }

    public bool HasQueue => _queues.Count > 0;

    public double? Discharge => _standing.Count > 0 ? _data.Flow(_standing) : null;

    private RunOutcome Outcome => !HasQueue ? RunOutcome.NoBreakdown
        : !_finder.HasHeadAtMerge(_queues[0]) ? RunOutcome.SpillBack
        : _fluent.Seconds < IntervalSeconds ? RunOutcome.EarlyBreakdown
        : RunOutcome.Breakdown;

    /// <summary>The highest flow through the merge that lasted for so long.</summary>
    public double HighestFlow(double seconds) => Windows(seconds).Select(_data.Flow).DefaultIfEmpty().Max();

    /// <summary>The same on the mainline before the merge.</summary>
    public double HighestApproachFlow(double seconds) => Windows(seconds).Select(window => FlowOn(_data.Layout.Approach, window)).DefaultIfEmpty().Max();

    public CapacityRun Summarise(int seed, IReadOnlyList<Merger> mergers)
    {
        var broke = Outcome == RunOutcome.Breakdown;
        var intervals = FluentIntervals().ToList();
        var free = mergers.Where(merger => _fluent.Holds(merger.Time)).ToList();
        var queued = mergers.Where(merger => _standing.Exists(queue => queue.Holds(merger.Time))).ToList();
        return new CapacityRun
        {
            Seed = seed,
            Outcome = Outcome,
            BreakdownSeconds = HasQueue ? _fluent.To : null,
            BreakdownFlowVehPerHour = broke ? _data.Flow(intervals[0]) : null,
            FluentFlowsVehPerHour = [.. intervals.Skip(broke ? 1 : 0).Where(interval => !_finder.IsSlow(_data.Layout.Approach, interval)).Select(_data.Flow)],
            QueueSeconds = _standing.Sum(queue => queue.Seconds),
            QueuedLanes = _standing.Count > 0 ? _finder.SlowLanes(_standing) : null,
            DischargeVehPerHour = Discharge,
            QueueSpeedKmh = _standing.Count > 0 ? _data.On(_data.Layout.Approach, _standing).SpeedKmh : null,
            Waves = WaveSpeed.In(_data, _finder, _standing),
            FreeMergePercent = 100 * free.Average(merger => merger.LaneShare),
            BusiestTenthPercent = BusiestTenthPercent([.. free.Select(merger => merger.LaneShare).OfType<double>()]),
            FreeStopPercent = StopPercent(free),
            QueueStopPercent = StopPercent(queued),
            Approach = Minutes(_data.Layout.Approach),
            Downstream = Minutes(_data.Layout.Downstream),
        };
    }

    /// <summary>The speeds on all the detectors over the whole run.</summary>
    public SpeedMap Map(int seed)
    {
        var covered = _data.Layout.Covered;
        var periods = Split(_measured with { From = 0 }, MapSeconds).ToList();
        var starts = Enumerable.Range(0, (int)Math.Ceiling((covered.ToMetres - covered.FromMetres) / MapMetres)).Select(row => covered.FromMetres + (row * MapMetres)).ToList();
        return new SpeedMap(
            seed,
            [.. periods.Select(period => period.From + (MapSeconds / 2))],
            [.. starts.Select(start => start + (MapMetres / 2))],
            [.. starts.Select(start => periods.Select(period => Rounded(_data.On(new Stretch(start, start + MapMetres), period).SpeedKmh)).ToArray())]);
    }

    private static double? Rounded(double speed) => double.IsNaN(speed) ? null : Math.Round(speed);

    /// <summary>The tenth may start anywhere, so that a cluster is not halved by a bin's edge.</summary>
    private static double? BusiestTenthPercent(List<double> places) =>
        places.Count > 0 ? 100.0 * places.Max(start => places.Count(place => place >= start && place <= start + 0.1)) / places.Count : null;

    private static double? StopPercent(List<Merger> mergers) => mergers.Count > 0 ? 100.0 * mergers.Count(merger => merger.Stopped) / mergers.Count : null;

    private static IEnumerable<Period> Split(Period whole, double seconds) =>
        Enumerable.Range(0, Math.Max(0, (int)(whole.Seconds / seconds))).Select(i => new Period(whole.From + (i * seconds), whole.From + ((i + 1) * seconds)));

    /// <summary>Counted back from the breakdown, so that the first ends at it. A run's last minutes are left out: a breakdown in them could not be told.</summary>
    private IEnumerable<Period> FluentIntervals()
    {
        var end = HasQueue ? _fluent.To : _fluent.To - (QueueFinder.HoldMinutes * QueueFinder.Minute);
        for (; end - IntervalSeconds >= _fluent.From; end -= IntervalSeconds)
        {
            yield return new Period(end - IntervalSeconds, end);
        }
    }

    /// <summary>Periods of one length that start a minute apart.</summary>
    private IEnumerable<Period> Windows(double seconds) =>
        Split(_measured, QueueFinder.Minute).Select(minute => minute with { To = minute.From + seconds }).Where(window => window.To <= _measured.To);

    private double Area(Stretch stretch, Period period) => (stretch.ToMetres - stretch.FromMetres) * _data.Layout.Lanes * period.Seconds;

    private double FlowOn(Stretch stretch, Period period) => Units.SecondsPerHour * _data.On(stretch, period).Metres / Area(stretch, period);

    private double DensityOn(Stretch stretch, Period period) => 1000 * _data.On(stretch, period).Seconds / Area(stretch, period);

    private FlowDensity Minutes(Stretch stretch) => new(
        [.. Windows(QueueFinder.Minute).Select(minute => Math.Round(FlowOn(stretch, minute)))],
        [.. Windows(QueueFinder.Minute).Select(minute => Math.Round(DensityOn(stretch, minute), 1))]);
}

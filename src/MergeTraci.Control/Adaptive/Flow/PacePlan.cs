using MergeTraci.Control.Detectors;
using MergeTraci.Core;

namespace MergeTraci.Control.Adaptive;

/// <summary>
/// Mainstream flow control. The mainline is cut into cells. Those who are ahead of a cell need some time to pass the merge, and its pace is the speed
/// that spends this time on the way. So traffic waits while it drives, and stays above the speeds at which a jam costs capacity.
/// </summary>
internal sealed class PacePlan
{
    public const double CellMetres = 250;

    /// <summary>Pacing ends this far before the merge point, so that traffic is back at speed there.</summary>
    public const double EndMetres = 2 * CellMetres;

    private const int MaxCells = 11;

    /// <summary>Within this distance of the merge point, the pace has a floor. A longer wait is spent further upstream.</summary>
    private const double NearMetres = 5 * CellMetres;

    /// <summary>The lowest pace there, as a share of the limit.</summary>
    private const double CrawlShare = 0.27;

    private readonly AdaptiveOptions _options;
    private readonly double _freeSpeed;
    private readonly double _limit;
    private readonly double[] _paces;

    /// <summary>The loop at each cell's start. There are none where the vehicles themselves are seen.</summary>
    private readonly SmoothedLoop[] _loops;

    public PacePlan(ControlContext context, Spacing spacing, AdaptiveOptions options)
    {
        _options = options;
        _freeSpeed = spacing.CapacitySpeed;
        _limit = context.Site.MainlineSpeed;
        _paces = new double[Math.Clamp((int)(-context.Site.MainlineStart / CellMetres), 1, MaxCells)];
        _loops = context.LoopSpacingMetres is null
            ? []
            : [.. _paces.Select((_, cell) => new SmoothedLoop(context, -DistanceOf(cell), memorySeconds: CellMetres / _freeSpeed))];
    }

    /// <summary>Where the last cell starts.</summary>
    public double Start => -DistanceOf(_paces.Length - 1);

    /// <summary>The longest wait that is to be spent on the way, in seconds.</summary>
    public double WaitSeconds { get; private set; }

    /// <summary>Infinite where traffic may drive freely.</summary>
    public double PaceAt(double position) => _paces[Math.Clamp((int)(-position / CellMetres), 0, _paces.Length - 1)];

    /// <param name="road">The vehicles.</param>
    /// <param name="mainlineFlow">What the merge can take from the mainline, in vehicles a second.</param>
    public void Update(Snapshot road, double mainlineFlow)
    {
        var passingTime = 0.0;
        WaitSeconds = 0;
        for (var cell = 0; cell < _paces.Length; cell++)
        {
            var freeTime = DistanceOf(cell) / _freeSpeed;
            passingTime = Math.Max(freeTime, passingTime + (VehiclesIn(cell, road) / mainlineFlow));
            var wait = passingTime - freeTime - _options.LimitBacklogSeconds;
            WaitSeconds = Math.Max(WaitSeconds, wait);
            _paces[cell] = PaceFor(DistanceOf(cell), wait);
        }
    }

    private static double DistanceOf(int cell) => (cell + 1) * CellMetres;

    private double PaceFor(double distance, double wait)
    {
        var way = distance - EndMetres;
        if (wait <= 0 || way <= 0)
        {
            return double.PositiveInfinity;
        }

        var seconds = (way / _freeSpeed) + wait;
        var floor = _options.LowestPaceShare * _limit;
        if (way / seconds >= floor || distance <= NearMetres)
        {
            return Math.Max(way / seconds, floor);
        }

        var secondsNear = (NearMetres - EndMetres) / floor;
        return Math.Max(CrawlShare * _limit, (distance - NearMetres) / (seconds - secondsNear));
    }

    private double VehiclesIn(int cell, Snapshot road)
    {
        if (_loops.Length > 0)
        {
            // Density is flow over speed.
            _loops[cell].Observe(road);
            return CellMetres * _loops[cell].Flow / Math.Max(_loops[cell].Speed ?? _limit, CrawlShare * _limit);
        }

        var vehicles = 0;
        foreach (var lane in road.Lanes[1..])
        {
            vehicles += lane.FirstBehind(-DistanceOf(cell)) - lane.FirstBehind(CellMetres - DistanceOf(cell));
        }

        return vehicles;
    }
}

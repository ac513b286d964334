using MergeTraci.Core;

namespace MergeTraci.Studies;

/// <summary>The speed of waves in a queue, negative upstream, and the correlation that it rests on.</summary>
internal sealed record Waves(double SpeedKmh, double Correlation);

/// <summary>Finds the lag at which the speeds at two detectors in the queue are most alike, over all such pairs on all queued lanes.</summary>
internal sealed class WaveSpeed
{
    public const double SpacingMetres = 200;

    private const double LeastCorrelation = 0.3;

    /// <summary>Speeds that vary by less than this standard deviation, in km/h, hold no waves.</summary>
    private const double LeastSwingKmh = 1;

    /// <summary>Lags are tried from this many bins below 0 to as many above.</summary>
    private const int LongestLag = 75;

    /// <summary>A speed's trend is its mean over this many bins on either side.</summary>
    private const int TrendBins = 60;

    private readonly (double Product, double Near, double Far, int Count)[] _sums = new (double, double, double, int)[(2 * LongestLag) + 1];

    /// <summary>Null where no two detectors were in the queue for long enough, or nothing in it travels upstream.</summary>
    public static Waves? In(DetectorData data, QueueFinder finder, IReadOnlyList<Period> queues)
    {
        var lags = new WaveSpeed();
        for (var near = -DetectorLayout.CellMetres; near - SpacingMetres >= data.Layout.Covered.FromMetres; near -= DetectorLayout.CellMetres)
        {
            var far = near - SpacingMetres;

            // The first minute is left out: it shows the queue's tail, which moves at a speed of its own.
            var shared =
                from lane in Enumerable.Range(1, data.Layout.Lanes)
                from reached in finder.On(Cell(far), lane)
                from queue in queues
                let period = new Period(Math.Max(reached.From + QueueFinder.Minute, queue.From), Math.Min(reached.To, queue.To))
                where period.Seconds >= QueueFinder.HoldMinutes * QueueFinder.Minute
                select (lane, period);
            foreach (var (lane, period) in shared)
            {
                lags.Add(Swings(data, near, lane, period), Swings(data, far, lane, period));
            }
        }

        return lags.Peak();
    }

    private static Stretch Cell(double from) => new(from, from + DetectorLayout.CellMetres);

    /// <summary>A detector's speeds less their trend. NaN while it is empty.</summary>
    private static double[] Swings(DetectorData data, double from, int lane, Period period)
    {
        var speeds = new double[(int)(period.Seconds / DetectorData.BinSeconds)];
        var before = new (double Sum, int Count)[speeds.Length + 1];
        for (var i = 0; i < speeds.Length; i++)
        {
            var start = period.From + (i * DetectorData.BinSeconds);
            speeds[i] = data.On(Cell(from), new Period(start, start + DetectorData.BinSeconds), lane).SpeedKmh;
            before[i + 1] = double.IsNaN(speeds[i]) ? before[i] : (before[i].Sum + speeds[i], before[i].Count + 1);
        }

        for (var i = 0; i < speeds.Length; i++)
        {
            var (first, last) = (before[Math.Max(0, i - TrendBins)], before[Math.Min(speeds.Length, i + TrendBins + 1)]);
            speeds[i] -= (last.Sum - first.Sum) / (last.Count - first.Count);
        }

        return speeds;
    }

    private void Add(double[] near, double[] far)
    {
        for (var lag = -LongestLag; lag <= LongestLag; lag++)
        {
            ref var sum = ref _sums[lag + LongestLag];
            for (var i = Math.Max(0, -lag); i < Math.Min(near.Length, far.Length - lag); i++)
            {
                var (first, later) = (near[i], far[i + lag]);
                if (!double.IsNaN(first + later))
                {
                    sum = (sum.Product + (first * later), sum.Near + (first * first), sum.Far + (later * later), sum.Count + 1);
                }
            }
        }
    }

    private Waves? Peak()
    {
        var atOnce = _sums[LongestLag];
        if (atOnce.Count == 0 || Math.Sqrt(atOnce.Far / atOnce.Count) < LeastSwingKmh)
        {
            return null;
        }

        var correlations = Array.ConvertAll(_sums, sum => sum.Product / Math.Sqrt(sum.Near * sum.Far));
        var best = Array.IndexOf(correlations, correlations.Max());
        if (best <= LongestLag + 1 || best == correlations.Length - 1 || !(correlations[best] >= LeastCorrelation))
        {
            return null;
        }

        // The top of the parabola through the peak and its neighbours.
        var (early, peak, late) = (correlations[best - 1], correlations[best], correlations[best + 1]);
        var lag = best - LongestLag + ((early - late) / (2 * (early - (2 * peak) + late)));
        return new Waves(-Units.ToKmh(SpacingMetres / (lag * DetectorData.BinSeconds)), peak);
    }
}

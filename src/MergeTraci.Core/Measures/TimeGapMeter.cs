using System.Runtime.CompilerServices;

namespace MergeTraci.Core;

/// <summary>Gathers the time gaps of CAVs that follow another vehicle: the gap from bumper to bumper, over the CAV's speed.</summary>
internal sealed class TimeGapMeter
{
    /// <summary>Below this speed, in m/s, the gap at a standstill makes up most of a time gap.</summary>
    private const double LeastSpeed = 5;

    /// <summary>With a longer time gap, a vehicle is not following.</summary>
    private const double LongestSeconds = 3;

    private readonly Histogram _gaps = new(binWidth: 0.002);

    public static TimeGaps Pooled(IEnumerable<TimeGapMeter> meters)
    {
        var gaps = Histogram.Pooled([.. meters.Select(meter => meter._gaps)]);
        return new TimeGaps(gaps.Percentile(0.5), gaps.Percentile(0.05));
    }

    /// <summary>Looks at the followers from place <paramref name="from"/> up to, but not including, place <paramref name="to"/>.</summary>
    [MethodImpl(Hot.Loop)]
    public void Observe(LaneVehicles lane, int from, int to)
    {
        for (var i = Math.Max(from, 1); i < to; i++)
        {
            if (!lane.IsCavArray[i] || lane.SpeedArray[i] < LeastSpeed)
            {
                continue;
            }

            var seconds = (lane.PositionArray[i - 1] - lane.LengthArray[i - 1] - lane.PositionArray[i]) / lane.SpeedArray[i];
            if (seconds is >= 0 and <= LongestSeconds)
            {
                _gaps.Add(seconds);
            }
        }
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;

namespace MergeTraci.Core;

/// <summary>Counts the steps that followers spend at each risk level of Zhu et al. (2024), Table 6.</summary>
internal sealed class RiskMeter
{
    private const double TtcLow = 5;
    private const double TtcHigh = 2;
    private const double MdracLow = 1.7;
    private const double MdracHigh = 3.4;
    private const double ReactionTime = 1;

    private Counts _human;
    private Counts _cav;

    /// <summary>Of human followers.</summary>
    public long TetHighSteps => _human.TetHigh;

    /// <summary>Looks at the followers from place <paramref name="from"/> up to, but not including, place <paramref name="to"/>.</summary>
    [MethodImpl(Hot.Loop)]
    public void Observe(LaneVehicles lane, int from, int to)
    {
        var i = Math.Max(from, 1);
        for (; i + Vector<double>.Count <= to; i += Vector<double>.Count)
        {
            // A wide net, which most of the time catches nobody. What it catches is classed one by one.
            var closing = new Vector<double>(lane.SpeedArray, i) - new Vector<double>(lane.SpeedArray, i - 1);
            var gap = new Vector<double>(lane.PositionArray, i - 1) - new Vector<double>(lane.LengthArray, i - 1) - new Vector<double>(lane.PositionArray, i);
            if (Vector.LessThanOrEqualAny(gap, closing * (new Vector<double>(TtcLow + ReactionTime) + (closing * (0.5 / MdracLow)))))
            {
                Classify(lane, i, i + Vector<double>.Count);
            }
        }

        Classify(lane, i, to);
    }

    /// <summary>The levels of human followers, where one counted step is worth <paramref name="scale"/> seconds per hour.</summary>
    public RiskLevels Levels(double scale) => _human.Levels(scale);

    /// <summary>The same for CAV followers.</summary>
    public RiskLevels CavLevels(double scale) => _cav.Levels(scale);

    [MethodImpl(Hot.Loop)]
    private void Classify(LaneVehicles lane, int from, int to)
    {
        for (var i = from; i < to; i++)
        {
            var closing = lane.SpeedArray[i] - lane.SpeedArray[i - 1];
            var gap = lane.PositionArray[i - 1] - lane.LengthArray[i - 1] - lane.PositionArray[i];

            // With sublanes a vehicle can be abreast of another in the same lane. That is passing, not following.
            if (closing <= 0 || gap < 0)
            {
                continue;
            }

            ref var counts = ref lane.IsCavArray[i] ? ref _cav : ref _human;
            var timeToCollision = gap / closing;
            counts.TetHigh += timeToCollision <= TtcHigh ? 1 : 0;
            counts.TetLow += timeToCollision is > TtcHigh and <= TtcLow ? 1 : 0;
            if (timeToCollision <= ReactionTime)
            {
                counts.MdracCritical++;
                continue;
            }

            // Kuang et al. (2015): the braking needed once the reaction time has passed.
            var mdrac = closing / (2 * (timeToCollision - ReactionTime));
            counts.MdracHigh += mdrac > MdracHigh ? 1 : 0;
            counts.MdracLow += mdrac is > MdracLow and <= MdracHigh ? 1 : 0;
        }
    }

    private struct Counts
    {
        public long TetLow;
        public long TetHigh;
        public long MdracLow;
        public long MdracHigh;
        public long MdracCritical;

        public readonly RiskLevels Levels(double scale) => new(TetLow * scale, TetHigh * scale, MdracLow * scale, MdracHigh * scale, MdracCritical * scale);
    }
}

using System.Runtime.CompilerServices;
using MergeTraci.Core;

namespace MergeTraci.Control.Platooning;

/// <summary>
/// When each vehicle on the outer lane will reach the merge point: at its present speed, but not before the one ahead
/// of it, nor before its cycle's target if it is a facilitating vehicle.
/// </summary>
internal sealed class MainlineArrivals(PlatoonRules rules)
{
    /// <summary>A vehicle slower than this is expected to speed up.</summary>
    private const double CrawlSpeed = 5;

    private double[] _seconds = new double[512];

    /// <summary>Seconds from now; negative for a vehicle that has passed, and without bound before the first vehicle.</summary>
    public double this[int index] => index < 0 ? double.NegativeInfinity : _seconds[index];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Update(Snapshot snapshot, List<MergeCycle> cycles, double speed)
    {
        var lane = snapshot.OuterLane;
        if (_seconds.Length < lane.Count)
        {
            _seconds = new double[2 * lane.Count];
        }

        for (var i = 0; i < lane.Count; i++)
        {
            _seconds[i] = -lane.Positions[i] / Math.Max(lane.Speeds[i], CrawlSpeed);
        }

        foreach (var cycle in cycles)
        {
            if (cycle.Facilitator is { } id && lane.Ids.IndexOf(id) is >= 0 and var index)
            {
                _seconds[index] = Math.Max(_seconds[index], cycle.FacilitatorArrival - snapshot.Time);
            }
        }

        var (cav, human) = (rules.Headway(true, speed), rules.Headway(false, speed));
        for (var i = Math.Max(1, lane.FirstBehind(0)); i < lane.Count; i++)
        {
            _seconds[i] = Math.Max(_seconds[i], _seconds[i - 1] + (lane.IsCav[i] ? cav : human));
        }
    }
}

using MergeTraci.Core;

namespace MergeTraci.Control.Platooning;

/// <summary>How a short ramp's length is shared between stopping, queueing and the run-up. Distances are metres before the merge point.</summary>
internal sealed class RampRoom
{
    /// <summary>No platoon waits nearer than this.</summary>
    public const double NearestWait = 15;

    /// <summary>The queue gets no room at the cost of a run-up shorter than this, from which a platoon would crawl onto the mainline.</summary>
    private const double ShortRunUp = 40;

    /// <summary>The end of the acceleration lane is kept for changing lane. Drivers there are already braking for its end.</summary>
    private const double LaneChange = 80;

    /// <summary>Drivers move over when they can, so a longer run-up than this would take place on the mainline.</summary>
    private const double LongestRunOut = 100;

    private readonly double _spacing;

    public RampRoom(Site site, DriverOptions drivers, double braking)
    {
        // Drivers slow down for a lower limit ahead, so a short fast piece before it does not lengthen their stop.
        var (human, idm) = (drivers.Human, Idm.Of(drivers.Human));
        double[] starts = [site.RampStart, .. site.RampLimits.Select(zone => zone.To).Where(position => position > site.RampStart + 1 && position < 0)];
        double LimitFrom(double start) => site.SpeedLimit(Road.Ramp, start == site.RampStart ? start + 1 : start);

        _spacing = human.LengthMetres + human.MinGapMetres;
        FurthestWait = starts.Max(start => -start - (LimitFrom(start) * LimitFrom(start) / (2 * braking)));
        QueueEnd = starts.Max(start => -start - idm.RoomToStop(LimitFrom(start) * (1 + (2 * human.SpeedDeviation))));
        RunOut = Math.Clamp((site.AccelerationLaneEnd - LaneChange) * 0.75, 0, LongestRunOut);
    }

    /// <summary>The furthest place at which a vehicle that enters at the limit can stop.</summary>
    public double FurthestWait { get; }

    /// <summary>A queue that reaches further back keeps drivers from entering at the limit.</summary>
    public double QueueEnd { get; }

    /// <summary>How far past the merge point a run-up may end.</summary>
    public double RunOut { get; }

    /// <summary>The furthest waiting position that leaves room for a queue, as far as the ramp has any to give.</summary>
    public double WaitWithRoomFor(double vehicles) => Math.Min(FurthestWait, Math.Max(ShortRunUp, QueueEnd - (vehicles * _spacing)));

    /// <summary>How many can queue from a waiting position back before the next is kept from entering.</summary>
    public int Holds(double wait) => 1 + (int)Math.Max(0, (QueueEnd - wait) / _spacing);
}

namespace MergeTraci.Core;

/// <summary>
/// Where and how lane 0 gives way to the mainline: at the merge point if there is no acceleration lane, or else at that lane's end.
/// Distances are in metres.
/// </summary>
/// <param name="Sight">From this far before it, a ramp driver sees the mainline. Until then it must be ready to stop.</param>
/// <param name="Crossing">The way through the junction, from the line until a vehicle's front is on the outer lane.</param>
/// <param name="Lanes">How many of the mainline's lanes, from the outer one, it gives way to.</param>
internal sealed record GiveWayLine(double Sight, double Crossing, int Lanes)
{
    /// <summary>As far as SUMO's drivers see at a zipper. Its default for giving way, 4.5 m, suits a blind corner.</summary>
    private const double SightMetres = 100;

    /// <summary>The length of the junction at a give-way end.</summary>
    private const double TaperMetres = 8;

    /// <summary>The line's distance from the merge point.</summary>
    public double Position { get; init; }

    /// <summary>Up to here a solid line keeps vehicles on the outer lane. Otherwise one that has just set off could pull out in front of the next lane's traffic.</summary>
    public double KeepsLaneUntil { get; init; }

    /// <summary>That of a generated road, or null if nobody gives way on it.</summary>
    public static GiveWayLine? Of(SiteOptions options) => options switch
    {
        { LaneEnd: LaneEnd.Zipper } => null,
        { AccelerationLaneMetres: 0 } => new(SightMetres, Crossing: options.LaneWidthMetres, Lanes: 1)
        {
            KeepsLaneUntil = options.MainlineLanes > 1 ? Math.Min(50, options.DownstreamMetres / 2) : 0,
        },
        { LaneEnd: LaneEnd.GiveWay } => new(SightMetres, Crossing: TaperMetres, Lanes: 1) { Position = options.AccelerationLaneMetres },
        _ => null,
    };

    /// <summary>Whether a vehicle on the outer lane is beside that solid line.</summary>
    public bool KeepsLaneAt(double position) => position >= 0 && position < KeepsLaneUntil;
}

namespace MergeTraci.Core;

/// <summary>The two roads that meet at the merge.</summary>
public enum Road
{
    /// <summary>The freeway.</summary>
    Mainline,

    /// <summary>The on-ramp.</summary>
    Ramp,
}

/// <summary>How the acceleration lane ends.</summary>
public enum LaneEnd
{
    /// <summary>It just ends: a driver who has found no gap must stop. Without an acceleration lane, the ramp gives way.</summary>
    DeadEnd,

    /// <summary>It joins the outer lane, and drivers take turns.</summary>
    Zipper,

    /// <summary>It joins the outer lane at a junction, where its drivers give way. Without an acceleration lane, this is the same as a dead end.</summary>
    GiveWay,
}

/// <summary>A speed limit between two positions.</summary>
/// <param name="From">Where it starts, in metres from the merge point.</param>
/// <param name="To">Where it ends.</param>
/// <param name="Speed">The limit in m/s.</param>
public readonly record struct SpeedZone(double From, double To, double Speed)
{
    internal bool Covers(double position) => From <= position && position < To;

    internal SpeedZone Within(double start, double end) => this with { From = Math.Clamp(From, start, end), To = Math.Clamp(To, start, end) };
}

/// <summary>
/// The road as it is simulated, in metres and m/s. A position is the distance from the merge point (the start of the
/// acceleration lane), negative upstream. Lane 0 is the ramp and its acceleration lane, lane 1 the mainline's outer lane.
/// </summary>
public sealed record Site
{
    /// <summary>Number of mainline lanes.</summary>
    public required int MainlineLanes { get; init; }

    /// <summary>Where the mainline starts; negative.</summary>
    public required double MainlineStart { get; init; }

    /// <summary>Where the ramp starts, or the road that feeds it if there is one; negative.</summary>
    public required double RampStart { get; init; }

    /// <summary>Where the acceleration lane ends, which is also its length. 0 where there is none: the ramp then gives way at the merge point, or takes turns at a zipper.</summary>
    public required double AccelerationLaneEnd { get; init; }

    /// <summary>Where the mainline ends.</summary>
    public required double End { get; init; }

    /// <summary>Speed limit of the mainline at the merge.</summary>
    public required double MainlineSpeed { get; init; }

    /// <summary>Speed limit of the ramp at the merge.</summary>
    public required double RampSpeed { get; init; }

    /// <summary>Width of a lane.</summary>
    public required double LaneWidth { get; init; }

    /// <summary>How the acceleration lane ends.</summary>
    public required LaneEnd LaneEnd { get; init; }

    /// <summary>From here to the end of the acceleration lane, changes from lane 2 to lane 1 are banned. Null where there is no ban.</summary>
    public double? BanStart { get; init; }

    /// <summary>Where the feeding road ends and the ramp itself starts. Null where there is no feeding road.</summary>
    public double? FeederEnd { get; init; }

    /// <summary>Where the solid line beside the acceleration lane ends, and drivers may start to merge. 0 where there is none.</summary>
    public double SolidLineEnd { get; init; }

    /// <summary>The ramp signal's stop line. Null where there is no signal.</summary>
    public double? RampSignal { get; init; }

    /// <summary>The length of the ramp's other lanes before the signal. They hold a queue too, though a snapshot does not show them. It is 0 in a run with one merge.</summary>
    public double RampSideLaneMetres { get; init; }

    /// <summary>The lanes that stop at the ramp's signal. It is 1 in a run with one merge.</summary>
    public int RampLanes { get; init; } = 1;

    /// <summary>Where the mainline's loop detectors lie.</summary>
    public required double Detector { get; init; }

    /// <summary>Stretches of the mainline whose limit is not <see cref="MainlineSpeed"/>.</summary>
    public IReadOnlyList<SpeedZone> MainlineLimits { get; init; } = [];

    /// <summary>Stretches of the ramp, before the merge point, whose limit is not <see cref="RampSpeed"/>.</summary>
    public IReadOnlyList<SpeedZone> RampLimits { get; init; } = [];

    /// <summary>0, except where an engine has placed the site on a corridor.</summary>
    internal double MergePoint { get; init; }

    /// <summary>Null unless lane 0 gives way, at the merge point or at the end of the acceleration lane.</summary>
    internal GiveWayLine? GiveWay { get; init; }

    /// <summary>The site that options describe.</summary>
    public static Site From(SiteOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        var end = options.AccelerationLaneMetres + options.DownstreamMetres;
        var rampStart = -options.RampMetres - options.FeederMetres;
        var hasFeeder = options.FeederMetres > 0;
        return new Site
        {
            MainlineLanes = options.MainlineLanes,
            MainlineStart = -options.UpstreamMetres,
            RampStart = rampStart,
            FeederEnd = hasFeeder ? -options.RampMetres : null,
            RampLimits = hasFeeder ? [new SpeedZone(rampStart, -options.RampMetres, Units.FromKmh(options.FeederSpeedKmh))] : [],
            SolidLineEnd = Math.Min(options.SolidLineMetres, options.AccelerationLaneMetres / 2),
            AccelerationLaneEnd = options.AccelerationLaneMetres,
            End = end,
            MainlineSpeed = Units.FromKmh(options.MainlineSpeedKmh),
            RampSpeed = Units.FromKmh(options.RampSpeedKmh),
            LaneWidth = options.LaneWidthMetres,
            LaneEnd = options is { AccelerationLaneMetres: 0, LaneEnd: LaneEnd.GiveWay } ? LaneEnd.DeadEnd : options.LaneEnd,
            GiveWay = GiveWayLine.Of(options),
            BanStart = options.LaneChangeBanMetres > 0 && options.MainlineLanes > 1 ? -Math.Min(options.LaneChangeBanMetres, options.UpstreamMetres) : null,
            RampSignal = -Math.Min(options.RampSignalMetres, options.RampMetres / 2),
            Detector = Math.Min(options.DetectorMetres, end - 10),
        };
    }

    /// <summary>The time from one position to another at the posted limits, for a vehicle that comes by the given road.</summary>
    public double FreeFlowSeconds(Road origin, double from, double to) => origin == Road.Mainline
        ? Along(MainlineLimits, MainlineSpeed, from, to)
        : Along(RampLimits, RampSpeed, Math.Min(from, 0), Math.Min(to, 0)) + Along(MainlineLimits, MainlineSpeed, Math.Max(from, 0), Math.Max(to, 0));

    /// <summary>The posted limit at a position, for a vehicle that comes by the given road.</summary>
    public double SpeedLimit(Road origin, double position)
    {
        var (zones, limit) = origin == Road.Ramp && position < 0 ? (RampLimits, RampSpeed) : (MainlineLimits, MainlineSpeed);
        for (var i = 0; i < zones.Count; i++)
        {
            limit = position >= zones[i].From && position < zones[i].To ? zones[i].Speed : limit;
        }

        return limit;
    }

    private static double Along(IReadOnlyList<SpeedZone> zones, double speed, double from, double to)
    {
        var seconds = (to - from) / speed;
        for (var i = 0; i < zones.Count; i++)
        {
            var overlap = Math.Max(0, Math.Min(to, zones[i].To) - Math.Max(from, zones[i].From));
            seconds += (overlap / zones[i].Speed) - (overlap / speed);
        }

        return seconds;
    }
}

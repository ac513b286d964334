using System.Runtime.CompilerServices;
using static System.FormattableString;

namespace MergeTraci.Core;

/// <summary>A generated road with several on-ramps, and exits between them. A position is metres from the first merge point, except in a merge's own site.</summary>
internal sealed class CorridorLayout : IImmutable
{
    /// <summary>A merge sees at least this far beyond the vehicles that it owns, so that their neighbours are in sight.</summary>
    public const double SightMetres = 500;

    /// <summary>A driver makes for its exit from this far before it, for each lane that it has to cross.</summary>
    public const double MetresPerLaneChange = 900;

    private readonly DemandOptions _demand;
    private readonly CorridorOptions _options;

    public CorridorLayout(CorridorOptions options, SiteOptions site, DemandOptions demand)
    {
        _options = options;
        _demand = demand;
        Places = [.. options.MergeMetres.Select((position, merge) => new MergePlace(Invariant($"{merge + 1}"), Mainline: 0, position))];
        Exits = [.. options.ExitMetres];
        Start = -site.UpstreamMetres;
        End = options.MergeMetres[^1] + site.AccelerationLaneMetres + site.DownstreamMetres;
        Sites = [.. Enumerable.Range(0, Places.Length).Select(merge => SiteOf(merge, site))];
    }

    public MergePlace[] Places { get; }

    /// <summary>The road that each merge sees. It reaches back beyond the last acceleration lane's end, and forward at most to the next merge point.</summary>
    public Site[] Sites { get; }

    public double[] Exits { get; }

    public double Start { get; }

    public double End { get; }

    /// <summary>Whether a driver on a lane is so near its exit that it has to move outwards.</summary>
    [MethodImpl(Hot.Inline)]
    public static bool Weaves(double metresToExit, int lane) => metresToExit < MetresPerLaneChange * (lane - 1) && metresToExit >= 0;

    /// <summary>Whether it would have to on the next lane inwards. It then takes no lane commands.</summary>
    public static bool IsNearExit(double metresToExit, int lane) => Weaves(metresToExit, lane + 1);

    public double PositionOf(int merge) => Places[merge].PositionMetres;

    /// <summary>The end of the stretch whose vehicles take their commands from a merge.</summary>
    public double OwnedUntil(int merge) => merge + 1 < Places.Length ? PositionOf(merge) + Sites[merge].AccelerationLaneEnd : double.PositiveInfinity;

    /// <summary>The demand on a merge's ramp, and the flow that would reach it on each mainline lane if no queue held it back.</summary>
    public DemandOptions DemandAt(int merge) => new()
    {
        DurationSeconds = _demand.DurationSeconds,
        Seed = _demand.Seed,
        Arrivals = _demand.Arrivals,
        MinHeadwaySeconds = _demand.MinHeadwaySeconds,
        Profile = [.. new DemandProfile(_demand).Levels.ToArray().Select(level => LevelAt(merge, level))],
    };

    /// <summary>The index of the exit that a vehicle takes, or null if it drives to the end. It follows from the seed and the id alone.</summary>
    public int? ExitOf(in Arrival arrival, int seed)
    {
        var entry = arrival.Lane == 0 ? PositionOf(arrival.Merge) : Start;
        var random = new SeededRandom(seed, RandomPurpose.ExitChoice, arrival.Id);
        for (var exit = 0; exit < Exits.Length; exit++)
        {
            if (Exits[exit] > entry && random.Uniform() < _options.ExitShares[exit])
            {
                return exit;
            }
        }

        return null;
    }

    private double RampFlow(int merge, in DemandLevel level) => level.Mix is { RampsVehPerHour: { Length: > 0 } counted }
        ? counted[merge]
        : level.RampVehPerHour * (_options.RampFlowFactors.Count > 0 ? _options.RampFlowFactors[merge] : 1);

    private DemandLevel LevelAt(int merge, DemandLevel level)
    {
        var flow = level.MainlineVehPerHour;
        for (var before = 0; before < merge; before++)
        {
            flow += RampFlow(before, level) / Sites[before].MainlineLanes;
            foreach (var (position, share) in Exits.Zip(_options.ExitShares))
            {
                flow *= position > PositionOf(before) && position < PositionOf(before + 1) ? 1 - share : 1;
            }
        }

        return level with { MainlineVehPerHour = flow, RampVehPerHour = RampFlow(merge, level) };
    }

    private Site SiteOf(int merge, SiteOptions common)
    {
        var position = PositionOf(merge);
        var isLast = merge == Places.Length - 1;
        var leastUpstream = merge == 0 ? 0 : position - PositionOf(merge - 1) - common.AccelerationLaneMetres + SightMetres;
        var untilNextMerge = isLast ? 0 : PositionOf(merge + 1) - position - common.AccelerationLaneMetres;

        var own = common.Copy();
        own.RampMetres = _options.RampMetres.Count > 0 ? _options.RampMetres[merge] : common.RampMetres;
        own.UpstreamMetres = Math.Min(Math.Max(common.UpstreamMetres, leastUpstream), position - Start);
        own.DownstreamMetres = isLast ? common.DownstreamMetres : Math.Min(Math.Max(common.DownstreamMetres, SightMetres), untilNextMerge);
        return Site.From(own);
    }
}

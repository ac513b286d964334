using MergeTraci.Control.Metering;
using MergeTraci.Core;

namespace MergeTraci.Control.MetanetMpc;

/// <summary>A segment, or the part of it that a merge sees, in that merge's positions.</summary>
internal readonly record struct SeenStretch(int Merge, double From, double To)
{
    public double Metres => To - From;
}

/// <summary>Cuts one mainline into METANET's segments. Each merge point starts one.</summary>
internal sealed class MainlineModel
{
    private const double SegmentMetres = 500;

    /// <summary>The model is stable only if no vehicle crosses more than about this share of a segment in a step.</summary>
    private const double CourantNumber = 0.8;

    /// <summary>A stretch before a merge that is shorter than this becomes no segment. Its ramp then joins the one before.</summary>
    private const double ShortestMetres = 150;

    private const double LongestStepSeconds = 10;
    private const double OpenRampVehPerHour = 2000;
    private const double EntryVehPerHourOnLane = 2400;

    private readonly List<Segment> _segments = [];
    private readonly List<SeenStretch> _seen = [];
    private readonly List<SeenStretch> _signs = [];
    private readonly CorridorContext _context;

    /// <param name="context">The corridor.</param>
    /// <param name="merges">Those of one mainline, from upstream.</param>
    /// <param name="meters">Their meters.</param>
    /// <param name="options">The model's constants.</param>
    public MainlineModel(CorridorContext context, int[] merges, IReadOnlyList<Meter> meters, MetanetMpcOptions options)
    {
        _context = context;
        Merges = merges;
        var first = SiteOf(merges[0]);
        List<Origin> origins = [new(0, first.MainlineLanes * EntryVehPerHourOnLane)];
        var start = PositionOf(merges[0]) + Math.Min(first.MainlineStart, -ShortestMetres);
        foreach (var merge in merges)
        {
            if (PositionOf(merge) - start >= ShortestMetres)
            {
                AddSegments(start, PositionOf(merge), merge, hasSign: options.UsesSpeedLimits && meters.Any(meter => meter.Merge == merge));
                start = PositionOf(merge);
            }

            var index = meters.ToList().FindIndex(meter => meter.Merge == merge);
            origins.Add(index < 0 ? new Origin(_segments.Count, OpenRampVehPerHour) : new Origin(_segments.Count, meters[index].MaxRate) { Meter = index });
        }

        AddSegments(start, PositionOf(merges[^1]) + Math.Max(SiteOf(merges[^1]).End, ShortestMetres), merges[^1], hasSign: false);
        var longestStep = Math.Min(LongestStepSeconds, _segments.Min(segment => CourantNumber * segment.Length / segment.FreeSpeed * Units.SecondsPerHour));
        StepsOfPeriod = (int)Math.Ceiling(options.Meter.PeriodSeconds / longestStep);
        Road = new MetanetRoad([.. _segments], [.. origins], new MetanetConstants
        {
            Step = options.Meter.PeriodSeconds / StepsOfPeriod / Units.SecondsPerHour,
            CriticalDensity = options.CriticalDensityVehPerKm,
            Exponent = options.Exponent,
            Merging = options.MergingFactor,
        });
    }

    /// <summary>The ramp of the k-th is origin k + 1.</summary>
    public IReadOnlyList<int> Merges { get; }

    public MetanetRoad Road { get; }

    public int StepsOfPeriod { get; }

    /// <summary>Where each segment is measured. A stretch is empty where no merge sees the segment.</summary>
    public IReadOnlyList<SeenStretch> Seen => _seen;

    /// <summary>The zone of each sign.</summary>
    public IReadOnlyList<SeenStretch> Signs => _signs;

    private Site SiteOf(int merge) => _context.Merges[merge].Site;

    private double PositionOf(int merge) => _context.Places[merge].PositionMetres;

    private SeenStretch AsSeenBy(int merge, double from, double to)
    {
        var site = SiteOf(merge);
        return new SeenStretch(merge, Math.Clamp(from - PositionOf(merge), site.MainlineStart, site.End), Math.Clamp(to - PositionOf(merge), site.MainlineStart, site.End));
    }

    /// <summary>A sign holds on the last segment but one, so that vehicles speed up again before the merge.</summary>
    private void AddSegments(double from, double to, int merge, bool hasSign)
    {
        var count = Math.Max(1, (int)Math.Round((to - from) / SegmentMetres));
        var metres = (to - from) / count;
        for (var i = 0; i < count; i++)
        {
            var start = from + (i * metres);
            var seen = Merges.Select(other => AsSeenBy(other, start, start + metres)).MaxBy(stretch => Math.Round(stretch.Metres));
            var site = SiteOf(seen.Metres > 0 ? seen.Merge : merge);
            var zone = AsSeenBy(merge, start, start + metres);
            var isSigned = hasSign && i == count - 2 && zone.Metres > metres / 2;
            _seen.Add(seen);
            _segments.Add(new Segment(metres / 1000, site.MainlineLanes, Units.ToKmh(site.MainlineSpeed)) { Sign = isSigned ? _signs.Count : null });
            _signs.AddRange(isSigned ? [zone] : []);
        }
    }
}

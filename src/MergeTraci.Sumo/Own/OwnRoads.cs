using MergeTraci.Core;

namespace MergeTraci.Sumo;

/// <summary>The roads of the chosen merges with their signals: the network's own, and those that Network.AddMeter adds.</summary>
internal sealed class OwnRoads
{
    private readonly List<string>[] _notes;

    /// <param name="merges">The chosen merges.</param>
    /// <param name="lightOf">A merge's light, as the user's programs make it.</param>
    /// <param name="options">Whether and where to add meters.</param>
    public OwnRoads(IReadOnlyList<Merge> merges, Func<Merge, RampLight?> lightOf, NetworkOptions options)
    {
        _notes = [.. merges.Select(merge => merge.Notes.ToList())];
        var taken = new HashSet<string>();
        var plain = new SiteRoad[merges.Count];
        foreach (var (index, merge) in merges.Index())
        {
            var light = lightOf(merge);
            var isShared = light is not null && !taken.Add(light.Id);
            plain[index] = isShared ? WithoutSignal(merge.SiteRoad) : merge.SiteRoad with { Light = light };
            if (isShared)
            {
                _notes[index].Add($"Another merge of the same ramp works its signal, {light!.Id}.");
            }
        }

        var metered = options.AddMeter ? WithMeters(merges, plain, options.MeterMetres) : plain;
        Plain = Array.ConvertAll(plain, road => merges.Count > 1 ? WithSideLanes(road) : road);
        Controlled = Array.ConvertAll(metered, road => merges.Count > 1 ? WithSideLanes(road) : road);
    }

    /// <summary>As the user's files have them.</summary>
    public IReadOnlyList<SiteRoad> Plain { get; }

    /// <summary>With the added meters.</summary>
    public IReadOnlyList<SiteRoad> Controlled { get; }

    public IReadOnlyList<string> NotesOn(int merge) => _notes[merge];

    private static SiteRoad WithoutSignal(SiteRoad road) => road with { Light = null, Site = road.Site with { RampSignal = null } };

    private static SiteRoad WithSideLanes(SiteRoad road)
    {
        if (road.Site.RampSignal is not { } signal)
        {
            return road;
        }

        var rampEdges = road.Along(0).Where(lane => lane.Start < signal).Select(lane => lane.Edge).ToHashSet();
        var sideLanes = road.Lanes.Where(lane => lane.Lane == SiteLane.Aside && rampEdges.Contains(lane.Edge));
        var site = road.Site with
        {
            RampSideLaneMetres = sideLanes.Sum(lane => Math.Min(lane.End, signal) - lane.Start),
            RampLanes = road.AddedMeter?.Lanes.Count ?? road.Light!.RampLinks.DistinctBy(link => link.Lane).Count(),
        };
        return road with { Site = site };
    }

    private SiteRoad[] WithMeters(IReadOnlyList<Merge> merges, SiteRoad[] plain, double? metres)
    {
        var roads = plain.ToArray();
        var meters = new List<AddedMeter>();
        foreach (var (index, merge) in merges.Index())
        {
            if (merge.SiteRoad.Light is { } own)
            {
                _notes[index].Add($"Network.AddMeter adds nothing, since the ramp has a signal of its own, {own.Id}.");
            }
            else if (TryPlace(merge, metres, meters, index) is { } meter)
            {
                meters.Add(meter);

                // The cut edge may belong to a neighbour's road too.
                roads = Array.ConvertAll(roads, meter.Cutting);
                roads[index] = meter.SignalOn(roads[index]);
                _notes[index].Add(OwnNotes.OnAddedMeter(meter));
            }
        }

        return roads;
    }

    private AddedMeter? TryPlace(Merge merge, double? metres, List<AddedMeter> others, int index)
    {
        try
        {
            var meter = AddedMeter.On(merge, metres) with { Number = others.Count + 1 };
            return others.Exists(other => other.Edge == meter.Edge) ? throw new InfeasibleException("Another merge of the same ramp works its added signal.") : meter;
        }
        catch (InfeasibleException refusal) when (_notes.Length > 1)
        {
            _notes[index].Add(refusal.Message);
            return null;
        }
    }
}

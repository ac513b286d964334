using System.Text;
using MergeTraci.Core;

namespace MergeTraci.Sumo;

/// <summary>One of SUMO's lanes, placed on the site.</summary>
/// <param name="Id">SUMO's id of the lane.</param>
/// <param name="Edge">SUMO's id of its edge.</param>
/// <param name="Index">Its index on that edge.</param>
/// <param name="Lane">The site's lane that it is part of, or <see cref="Aside"/>.</param>
/// <param name="Start">Where it starts, in metres from the merge point.</param>
/// <param name="End">Where it ends.</param>
/// <param name="Length">Its length in SUMO. Inside a junction, lanes side by side may differ in length.</param>
/// <param name="Speed">Its posted limit.</param>
internal sealed record SiteLane(string Id, string Edge, int Index, int Lane, double Start, double End, double Length, double Speed)
{
    /// <summary>A lane that runs beside the site's lanes without being one of them, such as the lane to an off-ramp.</summary>
    public const int Aside = -1;

    private readonly double _scale = Math.Abs(End - Start - Length) < 1e-9 ? 1 : (End - Start) / Length;

    public byte[] Utf8Id { get; } = Encoding.UTF8.GetBytes(Id);

    /// <summary>Whether its end is known to be the only way off it.</summary>
    public bool IsSingle { get; init; }

    public bool IsInternal => Edge.StartsWith(':');

    public double ToSite(double lanePosition) => Start + (lanePosition * _scale);

    public double ToLane(double position) => Math.Clamp((position - Start) / _scale, 0, Length);
}

/// <summary>The part of a SUMO network that makes up a site.</summary>
internal sealed record SiteRoad(Site Site, IReadOnlyList<SiteLane> Lanes, RampLight? Light)
{
    /// <summary>Null unless the light is one that the run adds to the user's network.</summary>
    public AddedMeter? AddedMeter { get; init; }

    /// <summary>The UTF-8 id of the first edge past the acceleration lane, if the site has one.</summary>
    public byte[]? EdgeAfterMerge() => Along(1).FirstOrDefault(lane => lane.Start >= Site.AccelerationLaneEnd - 1e-6) is { } after ? Encoding.UTF8.GetBytes(after.Edge) : null;

    /// <summary>The lane on the same edge that is part of another of the site's lanes, if there is one.</summary>
    public SiteLane? Beside(SiteLane own, int lane)
    {
        for (var i = 0; i < Lanes.Count; i++)
        {
            if (Lanes[i].Lane == lane && Lanes[i].Edge == own.Edge)
            {
                return Lanes[i];
            }
        }

        return null;
    }

    /// <summary>The pieces of a lane outside junctions, in driving order.</summary>
    public IEnumerable<SiteLane> Along(int lane) => Lanes.Where(each => each.Lane == lane && !each.IsInternal).OrderBy(each => each.Start);

    /// <summary>The edges from the start of a road to the end of the site.</summary>
    public IEnumerable<string> Route(Road origin) => (origin == Road.Mainline
        ? Along(1)
        : Along(0).Where(lane => lane.Start < 0).Concat(Along(1).Where(lane => lane.Start >= 0))).Select(lane => lane.Edge);
}

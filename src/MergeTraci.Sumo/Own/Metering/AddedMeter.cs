using MergeTraci.Core;
using static System.FormattableString;

namespace MergeTraci.Sumo;

/// <summary>
/// A ramp meter that the user's network does not have. SUMO's signals stand at junctions, so one of the ramp's edges is cut in two at the stop line.
/// The upstream part keeps the edge's id and its positions.
/// </summary>
/// <param name="Lanes">The lanes of that edge, by index.</param>
/// <param name="Position">The stop line, in metres from the merge point.</param>
internal sealed record AddedMeter(IReadOnlyList<SiteLane> Lanes, double Position)
{
    private const double UsualMetres = 200;

    /// <summary>Neither part of the edge is shorter than this many metres.</summary>
    private const double ShortestPart = 5;

    /// <summary>Which of the run's added meters it is, from 1.</summary>
    public int Number { get; init; } = 1;

    /// <summary>The id of the signal and of its junction.</summary>
    public string Id => $"mergetraci_meter{Suffix}";

    public string Edge => Lanes[0].Edge;

    /// <summary>The id of the edge's downstream part.</summary>
    public string EdgeAfter => $"mergetraci_metered{Suffix}";

    /// <summary>The length of the whole edge.</summary>
    public double EdgeLength => Lanes[0].Length;

    /// <summary>The length of the upstream part.</summary>
    public double Cut => Position - Lanes[0].Start;

    private string Suffix => Number == 1 ? "" : Invariant($"{Number}");

    public string LaneAfter(int index) => Invariant($"{EdgeAfter}_{index}");

    /// <summary>A meter at <paramref name="metres"/> before the merge point, or as near to that as an edge has room. Null gives the usual place.</summary>
    public static AddedMeter On(Merge merge, double? metres)
    {
        var road = merge.SiteRoad;
        var rampLength = -road.Site.RampStart;
        if (metres >= rampLength)
        {
            throw new InputException(Invariant(
                $"Network.MeterMetres is {metres}, but only {rampLength:0} m of ramp {merge.Id} lie before the merge point. Choose a smaller distance."));
        }

        var wanted = -(metres ?? Math.Min(UsualMetres, rampLength / 2));
        double PlaceOn(SiteLane lane) => Math.Clamp(wanted, lane.Start + ShortestPart, lane.End - ShortestPart);
        var lane = road.Along(0)
            .Where(each => each.Start < 0 && each.End - each.Start >= 2 * ShortestPart)
            .MinBy(each => Math.Abs(PlaceOn(each) - wanted))
            ?? throw new InfeasibleException(Invariant(
                $"Network.AddMeter needs an edge of at least {2 * ShortestPart} m on ramp {merge.Id}, and it has none. Add a signal with netedit."));
        return new AddedMeter([.. road.Lanes.Where(each => each.Edge == lane.Edge).OrderBy(each => each.Index)], PlaceOn(lane));
    }

    /// <summary>The signal's state in which all lanes show one letter.</summary>
    public string State(char letter) => new(letter, Lanes.Count);

    /// <summary>The index of a lane of the cut edge, or null for any other lane.</summary>
    public int? IndexOf(string? laneId) => Lanes.FirstOrDefault(lane => lane.Id == laneId)?.Index;

    /// <summary>A road in which the edge is cut, if it has that edge.</summary>
    public SiteRoad Cutting(SiteRoad road) => road with { Lanes = [.. road.Lanes.SelectMany(lane => lane.Edge == Edge ? PartsOf(lane) : [lane])] };

    /// <summary>The road of its own merge, once that has been cut.</summary>
    public SiteRoad SignalOn(SiteRoad road) => road with
    {
        Site = road.Site with { RampSignal = Position },
        Light = new RampLight(Id, State('G'), State('y'), State('r')),
        AddedMeter = this,
    };

    private SiteLane[] PartsOf(SiteLane lane)
    {
        var stopLine = Position + (lane.Start - Lanes[0].Start);
        return
        [
            new(lane.Id, Edge, lane.Index, lane.Lane, lane.Start, stopLine, Cut, lane.Speed),
            new(LaneAfter(lane.Index), EdgeAfter, lane.Index, lane.Lane, stopLine, lane.End, EdgeLength - Cut, lane.Speed),
        ];
    }
}

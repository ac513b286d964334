using MergeTraci.Core;
using MergeTraci.Studies.Counts;
using static System.FormattableString;

namespace MergeTraci.Studies;

/// <summary>Turns the counts at a corridor's exits into shares: each exit's total over the total that reaches it.</summary>
internal static class CountedExits
{
    /// <exception cref="InputException">The counts do not fit the corridor.</exception>
    public static void Apply(CountedRoads roads, int lanes, CorridorOptions corridor, Remarks remarks)
    {
        if (roads.Exits.Count == 0)
        {
            return;
        }

        if (roads.Exits.Count != corridor.ExitMetres.Count || roads.Ramps.Count != corridor.MergeMetres.Count)
        {
            var named = Invariant($"{roads.Ramps.Count} RampStations and {roads.Exits.Count} ExitStations");
            var built = Invariant($"{corridor.MergeMetres.Count} on-ramps and {corridor.ExitMetres.Count} exits");
            throw new InputException($"Demand.Counts names {named}, and the corridor has {built}. Name one station for each.");
        }

        var shares = new double[roads.Exits.Count];
        var entered = MeanFlow(roads.Mainline!, roads) / roads.CountedLanes(lanes) * lanes;
        var left = 0.0;
        foreach (var (index, exit) in roads.Exits.Index())
        {
            var joined = roads.Ramps.Where((_, merge) => corridor.MergeMetres[merge] < corridor.ExitMetres[index]).Sum(ramp => MeanFlow(ramp, roads));
            var reaching = entered + joined - left;
            var leaving = MeanFlow(exit, roads);
            if (leaving > reaching)
            {
                throw new InputException(Invariant(
                    $"{exit.Road.Path}: {exit.Series.Name} counts {leaving:0} veh/h leaving, and only {reaching:0} veh/h reach that exit. Check the order of the stations, and their unit."));
            }

            shares[index] = reaching > 0 ? Math.Round(leaving / reaching, 4) : 0;
            left += leaving;
        }

        corridor.ExitShares = shares;
        remarks.Note($"The exits' counts give Corridor.ExitShares, which hold for the whole run: {string.Join(", ", shares.Select(share => OptionText.Format(share)))}.");
    }

    /// <summary>Over the time that all stations cover.</summary>
    private static double MeanFlow(HeldCounts road, CountedRoads roads)
    {
        if (roads.Seconds is not { } seconds)
        {
            return road.Flows[0];
        }

        var index = 0;
        var vehicleSeconds = 0.0;
        foreach (var (from, to) in roads.Times.Zip(roads.Times.Skip(1).Append(roads.Times[0] + seconds)))
        {
            index = road.IndexAt(from, index);
            vehicleSeconds += road.Flows[index] * (to - from);
        }

        return vehicleSeconds / seconds;
    }
}

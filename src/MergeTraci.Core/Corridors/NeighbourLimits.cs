namespace MergeTraci.Core;

/// <summary>Tells each merge of the speed limits that its neighbours show on its own road.</summary>
internal static class NeighbourLimits
{
    public static void Share(Commands[] done, IReadOnlyList<MergePlace> places)
    {
        foreach (var commands in done)
        {
            commands.NeighbourLimits.Clear();
        }

        for (var merge = 0; merge < done.Length; merge++)
        {
            if (done[merge].MainlineSpeedLimit is { } zone)
            {
                var site = done[merge].Site;
                var inSight = zone.Within(site.MainlineStart, site.End);
                Spread(inSight, merge, direction: -1, done, places);
                Spread(inSight, merge, direction: 1, done, places);
            }
        }
    }

    private static void Spread(SpeedZone zone, int from, int direction, Commands[] done, IReadOnlyList<MergePlace> places)
    {
        for (var merge = from + direction; merge >= 0 && merge < done.Length && places[merge].Mainline == places[from].Mainline; merge += direction)
        {
            var shift = places[from].PositionMetres - places[merge].PositionMetres;
            var there = zone with { From = zone.From + shift, To = zone.To + shift };
            var isOutOfReach = direction < 0 ? there.From >= done[merge].Site.End : there.To <= done[merge].Site.MainlineStart;
            if (isOutOfReach)
            {
                return;
            }

            done[merge].NeighbourLimits.Add(there);
        }
    }
}

using MergeTraci.Core;
using static System.FormattableString;

namespace MergeTraci.Studies;

/// <summary>What it means for a scenario to have several merges.</summary>
internal static class ScenarioCorridor
{
    /// <summary>An exit lies at least this many metres from the acceleration lanes before and after it, and from another exit.</summary>
    private const double ExitClearanceMetres = 100;

    private const double ShortestRampMetres = 50;
    private const double LongestMetres = 500_000;

    /// <summary>Null unless the section Corridor describes the road.</summary>
    public static CorridorLayout? LayoutOf(Scenario scenario) => scenario.Corridor.MergeMetres.Count > 1 ? new CorridorLayout(scenario.Corridor, scenario.Site, scenario.Demand) : null;

    /// <summary>For a command that knows one merge only.</summary>
    /// <exception cref="InputException">The scenario has several.</exception>
    public static void RequireOneMerge(Scenario scenario, string command)
    {
        if (scenario.Corridor.MergeMetres.Count > 1 || ScenarioNetwork.Of(scenario)?.Chosen.Count > 1)
        {
            throw new InputException($"{command} studies one merge, and this scenario has several. Choose one with --merge, or take a scenario without the section Corridor.");
        }
    }

    public static void Check(Scenario scenario)
    {
        var options = scenario.Corridor;
        var merges = options.MergeMetres.Count;
        CheckCountedRamps(scenario, merges);
        if (merges + options.RampMetres.Count + options.RampFlowFactors.Count + options.ExitMetres.Count + options.ExitShares.Count == 0)
        {
            return;
        }

        if (scenario.Network.File is not null)
        {
            throw new InputException($"The section Corridor is set, but the road comes from {scenario.Network.File}. Remove it, and choose the merges with --merge all or --merge a+b.");
        }

        if (merges is < 2 or > ArrivalStream.MaxRamps || options.MergeMetres[0] != 0)
        {
            throw new InputException(Invariant($"Corridor.MergeMetres needs 2 to {ArrivalStream.MaxRamps} positions, of which the first is 0, such as [0, 2000, 4000]."));
        }

        CheckSite(scenario.Site);
        CheckSpacing(options.MergeMetres, scenario.Site.AccelerationLaneMetres + CorridorLayout.SightMetres);
        CheckList("RampMetres", options.RampMetres, merges, ShortestRampMetres, 10_000);
        CheckList("RampFlowFactors", options.RampFlowFactors, merges, 0, 10);
        CheckExits(options, scenario.Site.AccelerationLaneMetres);
    }

    private static void CheckCountedRamps(Scenario scenario, int merges)
    {
        if (scenario.Demand.Profile.Select(level => level.Mix?.RampsVehPerHour.Length).FirstOrDefault(count => count > 0 && count != merges) is { } counted)
        {
            throw new InputException(Invariant(
                $"The demand has flows for {counted} on-ramps, and Corridor.MergeMetres lists {merges}. Give Demand.Counts.RampStations one station for each."));
        }
    }

    private static void CheckSite(SiteOptions site)
    {
        if (site.AccelerationLaneMetres == 0 || site.LaneEnd != LaneEnd.DeadEnd || (site.LaneChangeBanMetres > 0 && site.MainlineLanes > 1))
        {
            throw new InputException(
                "A generated corridor needs acceleration lanes that come to a dead end, and no lane-change ban. Set Site.AccelerationLaneMetres above 0, Site.LaneEnd=dead-end and Site.LaneChangeBanMetres=0.");
        }
    }

    private static void CheckSpacing(IReadOnlyList<double> merges, double least)
    {
        foreach (var (before, after) in merges.Zip(merges.Skip(1)))
        {
            if (after - before < least || after > LongestMetres)
            {
                throw new InputException(Invariant(
                    $"Corridor.MergeMetres has {after} after {before}. Each merge must lie at least {least} m after the one before, and within {LongestMetres} m of the first."));
            }
        }
    }

    private static void CheckList(string name, IReadOnlyList<double> values, int count, double least, double most)
    {
        if (values.Count > 0 && values.Count != count)
        {
            throw new InputException(Invariant($"Corridor.{name} has {values.Count} values, and needs {count}: one for each position."));
        }

        if (values.Any(value => value < least || value > most))
        {
            throw new InputException(Invariant($"Each of Corridor.{name} must be from {least} to {most}, unlike those in [{string.Join(", ", values.Select(value => OptionText.Format(value)))}]."));
        }
    }

    private static void CheckExits(CorridorOptions options, double laneMetres)
    {
        if (options.ExitShares.Count != options.ExitMetres.Count)
        {
            throw new InputException(Invariant($"Corridor.ExitShares has {options.ExitShares.Count} values, and Corridor.ExitMetres {options.ExitMetres.Count}. Give each exit its share."));
        }

        CheckList("ExitShares", options.ExitShares, options.ExitMetres.Count, 0, 1);
        var last = double.NegativeInfinity;
        foreach (var exit in options.ExitMetres)
        {
            var isBetweenMerges = options.MergeMetres.Zip(options.MergeMetres.Skip(1))
                .Any(pair => exit >= pair.First + laneMetres + ExitClearanceMetres && exit <= pair.Second - ExitClearanceMetres);
            if (!isBetweenMerges || exit < last + ExitClearanceMetres)
            {
                throw new InputException(Invariant(
                    $"Corridor.ExitMetres has {exit}. Exits must be in order and between two merges, at least {ExitClearanceMetres} m from an acceleration lane and from one another."));
            }

            last = exit;
        }
    }
}

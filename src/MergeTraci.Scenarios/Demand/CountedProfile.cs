using System.Collections.Immutable;
using MergeTraci.Core;
using MergeTraci.Studies.Counts;

namespace MergeTraci.Studies;

/// <summary>The levels of demand that the counts of a mainline and a ramp give on a scenario's road.</summary>
/// <param name="roads">The counts.</param>
/// <param name="demand">Its constant values stand in for what the file lacks.</param>
/// <param name="lanes">The road's mainline lanes.</param>
/// <param name="replaced">The options whose constant values replace the file's.</param>
internal sealed class CountedProfile(CountedRoads roads, DemandOptions demand, int lanes, ImmutableHashSet<OptionNode> replaced)
{
    private HeldCounts? Mainline => roads.Mainline;

    private HeldCounts? Ramp => roads.Ramp;

    private int CountedLanes => roads.CountedLanes(lanes);

    /// <summary>Each is made and checked when it is asked for.</summary>
    /// <exception cref="InputException">A flow or a share is out of its range.</exception>
    public IEnumerable<DemandLevel> Levels()
    {
        var onMainline = 0;
        var onRamps = new int[roads.Ramps.Count];
        foreach (var time in roads.Times)
        {
            onMainline = Mainline?.IndexAt(time, onMainline) ?? 0;
            for (var ramp = 0; ramp < onRamps.Length; ramp++)
            {
                onRamps[ramp] = roads.Ramps[ramp].IndexAt(time, onRamps[ramp]);
            }

            var onRamp = onRamps.FirstOrDefault();
            var level = Checked(Level(Math.Round(time - roads.Times[0], 3), onMainline, onRamp), onMainline, onRamp);
            yield return onRamps.Length > 1 ? WithEachRamp(level, onRamps) : level;
        }
    }

    private DemandLevel Level(double start, int onMainline, int onRamp)
    {
        var mainline = replaced.Contains(OptionTree.Mainline) ? null : Mainline;
        var ramp = replaced.Contains(OptionTree.Ramp) ? null : Ramp;
        var cavShare = replaced.Contains(OptionTree.CavShare) ? null : Mainline?.CavShares?[onMainline] ?? Ramp?.CavShares?[onRamp];
        var byLane = mainline?.LaneFlows.Length == lanes && lanes > 1;
        double[] trucks = byLane && mainline!.LaneTruckShares.Length > 0 ? [.. mainline.LaneTruckShares.Select(lane => lane[onMainline])]
            : Mainline?.TruckShares is { } shares ? [shares[onMainline]]
            : [];
        var mix = new TrafficMix(
            byLane ? [.. mainline!.LaneFlows.Select(lane => lane[onMainline])] : [],
            Array.ConvertAll(trucks, Rounded),
            Ramp?.TruckShares?[onRamp] is { } share ? Rounded(share) : null);
        return new DemandLevel(
            start,
            mainline is null ? demand.MainlineVehPerHour : mainline.Flows[onMainline] / CountedLanes,
            ramp is null ? demand.RampVehPerHour : ramp.Flows[onRamp],
            cavShare ?? demand.CavShare)
        {
            Mix = replaced.Contains(OptionTree.TruckShare) ? mix.WithoutTrucks() : mix.OrNull(),
        };

        static double Rounded(double share) => Math.Round(share, 4);
    }

    /// <summary>A corridor's ramps have their own flows, and one share of trucks.</summary>
    private DemandLevel WithEachRamp(DemandLevel level, int[] onRamps)
    {
        double[] flows = [.. roads.Ramps.Select((ramp, k) => ramp.Flows[onRamps[k]])];
        var mix = level.Mix ?? new TrafficMix([], [], null);
        if (!replaced.Contains(OptionTree.TruckShare) && roads.Ramps.Any(ramp => ramp.TruckShares is not null) && flows.Sum() > 0)
        {
            var trucks = roads.Ramps.Select((ramp, k) => flows[k] * ramp.TruckShares?[onRamps[k]] ?? 0).Sum();
            mix = mix with { RampTruckShare = Math.Round(trucks / flows.Sum(), 4) };
        }

        return replaced.Contains(OptionTree.Ramp)
            ? level with { Mix = mix.OrNull() }
            : level with { RampVehPerHour = flows.Average(), Mix = mix with { RampsVehPerHour = flows } };
    }

    private DemandLevel Checked(DemandLevel level, int onMainline, int onRamp)
    {
        try
        {
            ScenarioChecks.Check(level);
            return level;
        }
        catch (InputException error)
        {
            var isRamps = Mainline is null || (Ramp is not null && error.Message.StartsWith(OptionTree.Ramp.Path, StringComparison.Ordinal));
            var road = isRamps ? Ramp! : Mainline!;
            var mend = error.Message.StartsWith(OptionTree.CavShare.Path, StringComparison.Ordinal) ? ""
                : $" The flows were read as {road.Series.Unit} ({FlowUnit.Option})"
                    + (isRamps ? "." : road.Series.IsPerLane ? ". If they are totals, add --set Demand.Counts.PerLane=false." : $", over {Spelling.Count(CountedLanes, "lane")}.");
            throw new InputException($"{road.Road.Path}: line {road.Series.Intervals[isRamps ? onRamp : onMainline].Line}: {error.Message}{mend}", error);
        }
    }
}

using System.Collections.Immutable;
using MergeTraci.Core;
using MergeTraci.Studies.Counts;

namespace MergeTraci.Studies;

/// <summary>The levels of demand that the counts of a mainline and a ramp give on a scenario's road, for the time that both cover.</summary>
internal sealed class CountedProfile
{
    /// <summary>A longer gap in measurements is the night between two days' counts, and not an outage.</summary>
    private const double LongestGapSeconds = 6 * Units.SecondsPerHour;

    private readonly DemandOptions _demand;

    /// <param name="mainline">Null where the file lacks it.</param>
    /// <param name="ramp">Null where the file lacks it.</param>
    /// <param name="scenario">Its constant values stand in for what the file lacks.</param>
    /// <param name="lanes">The road's mainline lanes.</param>
    /// <param name="replaced">The options whose constant values replace the file's.</param>
    public CountedProfile(RoadCounts? mainline, RoadCounts? ramp, Scenario scenario, int lanes, ImmutableHashSet<OptionNode> replaced)
    {
        _demand = scenario.Demand;
        Lanes = lanes;
        Replaced = replaced;
        var lead = (mainline ?? ramp)!;
        Mainline = mainline is null ? null : new HeldCounts(mainline, lead.Series);
        Ramp = ramp is null ? null : new HeldCounts(ramp, lead.Series);
        Roads = [.. new[] { Mainline, Ramp }.OfType<HeldCounts>()];
        var start = Roads.Max(road => road.Starts.First());
        var end = Roads.Min(road => road.End);
        if (end <= start)
        {
            throw new InputException($"The counts of the mainline ({Extent(Mainline!)}) and of the ramp ({Extent(Ramp!)}) have no time in common.");
        }

        RefuseSeveralDays();
        Seconds = double.IsFinite(end) ? Math.Round(end - start, 3) : null;
        var levels = new List<DemandLevel>();
        var onMainline = 0;
        var onRamp = 0;
        foreach (var time in Roads.SelectMany(road => road.Starts).Where(time => time >= start && time < end).Distinct().Order())
        {
            onMainline = Mainline?.IndexAt(time, onMainline) ?? 0;
            onRamp = Ramp?.IndexAt(time, onRamp) ?? 0;
            levels.Add(Checked(Level(Math.Round(time - start, 3), onMainline, onRamp), onMainline, onRamp));
        }

        Levels = [.. levels];
    }

    public HeldCounts? Mainline { get; }

    public HeldCounts? Ramp { get; }

    public IReadOnlyList<HeldCounts> Roads { get; }

    public int Lanes { get; }

    public ImmutableHashSet<OptionNode> Replaced { get; }

    public DemandLevel[] Levels { get; }

    /// <summary>Null where a single row does not show it.</summary>
    public double? Seconds { get; }

    /// <summary>What the mainline's flows are divided by to give one lane's.</summary>
    public int CountedLanes => Mainline is null || Mainline.Series.IsPerLane ? 1 : Mainline.Series.LaneCount ?? Lanes;

    public static string Extent(HeldCounts road) => road.Series is var series && series.Intervals[^1] is var last && double.IsNaN(last.LengthSeconds)
        ? $"from {series.When(last.Clock)}"
        : $"{series.When(series.Intervals[0].Clock)} to {series.When(last.Clock + last.LengthSeconds)}";

    private DemandLevel Level(double start, int onMainline, int onRamp)
    {
        var mainline = Replaced.Contains(OptionTree.Mainline) ? null : Mainline;
        var ramp = Replaced.Contains(OptionTree.Ramp) ? null : Ramp;
        var cavShare = Replaced.Contains(OptionTree.CavShare) ? null : Mainline?.CavShares?[onMainline] ?? Ramp?.CavShares?[onRamp];
        var byLane = mainline?.LaneFlows.Length == Lanes && Lanes > 1;
        double[] trucks = byLane && mainline!.LaneTruckShares.Length > 0 ? [.. mainline.LaneTruckShares.Select(lane => lane[onMainline])]
            : Mainline?.TruckShares is { } shares ? [shares[onMainline]]
            : [];
        var mix = new TrafficMix(
            byLane ? [.. mainline!.LaneFlows.Select(lane => lane[onMainline])] : [],
            Array.ConvertAll(trucks, Rounded),
            Ramp?.TruckShares?[onRamp] is { } share ? Rounded(share) : null);
        return new DemandLevel(
            start,
            mainline is null ? _demand.MainlineVehPerHour : mainline.Flows[onMainline] / CountedLanes,
            ramp is null ? _demand.RampVehPerHour : ramp.Flows[onRamp],
            cavShare ?? _demand.CavShare)
        {
            Mix = Replaced.Contains(OptionTree.TruckShare) ? mix.WithoutTrucks() : mix.OrNull(),
        };

        static double Rounded(double share) => Math.Round(share, 4);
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
                    + (isRamps ? "." : road.Series.IsPerLane ? ". If they are totals, add --set Demand.Counts.PerLane=false." : $", over {TimeText.Count(CountedLanes, "lane")}.");
            throw new InputException($"{road.Road.Path}: line {road.Series.Intervals[isRamps ? onRamp : onMainline].Line}: {error.Message}{mend}", error);
        }
    }

    private void RefuseSeveralDays()
    {
        foreach (var road in Roads)
        {
            var series = road.Series;
            var hours = CountWindow.Of(_demand.Counts).Hours;
            var spansHours = hours is var (from, to) && to - from < TimeText.Day && series.Intervals[^1].Clock - series.Intervals[0].Clock >= to - from;
            var spansNight = series.IsDated && !series.IsProfile && series.Gaps.Any(gap => gap.After.Seconds - gap.Before.Seconds > LongestGapSeconds && series.DayOf(gap.Before) != series.DayOf(gap.After));
            if (spansHours || spansNight)
            {
                throw new InputException($"{road.Road.Path}: the counts are of several days, {Extent(road)}, with long gaps between. Choose one with --day.");
            }
        }
    }
}

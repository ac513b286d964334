using MergeTraci.Core;
using MergeTraci.Studies.Counts;
using static System.FormattableString;

namespace MergeTraci.Studies;

/// <summary>What a scenario makes of counts: the lanes that it spreads them over, and which of them its constant values replace.</summary>
internal sealed record RoadUse(int Lanes, bool ReplacesMainline, bool ReplacesRamp, bool ReplacesTrucks);

/// <summary>Says how each road's counts were read, what was filled in, and what looks wrong.</summary>
internal sealed class RoadRemarks(CountedRoads roads, RoadUse use)
{
    private const int MostNamed = 3;
    private const double MostPlausible = SeriesBuilder.MostPlausibleVehPerHour;

    /// <summary>A peak below this is more likely a count than an hourly flow.</summary>
    private const double QuietVehPerHour = 700;

    private readonly Remarks _remarks = new();

    private int CountedLanes => roads.CountedLanes(use.Lanes);

    public Remarks Write()
    {
        foreach (var road in roads.All)
        {
            Summarise(road);
        }

        foreach (var road in roads.All)
        {
            foreach (var warning in road.Series.Warnings)
            {
                Warn(road, warning);
            }

            NameWhatIsMissing(road);
            CheckPlausible(road);
        }

        foreach (var file in roads.All.GroupBy(road => road.Road.FileName, road => road.Series.Notes))
        {
            if (string.Join(' ', file.SelectMany(notes => notes).Distinct()) is { Length: > 0 } notes)
            {
                _remarks.Note($"{file.Key}: {notes}");
            }
        }

        return _remarks;
    }

    private static string Range(IEnumerable<double> values, string format = "0") =>
        string.Join(" to ", new[] { values.Min(), values.Max() }.Select(value => value.ToString(format, System.Globalization.CultureInfo.InvariantCulture)).Distinct());

    private bool IsMainline(HeldCounts road) => road == roads.Mainline;

    private OptionNode OptionOf(HeldCounts road) => IsMainline(road) ? OptionTree.Mainline : OptionTree.Ramp;

    private bool IsReplaced(HeldCounts road) => IsMainline(road) ? use.ReplacesMainline : use.ReplacesRamp && !roads.Exits.Contains(road);

    private void Warn(HeldCounts road, string sentence) => _remarks.Warn($"{road.Road.FileName}: {sentence}");

    private void Summarise(HeldCounts road)
    {
        var series = road.Series;
        var lengths = series.Intervals.Select(interval => interval.LengthSeconds).ToList();
        var intervals = double.IsNaN(lengths[0]) ? ""
            : lengths.Min() == lengths.Max() ? $" in intervals of {TimeText.Span(lengths[0])}"
            : $" in intervals of {TimeText.Span(lengths.Min())} to {TimeText.Span(lengths.Max())}";
        var lanes = !IsMainline(road) ? ""
            : series.IsPerLane ? " on each lane"
            : road.LaneFlows.Length == 1 ? " on 1 lane"
            : road.LaneFlows.Length > 1 ? $" for each of {Spelling.Count(road.LaneFlows.Length, "lane")}"
            : $" in total over {Spelling.Count(CountedLanes, "lane")}";
        var flows = IsMainline(road) ? $"{Range(road.Flows.Select(flow => flow / CountedLanes))} veh/h a lane" : $"{Range(road.Flows)} veh/h";
        var trucks = road.TruckShares is not { } shares ? ""
            : $", with {Range(shares.Select(share => 100 * share), "0.#")}% trucks{(use.ReplacesTrucks ? $", which {OptionTree.TruckShare.Path} replaces" : "")}";
        var replaced = IsReplaced(road) ? $" {OptionOf(road).Path} replaces these flows." : "";
        _remarks.Note(
            $"{(IsMainline(road) ? "Mainline" : roads.Exits.Contains(road) ? "Exit" : "Ramp")} demand from {road.Road.FileName}, {series.Name}: {Spelling.Count(series.Rows, "row")}{intervals}, {road.Extent}, "
            + $"read as {series.Unit} ({(series.Unit.Source is { } source ? "from " + source : "assumed")}){lanes}. That is {flows}{trucks}.{replaced}");
    }

    private void NameWhatIsMissing(HeldCounts road)
    {
        var series = road.Series;
        var gaps = series.Gaps.Select(gap => $"the {TimeText.Span(gap.After.Seconds - gap.Before.Seconds)} between {series.When(gap.Before.Clock)} and {series.When(gap.After.Clock)}").ToList();
        if (gaps.Count > 0)
        {
            var whose = series.Name.StartsWith("station", StringComparison.Ordinal) ? " of " + series.Name : "";
            Warn(road, $"Rows{whose} are missing in {Spelling.Few(gaps, MostNamed)}. The flows before a gap hold through it.");
        }

        var marked = series.Intervals.Where(interval => interval.Total.VehPerHour is null).ToList();
        if (marked.Count > 0 && !IsReplaced(road))
        {
            Warn(road, $"A flow of {series.Name} is missing in {marked.Count} of {series.Intervals.Count} intervals: {Times(marked)}. The nearest value before holds there, or else the first after.");
        }

        if (road.CavShares is not null && series.Intervals.Where(interval => interval.CavShare is null).ToList() is [_, ..] unshared)
        {
            Warn(road, $"The share of CAVs is missing at {Times(unshared)}. The nearest value before holds there, or else the first after.");
        }

        if (road.TruckShares is not null && !use.ReplacesTrucks && series.Intervals.Where(interval => interval.Total is { TruckShare: null, VehPerHour: > 0 }).ToList() is [_, ..] unclassed)
        {
            Warn(road, $"The share of trucks of {series.Name} is missing or above 100% at {Times(unclassed)}, where the one before holds.");
        }

        string Times(List<CountInterval> intervals) => Spelling.Few(intervals.Select(interval => $"{series.When(interval.Clock)} (line {interval.Line})"), MostNamed);
    }

    private void CheckPlausible(HeldCounts road)
    {
        if (IsReplaced(road))
        {
            return;
        }

        var series = road.Series;
        var seconds = series.Intervals.Min(interval => interval.LengthSeconds);
        var lanes = IsMainline(road) ? CountedLanes : Math.Max(1, road.LaneFlows.Length);
        var peak = road.Flows.Max() / lanes;

        // Short intervals catch single platoons.
        if (peak > MostPlausible * (seconds < 300 && !series.IsProfile ? 1.25 : 1))
        {
            var totals = series.IsPerLane ? ", and set Demand.Counts.PerLane=false if they are totals" : IsMainline(road) ? " and the number of lanes" : "";
            Warn(road, Invariant($"The flows of {series.Name} reach {peak:0} veh/h a lane, which is implausible for human drivers. Check {FlowUnit.Option}{totals}."));
        }

        var asCounts = peak * Units.SecondsPerHour / seconds;
        var isLow = series.Unit.Source is null ? peak < QuietVehPerHour : peak < QuietVehPerHour / 3 && series.Unit.Source != FlowUnit.Option;
        if ((IsMainline(road) || roads.Mainline?.Road.Path != road.Road.Path && series.Unit.Source is null) && series.Unit.IsHourly && isLow && peak > 0 && seconds < Units.SecondsPerHour && asCounts <= MostPlausible)
        {
            Warn(road, Invariant(
                $"The flows of {series.Name} are at most {peak:0} veh/h a lane, which is implausibly low unless the road is quiet. If they are counts per {TimeText.Span(seconds)}, add --set {FlowUnit.Option}=veh/interval."));
        }

        var dead = Enumerable.Range(1, road.Flows.Length - 1).FirstOrDefault(i => road.Flows[i] == 0 && road.Flows[i - 1] / lanes > QuietVehPerHour);
        if (dead > 0 && IsMainline(road) && !series.IsProfile)
        {
            Warn(road, $"The flow of {series.Name} drops to 0 at {series.When(series.Intervals[dead].Clock)}, as when a detector fails. It is used as it stands.");
        }
    }
}

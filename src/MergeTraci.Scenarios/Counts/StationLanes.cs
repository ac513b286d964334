using System.Globalization;
using System.Text.RegularExpressions;
using MergeTraci.Core;
using static System.FormattableString;
using Lane = System.Collections.Generic.KeyValuePair<string, MergeTraci.Studies.Counts.Channel>;

namespace MergeTraci.Studies.Counts;

/// <summary>A station's lanes, from the outer one, and all of them together.</summary>
internal sealed partial record StationLanes(IReadOnlyList<Channel> Lanes, Channel Total)
{
    private const string Option = "Demand.Counts.Lanes";

    /// <summary>By how much a total may differ from the sum of its lanes, through rounding.</summary>
    private const double Tolerance = 0.02;

    /// <summary>A shoulder whose highest flow is this share of the other lanes' is open to traffic.</summary>
    private const double OpenShoulderShare = 0.2;

    /// <summary>Beside lanes that carry this much, no lane stays empty for minutes.</summary>
    private const double BusyVehPerHour = 700;

    private const double ShortestSilenceSeconds = 300;

    /// <summary>From channels by their names in the file.</summary>
    public static StationLanes Of(OrderedDictionary<string, Channel> channels, CountScan scan, int count, string name, StationRequest request, Remarks remarks)
    {
        var whole = channels.GetValueOrDefault("") ?? new Channel();
        var named = channels.Where(each => each.Key.Length > 0).ToList();
        var isChosen = request.Lanes.Count > 0;
        var lanes = isChosen ? Chosen(named, request.Lanes, name) : FromOuter(named, scan, name, request.IsRamp, remarks);
        whole.Speed = Channel.HasAny(whole.Speed) ? whole.Speed : Channel.MeanSpeed([.. (isChosen ? lanes : named).Select(each => each.Value)], count);
        if (lanes.Count == 0)
        {
            return new([], whole);
        }

        var total = Channel.OfLanes([.. lanes.Select(each => each.Value)], count);
        if (Channel.HasAny(total.TruckShare) && lanes.FindAll(each => !Channel.HasAny(each.Value.TruckShare)) is [_, ..] unclassed)
        {
            remarks.Warn($"Trucks are not counted on {Spelling.List(unclassed.Select(each => Spelling.Quote(each.Key)))} of {name}, so none are assumed there.");
        }

        var ratio = whole.HasFlow && !isChosen ? Ratio(whole, total) : 1;
        if (Math.Abs(ratio - 1) > Tolerance && !(scan.Layout.IsProfile && Math.Abs((ratio * lanes.Count) - 1) <= Tolerance))
        {
            remarks.Warn(Invariant($"The lanes of {name} add up to {100 / ratio:0}% of its flow, so they are left out."));
            return new([], whole);
        }

        return new(
            [.. lanes.Select(each => each.Value)],
            new Channel { Flow = total.Flow, TruckShare = Channel.HasAny(total.TruckShare) ? total.TruckShare : whole.TruckShare, Speed = whole.Speed });
    }

    /// <summary>Warns of a lane or a station that counts nothing, as a dead detector does.</summary>
    public void WarnOfSilence(string name, IReadOnlyList<TimedRow[]> intervals, double[] lengths, bool isProfile, Remarks remarks)
    {
        if (CountsNothing(Total) && !isProfile)
        {
            remarks.Warn($"The flow of {name} is 0 in every row, as when a detector is dead. It is used as it stands.");
            return;
        }

        foreach (var (index, lane) in Lanes.Count > 1 && !CountsNothing(Total) ? Lanes.Index() : [])
        {
            var which = index == 0 ? $"The outer lane of {name}" : $"Lane {index + 1} of {name}, counted from the outer one,";
            var silent = Enumerable.Range(0, lengths.Length)
                .Where(i => lane.Flow![i] == 0 && lengths[i] >= ShortestSilenceSeconds && Total.Flow![i] / (Lanes.Count - 1) > BusyVehPerHour)
                .ToList();
            if (CountsNothing(lane) || silent.Count > 0)
            {
                var when = CountsNothing(lane) ? "every row" : $"{Spelling.Count(silent.Count, "busy interval")}, from line {intervals[silent[0]][0].Row.Line}";
                remarks.Warn($"{which} counts 0 in {when}, as when its detector is dead or the lane is closed. It is used as it stands. {Option} chooses the mainline's lanes.");
            }
        }

        static bool CountsNothing(Channel channel) => !channel.Flow!.Any(flow => flow > 0);
    }

    private static List<Lane> Chosen(List<Lane> named, IReadOnlyList<string> asked, string name)
    {
        var counted = named.FindAll(lane => lane.Value.HasFlow);
        var lanes = new List<Lane>();
        foreach (var item in asked.SelectMany(OptionText.Items))
        {
            var index = counted.FindIndex(lane => Spelling.Alike.Equals(lane.Key, item));
            index = index < 0 && NumberIn(item) is { } number ? counted.FindIndex(lane => NumberIn(lane.Key) == number) : index;
            if (index < 0)
            {
                var choices = counted.Count == 0 ? "has no counts by lane" : $"has the lanes {Spelling.List(counted.Select(lane => Spelling.Quote(lane.Key)))}";
                throw new InputException($"{Option} names the lane {Spelling.Quote(item)}, but {name} {choices}.");
            }

            lanes.Add(lanes.Contains(counted[index]) ? throw new InputException($"{Option} names the lane {Spelling.Quote(item)} twice.") : counted[index]);
        }

        return lanes;
    }

    /// <summary>The numbered lanes and an open shoulder or, where none has a number, all of them.</summary>
    private static List<Lane> FromOuter(List<Lane> named, CountScan scan, string name, bool isRamp, Remarks remarks)
    {
        var numbered = named.Where(each => NumberIn(each.Key) is not null).OrderBy(each => NumberIn(each.Key)).ToList();
        var lanes = (numbered.Count > 0 ? numbered : named).FindAll(each => each.Value.HasFlow);
        if (lanes.Count == 0)
        {
            return lanes;
        }

        // SUMO counts from 0 at the outer lane; American and Dutch agencies from 1 at the median.
        var stated = scan.Options.OuterLaneFirst ?? scan.Layout.Agency?.OuterLaneFirst;
        var outerFirst = stated ?? NumberIn(lanes[0].Key) == 0;
        if (lanes.Count > 1 && !isRamp)
        {
            var lane = NumberIn(lanes[0].Key)?.ToString(CultureInfo.InvariantCulture) ?? Spelling.Quote(lanes[0].Key);
            var side = outerFirst ? "outer one, beside the ramp" : "one at the median";
            remarks.Add($"Lane {lane} is {(stated is null ? "assumed to be " : "")}the {side} (Demand.Counts.OuterLaneFirst).", isWarning: stated is null);
        }

        var usualPeak = lanes.Average(lane => Peak(lane.Value));
        List<Lane> fromOuter = [.. outerFirst ? lanes : Enumerable.Reverse(lanes)];
        foreach (var other in named.Except(lanes).Where(each => !each.Value.HasFlow || Peak(each.Value) > 0))
        {
            var which = $"The lane {Spelling.Quote(other.Key)} of {name}";
            if (!other.Value.HasFlow)
            {
                remarks.Warn($"{which} has no values, and is left out.");
            }
            else if (Shoulder().IsMatch(Spelling.Plain(other.Key)) && Peak(other.Value) >= OpenShoulderShare * usualPeak)
            {
                fromOuter.Insert(0, other);
                remarks.Warn($"{which} carries traffic, and is taken as the outer lane. {Option} chooses the mainline's lanes and their order.");
            }
            else
            {
                remarks.Warn($"{which} has no number, and is left out. To keep it, list the lanes from the outer one in {Option}.");
            }
        }

        return fromOuter;
    }

    private static double Peak(Channel channel) => channel.Flow!.Max();

    /// <summary>The last number in a name: SUMO's lane "m2_0" is lane 0.</summary>
    private static int? NumberIn(string lane)
    {
        var name = NumberText.Read(lane)?.Values.Min().ToString(CultureInfo.InvariantCulture) ?? lane;
        return Column.Words(name).Split(' ').Select(word => int.TryParse(word, CultureInfo.InvariantCulture, out var number) ? number : (int?)null).LastOrDefault(number => number is not null);
    }

    /// <summary>Of two flows, over the intervals that have both. 1 where there is nothing to compare.</summary>
    private static double Ratio(Channel one, Channel other)
    {
        var both = one.Flow!.Zip(other.Flow!).Where(pair => !double.IsNaN(pair.First + pair.Second)).ToList();
        return both.Sum(pair => pair.First) / both.Sum(pair => pair.Second) is var ratio && double.IsNaN(ratio) ? 1 : ratio;
    }

    [GeneratedRegex("shoulder|rushhour|vluchtstrook|spitsstrook|standstreifen|seitenstreifen")]
    private static partial Regex Shoulder();
}

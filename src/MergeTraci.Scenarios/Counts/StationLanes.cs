using System.Globalization;
using static System.FormattableString;

namespace MergeTraci.Studies.Counts;

/// <summary>A station's lanes, from the outer one, and all of them together.</summary>
internal sealed record StationLanes(IReadOnlyList<Channel> Lanes, Channel Total)
{
    /// <summary>By how much a total may differ from the sum of its lanes, through rounding.</summary>
    private const double Tolerance = 0.02;

    /// <summary>From channels by their names in the file.</summary>
    public static StationLanes Of(OrderedDictionary<string, Channel> channels, CountScan scan, int count, string name, bool isRamp, Remarks remarks)
    {
        var whole = channels.GetValueOrDefault("") ?? new Channel();
        var named = channels.Where(each => each.Key.Length > 0).ToList();
        var numbered = named.Where(each => NumberIn(each.Key) is not null).OrderBy(each => NumberIn(each.Key)).ToList();
        var lanes = (numbered.Count > 0 ? numbered : named).FindAll(each => each.Value.HasFlow);
        foreach (var (lane, channel) in named.Except(lanes).Where(each => lanes.Count > 0 && (!each.Value.HasFlow || each.Value.Flow!.Any(flow => flow > 0))))
        {
            remarks.Warn($"The lane {Spelling.Quote(lane)} of {name} has no {(channel.HasFlow ? "number" : "values")}, and is left out.");
        }

        whole.Speed = Channel.HasAny(whole.Speed) ? whole.Speed : Channel.MeanSpeed([.. named.Select(each => each.Value)], count);
        if (lanes.Count == 0)
        {
            return new([], whole);
        }

        var total = Channel.OfLanes([.. lanes.Select(each => each.Value)], count);
        if (whole.HasFlow && Ratio(whole, total) is var ratio && Math.Abs(ratio - 1) > Tolerance && !(scan.Layout.IsProfile && Math.Abs((ratio * lanes.Count) - 1) <= Tolerance))
        {
            remarks.Warn(Invariant($"The lanes of {name} add up to {100 / ratio:0}% of its flow, so they are left out."));
            return new([], whole);
        }

        // SUMO counts from 0 at the outer lane; American and Dutch agencies from 1 at the median.
        var stated = scan.Options.OuterLaneFirst ?? scan.Layout.Agency?.OuterLaneFirst;
        var outerFirst = stated ?? NumberIn(lanes[0].Key) == 0;
        if (lanes.Count > 1 && !isRamp)
        {
            var lane = NumberIn(lanes[0].Key)?.ToString(CultureInfo.InvariantCulture) ?? Spelling.Quote(lanes[0].Key);
            remarks.Note($"Lane {lane} is {(stated is null ? "assumed to be " : "")}the {(outerFirst ? "outer one, beside the ramp" : "one at the median")} (Demand.Counts.OuterLaneFirst).");
        }

        if (Channel.HasAny(total.TruckShare) && lanes.FindAll(each => !Channel.HasAny(each.Value.TruckShare)) is [_, ..] unclassed)
        {
            remarks.Note($"Trucks are not counted on {Spelling.List(unclassed.Select(each => Spelling.Quote(each.Key)))} of {name}, so none are assumed there.");
        }

        return new(
            [.. (outerFirst ? lanes : Enumerable.Reverse(lanes)).Select(each => each.Value)],
            new Channel { Flow = total.Flow, TruckShare = Channel.HasAny(total.TruckShare) ? total.TruckShare : whole.TruckShare, Speed = whole.Speed });
    }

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
}

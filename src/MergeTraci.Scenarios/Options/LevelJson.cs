using System.Text.Json;
using MergeTraci.Core;

namespace MergeTraci.Studies;

/// <summary>A level of a demand profile to and from JSON.</summary>
internal static class LevelJson
{
    public const string LaneFlows = nameof(TrafficMix.LaneVehPerHour);
    public const string MainlineTrucks = nameof(TrafficMix.MainlineTruckShares);
    public const string RampTrucks = nameof(TrafficMix.RampTruckShare);
    public const string RampFlows = nameof(TrafficMix.RampsVehPerHour);

    /// <summary>Those that every level has.</summary>
    public static readonly string[] Keys =
        [nameof(DemandLevel.StartSeconds), nameof(DemandLevel.MainlineVehPerHour), nameof(DemandLevel.RampVehPerHour), nameof(DemandLevel.CavShare)];

    private static readonly string[] OptionalKeys = [LaneFlows, MainlineTrucks, RampTrucks, RampFlows];

    public static void Write(Utf8JsonWriter writer, DemandLevel level)
    {
        writer.WriteStartObject();
        foreach (var (key, number) in Keys.Zip([level.StartSeconds, level.MainlineVehPerHour, level.RampVehPerHour, level.CavShare]))
        {
            writer.WriteNumber(key, number);
        }

        object?[] optional = [level.Mix?.LaneVehPerHour, level.Mix?.MainlineTruckShares, level.Mix?.RampTruckShare, level.Mix?.RampsVehPerHour];
        foreach (var (key, value) in OptionalKeys.Zip(optional).Where(each => each.Second is not (null or double[] { Length: 0 })))
        {
            writer.WritePropertyName(key);
            OptionJson.Write(writer, value);
        }

        writer.WriteEndObject();
    }

    public static DemandLevel Read(JsonElement json)
    {
        var given = JsonFile.Members(json, "A level of Demand.Profile").ToDictionary(member => member.Name, member => member.Value, Spelling.Alike);
        if (!Keys.All(given.ContainsKey) || given.Count != Keys.Length + OptionalKeys.Count(given.ContainsKey))
        {
            throw new InputException($"Each level of Demand.Profile has exactly {Spelling.List(Keys)}, and perhaps {Spelling.List(OptionalKeys)}, unlike {Spelling.Quote(json.GetRawText())}.");
        }

        var numbers = Array.ConvertAll(Keys, key => Number(OptionTree.Find("Demand." + key) ?? OptionTree.Profile, given[key]));
        var mix = new TrafficMix(
            Numbers(LaneFlows, OptionTree.Mainline),
            Numbers(MainlineTrucks, OptionTree.TruckShare),
            given.TryGetValue(RampTrucks, out var share) ? Number(OptionTree.TruckShare, share) : null)
        {
            RampsVehPerHour = Numbers(RampFlows, OptionTree.Ramp),
        };
        var level = new DemandLevel(numbers[0], numbers[1], numbers[2], numbers[3]) { Mix = mix.OrNull() };
        Check(level, mix);
        return level;

        double[] Numbers(string key, OptionNode like) => !given.TryGetValue(key, out var value) ? []
            : value.ValueKind == JsonValueKind.Array ? [.. value.EnumerateArray().Select(item => Number(like, item))]
            : [Number(like, value)];
    }

    private static double Number(OptionNode like, JsonElement json) => (double)OptionJson.Single(like, typeof(double), json);

    private static void Check(DemandLevel level, TrafficMix mix)
    {
        var flows = mix.LaneVehPerHour;
        var problem = flows.Length > 0 && (flows.Min() < 0 || Math.Abs(flows.Average() - level.MainlineVehPerHour) > 1) ? $"{LaneFlows} must be flows whose mean is its MainlineVehPerHour"
            : mix.RampsVehPerHour is [_, ..] ramps && (ramps.Min() < 0 || Math.Abs(ramps.Average() - level.RampVehPerHour) > 1) ? $"{RampFlows} must be flows whose mean is its RampVehPerHour"
            : mix.MainlineTruckShares.Append(mix.RampTruckShare ?? 0).Any(share => share is < 0 or > 1) ? "a share of trucks must be from 0 to 1"
            : mix.MainlineTruckShares.Length > 1 && mix.MainlineTruckShares.Length != flows.Length ? $"{MainlineTrucks} must have one share, or one for each of {LaneFlows}"
            : null;
        if (problem is not null)
        {
            throw new InputException($"In the level of Demand.Profile from {OptionText.Format(level.StartSeconds)} s, {problem}.");
        }
    }
}

using MergeTraci.Core;
using static System.FormattableString;

namespace MergeTraci.Sumo;

/// <summary>What the summary says of a run on the user's files: whose vehicles drive, and where it departs from plain SUMO.</summary>
internal static class OwnNotes
{
    public const string OnLimitsInForce =
        "The limits differ by class, by lane or by the network's own signs. Every delay is against the limit in force for each vehicle, "
        + "so the time that those limits cost is no delay. The time that a controller's limit costs is.";

    public static string OnVehicles(OwnNetwork network)
    {
        var cavs = network.CavTypes.Count > 0 ? $"those of type {string.Join(", ", network.CavTypes)} are CAVs" : "the seed chooses the CAVs among them";
        return network.HasOwnVehicles
            ? $"The vehicles are those of the user's files, and {cavs}. Flows under Demand and the classes under Drivers only inform the controller."
            : "The demand is drawn, as no vehicles came with the network.";
    }

    public static string OnAddedMeter(AddedMeter meter) => Invariant(
        $"Network.AddMeter: under every controller but none, a signal stands {-meter.Position:0} m before the merge point, {meter.Cut:0} m along edge {meter.Edge}. Network.MeterMetres moves it.");

    public static IEnumerable<string> OnClockAndSeed(OwnNetwork network, EngineSetup setup)
    {
        var config = network.Config;
        if (network.Begin != 0)
        {
            yield return Invariant($"Time 0 is {network.Begin} s on SUMO's clock.");
        }

        if (config.Number("end") is >= 0 and var end && !network.HasEnd)
        {
            yield return Invariant($"The configuration's end, {end} s, is taken to mean that it has none.");
        }

        if (network.HasEnd && network.Duration != setup.Demand.DurationSeconds)
        {
            yield return Invariant($"The duration is {setup.Demand.DurationSeconds} s, not the configuration's {network.Duration} s.");
        }

        if (config.Number("step-length") is { } step && step != setup.Engine.StepSeconds)
        {
            yield return Invariant($"The step is {setup.Engine.StepSeconds} s, not the configuration's {step} s.");
        }

        if (config.Number("seed") is { } seed && seed != setup.Demand.Seed)
        {
            yield return Invariant($"The seed is {setup.Demand.Seed}, not the configuration's {seed}.");
        }
    }

    public static IEnumerable<string> OnSignals(IReadOnlyList<SiteRoad> roads, bool controlled)
    {
        var lights = roads.Select(road => road.Light).OfType<RampLight>().ToArray();
        var running = lights.Count(light => !light.IsOff);
        yield return controlled
            ? Invariant($"{lights.Length} of the ramps have a signal, which is green unless the controller turns it red or leaves the merge alone.")
            : Invariant($"{running} of the ramps have a signal that runs its own program. If those programs meter, this run is metered.");
        if (controlled && lights.Any(light => light.StopsMainline))
        {
            yield return "The own programs of some signals stop the mainline at times, and it now has green. So a gain over none is not the controller's alone.";
        }
    }

    public static IEnumerable<string> OnSignal(RampLight? light, bool controlled)
    {
        if (light is null)
        {
            yield break;
        }

        var state = controlled ? "is green unless the controller turns it red" : light.IsOff ? "is switched off" : "runs its own program";
        yield return $"The ramp's signal, {light.Id}, {state}.";
        if (controlled && light.GovernsMainline)
        {
            var green = $"Signal {light.Id} also governs the mainline, which has green for the whole run{(light.MainlineGivesWay ? ", though without priority while the ramp has green" : "")}.";
            yield return light.StopsMainline ? $"{green} Its own program stops the mainline at times, so a gain over none is not the controller's alone." : green;
        }
    }
}

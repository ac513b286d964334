using MergeTraci.Core;
using static System.FormattableString;

namespace MergeTraci.Sumo;

/// <summary>Sets a run up on the user's network.</summary>
internal static class OwnInputs
{
    /// <summary>A larger network is read where it lies, so that a sweep does not store it once for each run.</summary>
    private const long LargestCopiedNetwork = 16 << 20;

    /// <param name="network">The user's files.</param>
    /// <param name="setup">The scenario.</param>
    /// <param name="controlled">Whether a controller runs, to which the ramp's signal then belongs.</param>
    /// <param name="folder">The run's folder for SUMO.</param>
    /// <param name="cancellation">Stops a long copy.</param>
    public static RunInputs Write(OwnNetwork network, EngineSetup setup, bool controlled, string folder, CancellationToken cancellation)
    {
        var (config, corridor, copies) = (network.Config, network.Merge.Corridor, new InputCopies(folder, cancellation));
        var options = CarriedOptions.From(config, copies, network.HasOwnVehicles);
        options["net-file"] = new FileInfo(config.Network).Length > LargestCopiedNetwork && config.Network.AsSpan().IndexOfAny(",%") < 0 ? config.Network : copies.Xml(config.Network);
        options["additional-files"] = ListOf(network.AdditionalFiles, copies);
        RunInputs inputs;
        if (network.HasOwnVehicles)
        {
            options["route-files"] = ListOf(network.RouteFiles, copies);
            options["end"] = config.Number("end");
            inputs = new RunInputs(options, corridor, new OwnTraffic(corridor, setup.Demand, network.CavTypes), setup, network.Begin) { HasOwnVehicles = true };
        }
        else
        {
            inputs = RunInputs.WithDrawnDemand(options, corridor, setup, network.Begin, folder, cancellation);
        }

        return inputs with { IsOwn = true, HoldsSignal = controlled, Notes = [.. network.Notes, .. NotesOn(network, setup, controlled)] };
    }

    private static string? ListOf(IReadOnlyList<string> files, InputCopies copies) => files.Count > 0 ? string.Join(',', files.Select(copies.Xml)) : null;

    private static IEnumerable<string> NotesOn(OwnNetwork network, EngineSetup setup, bool controlled)
    {
        var cavs = network.CavTypes.Count > 0 ? $"those of type {string.Join(", ", network.CavTypes)} are CAVs" : "the seed chooses the CAVs among them";
        yield return network.HasOwnVehicles
            ? $"The vehicles are those of the user's files, and {cavs}. Flows under Demand and the classes under Drivers only inform the controller."
            : "The demand is drawn, as no vehicles came with the network.";
        if (network.Begin != 0)
        {
            yield return Invariant($"Time 0 is {network.Begin} s on SUMO's clock.");
        }

        if (network.Config.Number("step-length") is { } step && step != setup.Engine.StepSeconds)
        {
            yield return Invariant($"The step is {setup.Engine.StepSeconds} s, not the configuration's {step} s.");
        }

        if (network.Merge.Corridor.Light is { } light)
        {
            yield return $"The ramp's signal, {light.Id}, {(controlled ? "is green unless the controller turns it red" : "runs its own program")}.";
        }
    }
}

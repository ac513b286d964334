using System.Text;
using MergeTraci.Core;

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
    /// <param name="sandboxed">Whether SUMO sees only that folder.</param>
    public static RunInputs Write(OwnNetwork network, EngineSetup setup, bool controlled, string folder, CancellationToken cancellation, bool sandboxed = false)
    {
        var config = network.Config;
        var roads = controlled ? network.Roads.Controlled : network.Roads.Plain;
        var copies = new InputCopies(folder, cancellation);
        var options = network.Options.Write(copies);
        if (roads.Select(road => road.AddedMeter).OfType<AddedMeter>().ToList() is [_, ..] meters)
        {
            var copy = copies.Xml(config.Network);
            meters.ForEach(meter => MeteredNetFile.Rewrite(Path.Combine(folder, copy), meter, cancellation));
            options["net-file"] = copy;
            copies.References.AddRange(meters.Select(meter => new MeteredReferences(meter)));
        }
        else
        {
            var staysInPlace = new FileInfo(config.Network).Length > LargestCopiedNetwork && !sandboxed && SumoCanOpen(config.Network, OperatingSystem.IsWindows());
            options["net-file"] = staysInPlace ? config.Network : copies.Xml(config.Network);
        }

        options["additional-files"] = ListOf(network.AdditionalFiles, copies);
        RunInputs inputs;
        if (network.HasOwnVehicles)
        {
            options["route-files"] = ListOf(network.RouteFiles, copies);
            options["end"] = config.Number("end");
            inputs = new RunInputs(options, roads, new OwnTraffic(setup.Demand, network.CavTypes), setup, network.Begin)
            {
                IgnoresCollisionsBy = IgnoresCollisionsBy(config),
                CruiseControl = new CruiseControlCheck(type => network.FollowingModelOf(type) is "ACC" or "CACC", setup.Engine.StepSeconds, controlled),
            };
        }
        else
        {
            inputs = RunInputs.WithDrawnDemand(options, roads, DrawnRoutes.Of(roads[0]), setup, network.Begin, folder, cancellation);
        }

        string[] notes =
        [
            .. network.Notes,
            OwnNotes.OnVehicles(network),
            .. OwnNotes.OnClockAndSeed(network, setup),
            .. network.Options.Notes(options),
            .. roads is [var only] ? OwnNotes.OnSignal(only.Light, controlled) : OwnNotes.OnSignals(roads, controlled),
        ];
        return inputs with
        {
            IsOwn = true,
            HoldsSignal = controlled,
            Places = network.Places,
            Notes = notes,
            MergeNotes = [.. roads.Select((road, merge) => network.NotesOn(merge).Concat(OwnNotes.OnSignal(road.Light, controlled)).ToArray())],
        };
    }

    /// <summary>SUMO reads a comma as a separator and a per cent sign as an escape. On Windows it garbles other letters than ASCII.</summary>
    public static bool SumoCanOpen(string path, bool onWindows) =>
        path.AsSpan().IndexOfAny(",%") < 0 && (!onWindows || (Ascii.IsValid(path) && path.Length <= WorkingFolder.LongestWindowsPath));

    private static string? IgnoresCollisionsBy(SumoConfig config)
    {
        if (config.IsOn("ignore-accidents"))
        {
            return "ignore-accidents";
        }

        return config.Values.GetValueOrDefault("collision.action")?.Trim() == "none" ? "collision.action=none" : null;
    }

    private static string? ListOf(IReadOnlyList<string> files, InputCopies copies) => files.Count > 0 ? string.Join(',', files.Select(copies.Xml)) : null;
}

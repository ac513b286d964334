using MergeTraci.Core;

namespace MergeTraci.Sumo;

/// <summary>What SUMO is to run: its options, whose files are in the run's folder, and what the engine must know about them. Roads has one for each merge, and Begin is SUMO's clock at time 0.</summary>
internal sealed record RunInputs(SumoOptions Options, IReadOnlyList<SiteRoad> Roads, ITraffic Traffic, EngineSetup Setup, double Begin)
{
    private const string NetworkName = "site";
    private const string RoutesName = "demand.rou.xml";

    private static readonly string[] TableEndings = [".csv", ".csv.gz", ".parquet"];

    /// <summary>Whether some of the files are the user's.</summary>
    public bool IsOwn { get; init; }

    /// <summary>Whether the vehicles are the user's, whose flows may depend on the configuration's end.</summary>
    public bool HasOwnVehicles => Traffic is OwnTraffic;

    /// <summary>Whether the ramp's signal is green from the start, whatever its own program.</summary>
    public bool HoldsSignal { get; init; }

    /// <summary>The user's option by which SUMO looks for no collisions, if there is one.</summary>
    public string? IgnoresCollisionsBy { get; init; }

    /// <summary>Null unless the vehicles are the user's.</summary>
    public CruiseControlCheck? CruiseControl { get; init; }

    /// <inheritdoc cref="CorridorContext.Places"/>
    public IReadOnlyList<MergePlace> Places { get; init; } = MergePlace.Single;

    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>What is said of each merge of several.</summary>
    public IReadOnlyList<IReadOnlyList<string>> MergeNotes { get; init; } = [];

    /// <summary>Writes the network and the demand that the options describe.</summary>
    public static RunInputs Generate(SumoInstallation sumo, EngineSetup setup, string folder, CancellationToken cancellation)
    {
        if (setup.Corridor is { } layout)
        {
            return GenerateCorridor(sumo, setup, layout, folder, cancellation);
        }

        var network = new SiteNetwork(setup.Site, setup.Engine.EdgeMetres);
        var options = new SumoOptions
        {
            ["net-file"] = NetworkName + ".net.xml",

            // In SUMO 1.15 a driver who has begun to grow impatient at a give-way line refuses gaps that a patient one takes.
            ["time-to-impatience"] = network.SiteRoad.Site.GiveWay is null ? null : 0,
        };
        using var netconvert = network.StartBuilding(sumo, folder, NetworkName);
        var inputs = WithDrawnDemand(options, [network.SiteRoad], DrawnRoutes.Of(network.SiteRoad), setup, begin: 0, folder, cancellation);
        netconvert.Finish(TimeSpan.FromSeconds(setup.Engine.TimeoutSeconds), cancellation);
        return inputs with { Roads = [network.RoadIn(Path.Combine(folder, NetworkName + ".net.xml"))] };
    }

    /// <summary>Writes the drawn demand for a network, and adds the options that its drivers need.</summary>
    public static RunInputs WithDrawnDemand(
        SumoOptions options, IReadOnlyList<SiteRoad> roads, DrawnRoutes routes, EngineSetup setup, double begin, string folder, CancellationToken cancellation)
    {
        var traffic = new DrawnTraffic(setup, roads);
        RouteFile.Write(Path.Combine(folder, RoutesName), setup, roads[0], routes, begin, traffic.EntersAtDesiredSpeed ? "desired" : "max", cancellation);
        options["route-files"] = RoutesName;

        options["step-method.ballistic"] = true;
        options["lateral-resolution"] = setup.Drivers.LaneChangeModel == LaneChangeModel.Sl2015 ? roads[0].Site.LaneWidth / setup.Site.SublanesPerLane : null;
        options["time-to-teleport"] = -1;
        options["collision.action"] = "warn";
        options["collision.mingap-factor"] = 0;
        return new RunInputs(options, roads, traffic, setup, begin);
    }

    /// <summary>The ballistic part of LC2013 fails an assertion on W99's randomness. A SUMO that would end on it gets the Euler update.</summary>
    public RunInputs FitTo(SumoInstallation sumo)
    {
        if (HasOwnVehicles || Setup.Drivers is not { FollowingModel: FollowingModel.W99, LaneChangeModel: LaneChangeModel.Lc2013 } || !sumo.Build.KeepsAssertions)
        {
            return this;
        }

        Options["step-method.ballistic"] = false;
        const string Note = "This build of SUMO keeps its assertions, one of which W99 with LC2013 fails under the ballistic update. The run used the Euler update.";
        return this with { Notes = [.. Notes, Note] };
    }

    /// <summary>Adds what every run needs, and writes the loops and run.sumocfg.</summary>
    public void WriteConfig(string folder)
    {
        var step = Setup.Engine.StepSeconds;
        if (Math.Abs((step * 1000) - Math.Round(step * 1000)) > 1e-6)
        {
            throw new InputException(FormattableString.Invariant($"Engine.StepSeconds is {step}, but SUMO counts in whole milliseconds. Use {Math.Round(step, 3)}."));
        }

        LoopFile.Write(folder, Roads);
        Options["additional-files"] = Options["additional-files"] is string own ? $"{own},{LoopFile.Name}" : LoopFile.Name;
        Options["begin"] = Begin;
        Options["end"] = End();
        Options["step-length"] = step;
        Options["seed"] = Setup.Demand.Seed;
        RequireXmlOutput("tripinfo-output", "tripinfo.xml");
        RequireXmlOutput("statistic-output", "statistics.xml");
        RequireXmlOutput("collision-output", "collisions.xml");
        Options["xml-validation"] = Options["xml-validation.net"] = Options["xml-validation.routes"] = "never";
        Options["aggregate-warnings"] = 50;
        Options["no-step-log"] = true;
        Options.Write(Path.Combine(folder, SumoSession.ConfigName));
    }

    private static RunInputs GenerateCorridor(SumoInstallation sumo, EngineSetup setup, CorridorLayout layout, string folder, CancellationToken cancellation)
    {
        var network = new CorridorNetwork(layout, setup.Engine.EdgeMetres);
        var options = new SumoOptions { ["net-file"] = NetworkName + ".net.xml" };
        using var netconvert = network.StartBuilding(sumo, folder, NetworkName);
        var inputs = WithDrawnDemand(options, network.Roads, network.Routes(setup.Demand.Seed), setup, begin: 0, folder, cancellation);
        netconvert.Finish(TimeSpan.FromSeconds(setup.Engine.TimeoutSeconds), cancellation);
        return inputs with { Places = layout.Places };
    }

    /// <summary>SUMO runs past its end for a client, but flows without an end of their own stop there.</summary>
    private double? End()
    {
        var last = Begin + Setup.Demand.DurationSeconds;
        return !HasOwnVehicles ? last + Setup.Engine.StepSeconds
            : Options["end"] is double configured and >= 0 ? Math.Max(configured, last)
            : null;
    }

    /// <summary>The run reads this output afterwards. Newer versions of SUMO choose the format by the file's name.</summary>
    private void RequireXmlOutput(string option, string ownName)
    {
        var name = Options[option] is string given and not "NUL" ? given : ownName;
        var isTable = TableEndings.Any(ending => name.EndsWith(ending, StringComparison.OrdinalIgnoreCase));
        Options[option] = isTable ? name + ".xml" : name;
    }
}

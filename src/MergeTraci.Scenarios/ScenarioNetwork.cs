using System.Collections.Immutable;
using MergeTraci.Core;
using MergeTraci.Sumo;

namespace MergeTraci.Studies;

/// <summary>What it means for a scenario to run on the user's own SUMO network.</summary>
internal static class ScenarioNetwork
{
    public static readonly OptionNode File = OptionTree.Value("Network.File");

    /// <summary>SUMO's own step, where a configuration names none.</summary>
    private const double SumoStepSeconds = 1;

    /// <summary>SUMO's own seed, where a configuration names none.</summary>
    private const int SumoSeed = 23_423;

    /// <summary>The standstill after which SUMO, by default, takes a vehicle to be stuck and teleports it.</summary>
    private const double SumoStuckSeconds = 300;

    private static readonly OptionNode LockUp = OptionTree.Value("Engine.LockUpSeconds");
    private static readonly OptionNode RunOn = OptionTree.Value("Measure.RunOn");
    private static readonly OptionNode Step = OptionTree.Value("Engine.StepSeconds");
    private static readonly OptionNode FlowsAreGiven = OptionTree.Value("Network.FlowsAreGiven");

    /// <summary>The options of the section Site that a network settles. The others say how much of it is taken in.</summary>
    private static readonly OptionNode[] Geometry =
    [
        .. new[]
        {
            "MainlineLanes", "LaneWidthMetres", "FeederMetres", "AccelerationLaneMetres", "SolidLineMetres",
            "MainlineSpeedKmh", "RampSpeedKmh", "FeederSpeedKmh", "LaneEnd", "LaneChangeBanMetres", "RampSignalMetres",
        }.Select(name => OptionTree.Value("Site." + name)),
    ];

    /// <summary>Null where the scenario has none.</summary>
    public static OwnNetwork? Of(Scenario scenario) => scenario.Network.File is null ? null : new OwnNetwork(scenario.Network, scenario.Site);

    /// <summary>On a corridor, it is the first merge's.</summary>
    public static Site SiteOf(Scenario scenario) => Of(scenario)?.Roads.Controlled[0].Site ?? Site.From(scenario.Site);

    /// <summary>Whether the vehicles of a built scenario come from the user's files. It reads none of them.</summary>
    public static bool HasOwnVehicles(Scenario scenario) => scenario.Network is { File: not null, UseRoutes: true };

    /// <summary>Whether the flows under Demand are the run's.</summary>
    public static bool StatesFlows(Scenario scenario) => !HasOwnVehicles(scenario) || scenario.Network.FlowsAreGiven;

    /// <summary>Writes into the scenario what its files settle, except where the user has <paramref name="given"/> a value.</summary>
    public static void Resolve(Scenario scenario, ImmutableHashSet<OptionNode> given)
    {
        var (options, defaults) = (scenario.Network, new Scenario());
        if (Of(scenario) is not { } network)
        {
            if (options.Merge is not null || options.AddMeter || options.MeterMetres is not null
                || options.RouteFiles.Count + options.AdditionalFiles.Count + options.CavTypes.Count > 0)
            {
                throw new InputException("--merge and the section Network need a SUMO network. Name a .net.xml or a .sumocfg as the scenario.");
            }

            return;
        }

        if (Array.Find(Geometry, option => !Equals(option.Get(scenario), option.Get(defaults))) is { } moot)
        {
            var mend = moot.Path == "Site.RampSignalMetres" ? "Network.MeterMetres places the signal that Network.AddMeter adds." : "Remove the option, or change the network.";
            throw new InputException($"{moot.Path} is set, but the road comes from {network.Config.Network}. {mend}");
        }

        if (options is { MeterMetres: not null, AddMeter: false })
        {
            throw new InputException("Network.MeterMetres is set, but Network.AddMeter is false. Set it to true, or remove the distance.");
        }

        if (!options.UseRoutes && options.RouteFiles.Count > 0)
        {
            throw new InputException("Network.RouteFiles is set, but Network.UseRoutes is false. Set it to true, or remove the files.");
        }

        (options.Merge, options.UseRoutes) = (network.MergeOption, network.HasOwnVehicles);
        if (network.HasOwnVehicles && !given.Contains(FlowsAreGiven))
        {
            options.FlowsAreGiven |= given.Contains(OptionTree.Profile) || (given.Contains(OptionTree.Mainline) && given.Contains(OptionTree.Ramp));
            if (!options.FlowsAreGiven && (given.Contains(OptionTree.Mainline) || given.Contains(OptionTree.Ramp)))
            {
                throw new InputException(
                    "The vehicles come from route files, so one flow alone changes nothing. Give both --mainline and --ramp to tell the controller the flows, or add --set Network.UseRoutes=false to draw the demand.");
            }
        }

        if (given.Contains(File))
        {
            JsonFile.Within(network.Config.Path, () => TakeDefaults(scenario, network, given));
        }
    }

    private static bool TakeDefaults(Scenario scenario, OwnNetwork network, ImmutableHashSet<OptionNode> given)
    {
        // Drawn drivers collide at a step longer than their headway, so they keep the scenario's step then.
        var step = network.Config.Number("step-length");
        step = network.HasOwnVehicles ? step ?? SumoStepSeconds : step <= Math.Min(scenario.Drivers.Human.HeadwaySeconds, scenario.Drivers.Cav.HeadwaySeconds) ? step : null;
        (OptionNode Option, object? Value)[] values =
        [
            (Step, step),
            (OptionTree.Duration, given.Contains(OptionTree.Profile) && !network.HasOwnVehicles ? null : network.Duration),
            (OptionTree.Seed, (int?)network.Config.Number("seed") ?? (network.HasOwnVehicles ? SumoSeed : null)),
            .. network.HasOwnVehicles ? PlainSumo(network, given) : [],
        ];
        foreach (var (option, value) in values.Where(each => each.Value is not null && !given.Contains(each.Option)))
        {
            ScenarioChecks.Check(option, value);
            option.Set(scenario, value);
        }

        return true;
    }

    /// <summary>
    /// What lets the user's vehicles drive as in SUMO alone. Where SUMO teleports those who are stuck, nothing locks up for good,
    /// so the lock-up rule is off. Without an end, SUMO runs until the last trip is over.
    /// </summary>
    private static (OptionNode, object?)[] PlainSumo(OwnNetwork network, ImmutableHashSet<OptionNode> given) =>
    [
        (LockUp, network.Config.Number("time-to-teleport") <= 0 ? SumoStuckSeconds : 0),
        (RunOn, !network.HasEnd && !given.Contains(OptionTree.Duration) ? true : null),
    ];
}

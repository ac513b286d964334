using MergeTraci.Control;
using MergeTraci.Core;

namespace MergeTraci.Studies;

/// <summary>Why an option has no effect on a run, and on what part of it where that is not the whole.</summary>
internal sealed record Disuse(string Reason, string? On = null);

/// <summary>Holds an option's [UsedBy] and [UnusedWhen] against a run.</summary>
internal static class UnusedRules
{
    /// <summary>The rules that hang on a controller's or an engine's workings, which the option's own class does not know.</summary>
    private static readonly (Circumstance When, string Section, string[] Options)[] Further =
    [
        (Circumstance.BuiltinEngine, "Engine", ["SumoPath", "TimeoutSeconds"]),
        (Circumstance.PythonObject, "Controller.External", ["TimeoutSeconds"]),
        (Circumstance.NoRecording, "Measure", ["RecordEverySeconds"]),
        (Circumstance.NoVehicleCommands, "Controller", ["CommandLossShare"]),
        (Circumstance.NoControl, "Controller", ["CommandDelaySeconds"]),
        (Circumstance.NoControl, "Controller.Sensing", ["RangeMetres", "PositionErrorMetres", "SpeedErrorMps", "MissedShare", "DelaySeconds", "CavsOnly", "NeighbourMetres"]),
        (Circumstance.CavVehicle, "Drivers.Cav", ["ReactionSeconds", "Imperfection"]),
        (Circumstance.NoSigns, "Signs", ["StepKmh", "MinKmh", "MaxFallKmh", "HoldSeconds"]),
        (Circumstance.NoCavs, "Controller", ["CommandLossShare"]),
        (Circumstance.SetPointFromDiagram, "Controller.Alinea", ["OccupancyPercent"]),
        (Circumstance.SpeedPinned, "Controller.MComc", ["CriticalSpeedKmh"]),
        (Circumstance.PlanPinned, "Controller.MComc", ["MainlineWeight", "RampWeight", "MaxPlatoonSize", "MaxDistanceMetres"]),
        (Circumstance.ReadingOverridden, "Controller.MComc", ["Reading"]),
        (Circumstance.SpeedPinned, "Controller.Comc", ["CriticalSpeedKmh"]),
        (Circumstance.PlanPinned, "Controller.Comc", ["MainlineWeight", "MaxPlatoonSize"]),
        (Circumstance.OneMainlineLane, "Controller.Comc", ["LaneChangeShare", "InnerLaneCapacityVehPerHour"]),
        (Circumstance.FirstInFirstOut, "Controller.Hierarchical", ["DecisionStepSeconds", "DecisionHorizonSeconds", "LatestAdaptationSeconds"]),
    ];

    /// <summary>An option's rules and its sections', those that deny it any effect first.</summary>
    private static readonly ILookup<OptionNode, UnusedWhenAttribute> Rules = OptionTree.Values
        .SelectMany(option => Declared(option).Select(rule => (Option: option, Rule: rule)))
        .Concat(Further.SelectMany(each => each.Options.Select(name => (Option: OptionTree.Value($"{each.Section}.{name}"), Rule: new UnusedWhenAttribute(each.When)))))
        .OrderBy(each => each.Rule.On is not null)
        .ToLookup(each => each.Option, each => each.Rule);

    /// <summary>Null where the option may affect the run.</summary>
    public static Disuse? Why(OptionNode option, Circumstances run)
    {
        if (option.UsedBy is { } readers && !readers.Contains(run.Scenario.Controller.Name) && !ReachesOwnObject(option, run.Scenario))
        {
            return new Disuse($"the controller is {run.Scenario.Controller.Name}, not {string.Join(" or ", readers)}");
        }

        foreach (var rule in Rules[option])
        {
            var clauses = rule.Circumstances.Select(each => run.Describe(each, option)).ToList();
            if (!clauses.Contains(null))
            {
                return new Disuse(string.Join(", and ", clauses), rule.On);
            }
        }

        return null;
    }

    /// <summary>A controller that a program hands to the run has a name and parameters, as an external one has.</summary>
    private static bool ReachesOwnObject(OptionNode option, Scenario scenario) =>
        (option.HoldsParameters || option.Path == ControllerLabel.Option) && ControllerCatalog.Find(scenario.Controller.Name) is null;

    private static IEnumerable<UnusedWhenAttribute> Declared(OptionNode? option) =>
        option is null ? [] : Declared(option.Parent).Concat(Attribute.GetCustomAttributes(option.Property).OfType<UnusedWhenAttribute>());
}

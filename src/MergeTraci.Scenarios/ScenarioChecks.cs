using System.ComponentModel.DataAnnotations;
using MergeTraci.Control;
using MergeTraci.Core;
using MergeTraci.Studies.External;
using static System.FormattableString;

namespace MergeTraci.Studies;

/// <summary>Refuses a value outside its range, and values that contradict each other.</summary>
internal static class ScenarioChecks
{
    /// <summary>The shipped strategies, and the one that is the user's own program.</summary>
    public static IReadOnlyList<Strategy> Strategies { get; } = [.. ControllerCatalog.All, ExternalStrategy.Strategy];

    public static Strategy StrategyNamed(string name) =>
        ControllerCatalog.Find(name)
        ?? Strategies.FirstOrDefault(strategy => Spelling.Plain(strategy.Name) == Spelling.Plain(name))
        ?? throw new InputException($"There is no controller {Spelling.Quote(name)}. {Spelling.Hint(name, Strategies.Select(strategy => strategy.Name))}");

    public static void Check(Scenario scenario)
    {
        foreach (var option in OptionTree.All)
        {
            var value = option.Get(scenario);
            Check(option, value);
            if (value is IValidatableObject section && section.Validate(new ValidationContext(section)).FirstOrDefault() is { } problem)
            {
                throw new InputException($"{option.Path}: {problem.ErrorMessage}");
            }
        }

        OwnParameters.Check(scenario.Controller.External.Parameters);
        ControllerLabel.Check(scenario.Controller.External.Name);
        if (Spelling.Plain(scenario.Controller.Name) == ExternalStrategy.Strategy.Name)
        {
            ExternalStrategy.Check(scenario.Controller.External);
        }

        if (!ScenarioNetwork.HasOwnVehicles(scenario))
        {
            CheckDriver("Drivers.Human", scenario.Drivers.Human, scenario.Engine);
            CheckDriver("Drivers.Cav", scenario.Drivers.Cav, scenario.Engine);
            CheckCavVehicle(scenario.Drivers);
        }

        if (scenario.Network.File is null && scenario.Site.AccelerationLaneMetres is > 0 and < SiteOptions.ShortestAccelerationLane and var lane)
        {
            throw new InputException(Invariant(
                $"Site.AccelerationLaneMetres is {lane}, which is too short to change lane on. Use at least {SiteOptions.ShortestAccelerationLane}, or 0 for a ramp without an acceleration lane."));
        }

        ScenarioCorridor.Check(scenario);
        if (scenario.Engine is { Gui: true, Name: EngineKind.Builtin })
        {
            throw new InputException("--gui (Engine.Gui) needs SUMO. For the built-in engine, open the replay in the run's report.html.");
        }
    }

    public static void Check(OptionNode option, object? value)
    {
        if (value is null && !option.Property.PropertyType.IsValueType && !option.AllowsNull)
        {
            throw new InputException($"{option.Path} cannot be null.");
        }

        if (value is IReadOnlyList<DemandLevel> profile)
        {
            CheckProfile(profile);
        }

        foreach (var check in option.Checks)
        {
            if (!check.IsValid(value))
            {
                throw new InputException(check is RangeAttribute ? OutOfRange(option, value) : check.FormatErrorMessage(option.Path));
            }
        }
    }

    /// <summary>Holds a level's flows and share to the ranges of the constant ones.</summary>
    public static void Check(DemandLevel level)
    {
        Check(OptionTree.Mainline, level.MainlineVehPerHour);
        Check(OptionTree.Ramp, level.RampVehPerHour);
        Check(OptionTree.CavShare, level.CavShare);
    }

    private static string OutOfRange(OptionNode option, object? value)
    {
        var (minimum, maximum) = option.Range!.Value;
        var hint = value switch
        {
            double percent and > 1 and <= 100 when option.IsShare => Invariant($" For {percent} per cent, write {NumberText.FromPercent(percent)} or {percent}%."),
            double flow when flow > maximum && option == OptionTree.Mainline => " It is the flow on one lane, not on all of them.",
            double seconds when seconds > maximum && option == OptionTree.Duration => " That is 31 days. With a longer demand file, give --day or --duration.",
            _ => "",
        };
        return Invariant($"{option.Path} must be from {minimum} to {maximum}, not {value}.{hint}");
    }

    private static void CheckProfile(IReadOnlyList<DemandLevel> profile)
    {
        if (profile.Count > InputLimits.DemandRows)
        {
            throw new InputException($"Demand.Profile has more levels than the limit of {InputLimits.DemandRows}.");
        }

        for (var i = 0; i < profile.Count; i++)
        {
            var start = profile[i].StartSeconds;
            if (!(i == 0 ? start == 0 : start > profile[i - 1].StartSeconds && double.IsFinite(start)))
            {
                throw new InputException(Invariant($"Level {i + 1} of Demand.Profile starts at {start} s. The first must start at 0, and each after the one before."));
            }

            try
            {
                Check(profile[i]);
            }
            catch (InputException error)
            {
                throw new InputException($"Level {i + 1} of Demand.Profile: {error.Message}", error);
            }
        }
    }

    private static void CheckCavVehicle(DriverOptions drivers)
    {
        var (limit, hardest) = (drivers.CavVehicle.MaxDecelerationMps2, drivers.Cav.EmergencyDecelerationMps2);
        if (drivers.HasCavVehicle && limit > hardest)
        {
            throw new InputException(Invariant($"Drivers.CavVehicle.MaxDecelerationMps2 ({limit}) must not exceed Drivers.Cav.EmergencyDecelerationMps2 ({hardest})."));
        }
    }

    private static void CheckDriver(string path, DriverClass driver, EngineOptions engine)
    {
        if (driver.EmergencyDecelerationMps2 < driver.DecelerationMps2)
        {
            throw new InputException(Invariant($"{path}.EmergencyDecelerationMps2 ({driver.EmergencyDecelerationMps2}) must be at least {path}.DecelerationMps2 ({driver.DecelerationMps2})."));
        }

        if (engine.StepSeconds > driver.HeadwaySeconds)
        {
            throw new InputException(Invariant($"Engine.StepSeconds ({engine.StepSeconds}) must not exceed {path}.HeadwaySeconds ({driver.HeadwaySeconds}), or the vehicles collide. Shorten the step, or lengthen the headway."));
        }
    }
}

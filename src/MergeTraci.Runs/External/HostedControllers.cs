using MergeTraci.Core;

namespace MergeTraci.Studies.External;

/// <summary>
/// Controllers that are objects in the Python process which has started this one. A scenario names one by a command that
/// holds a hash of its version and parameters, so a sweep stores its runs as it does a program's.
/// </summary>
internal static class HostedControllers
{
    /// <summary>Set while Python waits for a command.</summary>
    public static Func<Scenario, CancellationToken, ICorridorController>? Factory { get; set; }

    /// <summary>Null where the scenario names a program.</summary>
    public static ICorridorController? TryCreate(Scenario scenario, CancellationToken cancellation) => !ControllerLabel.NamesPythonObject(scenario.Controller.External.Command)
        ? null
        : Factory?.Invoke(scenario, cancellation)
            ?? throw new InputException("This scenario's controller was a Python object. Run it from Python with that object as its controller, or name another controller.");
}

using static System.FormattableString;

namespace MergeTraci.Bridge;

/// <summary>A task as Python asks for it. Python has checked the ranges, and filled in the defaults.</summary>
/// <param name="Name">A shipped task's, or "own".</param>
/// <param name="DecisionSeconds">The time between decisions.</param>
/// <param name="Slots">How many CAVs it drives at once. For ego-merge, 0 is the one CAV of an episode.</param>
/// <param name="ZoneMetres">How far before the merge point it takes a CAV over.</param>
/// <param name="Lanes">For cav-merge: the mainline lanes in that zone.</param>
/// <param name="Safety">For ego-merge: whether the CAV keeps itself safe.</param>
/// <param name="HasOwnParts">Whether functions in Python read snapshots and give commands.</param>
internal sealed record TaskOptions(string Name, double DecisionSeconds, int Slots, double ZoneMetres, int Lanes, bool Safety, bool HasOwnParts)
{
    /// <summary>Whether it is ramp-metering at each meter of a corridor.</summary>
    public bool HasAgentForEachMeter => Name == "corridor-metering";

    /// <summary>That of one merge, which is the same on every road.</summary>
    public TaskShape Shape => Name switch
    {
        "ramp-metering" or "corridor-metering" => RampMetering.OneShape,
        "cav-merge" => CavMerge.ShapeOf(Slots),
        "ego-merge" => EgoMerge.ShapeOf(Slots),
        _ => EmptyTask.OneShape,
    };

    /// <exception cref="InputException">The time is no whole number of steps.</exception>
    public static int StepsIn(double seconds, ControlContext context) =>
        Math.Round(seconds / context.StepSeconds) is var steps and >= 1 and <= int.MaxValue && Math.Abs((steps * context.StepSeconds) - seconds) < 1e-6
            ? (int)steps
            : throw new InputException(Invariant($"decision_seconds is {seconds}, and must be a multiple of the step, which is {context.StepSeconds} s (Engine.StepSeconds)."));

    public int Steps(ControlContext context) => StepsIn(DecisionSeconds, context);

    /// <exception cref="InfeasibleException">The road lacks what the task needs.</exception>
    public TaskAgent Create(ControlContext context)
    {
        ILearningTask task = Name switch
        {
            "ramp-metering" or "corridor-metering" => new RampMetering(context),
            "cav-merge" => new CavMerge(context, this),
            "ego-merge" => new EgoMerge(context, this),
            _ => new EmptyTask(),
        };
        return new TaskAgent(task, HasOwnParts ? new OwnCommands(context) : null);
    }
}

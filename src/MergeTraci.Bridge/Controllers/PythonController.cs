using System.Buffers;

namespace MergeTraci.Bridge;

/// <summary>
/// A Python object as a run's controller. It is shown either snapshots or, if it is a policy, a task's observations.
/// One question holds those of all merges that decide at that step.
/// </summary>
internal sealed class PythonController : ICorridorController, IDisposable
{
    private readonly Caller _caller;
    private readonly Scenario _scenario;
    private readonly CancellationToken _cancellation;
    private readonly int _run;
    private readonly AnswerReader _read;
    private readonly ArrayBufferWriter<byte> _question = new();
    private readonly MergeParts _parts = new();
    private CorridorContext? _context;

    /// <summary>Null for a merge that is left alone.</summary>
    private Merge?[] _merges = [];
    private long _step;

    public PythonController(Caller caller, Scenario scenario, CancellationToken cancellation)
    {
        _caller = caller;
        _scenario = scenario;
        _cancellation = cancellation;
        _read = Take;
        _run = caller.BeginRun(cancellation);
    }

    public void Start(CorridorContext context)
    {
        _context = context;
        var question = BridgeJson.Write(new { Run = _run, _scenario.Controller.External.Command, Context = BridgeJson.Of(context) });
        _caller.Ask(MessageKind.StartController, question, answer => Begin(BridgeJson.Read<Ready>(answer), context), _cancellation);
    }

    public void Control(CorridorSnapshot road, CorridorCommands commands)
    {
        var isDue = false;
        for (var merge = 0; merge < _merges.Length; merge++)
        {
            _merges[merge]?.Decisions.Watch(road.Merges[merge]);
            isDue |= Decides(merge);
        }

        if (isDue)
        {
            Ask(road);
        }

        for (var merge = 0; merge < _merges.Length; merge++)
        {
            _merges[merge]?.Decisions.Apply(road.Merges[merge], commands.Merges[merge]);
        }

        _step++;
    }

    public void Dispose() => _caller.EndRun(_run);

    private static Merge? Begin(MergeReady ready, int merge, CorridorContext corridor)
    {
        var context = corridor.Merges[merge];
        try
        {
            IDecisions decisions = ready switch
            {
                { Infeasible: { } reason } => throw new InfeasibleException(reason),
                { Task: { } task } => new PolicyDecisions(task.Create(context)),
                _ => new SnapshotDecisions(context),
            };
            if (ready.LeftAlone is { } why)
            {
                corridor.LeaveAlone(merge, why);
            }

            return new Merge(decisions, ready.Task?.Steps(context) ?? TaskOptions.StepsIn(ready.DecisionSeconds ?? context.StepSeconds, context));
        }
        catch (InfeasibleException refusal) when (ready.LeftAlone is null)
        {
            corridor.LeaveAlone(merge, refusal.Message);
            return null;
        }
    }

    private bool Decides(int merge) => _merges[merge] is { } running && _step % running.Steps == 0;

    private void Ask(CorridorSnapshot road)
    {
        _question.ResetWrittenCount();
        _question.Put((long)_run);
        for (var merge = 0; merge < _merges.Length; merge++)
        {
            var part = _parts.Begin();
            if (Decides(merge))
            {
                _merges[merge]!.Decisions.Ask(road.Merges[merge], part);
            }

            _parts.End(_question);
        }

        _caller.Ask(MessageKind.Control, _question.WrittenSpan, _read, _cancellation);
    }

    private void Take(ReadOnlySpan<byte> answer)
    {
        for (var merge = 0; merge < _merges.Length; merge++)
        {
            var part = MergeParts.Next(ref answer);
            if (Decides(merge))
            {
                _merges[merge]!.Decisions.Take(part);
            }
        }

        CorridorNews.Take(answer, _context!);
    }

    private void Begin(Ready ready, CorridorContext context)
    {
        if (ready.Infeasible is { } reason)
        {
            throw new InfeasibleException(reason);
        }

        // Python has refused any that the object does not know.
        foreach (var name in context.Parameters.Given.Keys)
        {
            context.Parameters.Accept(name);
        }

        context.Whole.OwnParameters = ready.OwnParameters is { Count: > 0 } ? ready.OwnParameters : null;
        _merges = [.. ready.Merges.Select((merge, index) => Begin(merge, index, context))];
    }

    private sealed record Merge(IDecisions Decisions, int Steps);

    private sealed record Ready(string? Infeasible, MergeReady[] Merges, Dictionary<string, string>? OwnParameters);

    /// <summary>A merge that a corridor's controller has left alone is still shown to it. One that is infeasible is not.</summary>
    private sealed record MergeReady(string? Infeasible, string? LeftAlone, double? DecisionSeconds, TaskOptions? Task);
}

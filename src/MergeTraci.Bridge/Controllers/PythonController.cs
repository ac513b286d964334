using System.Buffers;
using System.Text.Json.Nodes;
using Google.Protobuf;
using MergeTraci.Studies.External;

namespace MergeTraci.Bridge;

/// <summary>A Python object as a run's controller. It is shown either snapshots or, if it is a policy, a task's observations.</summary>
internal sealed class PythonController(Caller caller, Scenario scenario, CancellationToken cancellation) : IMergeController, IDisposable
{
    private static readonly JsonFormatter Formatter = new(JsonFormatter.Settings.Default.WithFormatDefaultValues(true).WithPreserveProtoFieldNames(true));

    private readonly int _run = caller.BeginRun(cancellation);
    private readonly ArrayBufferWriter<byte> _question = new();
    private (IDecisions Decisions, int Steps, AnswerReader Read)? _started;
    private long _step;

    public void Start(ControlContext context)
    {
        var question = BridgeJson.Write(new
        {
            Run = _run,
            scenario.Controller.External.Command,
            Context = JsonNode.Parse(Formatter.Format(Requests.StartOf(context))),
        });
        caller.Ask(MessageKind.StartController, question, answer => Begin(BridgeJson.Read<Ready>(answer), context), cancellation);
    }

    public void Control(Snapshot snapshot, Commands commands)
    {
        var (decisions, steps, read) = _started ?? throw new InvalidOperationException("Start comes first.");
        decisions.Watch(snapshot);
        if (_step++ % steps == 0)
        {
            _question.ResetWrittenCount();
            _question.Put((long)_run);
            decisions.Ask(snapshot, _question);
            caller.Ask(decisions.Kind, _question.WrittenSpan, read, cancellation);
        }

        decisions.Apply(snapshot, commands);
    }

    public void Dispose() => caller.EndRun(_run);

    private void Begin(Ready ready, ControlContext context)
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

        context.OwnParameters = ready.OwnParameters is { Count: > 0 } ? ready.OwnParameters : null;
        IDecisions decisions = ready.Task is { } task ? new PolicyDecisions(task.Create(context)) : new SnapshotDecisions(context);
        var steps = ready.Task?.Steps(context) ?? TaskOptions.StepsIn(ready.DecisionSeconds ?? context.StepSeconds, context);
        _started = (decisions, steps, decisions.Take);
    }

    private sealed record Ready(string? Infeasible, double? DecisionSeconds, TaskOptions? Task, Dictionary<string, string>? OwnParameters);
}

using System.Buffers;

namespace MergeTraci.Bridge;

/// <summary>A run as Python's <c>start</c> asks for it.</summary>
/// <param name="Scenario">What to run.</param>
/// <param name="DecisionSeconds">How far one of Python's steps goes, or null for one step of the engine.</param>
/// <param name="Folder">Where the results are stored, if anywhere.</param>
/// <param name="Record">Whether a recording is among them.</param>
internal sealed record LoopOptions(ScenarioRequest Scenario, double? DecisionSeconds, string? Folder, bool Record);

/// <summary>A run that the user's own loop in Python steps. _loop.py has the same layout.</summary>
internal sealed class OwnLoop : IDisposable
{
    private const string Label = "own-loop";

    private readonly PreparedRun _prepared;
    private readonly SteppedRun _run;
    private readonly OwnCommands _own;
    private readonly int _steps;
    private readonly ArrayBufferWriter<byte> _answer = new();

    /// <summary>Whether the loop has given commands in a run that has a controller too.</summary>
    private bool _hasInterfered;

    public OwnLoop(LoopOptions options, ScenarioLoader loader, CancellationToken cancellation)
    {
        var scenario = loader.Draft(options.Scenario).Build();
        var isAlone = scenario.Controller.Name == "none";
        _prepared = new PreparedRun(scenario, isAlone ? new StandIn() : null) { Record = options.Record };
        if (isAlone)
        {
            _prepared.Scenario.Controller.Name = Label;
        }

        _run = _prepared.Start(options.Folder, cancellation);
        try
        {
            _steps = TaskOptions.StepsIn(options.DecisionSeconds ?? _run.Context.StepSeconds, _run.Context);
        }
        catch
        {
            _run.Dispose();
            throw;
        }

        _own = new OwnCommands(_run.Context);
        _own.Watch(_run.Snapshot);
    }

    public object Description => new
    {
        Context = BridgeJson.Of(_run.Context),
        Engine = _prepared.Engine.Info.Name,
        FallBack = _prepared.Engine.IsFallBack ? _prepared.Engine.Explanation : null,
    };

    /// <summary>Carries out the commands, if there are any. The answer says whether the run is over, and then holds the snapshot.</summary>
    public ReadOnlySpan<byte> Step(ReadOnlySpan<byte> commands)
    {
        if (!commands.IsEmpty)
        {
            Advance(commands);
        }

        _answer.ResetWrittenCount();
        _answer.Put(_run.IsOver ? 1L : 0L);
        _own.Show(_run.Snapshot, _answer);
        return _answer.WrittenSpan;
    }

    /// <summary>Carries out the last commands. For the steps that are then left, the vehicles drive by themselves and the roadside keeps its state.</summary>
    public RunSummary Finish(ReadOnlySpan<byte> commands)
    {
        Advance(commands);
        return _run.Finish();
    }

    public void Dispose() => _run.Dispose();

    private void Advance(ReadOnlySpan<byte> commands)
    {
        _own.Take(commands);
        if (_run.IsOver)
        {
            // Notes come with the commands.
            Apply();
        }

        for (var step = 0; step < _steps && !_run.IsOver; step++)
        {
            Apply();
            _run.Step();
            _own.Watch(_run.Snapshot);
        }
    }

    private void Apply()
    {
        var commands = _run.Simulation.Commands;
        _own.Apply(_run.Snapshot, commands);
        var commandsSomething = commands.Speeds.Count + commands.Lanes.Count > 0 || _own.UsesRoadside;
        if (commandsSomething && _prepared.OwnController is null && !_hasInterfered)
        {
            _hasInterfered = true;
            _run.Context.Warn(
                $"Your loop gave commands beside the controller {ControllerLabel.Of(_prepared.Scenario)}, which has the last word. Give controller=\"none\" to command alone.");
        }
    }

    /// <summary>With it the run counts as controlled, so the signal of the user's own network is the loop's.</summary>
    private sealed class StandIn : IMergeController
    {
        public void Start(ControlContext context)
        {
        }

        public void Control(Snapshot snapshot, Commands commands)
        {
        }
    }
}

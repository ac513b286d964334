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
    private readonly OwnCommands[] _own;
    private readonly MergeParts _parts = new();
    private readonly int _steps;
    private readonly ArrayBufferWriter<byte> _answer = new();

    /// <summary>Whether the loop has given commands in a run that has a controller too.</summary>
    private bool _hasInterfered;

    public OwnLoop(LoopOptions options, ScenarioLoader loader, CancellationToken cancellation)
    {
        var scenario = loader.Draft(options.Scenario).Build();
        var isAlone = scenario.Controller.Name == "none";
        _prepared = new PreparedRun(scenario, isAlone ? new StandIn() : null, isAlone ? Label : null) { Record = options.Record };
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

        _own = [.. _run.Corridor.Merges.Select(context => new OwnCommands(context))];
        Watch();
    }

    public object Description => new
    {
        Context = BridgeJson.Of(_run.Corridor),
        Engine = _prepared.Engine.Info.Name,
        FallBack = _prepared.Engine.IsFallBack ? _prepared.Engine.Explanation : null,
    };

    /// <summary>Carries out the commands, if there are any. The answer says whether the run is over, and then holds each merge's snapshot.</summary>
    public ReadOnlySpan<byte> Step(ReadOnlySpan<byte> commands)
    {
        if (!commands.IsEmpty)
        {
            Advance(commands);
        }

        _answer.ResetWrittenCount();
        _answer.Put(_run.IsOver ? 1L : 0L);
        for (var merge = 0; merge < _own.Length; merge++)
        {
            _own[merge].Show(_run.Road.Merges[merge], _parts.Begin());
            _parts.End(_answer);
        }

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
        foreach (var own in _own)
        {
            own.Take(MergeParts.Next(ref commands));
        }

        CorridorNews.Take(commands, _run.Corridor);
        if (_run.IsOver)
        {
            // Notes come with the commands.
            Apply();
        }

        for (var step = 0; step < _steps && !_run.IsOver; step++)
        {
            Apply();
            _run.Step();
            Watch();
        }
    }

    private void Watch()
    {
        for (var merge = 0; merge < _own.Length; merge++)
        {
            _own[merge].Watch(_run.Road.Merges[merge]);
        }
    }

    private void Apply()
    {
        var commandsSomething = false;
        for (var merge = 0; merge < _own.Length; merge++)
        {
            var commands = _run.Simulation.RoadCommands.Merges[merge];
            _own[merge].Apply(_run.Road.Merges[merge], commands);
            commandsSomething |= commands.Speeds.Count + commands.Lanes.Count > 0 || _own[merge].UsesRoadside;
        }

        if (commandsSomething && _prepared.OwnController is null && !_hasInterfered)
        {
            _hasInterfered = true;
            _run.Corridor.Warn(
                $"Your loop gave commands beside the controller {ControllerLabel.Of(_prepared.Scenario)}, which has the last word. Give controller=\"none\" to command alone.");
        }
    }

    /// <summary>With it the run counts as controlled, so the signal of the user's own network is the loop's.</summary>
    private sealed class StandIn : ICorridorController
    {
        public void Start(CorridorContext context)
        {
        }

        public void Control(CorridorSnapshot road, CorridorCommands commands)
        {
        }
    }
}

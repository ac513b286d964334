using System.Buffers;
using System.Diagnostics;
using System.Text.Json.Nodes;

namespace MergeTraci.Bridge;

/// <summary>One run that an agent steps, decision by decision. Its outcomes add up to its summary.</summary>
internal sealed class Episode : IDisposable
{
    private readonly Controller _controller;
    private readonly SteppedRun _run;
    private readonly int _stepsOfDecision;
    private readonly bool _knowsVehicles;
    private readonly bool _hasSublanes;
    private readonly bool _tellsSeed;
    private long _started = Stopwatch.GetTimestamp();
    private long _vehicles;
    private Outcome _total;
    private EgoReferee? _referee;

    /// <summary>Where it is a copy: its own seed, and the work that it has not done itself.</summary>
    private (int Seed, long VehicleUpdates)? _copied;

    public Episode(Scenario scenario, TaskOptions task, int seed, CancellationToken cancellation)
    {
        _controller = new Controller(task);
        var prepared = new PreparedRun(scenario, _controller, task.Name);
        prepared.Scenario.Demand.Seed = seed;
        _run = prepared.Start(null, cancellation);
        _stepsOfDecision = task.Steps(_run.Context);
        _knowsVehicles = !ScenarioNetwork.HasOwnVehicles(scenario);
        _hasSublanes = prepared.Engine.Kind == EngineKind.Sumo && (!_knowsVehicles || scenario.Drivers.LaneChangeModel == LaneChangeModel.Sl2015);
        _tellsSeed = scenario.Controller.Seed is null;
        _vehicles = _run.SoFar(toCome: true).TotalDelay.Count;
        Agent.Watch(_run.Road);
    }

    public EpisodeAgent Agent => _controller.Agent;

    public Snapshot Snapshot => _run.Snapshot;

    public Simulation Simulation => _run.Simulation;

    /// <summary>Null until the run's last decision has been carried out.</summary>
    public RunSummary? Summary { get; private set; }

    /// <summary>What a controller would be told at the start.</summary>
    public JsonNode Context()
    {
        var context = BridgeJson.Of(_run.Context);
        if (_copied is var (seed, _) && _tellsSeed)
        {
            context["seed"] = seed;
        }

        return context;
    }

    /// <summary>Runs the warm-up without control.</summary>
    public void WarmUp()
    {
        var context = _run.Context;
        for (var left = (long)Math.Ceiling((context.WarmUpSeconds / context.StepSeconds) - 1e-3); left > 0; left--)
        {
            if (left == _stepsOfDecision)
            {
                ForgetNewcomers();
            }

            Step();
        }
    }

    /// <summary>Goes on without control until a ramp CAV enters the zone, and makes it the ego.</summary>
    /// <exception cref="InputException">None comes.</exception>
    public void WaitForEgo(EgoMerge task, bool isProtected)
    {
        int? ego;
        while ((ego = task.TakeNewcomer(Snapshot)) is null && !_run.IsOver)
        {
            ForgetNewcomers();
            StepDecision();
        }

        if (ego is not { } id || _run.IsOver)
        {
            throw new InputException("ego-merge saw no CAV come down the ramp before the run's end. Raise cav, ramp or duration, and check that Controller.Sensing shows the ramp's CAVs.");
        }

        _total = SoFar();
        _referee = new EgoReferee(id, Simulation, _hasSublanes);
        if (!isProtected && Simulation.First.Cavs is { } fleet)
        {
            fleet.Unprotected = id;
        }
    }

    /// <summary>An episode that goes on from the same traffic with the draws of another seed. The engine must be the built-in one.</summary>
    public Episode Branch(int seed)
    {
        var copy = DeepCopy.Of(this, part => (part as IReseedable)?.Reseed(seed));
        var totals = copy._run.SoFar(toCome: true);
        copy._started = Stopwatch.GetTimestamp();
        copy._vehicles = totals.TotalDelay.Count;
        copy._copied = (seed, totals.VehicleUpdates);
        return copy;
    }

    public Outcome Act(ReadOnlySpan<float> action)
    {
        Agent.Decide(action);
        StepDecision();
        var before = _total;
        _total = _run.IsOver ? Finish() : SoFar();
        if (_referee is not null)
        {
            _total = _total with { FollowerBraking = _referee.FollowerBraking, Ending = _referee.Ending };
        }

        return _total.Since(before);
    }

    public void Dispose() => _run.Dispose();

    /// <summary>So the first snapshot, like the later ones, tells of one decision's time.</summary>
    private void ForgetNewcomers() => Agent.Own?.Show(Snapshot, new ArrayBufferWriter<byte>());

    private void StepDecision()
    {
        for (var step = 0; step < _stepsOfDecision && !_run.IsOver && _referee?.Ending is null or Ending.None; step++)
        {
            Step();
        }
    }

    private void Step()
    {
        _run.Step();
        Agent.Watch(_run.Road);
        _referee?.Watch();
    }

    /// <summary>The total delay is a mean over all the run's vehicles. The user's own routes tell their number only at the end, so until then it is projected.</summary>
    private Outcome SoFar()
    {
        var (totals, context) = (_run.SoFar(), _run.Context);
        var elapsed = Math.Clamp((Snapshot.Time - context.WarmUpSeconds) / (context.DurationSeconds - context.WarmUpSeconds), double.Epsilon, 1);
        var vehicles = _knowsVehicles ? _vehicles : totals.TotalDelay.Count / elapsed;
        return new Outcome(vehicles > 0 ? totals.TotalDelay.Sum / vehicles : 0, totals.TetHighSeconds, 0, Snapshot.Time, Ending.None);
    }

    private Outcome Finish()
    {
        var summary = _run.Finish();
        Summary = _copied is not var (seed, updates) ? summary : summary with
        {
            Seed = seed,
            Notes = [.. summary.Notes, "The episode went on from a shared warm-up, so a plain run with its seed has other traffic."],
            Timing = new RunTiming(Stopwatch.GetElapsedTime(_started).TotalSeconds, summary.Timing.VehicleUpdates - updates),
        };
        return new Outcome(summary.TotalDelaySeconds ?? 0, summary.Safety.TetHighSeconds, 0, Snapshot.Time, Ending.RunOver);
    }

    /// <summary>The task as the run's controller.</summary>
    private sealed class Controller(TaskOptions options) : ICorridorController
    {
        private EpisodeAgent? _agent;

        public EpisodeAgent Agent => _agent ?? throw new InvalidOperationException("Start comes first.");

        public void Start(CorridorContext context)
        {
            // Here a wrong interval still ends the engine.
            _ = options.Steps(context.Merges[0]);
            _agent = new EpisodeAgent(options, context);
        }

        public void Control(CorridorSnapshot road, CorridorCommands commands) => Agent.Apply(road, commands);
    }
}

using System.Diagnostics;

namespace MergeTraci.Core;

/// <summary>One step after another: sense, control, send, actuate, move, measure. The caller owns the engine and the controller.</summary>
internal sealed class Simulation
{
    private readonly ITrafficEngine _engine;
    private readonly ICorridorController _controller;
    private readonly RunSetup _setup;
    private readonly TripMeter _trips;
    private readonly MergeLoop[] _merges;
    private readonly Commands[] _done;
    private long _controllerTicks;

    public Simulation(ITrafficEngine engine, IMergeController controller, RunSetup setup)
        : this(engine, new AtOneMerge(controller), setup)
    {
    }

    public Simulation(ITrafficEngine engine, ICorridorController controller, RunSetup setup)
    {
        _engine = engine;
        _controller = controller;
        _setup = setup with { IsCorridor = engine.Merges.Count > 1 };
        var sections = MeasuredSection.FitAll(setup.Measure, engine, setup.Traffic.Demand.DurationSeconds);
        var states = new VehicleStates(setup.Traffic.Drivers);
        _trips = new TripMeter(sections[0], engine.StepSeconds);
        _merges = [.. engine.Merges.Select((view, index) => new MergeLoop(view, index, _setup, sections[index], _trips, states))];
        _done = Array.ConvertAll(_merges, merge => merge.Done);
        Road = new CorridorSnapshot(Array.ConvertAll(_merges, merge => merge.Seen));
        RoadCommands = new CorridorCommands(Array.ConvertAll(_merges, merge => merge.Asked));

        var parameters = new ControllerParameters(setup.Parameters);
        var contexts = Array.ConvertAll(_merges, merge => merge.NewContext(parameters));
        Corridor = new CorridorContext(contexts, engine.Places, _setup.IsCorridor ? _merges[0].NewContext(parameters) : contexts[0]);
        controller.Start(Corridor);
        parameters.RefuseUnknown();
        foreach (var (index, merge) in _merges.Index())
        {
            merge.Start(isControlled: Corridor.WhyLeftAlone(index) is null);
        }

        Observe();
    }

    public CorridorContext Corridor { get; }

    /// <summary>What the controller is shown at the next step.</summary>
    public CorridorSnapshot Road { get; }

    /// <summary>The commands for the next step, to which the controller adds its own.</summary>
    public CorridorCommands RoadCommands { get; }

    /// <summary>The first merge, which is the only one of most runs.</summary>
    public MergeLoop First => _merges[0];

    /// <summary>Counts since the start, with the lock-up rule's interventions.</summary>
    public Incidents Incidents
    {
        get
        {
            var incidents = _engine.Incidents;
            foreach (var merge in _merges)
            {
                incidents = incidents with { Interventions = incidents.Interventions + merge.Interventions };
            }

            return incidents;
        }
    }

    /// <summary>The time on the clock that the controller has taken for its steps.</summary>
    public double ControllerSeconds => (double)_controllerTicks / Stopwatch.Frequency;

    public bool IsOver => HasReached(DurationSeconds)
        && (HasReached(DurationSeconds + _setup.Traffic.RunOnSeconds) || !_trips.Covers(_engine.EarliestOpenDue));

    private double DurationSeconds => First.Section.DurationSeconds;

    public void Step()
    {
        var asked = Stopwatch.GetTimestamp();
        _controller.Control(Road, RoadCommands);
        _controllerTicks += Stopwatch.GetTimestamp() - asked;
        foreach (var merge in _merges)
        {
            merge.Send();
        }

        if (_setup.IsCorridor)
        {
            NeighbourLimits.Share(_done, Corridor.Places);
        }

        var isLast = HasReached(DurationSeconds);
        foreach (var merge in _merges)
        {
            merge.Actuate(isLast);
        }

        _engine.Step(_done);
        Observe();
    }

    /// <inheritdoc cref="TripMeter.SoFar"/>
    public RunningTotals SoFar(bool toCome)
    {
        var (tetHighSeconds, updates) = (0.0, 0L);
        foreach (var merge in _merges)
        {
            tetHighSeconds += merge.Meters.TetHighSeconds;
            updates += merge.Meters.VehicleUpdates;
        }

        return new RunningTotals(_trips.SoFar(_engine, toCome), tetHighSeconds, _engine.VehicleUpdates ?? updates);
    }

    /// <summary>Sums up, and ends the engine's simulation. The wall time is left at 0.</summary>
    public RunSummary Finish()
    {
        Array.ForEach(_merges, merge => merge.Finish());
        foreach (var trip in _engine.OpenTrips())
        {
            _trips.Add(trip);
            _merges[trip.Merge].Meters.RampWaits.AddOpen(trip);
        }

        Array.ForEach(_merges, merge => merge.Meters.RampWaits.Finish(merge.Truth));
        return new SummaryWriter(_engine, _setup, _merges, Corridor).Write(_trips, Incidents);
    }

    private void Observe()
    {
        for (var merge = 0; merge < _merges.Length; merge++)
        {
            _merges[merge].Observe(Corridor.Merges[merge]);
        }
    }

    private bool HasReached(double time) => First.Truth.Time >= time - (_engine.StepSeconds / 1000);
}

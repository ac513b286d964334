using System.Diagnostics;

namespace MergeTraci.Core;

/// <summary>The run loop: measure, control, disturb, free a lock-up, step. The caller owns the engine and the controller.</summary>
internal sealed class Simulation
{
    private readonly ITrafficEngine _engine;
    private readonly IMergeController _controller;
    private readonly RunSetup _setup;
    private readonly DemandProfile _demand;
    private readonly MeasuredSection _section;
    private readonly ControlContext _context;
    private readonly Meters _meters;
    private readonly Commands _commands;
    private readonly CommandLoss _loss;
    private readonly SuddenBraking _braking;
    private readonly LockUpRule _lockUp;
    private int _level;

    public Simulation(ITrafficEngine engine, IMergeController controller, RunSetup setup)
    {
        var (traffic, site, step) = (setup.Traffic, engine.Site, engine.StepSeconds);
        (_engine, _controller, _setup, _demand) = (engine, controller, setup, new DemandProfile(traffic.Demand));
        _section = MeasuredSection.Fit(setup.Measure, site, traffic.Demand.DurationSeconds);
        _meters = new Meters(site, _section, step, setup.Observer);
        _commands = new Commands(engine.Snapshot, site, _meters.Cycles);
        _loss = new CommandLoss(setup.CommandLossShare, traffic.Demand.Seed);
        _braking = new SuddenBraking(traffic.Drivers.SuddenBraking, traffic.Demand.Seed, step);
        _lockUp = new LockUpRule(engine, traffic.Engine.LockUpSeconds);
        _context = new ControlContext(site, traffic.Drivers, step, StatedDemand()) { DemandIsConstant = setup.DemandIsStated && _demand.Levels.Length == 1 };
        controller.Start(_context);
        setup.Observer?.OnStart(site, _section, step);
    }

    public bool IsOver => HasReached(_section.DurationSeconds)
        && (HasReached(_section.DurationSeconds + _setup.Traffic.RunOnSeconds) || !_meters.Trips.Covers(_engine.EarliestOpenDue));

    /// <summary>Starts an engine, runs to the end, and stops the engine.</summary>
    public static RunSummary Run(Func<ITrafficEngine> startEngine, IMergeController controller, RunSetup setup, CancellationToken cancellation = default)
    {
        var started = Stopwatch.GetTimestamp();
        RunSummary summary;
        using (var engine = startEngine())
        {
            var simulation = new Simulation(engine, controller, setup);
            while (!simulation.IsOver)
            {
                cancellation.ThrowIfCancellationRequested();
                simulation.Step();
            }

            summary = simulation.Finish();
        }

        return summary with { Timing = summary.Timing with { WallSeconds = Stopwatch.GetElapsedTime(started).TotalSeconds } };
    }

    public void Step()
    {
        var snapshot = _engine.Snapshot;
        _meters.Observe(snapshot);
        _context.StatedDemand = StatedDemand();
        _commands.BeginStep();
        _controller.Control(snapshot, _commands);
        _meters.LaneCommands.Note(_commands.Lanes, snapshot.Time);
        _loss.Apply(_commands);
        _braking.Apply(snapshot, _commands);
        _lockUp.Apply(snapshot, _meters.Standstill.Current, _commands);
        ShowStep(snapshot);
        _meters.Section.IsClosed = HasReached(_section.DurationSeconds);
        _engine.Step(_commands);
    }

    /// <summary>Measures the last snapshot and sums up. The wall time is left at 0.</summary>
    public RunSummary Finish()
    {
        var snapshot = _engine.Snapshot;
        _meters.Observe(snapshot);
        _commands.BeginStep();
        ShowStep(snapshot);
        _meters.Cycles.Finish(snapshot.Time);
        _meters.Section.Finish(snapshot);
        _meters.Trips.Finish(_engine.OpenTrips());

        var incidents = _engine.Incidents;
        var audit = _engine.Audit();
        string?[] notes = [_section.Shrinkage(_setup.Measure, _engine.Site), .. _engine.Notes, .. audit.Notes, .. _context.Notes];
        var summary = new RunSummary
        {
            Engine = _engine.Info,
            Controller = _setup.ControllerName,
            Seed = _setup.Traffic.Demand.Seed,
            Vehicles = _meters.Trips.Counts(_meters.Section.Measured),
            DelaySeconds = _meters.Section.Delays,
            TotalDelaySeconds = _meters.Trips.TotalDelay + audit.EarlyDueSeconds,
            ThroughputVehPerHour = _meters.Section.Throughput,
            ApproachSpeedKmh = _meters.ApproachSpeedKmh,
            Safety = _meters.Safety(incidents with { Interventions = incidents.Interventions + _lockUp.Interventions }),
            FuelLitres = _meters.FuelLitres,
            Cycles = _meters.Cycles.Counts,
            LaneCommands = _meters.LaneCommands.Counts,
            Section = _section with { RunOnSeconds = _meters.Section.IsClosed ? Math.Round(snapshot.Time - _section.DurationSeconds, 3) : 0 },
            Notes = [.. notes.OfType<string>()],
            Timing = new RunTiming(0, _meters.VehicleUpdates),
        };
        return summary with { Warnings = [.. audit.Warnings, .. RunWarnings.Of(summary, _meters.Section.Unfinished), .. _context.Warnings] };
    }

    private bool HasReached(double time) => _engine.Snapshot.Time >= time - (_engine.StepSeconds / 1000);

    private void ShowStep(Snapshot snapshot)
    {
        if (!_meters.Section.IsClosed)
        {
            _setup.Observer?.OnStep(snapshot, _commands);
        }
    }

    private DemandLevel? StatedDemand()
    {
        _level = _demand.IndexAt(_engine.Snapshot.Time, _level);
        return _setup.DemandIsStated ? _demand.Levels[_level] : null;
    }
}

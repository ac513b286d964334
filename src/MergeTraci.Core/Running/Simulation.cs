using System.Diagnostics;

namespace MergeTraci.Core;

/// <summary>One step after another: sense, control, send, disturb, free a lock-up, actuate, move, measure. The caller owns the engine and the controller.</summary>
internal sealed class Simulation
{
    private readonly ITrafficEngine _engine;
    private readonly IMergeController _controller;
    private readonly RunSetup _setup;
    private readonly DemandProfile _demand;
    private readonly MeasuredSection _section;
    private readonly Meters _meters;
    private readonly ControlLink _link;
    private readonly CommandLoss _loss;
    private readonly RoadRules? _rules;
    private readonly ExactSpeedCheck? _exactSpeeds;
    private readonly LiftNotes? _lifts;
    private readonly Actuation _actuation;
    private readonly SuddenBraking _braking;
    private readonly LockUpRule _lockUp;
    private int _level;
    private long _controllerTicks;

    public Simulation(ITrafficEngine engine, IMergeController controller, RunSetup setup)
    {
        var (traffic, site, step) = (setup.Traffic, engine.Site, engine.StepSeconds);
        _engine = engine;
        _controller = controller;
        _setup = setup;
        _demand = new DemandProfile(traffic.Demand);
        _section = MeasuredSection.Fit(setup.Measure, site, traffic.Demand.DurationSeconds);
        _meters = new Meters(engine, _section, setup.Observer);
        _loss = new CommandLoss(setup.CommandLossShare, traffic.Demand.Seed);
        _rules = setup.KeepsRoadRules && !traffic.Drivers.HasCavVehicle ? new RoadRules(engine) : null;
        _exactSpeeds = !setup.KeepsRoadRules && !traffic.Drivers.HasCavVehicle ? new ExactSpeedCheck(site) : null;
        _lifts = setup.Lifting == LimitLifting.Anywhere ? null : new LiftNotes(site, setup.Lifting);
        _braking = new SuddenBraking(traffic.Drivers.SuddenBraking, traffic.Demand.Seed, step);
        _lockUp = new LockUpRule(engine, traffic.Engine.LockUpSeconds);
        _link = new ControlLink(engine, setup, _meters.Cycles);
        _actuation = new Actuation(engine, setup, _link.Delivered, _meters.Cycles);
        _meters.LaneCommands.AllowFor(_actuation.Cavs?.LaneChangeSeconds ?? 0);
        Context = new ControlContext(site, traffic.Drivers, step, StatedDemand())
        {
            DemandIsConstant = setup.DemandIsStated && _demand.Levels.Length == 1,
            KeepsRoadRules = setup.KeepsRoadRules,
            Signs = setup.Signs,
            Sensing = setup.Sensing,
            LatencySeconds = _link.LatencySeconds,
            Seed = setup.ControllerSeed ?? traffic.Demand.Seed,
            DurationSeconds = _section.DurationSeconds,
            WarmUpSeconds = _section.WarmUpSeconds,
            Parameters = new ControllerParameters(setup.Parameters),
            OnDependency = setup.OnDependency,
            OnUnversioned = setup.OnUnversioned,
        };
        controller.Start(Context);
        Context.Parameters.RefuseUnknown();
        setup.Observer?.OnStart(site, _section, step);
        BeginStep();
    }

    public ControlContext Context { get; }

    /// <summary>What the controller is shown at the next step.</summary>
    public Snapshot Snapshot => _link.Seen;

    /// <summary>The commands for the next step, to which the controller adds its own.</summary>
    public Commands Commands => _link.Asked;

    /// <summary>The road as it is, whatever the sensors make of it.</summary>
    public Snapshot Truth => _engine.Snapshot;

    /// <summary>Counts since the start, with the lock-up rule's interventions.</summary>
    public Incidents Incidents => _engine.Incidents with { Interventions = _engine.Incidents.Interventions + _lockUp.Interventions };

    /// <summary>What the ramp's signal showed in the last step.</summary>
    public bool RampSignalGreen => _actuation.Done.RampSignalGreen;

    /// <inheritdoc cref="Actuation.Cavs"/>
    public CavFleet? Cavs => _actuation.Cavs;

    /// <summary>The time on the clock that the controller has taken for its steps.</summary>
    public double ControllerSeconds => (double)_controllerTicks / Stopwatch.Frequency;

    public bool IsOver => HasReached(_section.DurationSeconds)
        && (HasReached(_section.DurationSeconds + _setup.Traffic.RunOnSeconds) || !_meters.Trips.Covers(_engine.EarliestOpenDue));

    public void Step()
    {
        var (truth, commands) = (_engine.Snapshot, _link.Delivered);
        var asked = Stopwatch.GetTimestamp();
        _controller.Control(_link.Seen, _link.Asked);
        _controllerTicks += Stopwatch.GetTimestamp() - asked;
        _link.Send();
        _meters.LaneCommands.Note(commands.Lanes, truth.Time);
        _loss.Apply(commands);
        _lifts?.Observe(commands);
        _rules?.Apply(commands);
        _exactSpeeds?.Apply(commands, truth.Time);
        _braking.Apply(truth, commands);
        _lockUp.Apply(truth, _meters.Standstill.Current, commands);
        _actuation.Apply();
        ShowStep();
        _meters.Section.IsClosed = HasReached(_section.DurationSeconds);
        _engine.Step(_actuation.Done);
        BeginStep();
    }

    /// <inheritdoc cref="TripMeter.SoFar"/>
    public RunningTotals SoFar(bool toCome) => new(_meters.Trips.SoFar(_engine, toCome), _meters.TetHighSeconds, _meters.VehicleUpdates);

    /// <summary>Sums up, and ends the engine's simulation. The wall time is left at 0.</summary>
    public RunSummary Finish()
    {
        var truth = _engine.Snapshot;
        _link.Delivered.BeginStep();
        ShowStep();
        _meters.Cycles.Finish(truth.Time);
        _meters.Section.Finish(truth);
        foreach (var trip in _engine.OpenTrips())
        {
            _meters.Trips.Add(trip);
            _meters.RampWaits.AddOpen(trip);
        }

        _meters.RampWaits.Finish(truth);

        var incidents = Incidents;
        var audit = _engine.Audit();
        string?[] notes =
        [
            _section.Shrinkage(_setup.Measure, _engine.Site),
            .. _engine.Notes,
            .. audit.Notes,
            .. _link.Notes,
            .. _lifts?.Notes ?? [],
            .. _rules?.Notes ?? [],
            .. _actuation.Notes,
            .. Context.Notes,
        ];
        var summary = new RunSummary
        {
            Engine = _engine.Info,
            Controller = _setup.ControllerName,
            Seed = _setup.Traffic.Demand.Seed,
            Vehicles = _meters.Trips.Counts(_meters.Section.Measured),
            DelaySeconds = _meters.Section.Delays,
            TotalDelaySeconds = _meters.Trips.TotalDelay + audit.EarlyDueSeconds,
            TotalDelayByClassSeconds = _meters.Trips.TotalDelayByClass(audit.EarlyDueSeconds),
            TotalDelayByRoadSeconds = _meters.Trips.TotalDelayByRoad(audit.EarlyDueSeconds),
            RampWait = _meters.RampWaits.Measures,
            RampEntryWaitSeconds = _meters.Trips.RampEntryWait,
            ThroughputVehPerHour = _meters.Section.Throughput,
            ApproachSpeedKmh = _meters.ApproachSpeedKmh,
            Safety = _meters.Safety(incidents) with
            {
                EmergencyBrakings = _actuation.Cavs?.EmergencyBrakings,
            },
            Jerk = _meters.Jerk,
            CavTimeGapSeconds = _meters.CavTimeGaps,
            FuelLitres = _meters.FuelLitres,
            Cycles = _meters.Cycles.Counts,
            LaneCommands = _meters.LaneCommands.Counts,
            SpeedCommands = _actuation.Cavs?.SpeedCommands,
            ControllerMeasures = Context.Measures,
            ControllerParameters = Context.OwnParameters,
            Section = _section with { RunOnSeconds = _meters.Section.IsClosed ? Math.Round(truth.Time - _section.DurationSeconds, 3) : 0 },
            Notes = [.. notes.OfType<string>()],
            Timing = new RunTiming(0, _meters.VehicleUpdates),
        };
        return summary with { Warnings = [.. audit.Warnings, .. RunWarnings.Of(summary, _meters.Section.Unfinished), .. _exactSpeeds?.Warnings ?? [], .. Context.Warnings] };
    }

    private void BeginStep()
    {
        _meters.Observe(_engine.Snapshot);
        Context.StatedDemand = StatedDemand();
        _link.BeginStep();
        _engine.Snapshot.ShownMainlineLimit = _link.Seen.ShownMainlineLimit = _actuation.Done.MainlineSpeedLimit;
        _engine.Snapshot.ShownRampLimit = _link.Seen.ShownRampLimit = _actuation.Done.RampSpeedLimit;
    }

    private bool HasReached(double time) => _engine.Snapshot.Time >= time - (_engine.StepSeconds / 1000);

    private void ShowStep()
    {
        if (!_meters.Section.IsClosed)
        {
            _setup.Observer?.OnStep(_engine.Snapshot, _link.Delivered);
        }
    }

    private DemandLevel? StatedDemand()
    {
        _level = _demand.IndexAt(_engine.Snapshot.Time, _level);
        return _setup.DemandIsStated ? _demand.Levels[_level] : null;
    }
}

namespace MergeTraci.Core;

/// <summary>One merge's part of a step: its meters and sensors, and the way of its commands to the engine.</summary>
internal sealed class MergeLoop
{
    private readonly IMergeView _view;
    private readonly RunSetup _setup;
    private readonly DemandProfile _demand;
    private readonly ControlLink _link;
    private readonly Ownership? _ownership;
    private readonly CommandLoss _loss;
    private readonly RoadRules? _rules;
    private readonly ExactSpeedCheck? _exactSpeeds;
    private readonly LiftNotes? _lifts;
    private readonly Actuation _actuation;
    private readonly SuddenBraking _braking;
    private readonly LockUpRule _lockUp;
    private readonly IRunObserver? _observer;
    private readonly CommandTracer? _tracer;
    private int _level;
    private long _redSteps;

    public MergeLoop(IMergeView view, int index, RunSetup setup, MeasuredSection section, TripMeter trips, VehicleStates states)
    {
        var traffic = setup.Traffic;
        var site = view.Site;
        _view = view;
        _setup = setup;
        _observer = setup.ObserverOf(index);
        _tracer = _observer is { WantsTrace: true } ? new CommandTracer(view, traffic) : null;
        _demand = new DemandProfile(traffic.Corridor?.DemandAt(index) ?? traffic.Demand);
        Section = section;
        Meters = new Meters(view, section, trips, _observer);
        _ownership = setup.IsCorridor ? new Ownership(view) : null;
        _loss = new CommandLoss(setup.CommandLossShare, traffic.Demand.Seed, index);
        _rules = setup.KeepsRoadRules && !traffic.Drivers.HasCavVehicle ? new RoadRules(view) : null;
        _exactSpeeds = !setup.KeepsRoadRules && !traffic.Drivers.HasCavVehicle ? new ExactSpeedCheck(site) : null;
        _lifts = setup.Lifting == LimitLifting.Anywhere ? null : new LiftNotes(site, setup.Lifting);
        _braking = new SuddenBraking(traffic.Drivers.SuddenBraking, traffic.Demand.Seed, view.StepSeconds, index);
        _lockUp = new LockUpRule(view, traffic.Engine.LockUpSeconds);
        _link = new ControlLink(view, setup, Meters.Cycles);
        _actuation = new Actuation(view, setup, _link.Delivered, Meters.Cycles, states);
        Meters.LaneCommands.AllowFor(_actuation.Cavs?.LaneChangeSeconds ?? 0);
    }

    public Site Site => _view.Site;

    public MeasuredSection Section { get; }

    public Meters Meters { get; }

    /// <summary>The road as it is, whatever the sensors make of it.</summary>
    public Snapshot Truth => _view.Snapshot;

    /// <inheritdoc cref="ControlLink.Seen"/>
    public Snapshot Seen => _link.Seen;

    /// <inheritdoc cref="ControlLink.Asked"/>
    public Commands Asked => _link.Asked;

    /// <inheritdoc cref="Actuation.Done"/>
    public Commands Done => _actuation.Done;

    /// <inheritdoc cref="Actuation.Cavs"/>
    public CavFleet? Cavs => _actuation.Cavs;

    /// <summary>The uses of the lock-up rule.</summary>
    public int Interventions => _lockUp.Interventions;

    /// <inheritdoc cref="MergeSummary.RedSeconds"/>
    public double? RedSeconds => Site.RampSignal is null ? null : Math.Round(_redSteps * _view.StepSeconds, 3);

    /// <summary>What became of the commands on their way.</summary>
    public IEnumerable<string?> Notes => [.. _link.Notes, _ownership?.Note, .. _lifts?.Notes ?? [], .. _rules?.Notes ?? [], .. _actuation.Notes];

    public IEnumerable<string> Warnings => _exactSpeeds?.Warnings ?? [];

    /// <summary>Null where no one wants a trace, and once the measured time is over.</summary>
    private CommandTracer? Tracer => _tracer is null || Meters.Section.IsClosed ? null : _tracer;

    public ControlContext NewContext(ControllerParameters parameters) => new(Site, _setup.Traffic.Drivers, _view.StepSeconds, StatedDemand())
    {
        DemandIsConstant = _setup.DemandIsStated && _demand.Levels.Length == 1,
        KeepsRoadRules = _setup.KeepsRoadRules,
        Signs = _setup.Signs,
        Sensing = _setup.Sensing,
        LatencySeconds = _link.LatencySeconds,
        Seed = _setup.ControllerSeed ?? _setup.Traffic.Demand.Seed,
        DurationSeconds = Section.DurationSeconds,
        WarmUpSeconds = Section.WarmUpSeconds,
        Parameters = parameters,
        OnDependency = _setup.OnDependency,
        OnUnversioned = _setup.OnUnversioned,
    };

    /// <summary>Once, after the controller has accepted the run.</summary>
    public void Start(bool isControlled)
    {
        Done.HoldsSignal = isControlled;
        _observer?.OnStart(Site, Section, _view.StepSeconds);
    }

    /// <summary>Takes in the road after a step.</summary>
    public void Observe(ControlContext context)
    {
        if (Tracer is { } tracer && tracer.End() is { IsEmpty: false } traced)
        {
            _observer?.OnTrace(tracer.Time, traced);
        }

        Meters.Observe(Truth);
        context.StatedDemand = StatedDemand();
        _link.BeginStep();
        Truth.ShownMainlineLimit = Seen.ShownMainlineLimit = Done.MainlineSpeedLimit;
        Truth.ShownRampLimit = Seen.ShownRampLimit = Done.RampSpeedLimit;
    }

    /// <summary>Carries what the controller has asked for to the road, and sets the signal and the signs.</summary>
    public void Send()
    {
        var commands = _link.Delivered;
        var tracer = Tracer;
        tracer?.Begin(Asked);
        _link.Send();
        tracer?.Compare(commands, Causes.Radio);
        _ownership?.Apply(commands);
        tracer?.Compare(commands, Causes.Rule);
        Meters.LaneCommands.Note(commands.Lanes, Truth.Time);
        _loss.Apply(commands);
        tracer?.Compare(commands, Causes.Radio);
        _lifts?.Observe(commands);
        _rules?.Apply(commands);
        _exactSpeeds?.Apply(commands, Truth.Time);
        _braking.Apply(Truth, commands);
        _lockUp.Apply(Truth, Meters.Standstill.Current, commands);
        tracer?.Compare(commands, Causes.Rule);
        _actuation.SetRoadside();
    }

    /// <summary>Fills <see cref="Done"/>, once all merges have sent. <paramref name="isLast"/> tells whether the measured time is over.</summary>
    public void Actuate(bool isLast)
    {
        _actuation.Drive(Tracer);
        Tracer?.HandOver(Done);
        ShowStep();
        Meters.Section.IsClosed = isLast;
        _redSteps += !Done.RampSignalGreen && !isLast && Truth.Time >= Section.WarmUpSeconds ? 1 : 0;
    }

    /// <summary>Shows the last snapshot, and closes what is under way on the section.</summary>
    public void Finish()
    {
        _link.Delivered.BeginStep();
        ShowStep();
        Meters.Cycles.Finish(Truth.Time);
        Meters.Section.Finish(Truth);
    }

    private void ShowStep()
    {
        if (_observer is null || Meters.Section.IsClosed)
        {
            return;
        }

        _observer.OnStep(Truth, _link.Delivered);
        foreach (var logged in Asked.Series.Values)
        {
            _observer.OnLog(Truth.Time, logged);
        }
    }

    private DemandLevel? StatedDemand()
    {
        _level = _demand.IndexAt(Truth.Time, _level);
        return _setup.DemandIsStated ? _demand.Levels[_level] : null;
    }
}

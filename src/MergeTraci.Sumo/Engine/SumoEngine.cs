using MergeTraci.Core;
using MergeTraci.Traci;

namespace MergeTraci.Sumo;

/// <summary>SUMO as a traffic engine. A step's commands, the step and the new state make one round trip.</summary>
internal sealed class SumoEngine : ITrafficEngine
{
    private const byte TauVariable = 0x48;

    private readonly SumoSession _session;
    private readonly RunInputs _inputs;
    private readonly string _folder;
    private readonly LimitsInForce? _limits;
    private readonly TripLog _trips;
    private readonly Fleet _fleet;
    private readonly VehicleEvents _events;
    private readonly CollisionCount _collisions;
    private readonly VehicleOrders _orders;
    private readonly SpeedZones _zones;
    private readonly RampSignal _signal;
    private readonly ReasonsToStand? _reasons;
    private readonly HalfwayRule? _halfway;
    private readonly UnsafeGapRule? _unsafeGaps;
    private readonly EmergencySpeedRule? _emergencySpeeds;
    private readonly RoleColours? _colours;
    private readonly TraciBatch _batch = new();
    private readonly long _stepMilliseconds;
    private long _steps;
    private Trip[]? _openTrips;

    private SumoEngine(SumoSession session, RunInputs inputs, string folder)
    {
        var (road, options) = (inputs.SiteRoad, inputs.Setup.Engine);
        _session = session;
        _inputs = inputs;
        _folder = folder;
        _stepMilliseconds = (long)Math.Round(StepSeconds * 1000);
        Info = new EngineInfo("sumo", session.Version);
        Snapshot = new Snapshot(Site.MainlineLanes);
        _limits = inputs.IsOwn ? new LimitsInForce(session) : null;
        _trips = new TripLog(Site, StepSeconds, _limits?.Lanes);
        _fleet = new Fleet(inputs, _trips, _limits);
        _events = new VehicleEvents(_fleet);
        _collisions = new CollisionCount(session, _fleet, inputs.CruiseControl);
        _orders = new VehicleOrders(road, _fleet, Snapshot);
        _zones = new SpeedZones(_fleet, new Compliance(inputs.Setup.Drivers, inputs.Setup.Demand.Seed), StepSeconds, inputs.IsOwn);
        _signal = new RampSignal(road, _fleet, inputs.HoldsSignal);
        _reasons = inputs.IsOwn ? new ReasonsToStand(session, _fleet, Snapshot) : null;
        _halfway = options.LockUpSeconds > 0 && inputs.Options["lateral-resolution"] is not null
            ? new HalfwayRule(road, _fleet, Snapshot, inputs.HasOwnVehicles ? options.LockUpSeconds : HalfwayRule.DrawnPatienceSeconds, _reasons)
            : null;
        if (options.KeepSafeGaps && !inputs.HasOwnVehicles)
        {
            _unsafeGaps = new UnsafeGapRule(_fleet, Snapshot, inputs.Setup.Drivers, StepSeconds);
            _emergencySpeeds = new EmergencySpeedRule(_fleet, Snapshot, inputs.Setup.Drivers, StepSeconds);
        }

        _colours = options.Gui ? new RoleColours(_fleet) : null;

        inputs.Traffic.Start(session, _fleet);
        _batch.Subscribe(TraciDomain.Simulation, "", [.. VehicleEvents.Variables, .. inputs.Traffic.Variables]);
        _limits?.Lanes.Subscribe(_batch);
        for (var lane = 1; lane <= Site.MainlineLanes; lane++)
        {
            _batch.Subscribe(TraciDomain.InductionLoop, LoopFile.IdOf(lane), [LoopReading.Variable]);
        }

        // What SUMO's outputs give for time 0 is the state after its first step.
        Advance();
        if (options.Gui)
        {
            GuiView.ShowMerge(road, session);
        }
    }

    public EngineInfo Info { get; }

    public Site Site => _inputs.SiteRoad.Site;

    public double StepSeconds => _inputs.Setup.Engine.StepSeconds;

    public Snapshot Snapshot { get; }

    public Incidents Incidents => new(_collisions.Count, _events.Teleports, _halfway?.Interventions ?? 0);

    public IReadOnlyList<string> Notes => _fleet.SawOtherLimits ? [.. _inputs.Notes, OwnNotes.OnLimitsInForce] : _inputs.Notes;

    public double EarliestOpenDue => Math.Min(_fleet.EarliestDue, _inputs.Traffic.EarliestDue);

    public bool HasOwnVehicles => _inputs.HasOwnVehicles;

    public bool HasOwnRoad => _inputs.IsOwn;

    public int ProcessId => _session.ProcessId;

    /// <summary>Starts SUMO on the site and the demand of the options. <paramref name="folder"/> gets run.sumocfg, its inputs, its outputs and the log.</summary>
    public static SumoEngine Start(EngineSetup setup, string folder, CancellationToken cancellation) =>
        Start(setup, folder, (sumo, path) => RunInputs.Generate(sumo, setup, path, cancellation), cancellation);

    /// <summary>Starts SUMO on the user's network. <paramref name="controlled"/> says whether the ramp's signal belongs to a controller.</summary>
    public static SumoEngine Start(EngineSetup setup, OwnNetwork network, bool controlled, string folder, CancellationToken cancellation) =>
        Start(setup, folder, (sumo, path) => OwnInputs.Write(network, setup, controlled, path, cancellation, sumo.IsSandboxed), cancellation);

    /// <summary>Starts SUMO on the inputs that <paramref name="prepare"/> writes into the folder.</summary>
    public static SumoEngine Start(EngineSetup setup, string folder, Func<SumoInstallation, string, RunInputs> prepare, CancellationToken cancellation)
    {
        var sumo = SumoInstallation.Require(setup.Engine.SumoPath);
        RunInputs inputs;
        try
        {
            folder = Directory.CreateDirectory(folder).FullName;
            inputs = prepare(sumo, folder).FitTo(sumo);
            inputs.WriteConfig(folder);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new RunFailedException($"SUMO's files could not be written to {folder}: {error.Message} Choose another folder with --out.", error);
        }

        var session = SumoSession.Start(sumo, folder, setup.Engine, inputs.IsOwn, cancellation);
        try
        {
            return new SumoEngine(session, inputs, folder);
        }
        catch
        {
            session.Dispose();
            throw;
        }
    }

    public void Step(Commands commands)
    {
        _emergencySpeeds?.Apply(commands);
        _unsafeGaps?.Write(_batch);
        _orders.Write(commands, _batch);
        _zones.Write(commands, _batch);
        _signal.Write(commands, _batch);
        _halfway?.Write(_session, _batch);
        _colours?.Write(commands, _batch);
        Advance();
    }

    public Abilities AbilitiesOf(in Vehicle vehicle) => _fleet.Find(vehicle.Id)!.Facts.Abilities;

    public void SetMemoryLevel(in Vehicle vehicle, int level)
    {
        var tracked = _fleet.Find(vehicle.Id)!;
        var type = VehicleType.Of(_inputs.Setup.Drivers, tracked.Facts.Abilities.Kind with { MemoryLevel = level }, StepSeconds);
        _batch.Set(TraciDomain.Vehicle, TauVariable, tracked.Name).WriteDouble(type.TimeGap);
    }

    public double PostedLimitAt(in Vehicle vehicle) => _fleet.Find(vehicle.Id)!.Trip.Limit;

    public bool HasReasonToStand(in Vehicle vehicle) => _reasons?.Has(vehicle) ?? false;

    public IEnumerable<Trip> OpenTrips() => _openTrips ??= [.. _fleet.TripsUnderWay(), .. _inputs.Traffic.WaitingTrips(Snapshot.Time)];

    public void TallyOpenTrips(ref DelayTally tally)
    {
        tally.Add(_fleet.TripsUnderWay());
        _inputs.Traffic.TallyWaiting(Snapshot.Time, ref tally);
    }

    public TripAudit Audit()
    {
        // SUMO finishes its output files as it ends.
        Dispose();
        var (running, waiting) = (OpenTrips().Count(trip => trip.State == TripState.UnderWay), OpenTrips().Count(trip => trip.State == TripState.Waiting));
        var audit = new SumoAudit(_trips, running, waiting, Incidents)
        {
            Bystanders = _fleet.Bystanders,
            ShortGaps = _collisions.ShortGaps,
            ReckoningError = _fleet.ReckoningError,
        };
        return audit.Against(_inputs, _folder);
    }

    public void Dispose() => _session.Dispose();

    /// <summary>A vehicle may have gone before its command reaches SUMO. Any other refusal would falsify the run.</summary>
    private static void CheckRefusals(TraciReply reply)
    {
        for (var i = 0; reply.RefusedCount > 0 && i < reply.Count; i++)
        {
            if (reply.IsRefused(i) && !(reply.RefusalUtf8(i).IndexOf("Vehicle '"u8) >= 0 && reply.RefusalUtf8(i).IndexOf("is not known"u8) >= 0))
            {
                throw new TraciCommandException(reply.Refusal(i)!);
            }
        }
    }

    private void Advance()
    {
        try
        {
            _fleet.AddStep(_batch);
            var reply = _session.Send(_batch);
            CheckRefusals(reply);
            _fleet.BeginStep(_steps++ * _stepMilliseconds / 1000.0);
            Read(reply);
            if (_events.SawCollision)
            {
                _collisions.ReadStep();
            }

            _fleet.EndStep(_session, Snapshot, _batch);
        }
        catch (TraciException error)
        {
            throw _session.Explain(error);
        }
    }

    private void Read(TraciReply reply)
    {
        var (covered, stepStart) = (0.0, _inputs.Begin + _fleet.Time);
        foreach (var result in reply.Subscriptions)
        {
            var values = result.Values;
            switch (result.Domain)
            {
                case TraciDomain.Vehicle:
                    _fleet.Update(result);
                    break;
                case TraciDomain.InductionLoop:
                    covered += LoopReading.CoveredSeconds(values, stepStart, stepStart + StepSeconds);
                    break;
                case TraciDomain.Lane:
                    _limits!.Lanes.Update(result);
                    break;
                case TraciDomain.Simulation:
                    _events.Read(ref values);
                    _inputs.Traffic.Read(values, _fleet.Time);
                    break;
                default:
                    throw new TraciProtocolException($"SUMO reported on a {result.Domain} that nobody asked about.");
            }
        }

        _fleet.Update(reply);
        Snapshot.LoopOccupancy = covered / StepSeconds / Site.MainlineLanes;
    }
}

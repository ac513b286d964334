using MergeTraci.Core;
using MergeTraci.Traci;

namespace MergeTraci.Sumo;

/// <summary>SUMO as a traffic engine. A step's commands, the step and the new state make one round trip, or a few in the user's network.</summary>
internal sealed class SumoEngine : ITrafficEngine
{
    private readonly SumoSession _session;
    private readonly RunInputs _inputs;
    private readonly string _folder;
    private readonly LimitsInForce? _limits;
    private readonly TripLog _trips;
    private readonly Fleet _fleet;
    private readonly VehicleEvents _events;
    private readonly CollisionCount _collisions;
    private readonly SumoMerge[] _merges;
    private readonly MainlineLoops _loops;
    private readonly TraciBatch _batch = new();
    private readonly long _stepMilliseconds;
    private long _steps;
    private Trip[]? _openTrips;

    private SumoEngine(SumoSession session, RunInputs inputs, string folder)
    {
        _session = session;
        _inputs = inputs;
        _folder = folder;
        _stepMilliseconds = (long)Math.Round(StepSeconds * 1000);
        Info = new EngineInfo("sumo", session.Version);
        _limits = inputs.IsOwn ? new LimitsInForce(session) : null;
        _trips = new TripLog(inputs is { IsOwn: false, Roads: [var only] } ? only.Site : null, StepSeconds, _limits?.Lanes);
        _fleet = new Fleet(inputs, session, _trips, _limits);
        _events = new VehicleEvents(_fleet, readsArrivals: inputs.IsOwn);
        _collisions = new CollisionCount(session, _fleet, inputs.CruiseControl);
        _merges = [.. _fleet.Views.Select(view => new SumoMerge(inputs, view, _fleet, session, _batch))];

        inputs.Traffic.Start(session, _fleet);
        _batch.Subscribe(TraciDomain.Simulation, "", [.. _events.Variables, .. inputs.Traffic.Variables]);
        _limits?.Lanes.Subscribe(_batch);
        _loops = new MainlineLoops(_fleet.Views, StepSeconds);

        // What SUMO's outputs give for time 0 is the state after its first step.
        Advance();
        if (inputs.Setup.Engine.Gui)
        {
            GuiView.ShowMerge(inputs.Roads[0], session);
        }
    }

    public EngineInfo Info { get; }

    public double StepSeconds => _inputs.Setup.Engine.StepSeconds;

    public IReadOnlyList<IMergeView> Merges => _merges;

    public IReadOnlyList<MergePlace> Places => _inputs.Places;

    public long? VehicleUpdates => _merges.Length > 1 ? _fleet.VehicleUpdates : null;

    public Incidents Incidents
    {
        get
        {
            var interventions = 0;
            foreach (var merge in _merges)
            {
                interventions += merge.Interventions;
            }

            return new Incidents(_collisions.Count, _events.Teleports, interventions);
        }
    }

    public IReadOnlyList<string> Notes => _fleet.SawOtherLimits ? [.. _inputs.Notes, OwnNotes.OnLimitsInForce] : _inputs.Notes;

    public double EarliestOpenDue => Math.Min(_fleet.EarliestDue, _inputs.Traffic.EarliestDue);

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

    public void Step(params ReadOnlySpan<Commands> commands)
    {
        for (var merge = 0; merge < _merges.Length; merge++)
        {
            _merges[merge].Write(commands[merge]);
        }

        Advance();
    }

    public IEnumerable<string> NotesOn(int merge) => _inputs.MergeNotes.ElementAtOrDefault(merge) ?? [];

    public IEnumerable<Trip> OpenTrips() => _openTrips ??= [.. _fleet.TripsUnderWay(), .. _inputs.Traffic.WaitingTrips(_fleet.Time)];

    public void TallyOpenTrips(ref DelayTally tally)
    {
        tally.Add(_fleet.TripsUnderWay());
        _inputs.Traffic.TallyWaiting(_fleet.Time, ref tally);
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
            _loops.Ask(_batch);
            var reply = _session.Send(_batch);
            CheckRefusals(reply);
            _fleet.BeginStep(_steps++ * _stepMilliseconds / 1000.0);
            Read(reply);
            if (_events.SawCollision)
            {
                _collisions.ReadStep();
            }

            _fleet.EndStep(_session, _batch);
        }
        catch (TraciException error)
        {
            throw _session.Explain(error);
        }
    }

    private void Read(TraciReply reply)
    {
        foreach (var result in reply.Subscriptions)
        {
            var values = result.Values;
            switch (result.Domain)
            {
                case TraciDomain.Vehicle:
                    _fleet.Update(result);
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
        _loops.Read(reply, _inputs.Begin + _fleet.Time);
    }
}

namespace MergeTraci.Traci;

public sealed partial class TraciClient
{
    private TraciBatch? _deferred;

    /// <summary>The simulation as a whole.</summary>
    public SimulationDomain Simulation => field ??= new(this);

    /// <summary>The vehicles.</summary>
    public VehicleDomain Vehicle => field ??= new(this);

    /// <summary>The vehicle types.</summary>
    public VehicleTypeDomain VehicleType => field ??= new(this);

    /// <summary>The routes.</summary>
    public RouteDomain Route => field ??= new(this);

    /// <summary>The edges.</summary>
    public EdgeDomain Edge => field ??= new(this);

    /// <summary>The lanes.</summary>
    public LaneDomain Lane => field ??= new(this);

    /// <summary>The junctions.</summary>
    public JunctionDomain Junction => field ??= new(this);

    /// <summary>The induction loops (E1).</summary>
    public InductionLoopDomain InductionLoop => field ??= new(this);

    /// <summary>The lane area detectors (E2).</summary>
    public LaneAreaDomain LaneArea => field ??= new(this);

    /// <summary>The multi-entry-exit detectors (E3).</summary>
    public MultiEntryExitDomain MultiEntryExit => field ??= new(this);

    /// <summary>The traffic lights.</summary>
    public TrafficLightDomain TrafficLight => field ??= new(this);

    /// <summary>The persons.</summary>
    public PersonDomain Person => field ??= new(this);

    /// <summary>The bus and train stops.</summary>
    public BusStopDomain BusStop => field ??= new(this);

    /// <summary>The parking areas.</summary>
    public ParkingAreaDomain ParkingArea => field ??= new(this);

    /// <summary>The charging stations.</summary>
    public ChargingStationDomain ChargingStation => field ??= new(this);

    /// <summary>The segments of overhead wire.</summary>
    public OverheadWireDomain OverheadWire => field ??= new(this);

    /// <summary>The calibrators.</summary>
    public CalibratorDomain Calibrator => field ??= new(this);

    /// <summary>The route probes.</summary>
    public RouteProbeDomain RouteProbe => field ??= new(this);

    /// <summary>The rerouters.</summary>
    public RerouterDomain Rerouter => field ??= new(this);

    /// <summary>The variable speed signs.</summary>
    public VariableSpeedSignDomain VariableSpeedSign => field ??= new(this);

    /// <summary>The definitions of edge and lane data.</summary>
    public MeanDataDomain MeanData => field ??= new(this);

    /// <summary>The points of interest.</summary>
    public PoiDomain Poi => field ??= new(this);

    /// <summary>The polygons.</summary>
    public PolygonDomain Polygon => field ??= new(this);

    /// <summary>The views of sumo-gui.</summary>
    public GuiDomain Gui => field ??= new(this);

    internal bool IsDeferring => _deferred is not null;

    internal SubscriptionStore Subscriptions { get; } = new();

    /// <summary>Any domain, for variables that are declared by the caller: <c>new Writable&lt;double&gt;(sumo.Domain(TraciDomain.Poi), 0x4d)</c>.</summary>
    public ObjectDomain Domain(TraciDomain kind) => new(this, kind);

    /// <summary>
    /// Until the result is disposed, typed changes and subscriptions go into <paramref name="batch"/> in place of a round trip each.
    /// Reads still happen at once, and so do not see those changes.
    /// </summary>
    public DeferScope Defer(TraciBatch batch)
    {
        ArgumentNullException.ThrowIfNull(batch);
        var scope = new DeferScope(this, _deferred);
        _deferred = batch;
        return scope;
    }

    /// <summary>Starts the simulation anew with other command-line arguments, such as <c>["-c", "other.sumocfg"]</c>. Subscriptions end.</summary>
    public void Load(IReadOnlyList<string> arguments, CancellationToken cancellation = default)
    {
        Argument.Strings(arguments).WriteTo(NewBatch().Begin(CommandId.Load, Answer.Nothing));
        Send(_single, cancellation).EnsureAccepted();
        Subscriptions.Clear();
    }

    /// <summary>The batch that a change goes into. <see cref="EndChange"/> follows.</summary>
    internal TraciBatch BeginChange() => _deferred ?? NewBatch();

    /// <summary>Sends a change, unless it is deferred.</summary>
    internal TraciReply? EndChange(TraciBatch batch) => batch == _deferred ? null : Send(batch).EnsureAccepted();

    /// <summary>Ends a <see cref="Defer"/> when it is disposed. It does not send the batch.</summary>
    public readonly struct DeferScope : IDisposable
    {
        private readonly TraciClient? _client;
        private readonly TraciBatch? _outer;

        internal DeferScope(TraciClient client, TraciBatch? outer) => (_client, _outer) = (client, outer);

        /// <inheritdoc/>
        public void Dispose() => _client?._deferred = _outer;
    }
}

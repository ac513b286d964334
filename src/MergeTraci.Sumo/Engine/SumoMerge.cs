using MergeTraci.Core;
using MergeTraci.Traci;

namespace MergeTraci.Sumo;

/// <summary>One merge of a run on SUMO: what it sees, and how its commands reach SUMO.</summary>
internal sealed class SumoMerge : IMergeView
{
    private const byte TauVariable = 0x48;

    private readonly RunInputs _inputs;
    private readonly SiteView _view;
    private readonly Fleet _fleet;
    private readonly SumoSession _session;
    private readonly TraciBatch _batch;
    private readonly VehicleOrders _orders;
    private readonly SpeedZones _zones;
    private readonly RampSignal _signal;
    private readonly ReasonsToStand? _reasons;
    private readonly HalfwayRule? _halfway;
    private readonly UnsafeGapRule? _unsafeGaps;
    private readonly EmergencySpeedRule? _emergencySpeeds;
    private readonly RoleColours? _colours;

    /// <param name="inputs">The run.</param>
    /// <param name="view">Its site.</param>
    /// <param name="fleet">All vehicles.</param>
    /// <param name="session">For questions that cannot wait for the step.</param>
    /// <param name="batch">What is sent with the next step.</param>
    public SumoMerge(RunInputs inputs, SiteView view, Fleet fleet, SumoSession session, TraciBatch batch)
    {
        var (options, drivers) = (inputs.Setup.Engine, inputs.Setup.Drivers);
        _inputs = inputs;
        _view = view;
        _fleet = fleet;
        _session = session;
        _batch = batch;
        _orders = new VehicleOrders(view, fleet, TurnsOff);
        _zones = new SpeedZones(view, new Compliance(drivers, inputs.Setup.Demand.Seed), StepSeconds, inputs.IsOwn);
        _signal = new RampSignal(view, inputs.HoldsSignal);
        _reasons = inputs.IsOwn ? new ReasonsToStand(session, fleet, Snapshot, TurnsOff) : null;
        _halfway = options.LockUpSeconds > 0 && inputs.Options["lateral-resolution"] is not null
            ? new HalfwayRule(view.SiteRoad, fleet, Snapshot, inputs.HasOwnVehicles ? options.LockUpSeconds : HalfwayRule.DrawnPatienceSeconds, _reasons)
            : null;
        if (options.KeepSafeGaps && !inputs.HasOwnVehicles)
        {
            _unsafeGaps = new UnsafeGapRule(fleet, view, drivers, StepSeconds);
            _emergencySpeeds = new EmergencySpeedRule(fleet, view, drivers, StepSeconds);
        }

        _colours = options.Gui ? new RoleColours(view) : null;
    }

    public Site Site => _view.Site;

    public double StepSeconds => _inputs.Setup.Engine.StepSeconds;

    public Snapshot Snapshot => _view.Snapshot;

    public bool HasOwnVehicles => _inputs.HasOwnVehicles;

    public bool HasOwnRoad => _inputs.IsOwn;

    public bool CountsRamp => _view.CountsRamp;

    /// <summary>The uses of <see cref="HalfwayRule"/>.</summary>
    public int Interventions => _halfway?.Interventions ?? 0;

    public void Write(Commands commands)
    {
        _emergencySpeeds?.Apply(commands);
        _unsafeGaps?.Write(_batch);
        _orders.Write(commands, _batch);
        _zones.Write(commands, _batch);
        _signal.Write(commands, _batch);
        _halfway?.Write(_session, _batch);
        _colours?.Write(commands, _batch);
    }

    public Abilities AbilitiesOf(in Vehicle vehicle) => Find(vehicle).Facts.Abilities;

    public void SetMemoryLevel(in Vehicle vehicle, int level)
    {
        var tracked = Find(vehicle);
        var type = VehicleType.Of(_inputs.Setup.Drivers, tracked.Facts.Abilities.Kind with { MemoryLevel = level }, StepSeconds);
        _batch.Set(TraciDomain.Vehicle, TauVariable, tracked.Name).WriteDouble(type.TimeGap);
    }

    public double PostedLimitAt(in Vehicle vehicle) => Find(vehicle).Trip.Limit;

    public bool HasReasonToStand(in Vehicle vehicle) => _reasons?.Has(vehicle) ?? false;

    public bool Owns(in Vehicle vehicle) => _fleet.Find(vehicle.Id)?.Home.View == _view;

    public bool WeavesToExit(in Vehicle vehicle) => CorridorLayout.Weaves(Find(vehicle).MetresToExit, vehicle.Lane);

    private TrackedVehicle Find(in Vehicle vehicle) => _fleet.Find(vehicle.Id)!;

    /// <summary>Whether a lane command would keep a vehicle from its exit.</summary>
    private bool TurnsOff(TrackedVehicle vehicle) => HasOwnVehicles
        ? vehicle.Home.Visit.TurnsOff ??= _inputs.Traffic.TurnsOff(vehicle, _session)
        : CorridorLayout.IsNearExit(vehicle.MetresToExit, vehicle.Lane!.Lane);
}

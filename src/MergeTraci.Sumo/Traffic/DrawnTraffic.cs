using System.Buffers.Text;
using MergeTraci.Core;
using MergeTraci.Traci;

namespace MergeTraci.Sumo;

/// <summary>The drawn demand. It draws the route file's vehicles a second time as they enter, so it stores none.</summary>
internal sealed class DrawnTraffic : ITraffic
{
    private readonly EngineSetup _setup;
    private readonly DriverOptions _drivers;
    private readonly int _mainlineLanes;
    private readonly ArrivalStream[] _streams;
    private readonly SiteLane[] _entries;
    private readonly double _stepSeconds;

    public DrawnTraffic(EngineSetup setup, IReadOnlyList<SiteRoad> roads)
    {
        _setup = setup;
        _drivers = setup.Drivers;
        _mainlineLanes = roads[0].Site.MainlineLanes;
        _stepSeconds = setup.Engine.StepSeconds;
        _streams = setup.Arrivals(_mainlineLanes);
        _entries = [.. Enumerable.Range(0, _mainlineLanes + 1).Select(lane => roads[0].Along(lane).First()), .. roads.Skip(1).Select(road => road.Along(0).First())];

        // SUMO drops a vehicle that is to enter at a fixed speed and could not slow down in time for the road ahead.
        EntersAtDesiredSpeed = _entries.All(lane => VehicleKind.AllOf(setup).Select(TypeOf).All(type =>
        {
            var driver = type.Class;
            var speed = Math.Min(type.TopSpeed, lane.Speed * (1 + (_drivers.LaneSpeedDifference / 2) + (3 * driver.SpeedDeviation)));
            return lane.Length > (speed * speed / (2 * driver.DecelerationMps2)) + (speed * (type.TimeGap + 1)) + driver.MinGapMetres;
        }));
    }

    /// <summary>Whether a vehicle waits until it can enter at its desired speed, or in the field style at that of the traffic ahead. If not, it enters as fast as is safe.</summary>
    public bool EntersAtDesiredSpeed { get; }

    public ReadOnlySpan<byte> Variables => [];

    public double EarliestDue
    {
        get
        {
            var earliest = double.PositiveInfinity;
            foreach (var stream in _streams)
            {
                earliest = Math.Min(earliest, stream.Next.Time);
            }

            return earliest;
        }
    }

    public void Start(SumoSession session, Fleet fleet)
    {
        // The departures tell of every vehicle.
    }

    public void Read(TraciReader values, double time)
    {
        // It has subscribed to nothing.
    }

    public SiteLane? EntryOf(TrackedVehicle vehicle)
    {
        if (!EntersAtDesiredSpeed || StyleTraits.Of(_drivers.Style).EntersAtTrafficSpeed)
        {
            return null;
        }

        var arrival = Take(vehicle);
        var lane = _entries[arrival.Merge > 0 ? _mainlineLanes + arrival.Merge : arrival.Lane];
        vehicle.Facts = FactsOf(arrival);
        vehicle.Speed = Math.Min(TypeOf(arrival.Kind).TopSpeed, lane.Speed * arrival.SpeedFactor);
        return lane;
    }

    public void Ask(TrackedVehicle vehicle, TraciBatch batch)
    {
        // The draw has all the facts.
    }

    public VehicleFacts Describe(TrackedVehicle vehicle, TraciReply reply, ref int next) => FactsOf(Take(vehicle));

    public bool TurnsOff(TrackedVehicle vehicle, SumoSession session) => false;

    public void EndStep(SumoSession session, int running, List<Trip> ended)
    {
        // A drawn vehicle waits for as long as it takes.
    }

    public IEnumerable<Trip> WaitingTrips(double time) =>
        ArrivalStream.Drain(_streams).TakeWhile(arrival => arrival.Time <= time).Select(arrival => Trip.WaitingOf(arrival, time));

    public void TallyWaiting(double now, ref DelayTally tally)
    {
        foreach (var stream in _streams)
        {
            stream.TallyWaiting(now, ref tally);
        }
    }

    private VehicleType TypeOf(VehicleKind kind) => VehicleType.Of(_drivers, kind, _stepSeconds);

    private VehicleFacts FactsOf(in Arrival arrival)
    {
        var type = TypeOf(arrival.Kind);
        var comfortable = type.Class.DecelerationMps2;
        var hardest = Math.Max(comfortable, type.Class.EmergencyDecelerationMps2);
        return new VehicleFacts(arrival.Id, arrival.IsCav, type.Length, comfortable, arrival.SpeedFactor, arrival.Time)
        {
            Abilities = new Abilities(arrival.SpeedFactor, type.TopSpeed, type.Acceleration, comfortable, hardest) { Kind = arrival.Kind },
            Assertiveness = arrival.Tamed(_mainlineLanes, StyleTraits.Of(_drivers.Style)).Driver.Assertiveness,
            ExitMetres = _setup.Corridor?.ExitOf(arrival, _setup.Demand.Seed) is { } exit ? _setup.Corridor.Exits[exit] : null,
        };
    }

    private Arrival Take(TrackedVehicle vehicle)
    {
        var isNumber = Utf8Parser.TryParse(vehicle.Name, out int id, out _);
        foreach (var stream in _streams)
        {
            if (isNumber && stream.Next is var arrival && arrival.Id == id && double.IsFinite(arrival.Time))
            {
                stream.Advance();
                return arrival;
            }
        }

        throw new RunFailedException(
            $"SUMO put vehicle {System.Text.Encoding.UTF8.GetString(vehicle.Name)} on the road out of turn, so it has dropped an earlier one. Its log, {SumoSession.LogName}, says why.");
    }
}

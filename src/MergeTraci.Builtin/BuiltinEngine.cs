using System.Runtime.InteropServices;
using MergeTraci.Core;

namespace MergeTraci.Builtin;

/// <summary>The in-process microsimulator. docs/engines.md describes its model.</summary>
internal sealed class BuiltinEngine : ITrafficEngine
{
    private readonly Lane[] _lanes;
    private readonly Entrance[] _entrances;
    private readonly DriverModels _models;
    private readonly IMotion _motion;
    private readonly RoadAhead _roadAhead;
    private readonly RampMerging _merging;
    private readonly MainlineChanging _mainline;
    private readonly LaneCommands _laneCommands;
    private readonly IJunction? _junction;
    private readonly Overlaps _overlaps = new();
    private readonly bool _dawdles;
    private readonly bool _passesInside;
    private long _step;

    public BuiltinEngine(EngineSetup setup)
        : this(setup, Site.From(setup.Site))
    {
    }

    /// <summary>Runs on a resolved site, in place of the one that the setup's options describe.</summary>
    /// <param name="setup">The demand, the drivers and the step.</param>
    /// <param name="site">The road.</param>
    /// <param name="scalar">Whether to take the scalar reference path, which gives the same results more slowly.</param>
    public BuiltinEngine(EngineSetup setup, Site site, bool scalar = false)
    {
        (Site, StepSeconds, Snapshot) = (site, setup.Engine.StepSeconds, new Snapshot(site.MainlineLanes));
        var models = _models = new DriverModels(setup);
        var style = StyleTraits.Of(setup.Drivers.Style);
        var compliance = new Compliance(setup.Drivers, setup.Demand.Seed);
        var (arrivals, mainlineLimits) = (setup.Arrivals(site.MainlineLanes), SpeedLimits.OfMainline(site, compliance));
        _lanes = new Lane[arrivals.Length];
        for (var lane = 0; lane < _lanes.Length; lane++)
        {
            _lanes[lane] = new Lane(Snapshot.Lanes[lane], lane == 0 ? SpeedLimits.OfRamp(site, compliance) : mainlineLimits, models.Vary);
        }

        _motion = scalar ? new ScalarMotion(StepSeconds) : new VectorMotion(models.Human, models.Cav);
        _roadAhead = new RoadAhead(site, models);
        var zipper = site.LaneEnd == LaneEnd.Zipper ? new Zipper(_lanes[0], _lanes[1], site.AccelerationLaneEnd, models) : null;
        _junction = site.GiveWay is { } line ? new GiveWay(_lanes[0], _lanes[1], _lanes[2..(line.Lanes + 1)], line, models) : zipper;
        _entrances = Array.ConvertAll(_lanes, lane => new Entrance(lane, arrivals[lane.Number], site, zipper, models, style, setup.Demand.Seed));
        var manoeuvres = new Manoeuvres(site, _junction, setup.Drivers.LaneChangeModel, StepSeconds);
        _mainline = new MainlineChanging(_lanes, manoeuvres, style, site, StepSeconds);
        _merging = new RampMerging(_lanes[0], _lanes[1], site, style, new Advice(_lanes[0], _lanes[1]), manoeuvres, _mainline);
        _laneCommands = new LaneCommands(_lanes, manoeuvres, _mainline, site);
        _dawdles = models.Human.Imperfection > 0 || models.Cav.Imperfection > 0;
        _passesInside = style.PassesOnEitherSide;
        Notes = [.. Caveats(setup.Drivers, site)];
        Admit(isRed: false);
    }

    public EngineInfo Info { get; } = new("builtin", Product.Version);

    public Site Site { get; }

    public double StepSeconds { get; }

    public Snapshot Snapshot { get; }

    public Incidents Incidents => new(_overlaps.Count, 0, 0);

    public IReadOnlyList<string> Notes { get; set; }

    public double EarliestOpenDue
    {
        get
        {
            var earliest = double.PositiveInfinity;
            foreach (var lane in _lanes)
            {
                earliest = Math.Min(earliest, _entrances[lane.Number].NextDue);
                for (var i = 0; i < lane.Count; i++)
                {
                    earliest = Math.Min(earliest, lane.Drivers[i].DueTime);
                }
            }

            return earliest;
        }
    }

    public void Step(Commands commands)
    {
        Snapshot.BeginStep();
        _laneCommands.Accept(commands.Lanes, _step);
        FindSafeSpeeds(commands);
        Decide();
        Obey(commands.Speeds);
        Move();
        _laneCommands.ForceExact(commands.Lanes, _step);
        _merging.Change(_step);
        _mainline.Change(_step);
        Snapshot.Time = Math.Round(++_step * StepSeconds * 1e6) / 1e6;
        Release();
        Admit(isRed: !commands.RampSignalGreen);
    }

    public Abilities AbilitiesOf(in Vehicle vehicle)
    {
        var lane = _lanes[vehicle.Lane];
        var model = lane.Model(vehicle.Index);
        return new Abilities(lane.SpeedFactor[vehicle.Index], model.TopSpeed, model.Acceleration, model.Deceleration, model.EmergencyDeceleration) { Kind = model.Kind };
    }

    public void SetMemoryLevel(in Vehicle vehicle, int level)
    {
        var lane = _lanes[vehicle.Lane];
        lane.ChangeTimeGap(vehicle.Index, _models.Of(lane.Model(vehicle.Index).Kind with { MemoryLevel = level }));
    }

    public IEnumerable<Trip> OpenTrips() => _lanes
        .SelectMany(lane => Enumerable.Range(0, lane.Count).Select(i => TripOf(lane, i, TripState.UnderWay)))
        .Concat(_entrances.SelectMany(entrance => entrance.WaitingTrips(Snapshot.Time)));

    public void TallyOpenTrips(ref DelayTally tally)
    {
        // A learning environment asks at every decision. Under one limit, a mainline trip's free-flow time is a product.
        var (now, start, hasOneLimit) = (Snapshot.Time, Site.MainlineStart, Site.MainlineLimits.Count == 0);
        var pace = Site.FreeFlowSeconds(Road.Mainline, start, start + 1);
        var sum = tally;
        foreach (var lane in _lanes)
        {
            var (drivers, positions) = (lane.Drivers, lane.Position);
            for (var (i, count) = (0, lane.Count); i < count; i++)
            {
                var isPlain = hasOneLimit && drivers[i].Origin == Road.Mainline;
                var freeFlow = isPlain ? (positions[i] - start) * pace : TripOf(lane, i, TripState.UnderWay).FreeFlowSeconds;
                sum.Add(new Trip(TripState.UnderWay, drivers[i].DueTime, now, freeFlow));
            }
        }

        tally = sum;
        foreach (var entrance in _entrances)
        {
            entrance.TallyWaiting(now, ref tally);
        }
    }

    public void Dispose()
    {
    }

    private static IEnumerable<string> Caveats(DriverOptions drivers, Site site)
    {
        if (drivers.FollowingModel == FollowingModel.W99)
        {
            yield return "The built-in engine has no W99 model. Drivers followed by Krauss's model, with the same headways.";
        }

        if (StyleTraits.Of(drivers.Style).MatchesSpeedToMerge && site.LaneEnd == LaneEnd.Zipper)
        {
            yield return "In the field style, a jam at a zipper end discharges less on the built-in engine than on SUMO. Confirm it on SUMO.";
        }

        if (site.LaneEnd == LaneEnd.GiveWay && Math.Min(drivers.Human.JunctionImpatience, drivers.Cav.JunctionImpatience) < 1)
        {
            yield return "With a JunctionImpatience below 1, the built-in engine's discharge at a give-way end can be more than 10% from SUMO's. Confirm it on SUMO.";
        }
    }

    private void FindSafeSpeeds(Commands commands)
    {
        _lanes[0].Limits.Command(commands.RampSpeedLimit, onlyLowers: !commands.MayLift(Road.Ramp));
        _lanes[1].Limits.Command(commands.MainlineSpeedLimit, onlyLowers: !commands.MayLift(Road.Mainline));
        foreach (var lane in _lanes)
        {
            var limits = lane.Limits;
            for (var (stretch, from) = (0, 0); from < lane.Count; stretch++)
            {
                var to = stretch == limits.Count - 1 ? lane.Count : lane.FirstBehind(limits.StartOf(stretch));
                _motion.Follow(lane, from, to, limits.SpeedOf(stretch));
                from = to;
            }

            RoadAhead.IgnoreSigns(lane);
            _roadAhead.HeedLimits(lane);
        }

        _roadAhead.HeedSignal(_lanes[0], commands.RampSignalGreen);
        if (_junction is null)
        {
            _merging.HeedDeadEnd(_step);
        }
        else
        {
            _junction.Heed();
        }
    }

    private void Decide()
    {
        foreach (var lane in _lanes)
        {
            _motion.Decide(lane, _step);
            if (_dawdles)
            {
                Dawdle(lane);
            }

            if (!_passesInside && lane.Number > 0 && lane.Number < Site.MainlineLanes)
            {
                InsidePassing.Restrain(lane, _lanes[lane.Number + 1], _step);
            }
        }

        _roadAhead.GuardLines(_lanes[0]);
        _junction?.Guard();
        _merging.TakeAdvice(_step);
    }

    // Krauss (1998): a random share of the possible acceleration is lost. A vehicle that is setting off loses less.
    private void Dawdle(Lane lane)
    {
        for (var i = 0; i < lane.Count; i++)
        {
            var (model, next) = (lane.Model(i), lane.Next[i]);
            if (lane.Decides(i, _step))
            {
                var loss = model.Imperfection * Math.Min(model.Acceleration, next) * lane.Drivers[i].Dawdling.Uniform() * StepSeconds;
                lane.Next[i] = Math.Min(next, Math.Max(next - loss, model.Eased(lane.Speed[i])));
            }
        }
    }

    private void Obey(List<SpeedCommand> commands)
    {
        foreach (ref readonly var command in CollectionsMarshal.AsSpan(commands))
        {
            var (lane, i) = (_lanes[command.Vehicle.Lane], command.Vehicle.Index);
            lane.Next[i] = command switch
            {
                { Mode: CommandMode.Guarded } => Guarded(lane, i, command.Speed),
                { HeedsDriverModel: true } => Math.Min(command.Speed, Guarded(lane, i, command.Speed)),
                _ => command.Speed,
            };
        }
    }

    private double Guarded(Lane lane, int i, double commanded)
    {
        var (model, speed) = (lane.Model(i), lane.Speed[i]);
        var next = Math.Max(Math.Min(Math.Max(commanded, model.Eased(speed)), lane.Safe[i]), model.Slowest(speed));
        next = model.Reflex(speed, next, model.Room(lane.GapAhead(i), lane.SpeedAhead(i)));
        next = lane.Number == 0 ? _roadAhead.Reflex(lane, i, next) : next;
        return _junction?.Reflex(lane, i, next) ?? next;
    }

    private void Move()
    {
        var occupancy = 0.0;
        foreach (var lane in _lanes)
        {
            if (_motion.Move(lane, _step))
            {
                _overlaps.Record(lane, _step);
            }

            occupancy += lane.Number > 0 ? LoopDetector.Occupancy(lane, Site.Detector, StepSeconds) : 0;
        }

        Snapshot.LoopOccupancy = occupancy / Site.MainlineLanes;
        if (_junction is null)
        {
            StopAtDeadEnd(_lanes[0]);
        }
        else if (Join(_lanes[0]))
        {
            _overlaps.Record(_lanes[1], _step);
        }
    }

    /// <summary>Puts those who have passed a junction on the outer lane, and tells whether there were any.</summary>
    private bool Join(Lane ramp)
    {
        var before = ramp.Count;
        while (ramp.Count > 0 && ramp.Position[0] >= Site.AccelerationLaneEnd)
        {
            ramp.Drivers[0].EndChange();
            ramp.Transfer(0, _lanes[1]);
        }

        return ramp.Count < before;
    }

    /// <summary>Only an exact command can drive a vehicle to the lane's end at speed. It stops dead there.</summary>
    private void StopAtDeadEnd(Lane ramp)
    {
        for (var i = 0; i < ramp.Count && ramp.Position[i] > Site.AccelerationLaneEnd; i++)
        {
            ramp.Acceleration[i] -= ramp.Speed[i] / StepSeconds;
            (ramp.Position[i], ramp.Speed[i]) = (Site.AccelerationLaneEnd, 0);
            _overlaps.Record(ramp, _step);
        }
    }

    private void Release()
    {
        foreach (var lane in _lanes)
        {
            while (lane.Count > 0 && lane.Position[0] >= Site.End)
            {
                Snapshot.Exited.Add(new VehicleExit(lane.Id[0], lane.Position[0], Snapshot.Time));
                Snapshot.EndedTrips.Add(TripOf(lane, 0, TripState.Finished));
                lane.RemoveAt(0);
            }
        }
    }

    private Trip TripOf(Lane lane, int i, TripState state)
    {
        ref readonly var driver = ref lane.Drivers[i];
        var start = driver.Origin == Road.Ramp ? Site.RampStart : Site.MainlineStart;
        return new Trip(state, driver.DueTime, Snapshot.Time, Site.FreeFlowSeconds(driver.Origin, start, lane.Position[i]))
        {
            IsCav = lane.CavMask[i] != 0,
            Origin = driver.Origin,
        };
    }

    private void Admit(bool isRed)
    {
        foreach (var entrance in _entrances)
        {
            entrance.Admit(Snapshot, _step, isRed);
        }
    }
}

using System.Runtime.InteropServices;
using MergeTraci.Core;

namespace MergeTraci.Builtin;

/// <summary>The in-process microsimulator. docs/reference/engines.md describes its model.</summary>
internal sealed class BuiltinEngine : ITrafficEngine
{
    /// <summary>The ramps, and then the mainline's lanes from the outer one.</summary>
    private readonly Lane[] _lanes;
    private readonly Lane[] _mainline;
    private readonly MergeView[] _views;
    private readonly OnRamp[] _ramps;
    private readonly ExitWeaving[] _weaving;
    private readonly Entrance[] _entrances;
    private readonly IMotion _motion;
    private readonly RoadAhead _roadAhead;
    private readonly MainlineChanging _changing;
    private readonly Trips _trips;
    private readonly CorridorLayout? _corridor;
    private readonly List<SpeedZone> _zones = [];
    private readonly Overlaps _overlaps = new();
    private readonly bool _dawdles;
    private readonly bool _passesInside;
    private long _step;
    private long _vehicleUpdates;

    public BuiltinEngine(EngineSetup setup)
        : this(setup, setup.Corridor?.Sites[0] ?? Site.From(setup.Site))
    {
    }

    /// <summary>Runs on a resolved site, in place of the one that the setup's options describe.</summary>
    /// <param name="setup">The demand, the drivers and the step.</param>
    /// <param name="site">The road, or that of a corridor's first merge.</param>
    /// <param name="scalar">Whether to take the scalar reference path, which gives the same results more slowly.</param>
    public BuiltinEngine(EngineSetup setup, Site site, bool scalar = false)
    {
        StepSeconds = setup.Engine.StepSeconds;
        _corridor = setup.Corridor;
        var models = new DriverModels(setup);
        var style = StyleTraits.Of(setup.Drivers.Style);
        var sites = _corridor?.Sites ?? [site];
        var snapshots = Array.ConvertAll(sites, _ => new Snapshot(site.MainlineLanes));
        var limits = SpeedLimits.OfMainline(site, new Compliance(setup.Drivers, setup.Demand.Seed), sites.Length);
        _mainline = [.. Enumerable.Range(1, site.MainlineLanes).Select(lane => new Lane(_corridor is null ? snapshots[0].Lanes[lane] : new LaneVehicles(lane), limits, models.Vary))];
        _views = [.. sites.Select((own, merge) => new MergeView(merge, own, snapshots[merge], _mainline, setup, models))];
        _lanes = [.. _views.Select(view => view.Lanes[0]), .. _mainline];

        // Only a road with one merge can end its ramp at a junction.
        var (first, road) = (_views[0].Lanes, _views[0].Placed);
        var zipper = site.LaneEnd == LaneEnd.Zipper ? new Zipper(first[0], first[1], site.AccelerationLaneEnd, models) : null;
        IJunction? junction = site.GiveWay is { } line ? new GiveWay(first[0], first[1], first[2..(line.Lanes + 1)], line, models) : zipper;
        _changing = new MainlineChanging(first, new Manoeuvres(road, junction, setup.Drivers.LaneChangeModel, StepSeconds), style, road, StepSeconds);
        _ramps = Array.ConvertAll(_views, view => new OnRamp(view, junction, _changing, models, setup));
        _weaving = [.. from exit in _corridor?.Exits ?? [] from lane in _mainline.Skip(1) select new ExitWeaving(lane, first[lane.Number - 1], exit, road, style, _changing)];
        _entrances =
        [
            .. setup.Arrivals(site.MainlineLanes).Select((arrivals, stream) => stream < first.Length
                ? new Entrance(_views[0], stream, arrivals, zipper, models, setup)
                : new Entrance(_views[stream - site.MainlineLanes], 0, arrivals, zipper, models, setup)),
        ];

        _motion = scalar ? new ScalarMotion(StepSeconds) : new VectorMotion(models.Human, models.Cav);
        _roadAhead = new RoadAhead(road, models);
        _trips = new Trips(_lanes, _views, _corridor?.Exits ?? []);
        _dawdles = models.Human.Imperfection > 0 || models.Cav.Imperfection > 0;
        _passesInside = style.PassesOnEitherSide;
        Caveats = [.. CaveatsOf(setup.Drivers, site)];
        AdmitAndShow([]);
    }

    public EngineInfo Info { get; } = new("builtin", Product.Version);

    public double StepSeconds { get; }

    public IReadOnlyList<IMergeView> Merges => _views;

    public IReadOnlyList<MergePlace> Places => _corridor?.Places ?? MergePlace.Single;

    public long? VehicleUpdates => _corridor is null ? null : _vehicleUpdates;

    public Incidents Incidents => new(_overlaps.Count, 0, 0);

    /// <summary>The notes that are known from the start.</summary>
    public IReadOnlyList<string> Caveats { get; set; }

    public IReadOnlyList<string> Notes => _trips.MissedExits > 0
        ? [.. Caveats, FormattableString.Invariant($"{_trips.MissedExits} vehicles did not reach the outer lane before their exit, and drove on to the road's end.")]
        : Caveats;

    public double EarliestOpenDue
    {
        get
        {
            var earliest = _trips.EarliestDue;
            foreach (var entrance in _entrances)
            {
                earliest = Math.Min(earliest, entrance.NextDue);
            }

            return earliest;
        }
    }

    private double Time => _views[0].Snapshot.Time;

    public void Step(params ReadOnlySpan<Commands> commands)
    {
        Accept(commands);
        FindSafeSpeeds(commands);
        Decide(commands);
        Move();
        ChangeLanes(commands);
        var time = Math.Round(++_step * StepSeconds * 1e6) / 1e6;
        foreach (var view in _views)
        {
            view.Snapshot.BeginStep();
            view.Snapshot.Time = time;
        }

        _trips.Release();
        AdmitAndShow(commands);
    }

    public IEnumerable<Trip> OpenTrips() => _trips.UnderWay.Concat(_entrances.SelectMany(entrance => entrance.WaitingTrips(Time)));

    public void TallyOpenTrips(ref DelayTally tally)
    {
        _trips.Tally(ref tally);
        foreach (var entrance in _entrances)
        {
            entrance.TallyWaiting(Time, ref tally);
        }
    }

    public void Dispose()
    {
    }

    private static IEnumerable<string> CaveatsOf(DriverOptions drivers, Site site)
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

    private void Accept(ReadOnlySpan<Commands> commands)
    {
        _zones.Clear();
        for (var merge = 0; merge < _ramps.Length; merge++)
        {
            _ramps[merge].Accept(commands[merge], _step);
            if (commands[merge].MainlineSpeedLimit is { } zone)
            {
                var view = _views[merge];
                _zones.Add(_corridor is null ? zone : view.Place(zone.Within(view.Site.MainlineStart, view.Site.End)));
            }
        }

        _mainline[0].Limits.Command(CollectionsMarshal.AsSpan(_zones), onlyLowers: !commands[0].MayLift(Road.Mainline));
    }

    private void FindSafeSpeeds(ReadOnlySpan<Commands> commands)
    {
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

        for (var merge = 0; merge < _ramps.Length; merge++)
        {
            _ramps[merge].Heed(commands[merge].RampSignalGreen, _step);
        }

        foreach (var weaving in _weaving)
        {
            weaving.Heed();
        }
    }

    private void Decide(ReadOnlySpan<Commands> commands)
    {
        foreach (var lane in _lanes)
        {
            _motion.Decide(lane, _step);
            if (_dawdles)
            {
                Dawdle(lane);
            }

            if (!_passesInside && lane.Number > 0 && lane.Number < _mainline.Length)
            {
                InsidePassing.Restrain(lane, _mainline[lane.Number], _step);
            }
        }

        foreach (var weaving in _weaving)
        {
            weaving.TakeAdvice(_step);
        }

        foreach (var ramp in _ramps)
        {
            ramp.Guard(_step);
        }

        for (var merge = 0; merge < _ramps.Length; merge++)
        {
            _ramps[merge].Obey(commands[merge].Speeds);
        }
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

    private void Move()
    {
        foreach (var lane in _lanes)
        {
            if (_motion.Move(lane, _step))
            {
                _overlaps.Record(lane, _step);
            }
        }

        foreach (var ramp in _ramps)
        {
            ramp.EndMove(_overlaps, _step);
        }
    }

    private void ChangeLanes(ReadOnlySpan<Commands> commands)
    {
        for (var merge = 0; merge < _ramps.Length; merge++)
        {
            _ramps[merge].ChangeLanes(commands[merge], _step);
        }

        foreach (var weaving in _weaving)
        {
            weaving.Look(_step);
        }

        _changing.Change(_step);
    }

    /// <summary>Before the first step there are no commands, and every signal is green.</summary>
    private void AdmitAndShow(ReadOnlySpan<Commands> commands)
    {
        foreach (var entrance in _entrances)
        {
            entrance.Admit(_step, isRed: !commands.IsEmpty && !commands[entrance.Merge].RampSignalGreen);
        }

        if (_corridor is null)
        {
            return;
        }

        foreach (var view in _views)
        {
            view.Show();
        }

        foreach (var lane in _lanes)
        {
            _vehicleUpdates += lane.Count;
        }
    }
}

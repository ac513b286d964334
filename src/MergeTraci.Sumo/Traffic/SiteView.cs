using System.Runtime.InteropServices;
using MergeTraci.Core;

namespace MergeTraci.Sumo;

/// <summary>Keeps the vehicles on one site in road order, and writes them into its snapshot: for the controller those on the site's lanes, and for the meters all.</summary>
internal sealed class SiteView
{
    private readonly List<Sighting> _inRoadOrder = new(1024);
    private readonly List<TrackedVehicle> _owned = new(1024);
    private readonly HashSet<string> _rampEdges;
    private readonly RampCount? _rampCount;
    private readonly double _stepSeconds;
    private readonly bool _isOwnRoad;
    private readonly bool _isCorridor;

    public SiteView(RunInputs inputs, int merge)
    {
        SiteRoad = inputs.Roads[merge];
        EdgeAfterMerge = SiteRoad.EdgeAfterMerge();
        Offset = inputs.Places[merge].PositionMetres;
        Snapshot = new Snapshot(Site.MainlineLanes);
        _rampEdges = [.. SiteRoad.Along(0).Where(lane => lane.Start < 0).Select(lane => lane.Edge)];
        _rampCount = Site is { RampSignal: not null, RampSideLaneMetres: > 0 } ? new RampCount(Site) : null;
        _stepSeconds = inputs.Setup.Engine.StepSeconds;
        _isOwnRoad = inputs.IsOwn;
        _isCorridor = inputs.Roads.Count > 1;
    }

    public SiteRoad SiteRoad { get; }

    public Site Site => SiteRoad.Site;

    /// <inheritdoc cref="SiteRoad.EdgeAfterMerge"/>
    public byte[]? EdgeAfterMerge { get; }

    /// <inheritdoc cref="MergePlace.PositionMetres"/>
    public double Offset { get; }

    public Snapshot Snapshot { get; }

    /// <summary>Furthest downstream first.</summary>
    public ReadOnlySpan<Sighting> Sightings => CollectionsMarshal.AsSpan(_inRoadOrder);

    /// <summary>The vehicles that take their commands from this merge, in the same order.</summary>
    public ReadOnlySpan<TrackedVehicle> Owned => CollectionsMarshal.AsSpan(_owned);

    /// <inheritdoc cref="IMergeView.CountsRamp"/>
    public bool CountsRamp => _rampCount is not null;

    /// <summary>Whether any vehicle has driven under another limit than the site's.</summary>
    public bool SawOtherLimits { get; private set; }

    /// <summary>A site of a generated corridor may begin and end within an edge.</summary>
    public bool Reaches(SiteLane lane, double position) =>
        _isOwnRoad || !_isCorridor || lane.Lane == 0 || (position >= Site.MainlineStart && position <= Site.End);

    /// <summary>Takes note of where a vehicle is after a step.</summary>
    public void Track(Sighting sighting)
    {
        var vehicle = sighting.Vehicle;
        ref var visit = ref sighting.Visit;
        var joins = sighting.Lane is not null && !visit.IsOpen;
        if (joins)
        {
            Join(sighting);
        }

        double? jumpedFrom = vehicle.HasJumped && !joins ? visit.Last.Position : null;
        if (sighting.Lane is not null)
        {
            visit.ExtraSecondsPerMetre = _isOwnRoad ? ExtraSecondsPerMetre(sighting) : 0;
            if (!joins && !vehicle.HasJumped)
            {
                NoteOtherLimit(sighting, sighting.Position);
            }

            Stay(sighting);
        }
        else if (visit.IsOpen)
        {
            visit.IsListed = false;
            if (!vehicle.IsAway)
            {
                Leave(sighting, staysInSight: vehicle.Lane is { Lane: not SiteLane.Aside });
            }
        }

        if (visit.IsOpen && (jumpedFrom is not null || sighting.Lane is null or { Lane: SiteLane.Aside }))
        {
            var unseen = new Vehicle(vehicle.Facts.Id, SiteLane.Aside, 0, sighting.Position, vehicle.Speed, vehicle.Acceleration, vehicle.Facts.Length, vehicle.Facts.IsCav);
            Snapshot.Unseen.Add(new UnseenVehicle(unseen, visit.Origin!.Value, jumpedFrom));
        }
    }

    /// <summary>Ends a vehicle's stay, if it has one. One that was within a step of the site's end left there, and any other where it was last seen.</summary>
    public void Leave(Sighting sighting, bool staysInSight = false)
    {
        const double GreatestAcceleration = 8;
        const double ArrivalTolerance = 0.1;
        ref var visit = ref sighting.Visit;
        if (!visit.IsOpen)
        {
            return;
        }

        var end = Site.End;
        var left = end - visit.Last.Position;
        if (left <= ((visit.LastSpeed + (GreatestAcceleration * _stepSeconds)) * _stepSeconds) + ArrivalTolerance)
        {
            NoteOtherLimit(sighting, end);
            var time = visit.Last.Time + (left / Math.Max(visit.LastSpeed, Units.StandingSpeed));
            visit.Last = new VehicleExit(sighting.Vehicle.Facts.Id, end, Math.Min(Snapshot.Time, time));
        }

        visit.IsOpen = false;
        visit.IsListed = false;
        Snapshot.Exited.Add(visit.Last with { StaysInSight = staysInSight });
    }

    /// <summary>Fills the snapshot's lanes, once every vehicle has been tracked.</summary>
    public void Show()
    {
        _inRoadOrder.RemoveAll(static sighting => !sighting.Visit.IsListed);
        Sort();
        var lanes = Snapshot.Lanes;
        foreach (var lane in lanes)
        {
            lane.Count = 0;
        }

        _owned.Clear();
        foreach (var sighting in Sightings)
        {
            if (sighting.Owns)
            {
                _owned.Add(sighting.Vehicle);
            }

            if (sighting.Lane!.Lane is var lane and not SiteLane.Aside)
            {
                var vehicle = sighting.Vehicle;
                ref readonly var facts = ref vehicle.Facts;
                lanes[lane].Insert(facts.Id, sighting.Position, vehicle.Speed, vehicle.Acceleration, facts.Length, facts.IsCav);
                if (!sighting.Visit.WasShown)
                {
                    Snapshot.Entered.Add(new VehicleEntry(facts.Id, sighting.Visit.Origin!.Value, facts.IsCav, facts.DueTime, sighting.Position));
                    sighting.Visit.WasShown = true;
                }
            }
        }

        _rampCount?.Observe(Sightings, Snapshot);
    }

    private void Join(Sighting sighting)
    {
        var origin = sighting.Lane!.Lane == 0 || _rampEdges.Contains(sighting.Lane.Edge) ? Road.Ramp : Road.Mainline;
        sighting.Visit = new Visit { Origin = origin, EntryPosition = sighting.Position, IsOpen = true };
        var cameByEarlierRamp = _isCorridor && sighting.Vehicle.Origin == Road.Ramp;
        sighting.Vehicle.Origin = cameByEarlierRamp ? Road.Ramp : origin;
    }

    private double ExtraSecondsPerMetre(Sighting sighting)
    {
        // At the very end of a lane, the site already has the next one's limit.
        var position = Math.Min(sighting.Position, sighting.Lane!.End - 1e-6);
        var posted = Site.SpeedLimit(sighting.Visit.Origin!.Value, position);
        var inForce = sighting.Vehicle.Trip.Limit;
        return inForce > 0 ? (1 / inForce) - (1 / posted) : 0;
    }

    private void NoteOtherLimit(Sighting sighting, double reached)
    {
        ref var visit = ref sighting.Visit;
        if (visit.ExtraSecondsPerMetre != 0)
        {
            Snapshot.OtherLimits.Add(new OtherLimit(sighting.Vehicle.Facts.Id, visit.Last.Position, reached, visit.ExtraSecondsPerMetre));
            SawOtherLimits |= !sighting.Lane?.IsInternal ?? false;
        }
    }

    private void Stay(Sighting sighting)
    {
        ref var visit = ref sighting.Visit;
        visit.Last = new VehicleExit(sighting.Vehicle.Facts.Id, sighting.Position, Snapshot.Time);
        visit.LastSpeed = sighting.Vehicle.Speed;
        if (!visit.IsListed)
        {
            visit.IsListed = true;
            _inRoadOrder.Add(sighting);
        }
    }

    /// <summary>An insertion sort, since few vehicles pass one another in a step.</summary>
    private void Sort()
    {
        var sightings = CollectionsMarshal.AsSpan(_inRoadOrder);
        for (var i = 1; i < sightings.Length; i++)
        {
            for (var j = i; j > 0 && sightings[j - 1].Position < sightings[j].Position; j--)
            {
                (sightings[j - 1], sightings[j]) = (sightings[j], sightings[j - 1]);
            }
        }
    }
}

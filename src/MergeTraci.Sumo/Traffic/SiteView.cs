using System.Runtime.InteropServices;
using MergeTraci.Core;
using MergeTraci.Traci;

namespace MergeTraci.Sumo;

/// <summary>A vehicle's stay on the site. The default is that of one that has never been there.</summary>
internal struct Visit
{
    /// <summary>By which road it came.</summary>
    public Road? Origin;

    public double EntryPosition;

    /// <summary>Whether it has come and not left. It has not left while it teleports or parks.</summary>
    public bool IsOpen;

    /// <summary>Whether it is among the vehicles in road order.</summary>
    public bool IsListed;

    /// <summary>Whether a controller has seen it.</summary>
    public bool WasShown;

    /// <summary>Where and when it was last on the site or, once it has left, where and when it left.</summary>
    public VehicleExit Last;

    public double LastSpeed;

    /// <summary>As in <see cref="OtherLimit"/>, where it last was.</summary>
    public double ExtraSecondsPerMetre;
}

/// <summary>Keeps the vehicles on the site in road order, and writes them into the snapshot: for the controller those on the site's lanes, and for the meters all.</summary>
internal sealed class SiteView(SiteRoad road, double stepSeconds, bool isOwnRoad)
{
    private readonly List<TrackedVehicle> _inRoadOrder = new(1024);
    private readonly HashSet<string> _rampEdges = [.. road.Along(0).Where(lane => lane.Start < 0).Select(lane => lane.Edge)];

    /// <summary>Furthest downstream first.</summary>
    public ReadOnlySpan<TrackedVehicle> Vehicles => CollectionsMarshal.AsSpan(_inRoadOrder);

    /// <summary>Whether any vehicle has driven under another limit than the site's.</summary>
    public bool SawOtherLimits { get; private set; }

    /// <summary>Takes note of where a vehicle is after a step. True if it has just come onto the site.</summary>
    public bool Track(TrackedVehicle vehicle, Snapshot snapshot, TraciBatch later)
    {
        ref var visit = ref vehicle.Visit;
        var joins = vehicle.Lane is not null && !visit.IsOpen;
        if (joins)
        {
            var origin = vehicle.Lane!.Lane == 0 || _rampEdges.Contains(vehicle.Lane.Edge) ? Road.Ramp : Road.Mainline;
            visit = new Visit { Origin = origin, EntryPosition = vehicle.Position, IsOpen = true };
        }

        double? jumpedFrom = vehicle.HasJumped && !joins ? visit.Last.Position : null;
        if (vehicle.Lane is not null)
        {
            visit.ExtraSecondsPerMetre = isOwnRoad ? ExtraSecondsPerMetre(vehicle) : 0;
            if (!joins && !vehicle.HasJumped)
            {
                NoteOtherLimit(vehicle, vehicle.Position, snapshot);
            }

            Stay(vehicle, snapshot.Time);
        }
        else if (visit.IsOpen)
        {
            VehicleOrders.ReleaseAll(vehicle, later);
            visit.IsListed = false;
            if (!vehicle.IsAway)
            {
                Leave(vehicle, snapshot);
            }
        }

        if (visit.IsOpen && (jumpedFrom is not null || vehicle.Lane is null or { Lane: SiteLane.Aside }))
        {
            var unseen = new Vehicle(vehicle.Facts.Id, SiteLane.Aside, 0, vehicle.Position, vehicle.Speed, vehicle.Acceleration, vehicle.Facts.Length, vehicle.Facts.IsCav);
            snapshot.Unseen.Add(new UnseenVehicle(unseen, visit.Origin!.Value, jumpedFrom));
        }

        vehicle.HasJumped = false;
        return joins;
    }

    /// <summary>Ends a vehicle's stay, if it has one. One that was within a step of the road's end left there, and any other where it was last seen.</summary>
    public void Leave(TrackedVehicle vehicle, Snapshot snapshot)
    {
        const double GreatestAcceleration = 8;
        const double ArrivalTolerance = 0.1;
        ref var visit = ref vehicle.Visit;
        if (!visit.IsOpen)
        {
            return;
        }

        var left = road.Site.End - visit.Last.Position;
        if (left <= ((visit.LastSpeed + (GreatestAcceleration * stepSeconds)) * stepSeconds) + ArrivalTolerance)
        {
            NoteOtherLimit(vehicle, road.Site.End, snapshot);
            var time = visit.Last.Time + (left / Math.Max(visit.LastSpeed, Units.StandingSpeed));
            visit.Last = new VehicleExit(vehicle.Facts.Id, road.Site.End, Math.Min(snapshot.Time, time));
        }

        visit.IsOpen = false;
        visit.IsListed = false;
        snapshot.Exited.Add(visit.Last);
    }

    /// <summary>Fills the snapshot's lanes, once every vehicle has been tracked.</summary>
    public void Show(Snapshot snapshot)
    {
        _inRoadOrder.RemoveAll(static vehicle => !vehicle.Visit.IsListed);
        Sort();
        var lanes = snapshot.Lanes;
        foreach (var lane in lanes)
        {
            lane.Count = 0;
        }

        foreach (var vehicle in Vehicles)
        {
            if (vehicle.Lane!.Lane is var lane and not SiteLane.Aside)
            {
                ref readonly var facts = ref vehicle.Facts;
                lanes[lane].Insert(facts.Id, vehicle.Position, vehicle.Speed, vehicle.Acceleration, facts.Length, facts.IsCav);
                if (!vehicle.Visit.WasShown)
                {
                    snapshot.Entered.Add(new VehicleEntry(facts.Id, vehicle.Visit.Origin!.Value, facts.IsCav, facts.DueTime, vehicle.Position));
                    vehicle.Visit.WasShown = true;
                }
            }
        }
    }

    private double ExtraSecondsPerMetre(TrackedVehicle vehicle)
    {
        // At the very end of a lane, the site already has the next one's limit.
        var position = Math.Min(vehicle.Position, vehicle.Lane!.End - 1e-6);
        var posted = road.Site.SpeedLimit(vehicle.Visit.Origin!.Value, position);
        return vehicle.Trip.Limit > 0 ? (1 / vehicle.Trip.Limit) - (1 / posted) : 0;
    }

    private void NoteOtherLimit(TrackedVehicle vehicle, double reached, Snapshot snapshot)
    {
        ref var visit = ref vehicle.Visit;
        if (visit.ExtraSecondsPerMetre != 0)
        {
            snapshot.OtherLimits.Add(new OtherLimit(vehicle.Facts.Id, visit.Last.Position, reached, visit.ExtraSecondsPerMetre));
            SawOtherLimits |= !vehicle.Lane?.IsInternal ?? false;
        }
    }

    private void Stay(TrackedVehicle vehicle, double now)
    {
        ref var visit = ref vehicle.Visit;
        visit.Last = new VehicleExit(vehicle.Facts.Id, vehicle.Position, now);
        visit.LastSpeed = vehicle.Speed;
        if (!visit.IsListed)
        {
            visit.IsListed = true;
            _inRoadOrder.Add(vehicle);
        }
    }

    /// <summary>An insertion sort, since few vehicles pass one another in a step.</summary>
    private void Sort()
    {
        var vehicles = CollectionsMarshal.AsSpan(_inRoadOrder);
        for (var i = 1; i < vehicles.Length; i++)
        {
            for (var j = i; j > 0 && vehicles[j - 1].Position < vehicles[j].Position; j--)
            {
                (vehicles[j - 1], vehicles[j]) = (vehicles[j], vehicles[j - 1]);
            }
        }
    }
}

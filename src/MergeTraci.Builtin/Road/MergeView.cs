using System.Runtime.CompilerServices;
using MergeTraci.Core;

namespace MergeTraci.Builtin;

/// <summary>
/// What one merge sees of the engine's lanes. With a single merge, its snapshot is the lanes' own arrays.
/// On a corridor it is a copy of a stretch of them, with positions from its own merge point.
/// </summary>
internal sealed class MergeView : IMergeView
{
    /// <summary>No vehicle is faster than this many m/s.</summary>
    private const double TopSpeed = 120;

    private readonly DriverModels _models;
    private readonly double _ownedFrom;
    private readonly double _ownedUntil;

    /// <summary>For each lane: the engine's index of the snapshot's first vehicle.</summary>
    private readonly int[] _first;

    public MergeView(int merge, Site site, Snapshot snapshot, Lane[] mainline, EngineSetup setup, DriverModels models)
    {
        var layout = setup.Corridor;
        Merge = merge;
        _models = models;
        Site = site;
        Snapshot = snapshot;
        StepSeconds = setup.Engine.StepSeconds;
        Offset = layout?.PositionOf(merge) ?? 0;
        Placed = layout is null ? site : PlacedOn(layout);
        _ownedFrom = merge > 0 ? layout!.OwnedUntil(merge - 1) : double.NegativeInfinity;
        _ownedUntil = layout?.OwnedUntil(merge) ?? double.PositiveInfinity;

        var limits = SpeedLimits.OfRamp(Placed, new Compliance(setup.Drivers, setup.Demand.Seed));
        Lanes = [new Lane(layout is null ? snapshot.Ramp : new LaneVehicles(0), limits, models.Vary), .. mainline];
        _first = new int[Lanes.Length];
    }

    /// <summary>Its index, from upstream.</summary>
    public int Merge { get; }

    public Site Site { get; }

    /// <summary>The site in the engine's positions, from the whole road's start to its end.</summary>
    public Site Placed { get; }

    /// <summary>Its merge point in the engine's positions.</summary>
    public double Offset { get; }

    /// <summary>Its own ramp, and the mainline's lanes, which all merges share.</summary>
    public Lane[] Lanes { get; }

    public double StepSeconds { get; }

    public Snapshot Snapshot { get; }

    /// <summary>Where a vehicle of the snapshot is in the engine's lanes. It holds until the vehicles change lanes.</summary>
    [MethodImpl(Hot.Inline)]
    public (Lane Lane, int Index) Find(in Vehicle vehicle) => (Lanes[vehicle.Lane], _first[vehicle.Lane] + vehicle.Index);

    /// <summary>A zone in the engine's positions.</summary>
    public SpeedZone Place(SpeedZone zone) => Offset == 0 ? zone : zone with { From = zone.From + Offset, To = zone.To + Offset };

    public Abilities AbilitiesOf(in Vehicle vehicle)
    {
        var (lane, i) = Find(vehicle);
        var model = lane.Model(i);
        return new Abilities(lane.SpeedFactor[i], model.TopSpeed, model.Acceleration, model.Deceleration, model.EmergencyDeceleration) { Kind = model.Kind };
    }

    public void SetMemoryLevel(in Vehicle vehicle, int level)
    {
        var (lane, i) = Find(vehicle);
        lane.ChangeTimeGap(i, _models.Of(lane.Model(i).Kind with { MemoryLevel = level }));
    }

    public bool Owns(in Vehicle vehicle)
    {
        var (lane, i) = Find(vehicle);
        return vehicle.Lane == 0 || (lane.Position[i] > _ownedFrom && lane.Position[i] <= _ownedUntil);
    }

    public bool WeavesToExit(in Vehicle vehicle)
    {
        var (lane, i) = Find(vehicle);
        return CorridorLayout.Weaves(lane.MetresToExit(i), vehicle.Lane);
    }

    /// <summary>On a corridor: copies its stretch into the snapshot, and notes who has come and gone. The merges do so from upstream to downstream.</summary>
    [MethodImpl(Hot.Loop)]
    public void Show()
    {
        Snapshot.Ramp.CopyFrom(Lanes[0].Vehicles, 0, Lanes[0].Count, -Offset);
        foreach (var lane in Lanes.AsSpan(1))
        {
            var first = _first[lane.Number] = lane.FirstBehind(Offset + Site.End);
            var end = lane.FirstBehind(Offset + Site.MainlineStart);
            Snapshot.Lanes[lane.Number].CopyFrom(lane.Vehicles, first, end - first, -Offset);
            NoteThoseGone(lane, first);
            NoteNewcomers(lane, first, end);
        }
    }

    private void NoteThoseGone(Lane lane, int first)
    {
        var reach = Offset + Site.End + (TopSpeed * StepSeconds);
        for (var i = first - 1; i >= 0 && lane.Position[i] < reach; i--)
        {
            if (lane.Drivers[i].FirstSeenBy == Merge)
            {
                lane.Drivers[i].FirstSeenBy++;
                Snapshot.Exited.Add(new VehicleExit(lane.Id[i], lane.Position[i] - Offset, Snapshot.Time) { StaysInSight = true });
            }
        }
    }

    [MethodImpl(Hot.Loop)]
    private void NoteNewcomers(Lane lane, int first, int end)
    {
        var drivers = lane.Drivers;
        for (var i = first; i < end; i++)
        {
            if (drivers[i].LastSeenBy < Merge)
            {
                drivers[i].LastSeenBy = Merge;
                Snapshot.Entered.Add(new VehicleEntry(lane.Id[i], Road.Mainline, lane.CavMask[i] != 0, drivers[i].DueTime, lane.Position[i] - Offset));
            }
        }
    }

    private Site PlacedOn(CorridorLayout layout) => Site with
    {
        MergePoint = Offset,
        MainlineStart = layout.Start,
        End = layout.End,
        RampStart = Site.RampStart + Offset,
        FeederEnd = Site.FeederEnd + Offset,
        RampSignal = Site.RampSignal + Offset,
        SolidLineEnd = Site.SolidLineEnd + Offset,
        AccelerationLaneEnd = Site.AccelerationLaneEnd + Offset,
        Detector = Site.Detector + Offset,
        RampLimits = Site.RampLimits.Select(Place).ToArray(),
    };
}

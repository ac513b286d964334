using MergeTraci.Control.Detectors;
using MergeTraci.Core;

namespace MergeTraci.Control.SpeedLimits;

/// <summary>Mainstream flow control: a lowered limit holds traffic back before the merge, so that the merge itself keeps flowing.</summary>
internal sealed class SpeedLimitsController(SpeedLimitsOptions options) : IMergeController
{
    /// <summary>The flow out of the zone is measured along this many metres after it.</summary>
    private const double GaugeMetres = 100;

    /// <summary>The zone and the free stretch take at most this share of the mainline before the merge point.</summary>
    private const double UsableRoad = 0.9;

    private CascadeLaw _law = null!;

    /// <summary>Null where the flow is read from the vehicles in sight.</summary>
    private LoopStation? _loops;
    private SpeedZone _zone;
    private double _stepSeconds;
    private double _periodStart;
    private Mean _occupancy;
    private Mean _flow;

    public void Start(ControlContext context)
    {
        var site = context.Site;
        var wanted = options.ZoneMetres + options.SpeedUpMetres;
        var scale = Math.Min(1, UsableRoad * -site.MainlineStart / wanted);
        var from = -scale * wanted;
        var to = -scale * options.SpeedUpMetres;
        if (scale < 1)
        {
            context.Note(FormattableString.Invariant($"The mainline is short, so the speed limits apply from {-from:0} m to {-to:0} m before the merge point."));
        }

        // The lowest posted limit in the zone, so that no sign lifts one.
        var posted = site.MainlineLimits
            .SelectMany(zone => new[] { zone.From, zone.To })
            .Where(position => position > from && position < to)
            .Append(from)
            .Min(position => site.SpeedLimit(Road.Mainline, position));
        _zone = new SpeedZone(from, to, posted);
        _law = new CascadeLaw(options, Units.ToKmh(posted));
        _loops = context.LoopSpacingMetres is null ? null : new LoopStation(context, to);
        _stepSeconds = context.StepSeconds;
    }

    public void Control(Snapshot snapshot, Commands commands)
    {
        _occupancy.Add(100 * snapshot.LoopOccupancy);
        _loops?.Observe(snapshot);
        foreach (var lane in snapshot.Lanes[1..])
        {
            _flow.Add(_loops is null ? Outflow(lane) : _loops.Passed * Units.SecondsPerHour / _stepSeconds / (snapshot.Lanes.Length - 1));
        }

        if (snapshot.Time + (_stepSeconds / 2) >= _periodStart + options.PeriodSeconds)
        {
            var shown = _law.Next(_occupancy.Value!.Value, _flow.Value!.Value);
            commands.MainlineSpeedLimit = shown is { } kmh ? _zone with { Speed = Units.FromKmh(kmh) } : null;
            commands.Log("Speed limit (km/h)", shown ?? Units.ToKmh(_zone.Speed));
            commands.Log(SeriesNames.Occupancy, _occupancy.Value!.Value);
            _periodStart += options.PeriodSeconds;
            _occupancy = default;
            _flow = default;
        }
    }

    /// <summary>Density times mean speed, in veh/h.</summary>
    private double Outflow(LaneVehicles lane)
    {
        var speeds = 0.0;
        foreach (var speed in lane.Speeds[lane.FirstBehind(_zone.To + GaugeMetres)..lane.FirstBehind(_zone.To)])
        {
            speeds += speed;
        }

        return speeds / GaugeMetres * Units.SecondsPerHour;
    }
}

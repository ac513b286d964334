using System.Runtime.InteropServices;
using MergeTraci.Core;

namespace MergeTraci.Control.Hierarchical;

/// <summary>The vehicles under control, of the ramp and the outer lane together, in the order in which they are to leave the merge.</summary>
internal sealed class MergeOrder(MergeRules rules, SafetyGuard guard, Sequencing sequencing)
{
    /// <summary>A ramp vehicle that the sensors miss keeps its place for this long, or each miss would need a new decision.</summary>
    private const double UnseenSeconds = 1;

    private readonly DecisionMaker _decisionMaker = new(rules);
    private readonly List<MergingVehicle> _order = [];
    private readonly List<MergingVehicle> _outerLane = [];
    private readonly Dictionary<int, MergingVehicle> _byId = [];
    private readonly double _zoneStart = Math.Max(-rules.Options.ControlZoneMetres, Math.Max(rules.Site.RampStart, rules.Site.MainlineStart));
    private double _time;

    public ReadOnlySpan<MergingVehicle> Vehicles => CollectionsMarshal.AsSpan(_order);

    /// <summary>Where control of the outer lane starts.</summary>
    public double Start => _zoneStart - rules.Options.ApproachMetres;

    /// <summary>Where it ends.</summary>
    public double End => rules.Site.AccelerationLaneEnd + rules.Options.ReleaseMetres;

    public void Update(Snapshot snapshot)
    {
        var elapsed = snapshot.Time - _time;
        _time = snapshot.Time;
        for (var i = _order.Count - 1; i >= 0; i--)
        {
            if (!Follow(_order[i], snapshot, elapsed))
            {
                _byId.Remove(_order[i].Id);
                _order.RemoveAt(i);
            }
        }

        FollowOuterLane(snapshot.OuterLane);
        LetPass();
        for (var i = 0; i < snapshot.Ramp.Count && snapshot.Ramp.Positions[i] >= _zoneStart; i++)
        {
            if (!_byId.ContainsKey(snapshot.Ramp.Ids[i]))
            {
                Sequence(Enrol(snapshot.Ramp[i]), snapshot.Time);
            }
        }
    }

    /// <summary>False once the vehicle is no longer under control.</summary>
    private bool Follow(MergingVehicle vehicle, Snapshot snapshot, double elapsed)
    {
        if (!snapshot.TryFind(vehicle.Id, out var seen))
        {
            vehicle.Position += vehicle.Speed * elapsed;
            return vehicle.Lane == 0 && snapshot.Time - vehicle.SeenAt < UnseenSeconds;
        }

        vehicle.Lane = seen.Lane;
        vehicle.Position = seen.Position;
        vehicle.Speed = seen.Speed;
        vehicle.SeenAt = snapshot.Time;
        return seen.Lane == 0 || (seen.Lane == 1 && seen.Position < End);
    }

    private MergingVehicle Enrol(Vehicle seen) => _byId[seen.Id] =
        new MergingVehicle(rules.Mpc) { Id = seen.Id, Lane = seen.Lane, Position = seen.Position, Speed = seen.Speed, Length = seen.Length, SeenAt = _time };

    /// <summary>Takes in the outer lane's new vehicles, and keeps that lane's places in road order whatever has happened on the road.</summary>
    private void FollowOuterLane(LaneVehicles lane)
    {
        _outerLane.Clear();
        for (var i = lane.FirstBehind(End); i < lane.Count && lane.Positions[i] >= Start; i++)
        {
            if (!_byId.TryGetValue(lane.Ids[i], out var vehicle))
            {
                var place = _order.Count;
                while (place > 0 && _order[place - 1].Position < lane.Positions[i])
                {
                    place--;
                }

                _order.Insert(place, vehicle = Enrol(lane[i]));
            }

            _outerLane.Add(vehicle);
        }

        for (int place = 0, next = 0; next < _outerLane.Count; place++)
        {
            _order[place] = _order[place].Lane == 1 ? _outerLane[next++] : _order[place];
        }
    }

    /// <summary>A mainline vehicle that can no longer stop behind a waiting one goes first. Otherwise each would wait for the other.</summary>
    private void LetPass()
    {
        for (var place = 1; place < _order.Count; place++)
        {
            for (var i = place; i > 0 && _order[i].Lane == 1 && _order[i - 1].IsWaiting && !guard.CanYield(_order[i], _order[i - 1], guard.Firm); i--)
            {
                (_order[i - 1], _order[i]) = (_order[i], _order[i - 1]);
            }
        }
    }

    private void Sequence(MergingVehicle newcomer, double time)
    {
        var (firstPlace, usualPlace) = (0, 0);
        for (var i = 0; i < _order.Count; i++)
        {
            // No vehicle is overtaken twice, or a busy ramp could hold the mainline up for good.
            var other = _order[i];
            firstPlace = other.Lane == 0 || other.WasOvertaken || !guard.CanYield(other, newcomer, guard.Comfortable) ? i + 1 : firstPlace;
            usualPlace = firstPlace > i || EnteredFirst(other, newcomer) ? i + 1 : usualPlace;
        }

        var decision = sequencing == Sequencing.Soonest ? _decisionMaker.Decide(Vehicles, newcomer, firstPlace, usualPlace) : new Decision(usualPlace, 0);
        for (var i = decision.Place; i < usualPlace; i++)
        {
            _order[i].WasOvertaken = true;
        }

        newcomer.AdaptsAt = time + decision.AdaptationDelay;
        _order.Insert(decision.Place, newcomer);
    }

    /// <summary>Compares the times since each entered the control zone, as distance over speed. A tie goes to the mainline.</summary>
    private bool EnteredFirst(MergingVehicle other, MergingVehicle newcomer) =>
        other.Position >= _zoneStart && (other.Position - _zoneStart) * newcomer.Speed >= (newcomer.Position - _zoneStart) * other.Speed;
}

namespace MergeTraci.Control.MetanetMpc;

/// <summary>The METANET model (Messmer and Papageorgiou 1990), with the speed limits of Hegyi, De Schutter and Hellendoorn (2005), and its adjoint.</summary>
internal sealed class Metanet(MetanetRoad road)
{
    private readonly MetanetConstants _c = road.Constants;
    private readonly Segment[] _segments = road.Segments;

    /// <summary>The vehicles on the road and in the queues.</summary>
    public double Vehicles(MetanetState state)
    {
        var vehicles = 0.0;
        for (var i = 0; i < _segments.Length; i++)
        {
            vehicles += state.Density[i] * LaneLength(i);
        }

        foreach (var queue in state.Queue)
        {
            vehicles += queue;
        }

        return vehicles;
    }

    /// <summary>The length of all of a segment's lanes.</summary>
    public double LaneLength(int segment) => _segments[segment].Length * _segments[segment].Lanes;

    public void Step(MetanetState now, MetanetInputs inputs, ReadOnlySpan<double> move, MetanetState next)
    {
        for (var i = 0; i < _segments.Length; i++)
        {
            var (density, speed, length) = (now.Density[i], now.Speed[i], _segments[i].Length);
            var inflow = i == 0 ? 0 : (1 - inputs.ExitShare[i]) * Flow(now, i - 1);
            next.Density[i] = density + (_c.Step / LaneLength(i) * (inflow - Flow(now, i)));

            var relaxation = _c.Step / _c.Relaxation * (Math.Min(DesiredSpeed(i, Crowding(density)), PostedSpeed(i, move)) - speed);
            var convection = _c.Step / length * speed * (now.Speed[Math.Max(0, i - 1)] - speed);
            var anticipation = AnticipationOn(i) * (DensityAhead(now, i) - density) / (density + _c.DensityOffset);
            next.Speed[i] = speed + relaxation + convection - anticipation;
        }

        for (var o = 0; o < road.Origins.Length; o++)
        {
            var i = road.Origins[o].Segment;
            var flow = RateOf(o, move) * Math.Min(Wanted(now, inputs, o), Room(now, o));
            next.Queue[o] = now.Queue[o] + (_c.Step * (inputs.Demand[o] - flow));
            next.Density[i] += _c.Step / LaneLength(i) * flow;
            next.Speed[i] -= MergingOn(now, o) * flow * now.Speed[i];
        }

        for (var i = 0; i < _segments.Length; i++)
        {
            next.Density[i] = Math.Max(0, next.Density[i]);
            next.Speed[i] = Math.Max(0, next.Speed[i]);
        }
    }

    /// <summary>
    /// Carries a cost's derivatives back through one step. <paramref name="later"/> has those by the state <paramref name="next"/>, and is used up.
    /// <paramref name="earlier"/> gets those by <paramref name="now"/>, and those by the move are added to <paramref name="byMove"/>.
    /// </summary>
    public void StepBack(MetanetState now, MetanetState next, MetanetInputs inputs, ReadOnlySpan<double> move, MetanetState later, MetanetState earlier, Span<double> byMove)
    {
        earlier.Clear();
        for (var i = 0; i < _segments.Length; i++)
        {
            later.Density[i] = next.Density[i] > 0 ? later.Density[i] : 0;
            later.Speed[i] = next.Speed[i] > 0 ? later.Speed[i] : 0;
            DensityBack(i, now, inputs, later.Density[i], earlier);
            SpeedBack(i, now, move, later.Speed[i], earlier, byMove);
        }

        for (var o = 0; o < road.Origins.Length; o++)
        {
            OriginBack(o, now, inputs, move, later, earlier, byMove);
        }
    }

    private double Flow(MetanetState state, int i) => _segments[i].Lanes * state.Density[i] * state.Speed[i];

    /// <summary>(ρ / ρ_c)^a.</summary>
    private double Crowding(double density) => Math.Pow(density / _c.CriticalDensity, _c.Exponent);

    /// <summary>V(ρ) = v_f exp(-(ρ / ρ_c)^a / a).</summary>
    private double DesiredSpeed(int i, double crowding) => _segments[i].FreeSpeed * Math.Exp(-crowding / _c.Exponent);

    private double PostedSpeed(int i, ReadOnlySpan<double> move) =>
        _segments[i].Sign is { } sign ? _c.Speeding * _segments[i].FreeSpeed * move[road.Meters + sign] : double.PositiveInfinity;

    private double AnticipationOn(int i) => _c.Anticipation * _c.Step / (_c.Relaxation * _segments[i].Length);

    private double DensityAhead(MetanetState state, int i) => i + 1 < _segments.Length ? state.Density[i + 1] : Math.Min(state.Density[i], _c.CriticalDensity);

    private double RateOf(int origin, ReadOnlySpan<double> move) => road.Origins[origin].Meter is { } meter ? move[meter] : 1;

    private double Wanted(MetanetState state, MetanetInputs inputs, int origin) => inputs.Demand[origin] + (state.Queue[origin] / _c.Step);

    private double Room(MetanetState state, int origin) =>
        road.Origins[origin].Capacity * Math.Clamp((_c.JamDensity - state.Density[road.Origins[origin].Segment]) / (_c.JamDensity - _c.CriticalDensity), 0, 1);

    /// <summary>The speed that a segment loses, over its speed and the ramp's flow.</summary>
    private double MergingOn(MetanetState state, int origin)
    {
        var i = road.Origins[origin].Segment;
        return origin == 0 ? 0 : _c.Merging * _c.Step / (LaneLength(i) * (state.Density[i] + _c.DensityOffset));
    }

    private void DensityBack(int i, MetanetState now, MetanetInputs inputs, double byDensity, MetanetState earlier)
    {
        var byFlow = byDensity * _c.Step / LaneLength(i);
        earlier.Density[i] += byDensity;
        FlowBack(i, now, -byFlow, earlier);
        if (i > 0)
        {
            FlowBack(i - 1, now, byFlow * (1 - inputs.ExitShare[i]), earlier);
        }
    }

    private void FlowBack(int i, MetanetState now, double byFlow, MetanetState earlier)
    {
        earlier.Density[i] += byFlow * _segments[i].Lanes * now.Speed[i];
        earlier.Speed[i] += byFlow * _segments[i].Lanes * now.Density[i];
    }

    private void SpeedBack(int i, MetanetState now, ReadOnlySpan<double> move, double bySpeed, MetanetState earlier, Span<double> byMove)
    {
        var (density, speed, segment) = (now.Density[i], now.Speed[i], _segments[i]);
        var byRelaxation = bySpeed * _c.Step / _c.Relaxation;
        var crowding = Crowding(density);
        var desired = DesiredSpeed(i, crowding);
        earlier.Speed[i] += bySpeed - byRelaxation;
        if (PostedSpeed(i, move) < desired)
        {
            byMove[road.Meters + segment.Sign!.Value] += byRelaxation * _c.Speeding * segment.FreeSpeed;
        }
        else if (density > 0)
        {
            earlier.Density[i] -= byRelaxation * desired * crowding / density;
        }

        var behind = Math.Max(0, i - 1);
        var byConvection = bySpeed * _c.Step / segment.Length;
        earlier.Speed[i] += byConvection * (now.Speed[behind] - (2 * speed));
        earlier.Speed[behind] += byConvection * speed;

        var byDensityAhead = -bySpeed * AnticipationOn(i) / (density + _c.DensityOffset);
        earlier.Density[i] -= byDensityAhead * (DensityAhead(now, i) + _c.DensityOffset) / (density + _c.DensityOffset);
        if (i + 1 < _segments.Length || density < _c.CriticalDensity)
        {
            earlier.Density[Math.Min(i + 1, _segments.Length - 1)] += byDensityAhead;
        }
    }

    private void OriginBack(int o, MetanetState now, MetanetInputs inputs, ReadOnlySpan<double> move, MetanetState later, MetanetState earlier, Span<double> byMove)
    {
        var origin = road.Origins[o];
        var i = origin.Segment;
        var (wanted, room, rate) = (Wanted(now, inputs, o), Room(now, o), RateOf(o, move));
        var available = Math.Min(wanted, room);
        var byMerging = later.Speed[i] * MergingOn(now, o);
        earlier.Queue[o] += later.Queue[o];
        earlier.Speed[i] -= byMerging * rate * available;
        earlier.Density[i] += byMerging * rate * available * now.Speed[i] / (now.Density[i] + _c.DensityOffset);

        var byFlow = (later.Density[i] * _c.Step / LaneLength(i)) - (later.Queue[o] * _c.Step) - (byMerging * now.Speed[i]);
        if (origin.Meter is { } meter)
        {
            byMove[meter] += byFlow * available;
        }

        if (wanted <= room)
        {
            earlier.Queue[o] += byFlow * rate / _c.Step;
        }
        else if (room > 0 && room < origin.Capacity)
        {
            earlier.Density[i] -= byFlow * rate * origin.Capacity / (_c.JamDensity - _c.CriticalDensity);
        }
    }
}

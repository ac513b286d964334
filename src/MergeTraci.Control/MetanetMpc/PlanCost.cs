namespace MergeTraci.Control.MetanetMpc;

/// <summary>How a plan is laid out in time, and what a change of a value by its whole range costs in vehicle-hours.</summary>
internal sealed record PlanShape(int StepsOfMove, int Moves, int HorizonSteps, double ChangeWeight);

/// <summary>The total time that a plan costs over the horizon, in vehicle-hours, with its changes and its queues beyond their limits. A plan is its moves in a row.</summary>
internal sealed class PlanCost
{
    /// <summary>A queue that is n vehicles too long counts as this many times n² more vehicles.</summary>
    private const double OverflowWeight = 1;

    private readonly MetanetRoad _road;
    private readonly PlanShape _shape;
    private readonly Metanet _model;
    private readonly MetanetState[] _states;
    private readonly double[] _feltBelow;
    private MetanetState _later;
    private MetanetState _earlier;

    public PlanCost(MetanetRoad road, PlanShape shape)
    {
        _road = road;
        _shape = shape;
        _model = new Metanet(road);
        _states = [.. Enumerable.Range(0, shape.HorizonSteps + 1).Select(_ => MetanetState.EmptyOf(road))];
        _later = MetanetState.EmptyOf(road);
        _earlier = MetanetState.EmptyOf(road);
        _feltBelow = [.. Enumerable.Repeat(double.PositiveInfinity, road.MoveLength)];
        QueueLimits = [.. road.Origins.Select(_ => double.PositiveInfinity)];
        LastMove = [.. Enumerable.Repeat(1.0, road.MoveLength)];
    }

    /// <summary>The road now.</summary>
    public MetanetState Start => _states[0];

    /// <summary>The inputs at a step of the horizon.</summary>
    public required Func<int, MetanetInputs> InputsAt { get; set; }

    /// <summary>For each origin, in vehicles.</summary>
    public double[] QueueLimits { get; }

    /// <summary>The move in force.</summary>
    public double[] LastMove { get; }

    /// <summary>Gives the cost, and fills in its derivatives.</summary>
    public double Of(ReadOnlySpan<double> plan, Span<double> gradient)
    {
        gradient.Clear();
        for (var step = 0; step < _shape.HorizonSteps; step++)
        {
            _model.Step(_states[step], InputsAt(step), plan[MoveAt(step)], _states[step + 1]);
        }

        var cost = CostOfChanges(plan, gradient);
        _later.Clear();
        for (var step = _shape.HorizonSteps - 1; step >= 0; step--)
        {
            cost += CostOfStep(_states[step + 1], _later);
            _model.StepBack(_states[step], _states[step + 1], InputsAt(step), plan[MoveAt(step)], _later, _earlier, gradient[MoveAt(step)]);
            (_later, _earlier) = (_earlier, _later);
        }

        return cost;
    }

    private Range MoveAt(int step)
    {
        var first = Math.Min(step / _shape.StepsOfMove, _shape.Moves - 1) * _road.MoveLength;
        return first..(first + _road.MoveLength);
    }

    private double CostOfStep(MetanetState state, MetanetState byState)
    {
        var hours = _road.Constants.Step;
        var vehicles = _model.Vehicles(state);
        for (var i = 0; i < state.Density.Length; i++)
        {
            byState.Density[i] += hours * _model.LaneLength(i);
        }

        for (var o = 0; o < state.Queue.Length; o++)
        {
            var overflow = Math.Max(0, state.Queue[o] - QueueLimits[o]);
            vehicles += OverflowWeight * overflow * overflow;
            byState.Queue[o] += hours * (1 + (2 * OverflowWeight * overflow));
        }

        return hours * vehicles;
    }

    /// <summary>Drivers feel a limit only below their present speed, so it is free to change above that. Otherwise no limit would ever be worth its first step.</summary>
    private double CostOfChanges(ReadOnlySpan<double> plan, Span<double> gradient)
    {
        foreach (var (i, segment) in _road.Segments.Index())
        {
            if (segment.Sign is { } sign)
            {
                _feltBelow[_road.Meters + sign] = Start.Speed[i] / segment.FreeSpeed;
            }
        }

        var cost = 0.0;
        for (var k = 0; k < plan.Length; k++)
        {
            var before = k - _road.MoveLength;
            var ceiling = _feltBelow[k % _road.MoveLength];
            var change = Math.Min(plan[k], ceiling) - Math.Min(before < 0 ? LastMove[k] : plan[before], ceiling);
            cost += _shape.ChangeWeight * change * change;
            gradient[k] += plan[k] < ceiling ? 2 * _shape.ChangeWeight * change : 0;
            if (before >= 0 && plan[before] < ceiling)
            {
                gradient[before] -= 2 * _shape.ChangeWeight * change;
            }
        }

        return cost;
    }
}

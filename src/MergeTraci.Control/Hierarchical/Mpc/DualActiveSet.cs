namespace MergeTraci.Control.Hierarchical;

/// <summary>
/// Solves a quadratic program exactly by the dual method of Goldfarb and Idnani (1983). It factorises only the couplings
/// of the active constraints, and may start from any guess of which those are.
/// </summary>
internal sealed class DualActiveSet(int variables)
{
    /// <summary>A constraint holds if it is broken by less than this, in its own unit.</summary>
    private const double Tolerance = 1e-7;

    /// <summary>A constraint depends on the active ones if they explain all but this share of its coupling with itself.</summary>
    private const double Dependence = 1e-11;

    private readonly Cholesky _factor = new(variables);
    private readonly Constraint[] _active = new Constraint[variables];
    private readonly double[] _multipliers = new double[variables];
    private readonly double[] _row = new double[variables];
    private readonly double[] _direction = new double[variables];

    /// <summary>The constraints that bind at the solution.</summary>
    public ReadOnlySpan<Constraint> Active => _active.AsSpan(0, _factor.Count);

    /// <summary>Their Lagrange multipliers.</summary>
    public ReadOnlySpan<double> Multipliers => _multipliers.AsSpan(0, _factor.Count);

    /// <summary>How many constraints the last solve added to its guess.</summary>
    public int Iterations { get; private set; }

    /// <summary>Leaves the program at its solution, or returns false if its constraints contradict each other.</summary>
    public bool Solve(IQuadraticProgram program, ReadOnlySpan<Constraint> guess)
    {
        StartFrom(program, guess);

        // In exact arithmetic the method is finite. The cap ends the cycling that rounding can cause on the edge of feasibility.
        for (Iterations = 0; Iterations < 100 + (20 * variables); Iterations++)
        {
            var (broken, excess) = program.MoveTo(Active, Multipliers);
            if (excess < Tolerance)
            {
                return true;
            }

            if (!Enforce(program, broken, excess))
            {
                break;
            }
        }

        return false;
    }

    /// <summary>Holds the guessed constraints as equalities, and lets go of those that pull instead of push.</summary>
    private void StartFrom(IQuadraticProgram program, ReadOnlySpan<Constraint> guess)
    {
        _factor.Clear();
        foreach (var constraint in guess)
        {
            if (Reduce(program, constraint) is > 0 and var remainder)
            {
                Add(constraint, remainder, 0);
            }
        }

        for (var before = -1; before != _factor.Count;)
        {
            before = _factor.Count;
            for (var i = 0; i < before; i++)
            {
                _multipliers[i] = program.FreeExcess(_active[i]);
            }

            _factor.Solve(_multipliers);
            for (var i = before - 1; i >= 0; i--)
            {
                if (_multipliers[i] < 0)
                {
                    Drop(i);
                }
            }
        }
    }

    /// <summary>Raises a broken constraint's multiplier until it holds, dropping each active constraint whose own reaches 0 on the way.</summary>
    private bool Enforce(IQuadraticProgram program, Constraint broken, double excess)
    {
        var multiplier = 0.0;
        while (true)
        {
            var remainder = Reduce(program, broken);
            var direction = _direction.AsSpan(0, _factor.Count);
            _row.AsSpan(0, direction.Length).CopyTo(direction);
            _factor.BackSubstitute(direction);

            var (step, blocking) = (remainder > 0 ? excess / remainder : double.PositiveInfinity, -1);
            for (var i = 0; i < direction.Length; i++)
            {
                if (direction[i] > Tolerance && _multipliers[i] / direction[i] < step)
                {
                    (step, blocking) = (Math.Max(0, _multipliers[i] / direction[i]), i);
                }
            }

            if (double.IsPositiveInfinity(step))
            {
                return false;
            }

            Dense.AddScaled(direction, -step, _multipliers);
            (multiplier, excess) = (multiplier + step, excess - (step * remainder));
            if (blocking < 0)
            {
                Add(broken, remainder, multiplier);
                return true;
            }

            Drop(blocking);
        }
    }

    /// <summary>Prepares the factor's row for a constraint. Returns 0 if the constraint depends on the active ones.</summary>
    private double Reduce(IQuadraticProgram program, Constraint constraint)
    {
        var own = program.Couple(constraint, Active, _row);
        var remainder = _factor.Reduce(_row, own);
        return remainder > Dependence * own && _factor.Count < variables ? remainder : 0;
    }

    private void Add(Constraint constraint, double remainder, double multiplier)
    {
        (_active[_factor.Count], _multipliers[_factor.Count]) = (constraint, multiplier);
        _factor.Append(_row, remainder);
    }

    private void Drop(int index)
    {
        var after = (index + 1).._factor.Count;
        _active.AsSpan(after).CopyTo(_active.AsSpan(index));
        _multipliers.AsSpan(after).CopyTo(_multipliers.AsSpan(index));
        _factor.RemoveAt(index);
    }
}

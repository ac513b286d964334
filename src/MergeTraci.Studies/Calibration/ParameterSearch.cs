using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace MergeTraci.Studies;

/// <summary>A set of parameters that was tried, and how it agreed.</summary>
internal sealed record Trial(double[] Values, Agreement Agreement);

/// <summary>Looks for the parameters that fit best: first on a coarse grid, since the misfit is flat where nothing breaks down, and then by Nelder and Mead's simplex.</summary>
/// <param name="parameters">What is fitted.</param>
/// <param name="start">Their first values.</param>
/// <param name="attempt">Simulates sets of values, all at once.</param>
internal sealed class ParameterSearch(IReadOnlyList<Parameter> parameters, double[] start, Func<IEnumerable<double[]>, List<Agreement>> attempt)
{
    /// <summary>The share by which a step from the start raises the misfit. It keeps a parameter without effect from drifting.</summary>
    private const double Pull = 0.005;

    private const double Tolerance = 1e-4;

    private readonly List<Trial> _trials = [];

    public IReadOnlyList<Trial> Trials => _trials;

    public Trial Best => _trials.MinBy(Cost)!;

    /// <summary>Tries so many sets at most.</summary>
    public void Run(int budget)
    {
        Try(Grid().Take(Math.Max(1, budget / 3)));
        var objective = ObjectiveFunction.Value(steps => _trials.Count < budget
            ? Cost(Try([Moved(start, steps)])[0])
            : throw new MaximumIterationsException("The trials are used up."));
        var sizes = Vector<double>.Build.DenseOfEnumerable(parameters.Select(parameter => parameter.Is(Parameter.Headway) || parameter.Is(Parameter.FreeSpeed) ? -0.5 : -1));
        try
        {
            // On a rough misfit a simplex may shrink too soon, so it starts anew from the best, facing the other way.
            for (var tried = 0; tried < _trials.Count; sizes = -sizes)
            {
                tried = _trials.Count;
                NelderMeadSimplex.Minimum(objective, Steps(Best.Values), sizes, Tolerance, 10 * budget);
            }
        }
        catch (MaximumIterationsException)
        {
            // The best so far is the result.
        }
    }

    public double[] Moved(double[] values, Vector<double> steps) => [.. parameters.Select((parameter, i) => parameter.Moved(values[i], steps[i]))];

    /// <summary>No set is simulated twice.</summary>
    public List<Trial> Try(IEnumerable<double[]> sets)
    {
        var wanted = sets.ToList();
        var fresh = wanted.Where(values => Known(values) is null).DistinctBy(values => string.Join(' ', values)).ToList();
        _trials.AddRange(fresh.Zip(attempt(fresh), (values, agreement) => new Trial(values, agreement)));
        return wanted.ConvertAll(values => Known(values)!);
    }

    private Trial? Known(double[] values) => _trials.Find(trial => trial.Values.AsSpan().SequenceEqual(values));

    private Vector<double> Steps(double[] values) => Vector<double>.Build.Dense(parameters.Count, i => parameters[i].StepsBetween(start[i], values[i]));

    private double Cost(Trial trial) => trial.Agreement.Misfit * (1 + (Pull * Steps(trial.Values).Sum(step => step * step)));

    /// <summary>Over the two parameters that set the capacity, the most telling points first.</summary>
    private IEnumerable<double[]> Grid() =>
        from acceleration in (double[])[0, -1, 1]
        from headway in (double[])[0, -1, 1, -2, 2]
        select Moved(start, Vector<double>.Build.DenseOfEnumerable(
            parameters.Select(parameter => parameter.Is(Parameter.Headway) ? headway : parameter.Is(Parameter.Acceleration) ? acceleration : 0)));
}

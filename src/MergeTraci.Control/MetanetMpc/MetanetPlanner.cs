using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace MergeTraci.Control.MetanetMpc;

/// <summary>Finds the plan of least cost with Math.NET's bounded BFGS, and gives its first move.</summary>
/// <param name="cost">Set to the present state before each call.</param>
/// <param name="least">The lowest value of each part of a move. The highest is 1.</param>
/// <param name="moves">The number of moves in a plan.</param>
internal sealed class MetanetPlanner(PlanCost cost, double[] least, int moves)
{
    private const int MostIterations = 25;
    private const double Tolerance = 1e-4;

    /// <summary>A rate or a limit that does not bind has no gradient. So one search starts this far up from the lowest values, where all bind.</summary>
    private const double RestrictiveShare = 0.3;

    private readonly double[] _least = [.. Enumerable.Repeat(least, moves).SelectMany(move => move)];
    private readonly double[] _best = [.. Enumerable.Repeat(1.0, least.Length * moves)];
    private double _bestCost;

    public ReadOnlySpan<double> NextMove()
    {
        double[] shifted = [.. _best[least.Length..], .. _best[^least.Length..]];
        _bestCost = double.PositiveInfinity;
        Evaluate(Vector<double>.Build.Dense(_best.Length, 1));
        SearchFrom(shifted);
        SearchFrom(Array.ConvertAll(_least, low => double.Lerp(low, 1, RestrictiveShare)));
        _best.AsSpan(0, least.Length).CopyTo(cost.LastMove);
        return cost.LastMove;
    }

    private void SearchFrom(double[] start)
    {
        var vectors = Vector<double>.Build;
        try
        {
            new BfgsBMinimizer(Tolerance, Tolerance, Tolerance, MostIterations)
                .FindMinimum(ObjectiveFunction.Gradient(Evaluate), vectors.Dense(_least), vectors.Dense(start.Length, 1), vectors.Dense(start));
        }
        catch (Exception error) when (error is OptimizationException or ArgumentException)
        {
            // The cost has kinks, at which the search gives up, or finds its matrix no longer positive definite. The best plan so far stands.
        }
    }

    private (double Cost, Vector<double> Gradient) Evaluate(Vector<double> point)
    {
        double[] plan = [.. point.Select((value, k) => Math.Clamp(value, _least[k], 1))];
        var gradient = new double[plan.Length];
        var value = cost.Of(plan, gradient);
        if (value < _bestCost)
        {
            _bestCost = value;
            plan.CopyTo(_best, 0);
        }

        return (value, Vector<double>.Build.Dense(gradient));
    }
}

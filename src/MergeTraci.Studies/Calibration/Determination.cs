using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace MergeTraci.Studies;

/// <summary>A parameter before and after the fit, and the lowest and highest tried values that fit about as well.</summary>
/// <param name="Option">Its path in a scenario.</param>
/// <param name="Unfitted">The scenario's value.</param>
/// <param name="Fitted">The best.</param>
/// <param name="Low">The lowest value of a set that fits about as well. It is no confidence limit.</param>
/// <param name="High">The highest.</param>
/// <param name="IsDetermined">Whether every set in which it is a step away fits clearly worse.</param>
/// <param name="IsAtBound">Whether the search could go no further.</param>
internal sealed record FittedParameter(string Option, double Unfitted, double Fitted, double Low, double High, bool IsDetermined, bool IsAtBound);

/// <summary>Finds which parameters the data determine, by moving each a step both ways: alone, and with the others making up for it.</summary>
internal static class Determination
{
    public const int TrialsPerParameter = 4;

    /// <summary>A misfit within this share of the best is about as good, however little the seeds differ.</summary>
    private const double LeastMargin = 0.05;

    /// <summary>What counts as a whole step, after rounding.</summary>
    private const double NearlyAStep = 0.9;

    /// <summary>The highest misfit that is about as good as these, which one set of parameters had with several seeds.</summary>
    public static double Limit(IReadOnlyList<double> misfits) => misfits.Mean() + Math.Max(2 * misfits.StandardDeviation(), LeastMargin * misfits.Mean());

    public static List<FittedParameter> Of(IReadOnlyList<Parameter> parameters, Scenario unfitted, ParameterSearch search, double limit)
    {
        var best = search.Best;
        Probe(search, best.Values);
        var alike = search.Trials.Where(trial => trial == best || trial.Agreement.Misfit <= limit).ToList();
        return [.. parameters.Select((parameter, i) =>
        {
            var fitted = best.Values[i];
            var low = alike.Min(trial => trial.Values[i]);
            var high = alike.Max(trial => trial.Values[i]);
            var isAtBound = fitted <= parameter.Least || fitted >= parameter.Most;
            var reach = Math.Max(parameter.StepsBetween(low, fitted), parameter.StepsBetween(fitted, high));
            return new FittedParameter(parameter.Option.Path, parameter.In(unfitted)!.Value, fitted, low, high, reach < NearlyAStep && !isAtBound, isAtBound);
        })];
    }

    private static void Probe(ParameterSearch search, double[] best)
    {
        var identity = Matrix<double>.Build.DenseIdentity(best.Length);
        List<Trial> BothWays(IEnumerable<Vector<double>> moves) => search.Try(moves.SelectMany(move => (double[][])[search.Moved(best, move), search.Moved(best, -move)]));

        var slopes = Matrix<double>.Build.DenseOfColumns(BothWays(identity.EnumerateColumns())
            .Chunk(2)
            .Select(pair => pair[0].Agreement.Residuals.Zip(pair[1].Agreement.Residuals, (up, down) => (up - down) / 2)));

        // By the linearised residuals, column i of this inverse is the move that changes parameter i at the least cost.
        var normal = slopes.TransposeThisAndMultiply(slopes);
        var inverse = (normal + (identity * ((1e-3 * normal.Trace()) + 1e-9))).Inverse();
        BothWays(inverse.EnumerateColumns().Select((column, i) => column / column[i]));
    }
}

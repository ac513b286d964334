namespace MergeTraci.Studies;

/// <summary>How simulated days agree with measured ones, period by period. Each run is compared by itself, and never a mean of runs.</summary>
internal sealed class Agreement
{
    public const double PeriodSeconds = 900;
    public const double GoodGeh = 5;

    /// <summary>In the fit, this error of speed weighs as much as a GEH of <see cref="GoodGeh"/>.</summary>
    public const double SpeedScaleKmh = 10;

    private readonly List<double> _gehs = [];
    private readonly List<double> _speedErrors = [];

    public Agreement(IEnumerable<(StationTrace Measured, StationTrace Simulated)> pairs, double slotSeconds)
    {
        var slots = (int)(PeriodSeconds / slotSeconds);
        foreach (var (measured, simulated) in pairs.Select(pair => (pair.Measured.Coarser(slots), pair.Simulated.Coarser(slots))))
        {
            _gehs.AddRange(measured.FlowVehPerHour.Zip(simulated.FlowVehPerHour, SignedGeh).OfType<double>());

            // Where nobody passed in the simulation, its speed counts as 0.
            _speedErrors.AddRange(measured.SpeedKmh.Zip(simulated.SpeedKmh, (real, ours) => (ours ?? 0) - real).OfType<double>());
        }
    }

    public int Flows => _gehs.Count;

    public double? GoodGehPercent => _gehs.Count > 0 ? 100.0 * _gehs.Count(geh => Math.Abs(geh) < GoodGeh) / _gehs.Count : null;

    public double? MeanGeh => _gehs.Count > 0 ? _gehs.Average(Math.Abs) : null;

    /// <summary>The root mean square.</summary>
    public double? SpeedErrorKmh => _speedErrors.Count > 0 ? Math.Sqrt(_speedErrors.Average(error => error * error)) : null;

    /// <summary>Every error over its scale, softened. There are as many whatever was simulated.</summary>
    public double[] Residuals => [.. _gehs.Select(geh => Softened(geh / GoodGeh)), .. _speedErrors.Select(error => Softened(error / SpeedScaleKmh))];

    /// <summary>What the fit makes small: the root mean square of the residuals.</summary>
    public double Misfit => Math.Sqrt(Residuals.Average(residual => residual * residual));

    /// <summary>The GEH statistic of two hourly flows, which is negative where the simulated one is lower.</summary>
    public static double? SignedGeh(double? measured, double? simulated) =>
        measured + simulated is not { } sum ? null : sum > 0 ? (simulated - measured) * Math.Sqrt(2 / sum) : 0;

    /// <summary>Its square is the pseudo-Huber loss, so that an incident or a breakdown that comes late by chance does not outweigh all other periods.</summary>
    private static double Softened(double error) => Math.CopySign(Math.Sqrt(2 * (Math.Sqrt(1 + (error * error)) - 1)), error);
}

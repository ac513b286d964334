namespace MergeTraci.Core;

/// <summary>Percentiles of values from 0 up, in a memory that does not grow. The bins double in width whenever a value lies beyond them.</summary>
internal sealed class Histogram(double binWidth)
{
    private const int Bins = 4096;

    private readonly long[] _counts = new long[Bins];
    private long _count;
    private double _max;

    private double BinWidth => binWidth;

    /// <summary>Null while there is no value.</summary>
    public double? Max => _count > 0 ? _max : null;

    /// <summary>All the values of several histograms that began with one bin width.</summary>
    public static Histogram Pooled(IReadOnlyList<Histogram> parts)
    {
        var pooled = new Histogram(parts.Max(part => part.BinWidth));
        foreach (var part in parts)
        {
            var binsInOne = (int)Math.Round(pooled.BinWidth / part.BinWidth);
            for (var bin = 0; bin < Bins; bin++)
            {
                pooled._counts[bin / binsInOne] += part._counts[bin];
            }

            pooled._count += part._count;
            pooled._max = Math.Max(pooled._max, part._max);
        }

        return pooled;
    }

    public void Add(double value)
    {
        while (value >= Bins * binWidth)
        {
            Widen();
        }

        _counts[(int)(value / binWidth)]++;
        _count++;
        _max = Math.Max(_max, value);
    }

    /// <summary>The lowest value that this share of all do not exceed, to half a bin.</summary>
    public double? Percentile(double share)
    {
        var left = (long)Math.Ceiling((share * _count) - 1e-9);
        for (var bin = 0; _count > 0 && bin < Bins; bin++)
        {
            left -= _counts[bin];
            if (left <= 0)
            {
                return Math.Min(_max, Math.Round((bin + 0.5) * binWidth, 6));
            }
        }

        return null;
    }

    private void Widen()
    {
        for (var bin = 0; bin < Bins / 2; bin++)
        {
            _counts[bin] = _counts[2 * bin] + _counts[(2 * bin) + 1];
        }

        _counts.AsSpan(Bins / 2).Clear();
        binWidth *= 2;
    }
}

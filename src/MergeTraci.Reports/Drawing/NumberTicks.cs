using System.Globalization;
using ScottPlot;
using ScottPlot.TickGenerators;

namespace MergeTraci.Reports;

/// <summary>Ticks at round numbers. On a short axis ScottPlot may leave a single one, which shows no scale, so they are then set closer.</summary>
internal sealed class NumberTicks : ITickGenerator
{
    /// <summary>Each is tried as the axis's length over its true one.</summary>
    private static readonly float[] Stretches = [1, 1.5f, 2, 3];

    private readonly NumericAutomatic _round = new()
    {
        LabelFormatter = LabelOf,
        MinimumTickSpacing = 26,
        MinorTickGenerator = new EvenlySpacedMinorTickGenerator(1),
    };

    public Tick[] Ticks => _round.Ticks;

    public int MaxTickCount
    {
        get => _round.MaxTickCount;
        set => _round.MaxTickCount = value;
    }

    public static string LabelOf(double value)
    {
        var format = Math.Abs(value) is >= 1e7 or (< 1e-4 and > 1e-10) ? "0.##e0" : "0.######";
        return (Math.Round(value, 10) + 0.0).ToString(format, CultureInfo.InvariantCulture).Replace('-', '−');
    }

    public void Regenerate(CoordinateRange range, Edge edge, PixelLength size, Paint paint, LabelStyle labelStyle)
    {
        foreach (var stretch in Stretches)
        {
            _round.Regenerate(range, edge, size.Length * stretch, paint, labelStyle);
            if (Ticks.Count(tick => tick.IsMajor && range.Contains(tick.Position)) >= 2)
            {
                return;
            }
        }
    }
}

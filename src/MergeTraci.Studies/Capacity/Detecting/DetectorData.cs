using MergeTraci.Core;

namespace MergeTraci.Studies;

/// <summary>A span of a run, in seconds.</summary>
internal readonly record struct Period(double From, double To)
{
    public double Seconds => To - From;

    public bool Holds(double time) => time >= From && time < To;
}

/// <summary>The time that vehicles spent on a stretch, and the distance that they drove there. Speed, flow and density follow from these (Edie's definitions).</summary>
internal readonly record struct Travel(double Seconds, double Metres)
{
    /// <summary>The space-mean speed. NaN where nobody was.</summary>
    public double SpeedKmh => Units.ToKmh(Metres / Seconds);

    public static Travel operator +(Travel one, Travel other) => new(one.Seconds + other.Seconds, one.Metres + other.Metres);
}

/// <summary>What the virtual detectors of one run have read.</summary>
internal sealed class DetectorData
{
    /// <summary>The time over which one reading is summed.</summary>
    public const double BinSeconds = 2;

    private readonly Travel[,,] _travel;
    private readonly int[] _counts;

    public DetectorData(DetectorLayout layout, double durationSeconds)
    {
        Layout = layout;
        _counts = new int[(int)Math.Ceiling(durationSeconds / BinSeconds)];
        _travel = new Travel[_counts.Length, layout.Lanes, CellOf(layout.Covered.ToMetres)];
    }

    public DetectorLayout Layout { get; }

    /// <summary>Notes that a vehicle on a mainline lane, counted from 1, has driven for a step. One that no detector covers is left out.</summary>
    public void AddStep(double time, int lane, double position, double speed, double stepSeconds)
    {
        var (bin, cell) = (BinOf(time), CellOf(position));
        if (bin < _counts.Length && cell >= 0 && cell < _travel.GetLength(2))
        {
            _travel[bin, lane - 1, cell] += new Travel(stepSeconds, speed * stepSeconds);
        }
    }

    /// <summary>Notes that a vehicle has crossed the line.</summary>
    public void AddCrossing(double time)
    {
        if (BinOf(time) < _counts.Length)
        {
            _counts[BinOf(time)]++;
        }
    }

    /// <summary>The flow over the line, in veh/h a lane.</summary>
    public double Flow(IReadOnlyCollection<Period> periods) =>
        periods.Sum(Crossings) * Units.SecondsPerHour / periods.Sum(period => period.Seconds) / Layout.Lanes;

    /// <inheritdoc cref="Flow(IReadOnlyCollection{Period})"/>
    public double Flow(Period period) => Flow([period]);

    /// <summary>On one lane, or else on all.</summary>
    public Travel On(Stretch stretch, Period period, int? lane = null)
    {
        var sum = default(Travel);
        var (firstCell, endCell) = (Math.Max(0, CellOf(stretch.FromMetres)), Math.Min(_travel.GetLength(2), CellOf(stretch.ToMetres)));
        for (var bin = BinOf(period.From); bin < Math.Min(_counts.Length, BinOf(period.To)); bin++)
        {
            for (var each = lane ?? 1; each <= (lane ?? Layout.Lanes); each++)
            {
                for (var cell = firstCell; cell < endCell; cell++)
                {
                    sum += _travel[bin, each - 1, cell];
                }
            }
        }

        return sum;
    }

    /// <inheritdoc cref="On(Stretch, Period, int?)"/>
    public Travel On(Stretch stretch, IEnumerable<Period> periods, int? lane = null) =>
        periods.Aggregate(default(Travel), (sum, period) => sum + On(stretch, period, lane));

    private static int BinOf(double time) => (int)(time / BinSeconds);

    private int Crossings(Period period) => _counts.Take(BinOf(period.From)..BinOf(period.To)).Sum();

    private int CellOf(double position) => (int)Math.Floor((position - Layout.Covered.FromMetres) / DetectorLayout.CellMetres);
}

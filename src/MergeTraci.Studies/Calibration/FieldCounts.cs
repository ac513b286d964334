using MergeTraci.Core;
using MergeTraci.Studies.Counts;
using static System.FormattableString;

namespace MergeTraci.Studies;

/// <summary>One day's measurements, in even slots from <paramref name="StartSeconds"/> after its midnight.</summary>
internal sealed record FieldDay(DateOnly? Date, double StartSeconds, IReadOnlyList<StationTrace> Stations, StationTrace Ramp, double?[] TruckShares, double?[] RampTruckShares)
{
    public string Name => Date is { } date ? TimeText.Date(date) : "undated";

    public int Slots => Ramp.FlowVehPerHour.Length;
}

/// <summary>The stations around a merge, read from their files and cut into days.</summary>
internal sealed class FieldCounts
{
    private const double ShortSlotSeconds = 300;
    private const double LeastDaySeconds = 1800;

    /// <summary>A day needs this share of the flows and speeds that set its demand.</summary>
    private const double LeastCover = 0.8;

    private static readonly string[] Roles = ["ramp", "mainline", "downstream"];

    private readonly RoadCounts _ramp;

    /// <exception cref="InputException">A file or an option is wrong, or the counts do not suit a calibration.</exception>
    public FieldCounts(CalibrationRequest request, CountOptions options)
    {
        List<(string Path, StationRequest Station)> asked =
        [
            (options.RampFile ?? request.CountsFile, new StationRequest(options.RampStation, IsRamp: true)),
            (request.CountsFile, new StationRequest(options.MainlineStation) { Lanes = options.Lanes }),
        ];
        if ((request.DownstreamStation ?? request.DownstreamFile) is not null)
        {
            asked.Add((request.DownstreamFile ?? request.CountsFile, new StationRequest(request.DownstreamStation)));
        }

        var read = asked.Index().GroupBy(each => each.Item.Path)
            .SelectMany(file => file.Zip(new CountFile(file.Key).Read([.. file.Select(each => each.Item.Station)], options)))
            .OrderBy(each => each.First.Index)
            .Select(each => new RoadCounts(each.First.Item.Path, each.Second!))
            .ToList();
        RoadCounts.RefuseShared([.. Roles.Zip(read)]);
        _ramp = read[0];
        Stations = read[1..];
        SlotSeconds = All.Select(LongestInterval).Max() <= ShortSlotSeconds ? ShortSlotSeconds : Agreement.PeriodSeconds;
        if (Stations[0].Series.Intervals.All(row => row.Total.SpeedKmh is null))
        {
            throw new InputException($"{request.CountsFile}: {Stations[0].Series.Name} has no speeds, so no queue can be told. If a column holds them, add {NamedColumns.Mend("speed=NAME")}.");
        }
    }

    /// <summary>The one before the merge, and the one after it if there is one.</summary>
    public IReadOnlyList<RoadCounts> Stations { get; }

    public IEnumerable<RoadCounts> All => Stations.Append(_ramp);

    public double SlotSeconds { get; }

    /// <summary>In time order. Hours that pass midnight belong to the day on which they begin.</summary>
    public List<FieldDay> Days(CountOptions options, int lanes, Remarks remarks)
    {
        var from = CountWindow.Of(options).Hours?.From ?? 0;
        var byDay = All.Select(road => road.Series.Intervals.ToLookup(row => road.Series.IsDated ? TimeText.DayOf(row.Clock - from) : (DateOnly?)null)).ToList();
        var days = new List<FieldDay>();
        foreach (var date in byDay[0].Select(rows => rows.Key))
        {
            var day = Day(date, byDay.ConvertAll(rows => rows[date].ToList()), lanes);
            double?[][] needed = [day.Stations[0].FlowVehPerHour, day.Stations[0].SpeedKmh, day.Ramp.FlowVehPerHour];
            var known = needed.Min(values => values.Count(value => value is not null));
            if (day.Slots * SlotSeconds < LeastDaySeconds || known < LeastCover * day.Slots)
            {
                remarks.Warn(Invariant($"The day {day.Name} is left out: it is under {LeastDaySeconds / 60} minutes long, or lacks over a fifth of the mainline's flows or speeds or of the ramp's flows."));
                continue;
            }

            if (known < day.Slots)
            {
                remarks.Warn($"On {day.Name} some intervals are missing. The demand before them holds, and they are not compared.");
            }

            days.Add(day);
        }

        return days.Count > 0 ? days : throw new InputException(Invariant(
            $"No day has {LeastDaySeconds / 60} minutes with the mainline's flows and speeds and the ramp's flows in four fifths of them. Check that the stations cover the same dates, and choose with --day and --hours."));
    }

    private static double LongestInterval(RoadCounts road) => road.Series.Intervals.Max(row => row.LengthSeconds) is <= Agreement.PeriodSeconds and var seconds
        ? seconds
        : throw new InputException($"{road.Path}: {road.Series.Name} needs several rows of {TimeText.Span(Agreement.PeriodSeconds)} or less. Export shorter intervals.");

    private FieldDay Day(DateOnly? date, List<List<CountInterval>> rows, int lanes)
    {
        var start = rows[0].Min(row => row.Clock);
        var end = rows[0].Max(row => row.Clock + row.LengthSeconds);
        var slots = Enumerable.Range(0, (int)((end - start) / SlotSeconds)).Select(slot => new Period(start + (slot * SlotSeconds), start + ((slot + 1) * SlotSeconds))).ToList();
        return new FieldDay(
            date,
            TimeText.OfDay(start),
            [.. Stations.Select((road, i) => StationTrace.Of(rows[i], slots, road.Series.IsPerLane ? lanes : 1))],
            StationTrace.Of(rows[^1], slots, 1),
            StationTrace.TruckShares(rows[0], slots),
            StationTrace.TruckShares(rows[^1], slots));
    }
}

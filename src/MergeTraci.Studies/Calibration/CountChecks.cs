using MathNet.Numerics.Statistics;
using MergeTraci.Core;
using MergeTraci.Studies.Counts;
using static System.FormattableString;

namespace MergeTraci.Studies;

/// <summary>What the measurements show before any run, and what in them one merge cannot explain.</summary>
internal static class CountChecks
{
    private const double NotableImbalance = 0.01;
    private const double GreatestImbalance = 0.2;
    private const double NotableSpeedGapKmh = 10;
    private const double NotableShare = 0.2;
    private const double NotableDischargeSpread = 0.03;
    private const double NotableHours = 100;

    /// <summary>What is counted after the merge beyond the mainline's and the ramp's vehicles, as a share of the mainline's.</summary>
    /// <exception cref="InputException">The stations cannot be those of one merge.</exception>
    public static double Imbalance(IReadOnlyList<FieldDay> days)
    {
        if (days[0].Stations.Count == 1)
        {
            return 0;
        }

        var slots = days
            .SelectMany(day => day.Stations[0].FlowVehPerHour.Zip(day.Ramp.FlowVehPerHour, day.Stations[1].FlowVehPerHour))
            .Where(slot => slot.First + slot.Second + slot.Third is not null)
            .ToList();
        var share = slots.Sum(slot => slot.Third - slot.First - slot.Second)!.Value / slots.Sum(slot => slot.First)!.Value;
        return Math.Abs(share) <= GreatestImbalance ? Math.Round(share, 4) : throw new InputException(double.IsFinite(share)
            ? Invariant($"The count after the merge differs from the mainline's plus the ramp's by {100 * share:+0;-0}% of the mainline's. Check the stations and their units, or leave out the downstream station.")
            : "The station after the merge has no flows at the times of the fitted days. Check its dates, or leave it out.");
    }

    /// <summary>The median speed at each station that has speeds, while the first is not in a queue.</summary>
    public static List<double> FreeSpeeds(IReadOnlyList<FieldDay> days, QueueRule rule) =>
    [
        .. days[0].Stations
            .Select((_, station) => Speeds(days, rule, station, queued: false).Median())
            .Where(double.IsFinite),
    ];

    public static void Remark(CalibrationPlan plan, FieldCounts counts)
    {
        foreach (var road in counts.All)
        {
            Describe(road, plan.Remarks);
        }

        foreach (var road in counts.Stations)
        {
            if (road.Series.SpeedWithoutUnit is { } column)
            {
                var mend = NamedColumns.Mend($"speed={column.Reference} (mph)");
                plan.Remarks.Warn($"{road.FileName}: The speeds in the column {column} have no unit, and km/h is assumed. If they are mph, the fit is wrong: add {mend}.");
            }
        }

        var rule = plan.Demand.Rule;
        if (plan.JudgedDays.Count == 0)
        {
            plan.Remarks.Warn("There is only one day, so the fit is not judged, and its figures flatter it. Give counts of several days.");
        }

        if (plan.FittedDays.Sum(day => day.Slots) * rule.SlotSeconds / Units.SecondsPerHour is > NotableHours and var hours)
        {
            plan.Remarks.Warn(Invariant($"Each trial simulates {hours:0} hours, which takes long. A few peaks are enough: choose them with --day and --hours."));
        }

        if (plan.FittedDays.All(day => !rule.Queued(day.Stations[0]).Contains(true)))
        {
            plan.Remarks.Warn(Invariant($"No fitted day has a queue (below {rule.ThresholdKmh} km/h), so the counts show only the least that the merge can carry."));
        }

        if (plan.Days.Where(day => rule.Queued(day.Stations[0])[0]).Select(day => day.Name).ToList() is [_, ..] early)
        {
            plan.Remarks.Warn($"The counts begin in a queue on {Spelling.Few(early, 5)}, but a run begins without one. Start earlier (--hours), or check --threshold.");
        }

        var discharges = plan.Days.Select(day => DayTrace.Of(day.Stations, rule, plan.Demand.Lanes).DischargeVehPerHour).OfType<double>().ToList();
        if (discharges.Count > 1 && discharges.Max() > (1 + NotableDischargeSpread) * discharges.Min())
        {
            plan.Remarks.Warn(Invariant($"The measured discharge ranges from {discharges.Min():0} to {discharges.Max():0} veh/h a lane between days. One set of drivers cannot match them all."));
        }

        if (plan.Stations.Count > 1)
        {
            CompareStations(plan, counts);
        }
    }

    private static IEnumerable<double> Speeds(IReadOnlyList<FieldDay> days, QueueRule rule, int station, bool queued) => days
        .SelectMany(day => day.Stations[station].SpeedKmh.Zip(rule.Queued(day.Stations[0])))
        .Where(slot => slot.Second == queued)
        .Select(slot => slot.First)
        .OfType<double>();

    private static void Describe(RoadCounts road, Remarks remarks)
    {
        var series = road.Series;
        var flows = series.Intervals.Select(row => row.Total.VehPerHour).ToList();
        remarks.Note(Invariant(
            $"{road.FileName}, {series.Name}: {Spelling.Count(series.Rows, "row")}, read as {series.Unit}, with {flows.Min():0} to {flows.Max():0} veh/h {(series.IsPerLane ? "a lane" : "in all")}."));
        series.Notes.ToList().ForEach(note => remarks.Note($"{road.FileName}: {note}"));
        series.Warnings.ToList().ForEach(warning => remarks.Warn($"{road.FileName}: {warning}"));
    }

    private static void CompareStations(CalibrationPlan plan, FieldCounts counts)
    {
        var rule = plan.Demand.Rule;
        if (counts.Stations[1].Series.LaneCount is { } lanes && lanes != plan.Demand.Lanes)
        {
            plan.Remarks.Warn(Invariant($"After the merge {Spelling.Count(lanes, "lane")} are counted, but the simulated road has {plan.Demand.Lanes} throughout."));
        }

        if (Imbalance(plan.FittedDays) is var imbalance && Math.Abs(imbalance) >= NotableImbalance)
        {
            plan.Remarks.Warn(Invariant(
                $"On the fitted days the count after the merge differs from the mainline's plus the ramp's by {100 * imbalance:+0.0;-0.0}% of the mainline's: a detector errs, or a ramp lies between. Half of that goes into the mainline's demand."));
        }

        if (FreeSpeeds(plan.Days, rule) is [var before, var after] && Math.Abs(after - before) >= NotableSpeedGapKmh)
        {
            plan.Remarks.Warn(Invariant(
                $"Free traffic is measured at {before:0} km/h before the merge and {after:0} km/h after it. The road has one free speed, so about {Math.Abs(after - before) / 2:0} km/h of error remain."));
        }

        var beyond = Speeds(plan.Days, rule, station: 1, queued: true).ToList();
        if (beyond.Count > 0 && (double)beyond.Count(speed => speed < rule.ThresholdKmh) / beyond.Count is >= NotableShare and var share)
        {
            plan.Remarks.Warn(Invariant(
                $"The station after the merge is slow too for {100 * share:0}% of the queue's time. If the queue's head lies further on, the fitted drivers stand in for a bottleneck that the road lacks."));
        }
    }
}

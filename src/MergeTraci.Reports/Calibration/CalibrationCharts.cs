using MergeTraci.Core;
using MergeTraci.Studies;

namespace MergeTraci.Reports;

/// <summary>The figures of a calibration.</summary>
internal static class CalibrationCharts
{
    private static readonly (CalibrationModel Model, Ink Ink)[] Shown =
        [(CalibrationModel.Unfitted, Ink.Orange), (CalibrationModel.FittedOnSumo, Ink.Green), (CalibrationModel.Fitted, Ink.Blue)];

    /// <summary>A row of panels for each station: its flow, and its speed.</summary>
    public static Figure Day(CalibrationResult result, CalibratedDay day, int number)
    {
        var slots = (int)(Agreement.PeriodSeconds / result.SlotSeconds);
        var time = new Axis("Time of day (h)", Hour(day, 0), Hour(day, day.DemandVehPerHour.Length * result.SlotSeconds));
        Series Line(string label, StationTrace trace, Func<StationTrace, double?[]> read, SeriesStyle style, Ink ink)
        {
            var values = read(trace.Coarser(slots));
            return new Series(label, [.. values.Select((_, i) => Hour(day, (i + 0.5) * Agreement.PeriodSeconds))], [.. values.Select(value => value ?? double.NaN)], style, ink);
        }

        IEnumerable<Series> Lines(int station, Func<StationTrace, double?[]> read) => Shown
            .SelectMany(shown => day.Runs.Where(run => run.Model == shown.Model).Take(1)
                .Select(run => Line(CalibrationText.NameOf(run.Model), run.Trace.Stations[station], read, SeriesStyle.Line, shown.Ink)))
            .Append(Line("Measured", day.Measured.Stations[station], read, SeriesStyle.LineAndPoints, Ink.Black));

        var demand = new StationTrace([.. day.DemandVehPerHour.Cast<double?>()], new double?[day.DemandVehPerHour.Length]);
        Layer[] Demand(int station) => station == 0 ? [Line("Demand", demand, trace => trace.FlowVehPerHour, SeriesStyle.Dashed, Ink.Grey)] : [];
        return new Figure
        {
            Name = FormattableString.Invariant($"day-{number}"),
            Title = $"Flow and speed on {day.Name}, a {CalibrationText.UseOf(day.IsJudged)} day",
            Caption = "Periods of 15 minutes, and the first run of each scenario. Flows are over all lanes.",
            Columns = 2,
            Panels = [.. result.Stations.SelectMany((_, station) => (Panel[])
            [
                new(CalibrationText.SideOf(station), time, new Axis("Flow (veh/h)"), [.. Demand(station), .. Lines(station, trace => trace.FlowVehPerHour)]),
                new(CalibrationText.SideOf(station), time, new Axis("Speed (km/h)", 0), [.. Lines(station, trace => trace.SpeedKmh)]),
            ])],
        };
    }

    private static double Hour(CalibratedDay day, double seconds) => (day.StartSeconds + seconds) / Units.SecondsPerHour;
}

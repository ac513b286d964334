using MergeTraci.Core;
using static System.FormattableString;

namespace MergeTraci.Studies.Tests;

/// <summary>A detector export of mornings that are simulated with known drivers. Their demand passes the capacity, and is not in the file.</summary>
internal static class SimulatedCounts
{
    private const double SlotSeconds = 300;
    private const double RampVehPerHour = 600;
    private const double LowVehPerHour = 800;

    private static readonly double[] Places = [-100, 620];

    /// <summary>Writes a day for each peak, which is a mainline lane's flow. Each is <paramref name="slots"/> times 5 minutes long.</summary>
    public static CalibrationRequest Write(string path, Scenario truth, int slots, params double[] peaks)
    {
        var lines = new List<string> { "date,time,station,flow (veh/h all lanes),speed_kmh" };
        foreach (var (day, peak) in peaks.Index())
        {
            var scenario = Morning(truth, slots, peak, seed: 1000 + truth.Demand.Seed + day);
            var run = StationRun.Of(scenario, Places, SlotSeconds, CancellationToken.None);
            var ramp = ArrivalStream.Drain([new ArrivalStream(scenario.Demand, scenario.Drivers, lane: 0)]).ToLookup(arrival => (int)(arrival.Time / SlotSeconds) - 1);
            for (var slot = 0; slot < slots; slot++)
            {
                var when = Invariant($"{new DateTime(2025, 3, 3, 6, 0, 0).AddDays(day).AddSeconds(slot * SlotSeconds):yyyy-MM-dd,HH:mm}");
                lines.Add(Invariant($"{when},before,{run.Stations[0].FlowVehPerHour[slot]},{run.Stations[0].SpeedKmh[slot]}"));
                lines.Add(Invariant($"{when},after,{run.Stations[1].FlowVehPerHour[slot]},{run.Stations[1].SpeedKmh[slot]}"));
                lines.Add(Invariant($"{when},on,{ramp[slot].Count() * Units.SecondsPerHour / SlotSeconds},"));
            }
        }

        File.WriteAllLines(path, lines);
        return new CalibrationRequest(path) { DownstreamStation = "after", MainlineMetres = Places[0], DownstreamMetres = Places[1] };
    }

    /// <summary>The scenario field on a shorter road, which reads such a file.</summary>
    public static Scenario Field(int lanes) => Scenario.Load("field").With(Invariant($"Site.MainlineLanes={lanes}"), "Site.UpstreamMetres=1500", "mainline-station=before", "ramp-station=on");

    /// <summary>The flow rises for two fifths of the time, holds for one, and falls within the next.</summary>
    private static Scenario Morning(Scenario truth, int slots, double peak, int seed)
    {
        double Flow(double part) => LowVehPerHour + ((peak - LowVehPerHour) * Math.Clamp(Math.Min(part / 0.4, (0.8 - part) / 0.2), 0, 1));

        var scenario = truth.With(Invariant($"seed={seed}"), Invariant($"duration={(slots + 1) * SlotSeconds}"), Invariant($"Measure.WarmUpSeconds={SlotSeconds}"));
        scenario.Demand.Profile = [.. Enumerable.Range(0, slots + 1).Select(slot => new DemandLevel(slot * SlotSeconds, Flow((double)slot / slots), RampVehPerHour, 0))];
        return scenario;
    }
}

using MergeTraci.Core;
using MergeTraci.Studies;
using static System.FormattableString;

namespace MergeTraci.Reports;

/// <summary>A run in words, the same on the console and in reports.</summary>
internal static class RunText
{
    private const string Absent = "-";

    public static string Road(Scenario scenario)
    {
        var site = scenario.Site;
        if (scenario.Corridor is { MergeMetres.Count: > 1 } corridor)
        {
            var kilometres = (site.UpstreamMetres + corridor.MergeMetres[^1] + site.AccelerationLaneMetres + site.DownstreamMetres) / 1000;
            return Invariant($"{kilometres:0.#} km with {site.MainlineLanes} mainline lanes at {site.MainlineSpeedKmh:0.#} km/h; on-ramps: {corridor.MergeMetres.Count}; exits: {corridor.ExitMetres.Count}");
        }

        var isZipper = site.LaneEnd == LaneEnd.Zipper;
        var end = site.LaneEnd switch { LaneEnd.Zipper => "zipper", LaneEnd.GiveWay => "give-way", _ => "dead" };
        var lane = site.AccelerationLaneMetres > 0
            ? Invariant($"{site.AccelerationLaneMetres:0} m of acceleration lane with a {end} end")
            : $"no acceleration lane, so that the ramp {(isZipper ? "takes turns with the outer lane" : "gives way")}";
        return scenario.Network.File is { } file ? $"{(scenario.Network.Merge == "all" ? "all merges" : "merge " + scenario.Network.Merge)} of {Path.GetFileName(file)}" : Invariant(
            $"{site.MainlineLanes} mainline lane{(site.MainlineLanes == 1 ? "" : "s")} at {site.MainlineSpeedKmh:0.#} km/h, a ramp at {site.RampSpeedKmh:0.#} km/h, and {lane}");
    }

    public static string Demand(Scenario scenario)
    {
        var hasFleet = scenario.Drivers.HasCavVehicle && !ScenarioNetwork.HasOwnVehicles(scenario);
        return Flows(scenario) + (hasFleet ? $", fleet {OptionText.Format(scenario.Drivers.CavPreset)}" : "");
    }

    private static string Flows(Scenario scenario) => ScenarioNetwork.HasOwnVehicles(scenario)
        ? "the vehicles of its own routes, " + (scenario.Network.CavTypes.Count > 0 ? $"CAVs of type {string.Join(", ", scenario.Network.CavTypes)}" : Invariant($"CAV share {scenario.Demand.CavShare}"))
        : scenario.Demand is { Profile.Count: 0 } demand ? Invariant($"mainline {demand.MainlineVehPerHour} veh/h a lane, ramp {demand.RampVehPerHour} veh/h, CAV share {demand.CavShare}")
        : Invariant($"a demand profile of {scenario.Demand.Profile.Count} levels");

    /// <summary>A name and a value for each measure that applies to the run.</summary>
    public static string[][] Measures(RunSummary run)
    {
        var (vehicles, cycles, safety) = (run.Vehicles, run.Cycles, run.Safety);
        var (mainline, ramp) = (safety.Mainline, RampRisk.Of(safety));
        var (byClass, wait) = (run.TotalDelayByClassSeconds, run.RampWait);
        var (hasHumans, hasCavs) = (run.Jerk?.Human is not null, run.Jerk?.Cav is not null);
        var hasRampTraffic = wait?.LongestSeconds is not null;
        var hasPlatoons = cycles.Started > 0 || run.Controller is "m-comc" or "comc";
        string[][] rows =
        [
            ["Total delay, waiting to enter included", Number(run.TotalDelaySeconds, 1, " s")],
            .. RowIf(byClass is { Human: not null, Cav: not null }, "Total delay, human drivers / CAVs", Each(1, " s", byClass?.Human, byClass?.Cav)),
            ["Delay, overall", Number(run.DelaySeconds.Overall, 1, " s")],
            ["Delay, mainline", Number(run.DelaySeconds.Mainline, 1, " s")],
            ["Delay, ramp", Number(run.DelaySeconds.Ramp, 1, " s")],
            .. RowIf(hasRampTraffic, "Ramp wait, 95th percentile / longest", Each(1, " s", wait?.Percentile95Seconds, wait?.LongestSeconds)),
            .. RowIf(hasRampTraffic, "Queue beyond the ramp for", Number(wait?.SpillbackSeconds, 0, " s")),
            .. RowIf(run.RampWaitGini is not null, "Gini coefficient of the ramps' waits", Number(run.RampWaitGini, 2)),
            ["Throughput", Number(run.ThroughputVehPerHour, 0, " veh/h")],
            ["Speed before the merge", Number(run.ApproachSpeedKmh, 1, " km/h")],
            ["Fuel", Number(run.FuelLitres, 1, " l")],
            ["Vehicles demanded / inserted / finished", Invariant($"{vehicles.Demanded} / {vehicles.Inserted} / {vehicles.Finished}")],
            .. RowIf(vehicles.Discarded > 0, "Vehicles discarded by SUMO", Invariant($"{vehicles.Discarded}")),
            .. RowIf(run.LaneCommands?.Asked > 0, "Lane changes asked for / not carried out", Invariant($"{run.LaneCommands?.Asked} / {run.LaneCommands?.NotCarriedOut}")),
            .. RowIf(run.SpeedCommands?.Asked > 0, "Speed commands asked for / overruled by the CAV", Each(0, "", run.SpeedCommands?.Asked, run.SpeedCommands?.Overruled)),
            .. RowIf(hasPlatoons, "Cycles started / completed / failed", Each(0, "", cycles.Started, cycles.Completed, cycles.Failed)),
            ["Collisions / teleports / interventions", Invariant($"{safety.Collisions} / {safety.Teleports} / {safety.Interventions}")],
            .. RowIf(hasCavs, "Emergency brakings of CAVs", Number(safety.EmergencyBrakings, 0)),
            ["Longest standstill on the acceleration lane", Number(safety.LongestStandstillSeconds, 1, " s")],
            ["TET at low / high risk, mainline", Risk(mainline.TetLowSeconds, mainline.TetHighSeconds)],
            .. RowIf(hasRampTraffic, "TET at low / high risk, ramp", Risk(ramp.TetLowSeconds, ramp.TetHighSeconds)),
            ["MDRAC at low / high / critical risk, mainline", Risk(mainline.MdracLowSeconds, mainline.MdracHighSeconds, mainline.MdracCriticalSeconds)],
            .. RowIf(hasRampTraffic, "MDRAC at low / high / critical risk, ramp", Risk(ramp.MdracLowSeconds, ramp.MdracHighSeconds, ramp.MdracCriticalSeconds)),
            .. CavRows(run),
            .. RowIf(hasHumans && hasCavs, "Jerk (RMS), human drivers / CAVs", Each(2, " m/s³", run.Jerk?.Human?.RmsMps3, run.Jerk?.Cav?.RmsMps3)),
            .. RowIf(hasHumans != hasCavs, "Jerk (RMS)", Number((run.Jerk?.Human ?? run.Jerk?.Cav)?.RmsMps3, 2, " m/s³")),
            .. RowIf(safety.HarshBrakingSeconds is not null, "Harsh braking", Risk(safety.HarshBrakingSeconds ?? 0)),
            .. run.ControllerMeasures?.Select(own => (string[])[$"The controller's {own.Key}", Invariant($"{own.Value:G6}")]) ?? [],
            .. RowIf(run.Section?.RunOnSeconds > 0, "Ran on for", Number(run.Section?.RunOnSeconds, 0, " s")),
            ["Wall time", Number(run.Timing.WallSeconds, 1, " s")],
        ];
        return Array.FindAll(rows, row => row[1] != Absent);
    }

    private static string[][] CavRows(RunSummary run)
    {
        if (run is not { Jerk.Cav: not null, Safety.CavFollowers: { } risk, CavTimeGapSeconds: { } gaps })
        {
            return [];
        }

        return
        [
            ["TET at low / high risk, CAV followers", Risk(risk.TetLowSeconds, risk.TetHighSeconds)],
            ["MDRAC at low / high / critical risk, CAV followers", Risk(risk.MdracLowSeconds, risk.MdracHighSeconds, risk.MdracCriticalSeconds)],
            ["CAVs' time gap, median / 5th percentile", Each(2, " s", gaps.Median, gaps.Percentile5)],
        ];
    }

    private static string[][] RowIf(bool applies, string name, string value) => applies ? [[name, value]] : [];

    private static string Risk(params double?[] levels) => Each(1, " " + RiskText.Unit, levels);

    private static string Each(int decimals, string unit, params double?[] values) => string.Join(" / ", values.Select(value => Number(value, decimals))) + unit;

    private static string Number(double? value, int decimals, string unit = "") => value is { } number ? Measured.Exact(number).Format(decimals) + unit : Absent;
}

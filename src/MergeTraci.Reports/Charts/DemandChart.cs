using MergeTraci.Core;
using MergeTraci.Studies;
using static System.FormattableString;

namespace MergeTraci.Reports;

/// <summary>The flows and shares of a demand profile.</summary>
internal sealed class DemandChart
{
    /// <summary>A profile with more levels is shown by its means over this many stretches.</summary>
    private const int MostSteps = 1000;

    /// <summary>Keeps the label of the warm-up clear of the lines.</summary>
    private const double Headroom = 1.2;

    private static readonly Ink[] LaneInks = [Ink.Blue, Ink.SkyBlue, Ink.Green, Ink.Purple, Ink.Yellow];

    private readonly Scenario _scenario;
    private readonly DemandLevel[] _levels;
    private readonly int _levelsInStep;

    private DemandChart(Scenario scenario)
    {
        _scenario = scenario;
        var lanes = scenario.Network.File is null ? scenario.Site.MainlineLanes : scenario.Demand.Profile[0].Mix?.Lanes ?? 0;
        _levels = [.. scenario.Demand.Profile.TakeWhile(level => level.StartSeconds < Duration).Select(level => level.FittedTo(lanes))];
        _levelsInStep = ((_levels.Length - 1) / MostSteps) + 1;
    }

    private double Duration => _scenario.Demand.DurationSeconds;

    /// <summary>The figure, or none where the demand is constant.</summary>
    public static Figure[] Of(Scenario scenario, TimeWindow? window = null) =>
        scenario.Demand.Profile.Count == 0 ? [] : [new DemandChart(scenario).ToFigure(window)];

    private Figure ToFigure(TimeWindow? window)
    {
        var time = (window ?? new TimeWindow(0, Duration)).Axis;
        var flows = Flows().ToList();
        var flow = new Axis("Flow (veh/h)", 0, Headroom * Math.Max(1, flows.Max(series => series.Y.Max())));
        List<Panel> panels = [new(null, time, flow, [.. flows, new Guide("End of warm-up", X: _scenario.Measure.WarmUpSeconds)])];
        if (Shares().ToList() is [_, ..] shares)
        {
            panels.Add(new(null, time, new Axis("Share (%)", Min: 0), shares));
        }

        return new Figure
        {
            Name = "demand",
            Title = "Demand",
            Panels = panels,
            Aspect = 0.28,
            Caption = (ScenarioNetwork.HasOwnVehicles(_scenario) ? "The flows that the controller is told. The vehicles come from the route files." : "The flows from which arrivals are drawn, on each lane.")
                + (_levelsInStep > 1 ? Invariant($" Each step is the mean of {_levelsInStep} levels.") : ""),
        };
    }

    private IEnumerable<Series> Flows()
    {
        var lanes = _levels.Max(level => level.Mix?.Lanes ?? 0);
        for (var lane = 1; lane <= Math.Max(1, lanes); lane++)
        {
            var own = lane;
            var label = lanes == 0 ? "Each mainline lane" : lane == 1 ? "Lane 1 (outer)" : Invariant($"Lane {lane}");
            yield return Steps(label, level => level.FittedTo(lanes).VehPerHourOn(own), lane <= LaneInks.Length ? LaneInks[lane - 1] : Ink.Grey);
        }

        yield return Steps("Ramp", level => level.RampVehPerHour, Ink.Vermilion);
    }

    private IEnumerable<Layer> Shares()
    {
        if (_levels.Any(level => level.Mix?.MainlineTruckShare is not null))
        {
            yield return Steps("Trucks, mainline", level => 100 * (level.Mix?.MainlineTruckShare ?? _scenario.Drivers.TruckShare), Ink.Black);
        }

        if (_levels.Any(level => level.Mix?.RampTruckShare is not null))
        {
            yield return Steps("Trucks, ramp", level => 100 * (level.Mix?.RampTruckShare ?? _scenario.Drivers.TruckShare), Ink.Orange);
        }

        if (_levels.Any(level => level.CavShare != _levels[0].CavShare))
        {
            yield return Steps("CAVs", level => 100 * level.CavShare, Ink.Grey);
        }
    }

    private Series Steps(string label, Func<DemandLevel, double> value, Ink ink)
    {
        var steps = _levels.Chunk(_levelsInStep).Select(levels => (Start: levels[0].StartSeconds, Value: levels.Average(value))).ToList();
        return new Series(label, [.. steps.Select(step => step.Start), Duration], [.. steps.Select(step => step.Value), steps[^1].Value], SeriesStyle.Steps, ink);
    }
}

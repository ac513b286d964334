using System.Collections.Immutable;
using MergeTraci.Core;
using MergeTraci.Studies.Counts;

namespace MergeTraci.Studies;

/// <summary>Adds to what is said of the counts how they fit a scenario's roads and duration.</summary>
internal sealed class DemandRemarks(CountedRoads roads, RoadUse use, Scenario scenario, ImmutableHashSet<OptionNode> given)
{
    private readonly Remarks _remarks = new();

    /// <param name="duration">The run's, where the user has set it.</param>
    public Remarks Write(double? duration)
    {
        var read = roads.RemarksFor(use);
        read.Notes.ToList().ForEach(_remarks.Note);
        read.Warnings.ToList().ForEach(_remarks.Warn);
        NameLackingRoad();
        CheckLanes();
        CheckTime(duration);
        return _remarks;
    }

    private bool IsMainline(HeldCounts road) => road == roads.Mainline;

    private void Warn(HeldCounts road, string sentence) => _remarks.Warn($"{road.Road.FileName}: {sentence}");

    private void NameLackingRoad()
    {
        if (roads.All is not [var only])
        {
            return;
        }

        var road = IsMainline(only) ? CountLayout.Ramp : CountLayout.Mainline;
        var option = IsMainline(only) ? OptionTree.Ramp : OptionTree.Mainline;
        var sentence = $"No column or station is the {road}'s, so it has the constant {OptionText.Format(option.Get(scenario))} veh/h of {option.Path}.";
        if (given.Contains(option))
        {
            _remarks.Note($"{only.Road.FileName}: {sentence}");
        }
        else if (IsMainline(only))
        {
            Warn(only, $"{sentence} Give --ramp, --ramp-station or --ramp-file.");
        }
        else
        {
            throw new InputException($"{only.Road.Path}: no column or station is the mainline's. Name it with --mainline-station, or give a constant flow with --mainline.");
        }
    }

    private void CheckLanes()
    {
        if (roads.Mainline is { Series.LaneCount: { } counted } road && counted != use.Lanes && !use.ReplacesMainline)
        {
            var mend = scenario.Network.File is null ? $" To keep them, add --set Site.MainlineLanes={counted}." : "";
            Warn(road, $"The counts are of {Spelling.Count(counted, "lane")}, but the road has {use.Lanes}. Each lane gets their mean flow, so the total differs.{mend}");
        }
    }

    private void CheckTime(double? duration)
    {
        var lead = roads.All[0];
        if (roads.Seconds is not { } seconds)
        {
            return;
        }

        if (roads.All.Any(road => road.End - road.Starts.First() > seconds + 0.01))
        {
            Warn(lead, $"The counts of the mainline and of the ramp cover different times. Only the {TimeText.Span(seconds)} that they share are used.");
        }
        else if (CountWindow.Of(scenario.Demand.Counts).Hours is var (from, to) && seconds < to - from)
        {
            Warn(lead, $"The counts cover only {TimeText.Span(seconds)} of the hours {scenario.Demand.Counts.Hours}.");
        }

        if (duration is { } run && run != seconds)
        {
            var effect = run < seconds ? "their end is not used" : "the last flows hold on";
            _remarks.Add($"The run lasts {TimeText.Span(run)} and the counts {TimeText.Span(seconds)}, so {effect}.", isWarning: run > seconds);
        }
    }
}

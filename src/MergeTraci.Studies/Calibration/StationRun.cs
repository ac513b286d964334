using MergeTraci.Core;

namespace MergeTraci.Studies;

/// <summary>What a run's stations read, and how often it went wrong.</summary>
internal sealed record StationRun(IReadOnlyList<StationTrace> Stations, int Collisions, int Teleports)
{
    /// <summary>Runs a scenario with a virtual detector at each place, and reads them in slots from the warm-up's end.</summary>
    public static StationRun Of(Scenario scenario, IReadOnlyList<double> places, double slotSeconds, CancellationToken cancellation)
    {
        var lanes = ScenarioNetwork.SiteOf(scenario).MainlineLanes;
        var detectors = places.Select(place => new DetectorData(LayoutAt(place, lanes), scenario.Demand.DurationSeconds)).ToList();
        var prepared = new PreparedRun(scenario)
        {
            Observer = RunObservers.Of([.. detectors.Select(data => new VirtualDetectors(data))]),
            NamesUnusedOptions = false,
        };
        var safety = (prepared.Engine.Kind == EngineKind.Sumo ? RunKeepingLog(prepared, cancellation) : prepared.Run(cancellation)).Safety;

        var start = scenario.Measure.WarmUpSeconds;
        var slots = Enumerable.Range(0, (int)((scenario.Demand.DurationSeconds - start) / slotSeconds))
            .Select(slot => new Period(start + (slot * slotSeconds), start + ((slot + 1) * slotSeconds)))
            .ToList();
        return new StationRun(detectors.ConvertAll(data => Read(data, slots)), safety.Collisions, safety.Teleports);
    }

    /// <summary>Runs in a temporary folder, which stays only if a failure's message names SUMO's log in it.</summary>
    private static RunSummary RunKeepingLog(PreparedRun prepared, CancellationToken cancellation)
    {
        var folder = Directory.CreateTempSubdirectory("mergetraci-").FullName;
        var isNamed = false;
        try
        {
            return prepared.RunInEmpty(folder, cancellation);
        }
        catch (MergeTraciException error)
        {
            isNamed = error.Message.Contains(folder, StringComparison.Ordinal) && !cancellation.IsCancellationRequested;
            throw;
        }
        finally
        {
            if (!isNamed)
            {
                Disk.TryDelete(folder);
            }
        }
    }

    private static DetectorLayout LayoutAt(double place, int lanes)
    {
        var from = Math.Round(place - (DetectorLayout.CellMetres / 2));
        var cell = new Stretch(from, from + DetectorLayout.CellMetres);
        return new DetectorLayout(lanes, cell, cell, cell, cell, place);
    }

    private static StationTrace Read(DetectorData data, List<Period> slots) => new(
        [.. slots.Select(slot => (double?)Math.Round(data.Flow(slot) * data.Layout.Lanes))],
        [.. slots.Select(slot => data.On(data.Layout.Covered, slot).SpeedKmh).Select(speed => double.IsNaN(speed) ? (double?)null : Math.Round(speed, 1))]);
}

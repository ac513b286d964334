using System.Collections.Concurrent;
using MergeTraci.Core;
using MergeTraci.Studies.Counts;

namespace MergeTraci.Studies;

/// <summary>A file of demand over time. It is read when all options are known, and once for all the runs that read it alike.</summary>
/// <exception cref="InputException">It cannot be opened.</exception>
internal sealed class DemandFile(string path)
{
    private readonly ConcurrentDictionary<string, Lazy<CountedRoads>> _read = new();

    public CountFile Counts { get; } = new(path);

    /// <summary>The same for options that read a file alike.</summary>
    public static string KeyOf(Scenario scenario) => string.Join('\n', OptionTree.Counts.Children.Select(option => OptionText.Format(option.Get(scenario))));

    public CountedRoads Read(Scenario scenario) => _read.GetOrAdd(KeyOf(scenario), _ => new(() => Read(scenario.Demand.Counts))).Value;

    public override string ToString() => Path.GetFileName(path);

    private static RoadCounts? Road(CountFile file, StationSeries? series) => series is null ? null : new(file.Path, series);

    private CountedRoads Read(CountOptions options)
    {
        var mainline = new StationRequest(options.MainlineStation) { Lanes = options.Lanes };
        if (options.RampStations.Count + options.ExitStations.Count > 0)
        {
            return ReadCorridor(mainline, options);
        }

        var ramp = new StationRequest(options.RampStation, IsRamp: true);
        if (options.RampFile is { } other)
        {
            var rampFile = new CountFile(other);
            return new(Road(Counts, Counts.Read([mainline], options)[0]), Road(rampFile, rampFile.Read([ramp], options)[0]), options);
        }

        var both = Counts.Read([mainline with { IsOptional = true }, ramp with { IsOptional = true }], options);
        return new(Road(Counts, both[0]), Road(Counts, both[1]), options);
    }

    private CountedRoads ReadCorridor(StationRequest mainline, CountOptions options)
    {
        if (options.RampStations.Count == 0 || options.RampStation is not null)
        {
            throw new InputException("A corridor's counts need a station for each on-ramp, in place of --ramp-station: --set 'Demand.Counts.RampStations=[\"a\", \"b\"]'.");
        }

        var file = options.RampFile is { } other ? new CountFile(other) : Counts;
        RoadCounts SideRoad(string station) => new(file.Path, file.Read([new StationRequest(station, IsRamp: true)], options)[0]!);
        return new(Road(Counts, Counts.Read([mainline], options)[0]), [.. options.RampStations.Select(SideRoad)], [.. options.ExitStations.Select(SideRoad)], options);
    }
}

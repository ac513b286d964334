using System.Collections.Concurrent;
using MergeTraci.Core;
using MergeTraci.Studies.Counts;

namespace MergeTraci.Studies;

/// <summary>A road's counts and the file that they are from.</summary>
internal sealed record RoadCounts(string Path, StationSeries Series)
{
    public string FileName => System.IO.Path.GetFileName(Path);
}

/// <summary>A file of demand over time. It is read when all options are known, and once for all the runs that read it alike.</summary>
/// <exception cref="InputException">It cannot be opened.</exception>
internal sealed class DemandFile(string path)
{
    private readonly CountFile _file = new(path);
    private readonly ConcurrentDictionary<string, Lazy<(RoadCounts?, RoadCounts?)>> _read = new();

    /// <summary>The same for options that read a file alike.</summary>
    public static string KeyOf(Scenario scenario) => string.Join('\n', OptionTree.Counts.Children.Select(option => OptionText.Format(option.Get(scenario))));

    /// <summary>The roads that the file has, of which there is at least one.</summary>
    public (RoadCounts? Mainline, RoadCounts? Ramp) Read(Scenario scenario) => _read.GetOrAdd(KeyOf(scenario), _ => new(() => Read(scenario.Demand.Counts))).Value;

    public override string ToString() => Path.GetFileName(path);

    private static RoadCounts? Road(CountFile file, StationSeries? series) => series is null ? null : new(file.Path, series);

    private (RoadCounts?, RoadCounts?) Read(CountOptions options)
    {
        var mainline = new StationRequest(options.MainlineStation);
        var ramp = new StationRequest(options.RampStation, IsRamp: true);
        if (options.RampFile is { } other)
        {
            var rampFile = new CountFile(other);
            return (Road(_file, _file.Read([mainline], options)[0]), Road(rampFile, rampFile.Read([ramp], options)[0]));
        }

        var both = _file.Read([mainline with { IsOptional = true }, ramp with { IsOptional = true }], options);
        return (Road(_file, both[0]), Road(_file, both[1]));
    }
}

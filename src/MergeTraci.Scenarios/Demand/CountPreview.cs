using MergeTraci.Core;
using MergeTraci.Studies.Counts;

namespace MergeTraci.Studies;

/// <summary>How a file of counts would be read. Where a station or a day has yet to be chosen, the first that can be read stands as an example.</summary>
internal sealed class CountPreview
{
    private const int MostStationsTried = 4;

    private static readonly OptionNode RoadLanes = OptionTree.Value("Site.MainlineLanes");

    private readonly DemandFile _file;
    private readonly ScenarioDraft _draft;
    private readonly IReadOnlyList<Setting> _settings;

    /// <param name="path">The file.</param>
    /// <param name="start">The scenario before the user's flags.</param>
    /// <param name="settings">The user's flags.</param>
    /// <exception cref="InputException">The file holds no table, or an option is wrong.</exception>
    public CountPreview(string path, ScenarioDraft start, IReadOnlyList<Setting> settings)
    {
        _file = new DemandFile(path);
        _settings = settings;
        _draft = start.With(settings);
        Options = _draft.Build().Demand.Counts;
        Survey = _file.Counts.Survey([new(Options.MainlineStation), new(Options.RampStation, IsRamp: true)], Options);
        foreach (var example in Examples())
        {
            try
            {
                Read(example);
                return;
            }
            catch (InputException error)
            {
                Refusal ??= error.Message;
            }
        }
    }

    public CountOptions Options { get; }

    public CountSurvey Survey { get; }

    /// <summary>Why the file cannot be read with the user's options alone. Null if it can.</summary>
    public string? Refusal { get; }

    /// <summary>The station and the day that were taken as an example.</summary>
    public IReadOnlyList<Setting> Example { get; private set; } = [];

    /// <summary>The number of lanes that the road needs for these counts, where it has another and the user has set none.</summary>
    public Setting? Lanes { get; private set; }

    /// <summary>Null where no example can be read either.</summary>
    public Scenario? Scenario { get; private set; }

    /// <inheritdoc cref="Scenario"/>
    public CountedRoads? Roads { get; private set; }

    private static Setting[] Choice(string flag, string value) => [new(OptionTree.Value(flag), value)];

    private void Read(Setting[] example)
    {
        var withoutFile = _draft.With(example).Build();
        var roads = _file.Read(withoutFile);
        var counted = roads.Mainline?.Series.LaneCount;
        var isOpen = !_draft.Given.Contains(RoadLanes) && withoutFile.Network.File is null;
        var lanes = isOpen && counted != withoutFile.Site.MainlineLanes && counted <= RoadLanes.Range!.Value.Maximum ? new Setting(RoadLanes, counted) : null;

        // In one layer with the file, a constant flow replaces its column, as on the command line.
        Setting?[] layer = [.. _settings, .. example, lanes, new(OptionTree.Profile, _file)];
        Scenario = _draft.With(layer.OfType<Setting>()).Build();
        Roads = roads;
        Lanes = lanes;
        Example = example;
    }

    private IEnumerable<Setting[]> Examples()
    {
        var stations = Stations().Take(MostStationsTried).Select(name => Choice("mainline-station", name));
        var days = Survey.Days.Take(Options.Day is null && Survey.Days.Count > 1 ? 1 : 0).Select(day => Choice("day", TimeText.Date(day)));
        return from station in stations.Prepend([])
               from day in days.Prepend([])
               select (Setting[])[.. station, .. day];
    }

    private IEnumerable<string> Stations()
    {
        var needsChoice = Options.MainlineStation is null && (Survey.IsWide || Survey.Stations.Count > 1);
        var names = needsChoice ? Survey.Stations : [];
        return names.Where(name => name.Length > 0 && !name.Any(char.IsControl) && !name.Equals(Options.RampStation, StringComparison.OrdinalIgnoreCase));
    }
}

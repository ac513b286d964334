using System.CommandLine;
using MergeTraci.Core;
using MergeTraci.Studies;
using MergeTraci.Studies.Counts;
using MergeTraci.Sumo;
using static MergeTraci.Cli.Figures;

namespace MergeTraci.Cli;

internal sealed class InspectCommand : CliCommand
{
    private readonly Argument<string> _file = new("FILE") { Description = "A .net.xml or a .sumocfg, which may be gzipped, or a file of traffic counts." };
    private readonly SettingFlags _settings;

    public InspectCommand()
        : base("inspect", "List the on-ramp merges of a SUMO network, or show how a file of traffic counts is read.")
    {
        Add(_file);
        _settings = new SettingFlags(this, "mainline", "ramp", "mainline-station", "ramp-station", "ramp-file", "day", "hours");
    }

    protected override ExitCode Execute(Invocation invocation)
    {
        var path = Setting.Resolve("", invocation.Parsed.GetValue(_file) is { Length: > 0 } file ? file : ".");

        // A pipe has no length, and a look into it would use it up.
        var target = File.Exists(path) ? File.ResolveLinkTarget(path, returnFinalTarget: true) ?? new FileInfo(path) : null;
        return target is FileInfo { Exists: true, Length: > 0 } && CountFile.Is(path) ? InspectCounts(invocation, path) : InspectNetwork(invocation, path);
    }

    private static string[] Words(Setting setting)
    {
        var value = OptionText.Format(setting.Value);
        return CaseColumns.NameOf(setting.Option) is var name && name != setting.Option.Path ? Words("--" + name, value) : ["--set", $"{name}={value}"];
    }

    /// <summary>A value that starts with a dash would be taken for a flag.</summary>
    private static string[] Words(string flag, string value) => value.StartsWith('-') ? [$"{flag}={value}"] : [flag, value];

    private ExitCode InspectCounts(Invocation invocation, string path)
    {
        var start = ScenarioDraft.Shipped(ShippedFiles.DefaultScenario).With(invocation.ReadEnvironment());
        var preview = new CountPreview(path, start, _settings.Settings(invocation.Parsed));
        var command = preview.Scenario is null ? null : RunCommandFor(invocation, path, preview);
        var found = new CountInspection(preview) { Command = command?.ToString() };
        invocation.Terminal.Result(found, () => CountText.Print(found, preview, command));
        return command is null ? throw new InputException(preview.Refusal!) : ExitCode.Done;
    }

    /// <summary>Without control, since a controller may have no plan for the counted flows.</summary>
    private ShellCommand RunCommandFor(Invocation invocation, string path, CountPreview preview)
    {
        var given = _settings.Given(invocation.Parsed).ToList();
        return new(
        [
            ["mergetraci", "run"],
            Words("--demand", path),
            .. preview.Example.Append(preview.Lanes).OfType<Setting>().Select(Words),
            .. given.Select(each => Words(each.Flag, each.Flag == "--set" ? $"{each.Option.Path}={each.Text}" : each.Text)),
            .. given.Exists(each => each.Option == OptionTree.Controller) ? [] : (string[][])[["--controller", "none"]],
        ]);
    }

    private ExitCode InspectNetwork(Invocation invocation, string path)
    {
        var config = SumoConfig.Read(path);
        if (_settings.Given(invocation.Parsed).Select(given => given.Flag).FirstOrDefault() is { } flag)
        {
            throw new InputException($"{flag} says how to read counts, but {path} is a SUMO network. Leave it out.");
        }

        var merges = Merge.AllIn(config, Reach.Of(new SiteOptions())).Select(merge => new Found(merge, merge.SiteRoad.Site)).ToList();
        invocation.Terminal.Result(new { Merges = merges }, () => Print(merges));
        return ExitCode.Done;
    }

    private static void Print(List<Found> merges)
    {
        if (merges.Count == 0)
        {
            Terminal.Line($"There is no on-ramp merge: {Merge.Definition}");
            return;
        }

        Terminal.Line($"The network has {Spelling.Count(merges.Count, "on-ramp merge")}.");
        Terminal.Line();
        Terminal.Table(
            ["Merge", "Lane end", "Lanes", "Accel. lane", "Mainline", "Ramp", "After", "km/h", "Signal"],
            merges.Select(merge => new[]
            {
                merge.Id, OptionText.NameOf(merge.LaneEnd), Number(merge.MainlineLanes, 0), Number(merge.AccelerationLaneMetres, 0, "m"),
                Number(merge.UpstreamMetres, 0, "m"), Number(merge.RampMetres, 0, "m"), Number(merge.DownstreamMetres, 0, "m"),
                $"{Number(merge.MainlineSpeedKmh, 0)}/{Number(merge.RampSpeedKmh, 0)}", Number(merge.RampSignalMetres, 0, "m"),
            }),
            keyColumns: 2);
        Terminal.Line();
        var idsByNote = merges.SelectMany(merge => merge.Notes, (merge, note) => (merge.Id, Note: note)).GroupBy(each => each.Note, each => each.Id);
        foreach (var ids in idsByNote)
        {
            Terminal.Line($"{Spelling.List(ids)}: {ids.Key}");
        }

        if (merges.Count > 1)
        {
            Terminal.Line("run --merge ID controls one of them, --merge ID+ID several, and --merge all every one.");
        }
    }

    /// <summary>A merge, under the names that the section Site has for the same things.</summary>
    private sealed class Found(Merge merge, Site site)
    {
        public string Id => merge.Id;

        public string Junction => merge.Junction;

        public int MainlineLanes => site.MainlineLanes;

        public double AccelerationLaneMetres => Rounded(site.AccelerationLaneEnd);

        public MergeKind LaneEnd => merge.Kind;

        public double UpstreamMetres => Rounded(-site.MainlineStart);

        public double RampMetres => Rounded(-site.RampStart);

        public double DownstreamMetres => Rounded(site.End - site.AccelerationLaneEnd);

        public double MainlineSpeedKmh => Rounded(Units.ToKmh(site.MainlineSpeed));

        public double RampSpeedKmh => Rounded(Units.ToKmh(site.RampSpeed));

        public double? RampSignalMetres => site.RampSignal is { } signal ? Rounded(-signal) : null;

        public IEnumerable<string> MainlineEdges => merge.SiteRoad.Route(Road.Mainline);

        public IEnumerable<string> RampEdges => merge.SiteRoad.Route(Road.Ramp).Except(MainlineEdges);

        public IReadOnlyList<string> Notes => merge.Notes;

        private static double Rounded(double value) => Math.Round(value, 2) + 0.0;
    }
}

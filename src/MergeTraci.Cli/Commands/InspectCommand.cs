using System.CommandLine;
using MergeTraci.Core;
using MergeTraci.Studies;
using MergeTraci.Sumo;
using static MergeTraci.Cli.Figures;

namespace MergeTraci.Cli;

internal sealed class InspectCommand : CliCommand
{
    private readonly Argument<string> _file = new("FILE") { Description = "A .net.xml or a .sumocfg, which may be gzipped." };

    public InspectCommand()
        : base("inspect", "List the on-ramp merges of a SUMO network.") => Add(_file);

    protected override ExitCode Execute(Invocation invocation)
    {
        var config = SumoConfig.Read(Setting.Resolve("", invocation.Parsed.GetValue(_file) is { Length: > 0 } file ? file : "."));
        var merges = Merge.AllIn(config, Reach.Of(new SiteOptions())).Select(merge => new Found(merge, merge.Corridor.Site)).ToList();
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

        Terminal.Table(
            ["Merge", "Lane end", "Lanes", "Accel. lane", "Mainline", "Ramp", "After", "km/h", "Signal"],
            merges.Select(merge => new[]
            {
                merge.Id, OptionText.NameOf(merge.LaneEnd), Number(merge.MainlineLanes, 0), Number(merge.AccelerationLaneMetres, 0, "m"),
                Number(merge.UpstreamMetres, 0, "m"), Number(merge.RampMetres, 0, "m"), Number(merge.DownstreamMetres, 0, "m"),
                $"{Number(merge.MainlineSpeedKmh, 0)}/{Number(merge.RampSpeedKmh, 0)}", Number(merge.RampSignalMetres, 0, "m"),
            }),
            textColumns: 2);
        foreach (var line in merges.SelectMany(merge => merge.Notes.Select(note => $"{merge.Id}: {note}")))
        {
            Terminal.Line(line);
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

        public IEnumerable<string> MainlineEdges => merge.Corridor.Route(Road.Mainline);

        public IEnumerable<string> RampEdges => merge.Corridor.Route(Road.Ramp).Except(MainlineEdges);

        public IReadOnlyList<string> Notes => merge.Notes;

        private static double Rounded(double value) => Math.Round(value, 2) + 0.0;
    }
}

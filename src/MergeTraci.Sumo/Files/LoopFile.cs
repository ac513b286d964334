using static System.FormattableString;

namespace MergeTraci.Sumo;

/// <summary>The induction loops, one on each mainline lane of each merge. An added meter has one just after its stop line on each of its lanes, and one at the top of the ramp.</summary>
internal static class LoopFile
{
    public const string Name = "loops.add.xml";
    public const string OutputName = "loops.xml";
    public const int PeriodSeconds = 60;

    private const double PassageMetres = 1;
    private const double QueueMetres = 15;

    public static string IdOf(int merge, int lane) => merge == 0 ? Invariant($"mergetraci_loop_{lane}") : Invariant($"mergetraci_merge{merge + 1}_loop_{lane}");

    public static void Write(string folder, IReadOnlyList<SiteRoad> roads)
    {
        using var file = new XmlFile(Path.Combine(folder, Name), "additional");
        foreach (var (merge, road) in roads.Index())
        {
            for (var lane = 1; lane <= road.Site.MainlineLanes; lane++)
            {
                var piece = road.Along(lane).Last(each => each.Start <= road.Site.Detector);
                Add(file, IdOf(merge, lane), piece.Id, piece.ToLane(road.Site.Detector));
            }

            if (road.AddedMeter is { } meter)
            {
                AddFor(meter, road, file);
            }
        }
    }

    private static void AddFor(AddedMeter meter, SiteRoad road, XmlFile file)
    {
        foreach (var lane in meter.Lanes)
        {
            Add(file, Invariant($"{meter.Id}_passage_{lane.Index}"), meter.LaneAfter(lane.Index), PassageMetres);
        }

        var top = road.Along(0).First();
        Add(file, $"{meter.Id}_queue", top.Id, Math.Min(QueueMetres, top.Length / 2));
    }

    private static void Add(XmlFile file, string id, string lane, double position) =>
        file.Add("inductionLoop", ("id", id), ("lane", lane), ("pos", position), ("period", PeriodSeconds), ("file", OutputName));
}

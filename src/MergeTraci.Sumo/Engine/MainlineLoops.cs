using System.Text;
using MergeTraci.Traci;

namespace MergeTraci.Sumo;

/// <summary>Gives each merge the occupancy of its mainline's loops.</summary>
internal sealed class MainlineLoops(IReadOnlyList<SiteView> views, double stepSeconds)
{
    private readonly byte[][] _ids =
        [.. views.SelectMany((view, merge) => Enumerable.Range(1, view.Site.MainlineLanes).Select(lane => Encoding.UTF8.GetBytes(LoopFile.IdOf(merge, lane))))];

    private int _firstQuestion;

    /// <summary>Adds its questions after the step.</summary>
    public void Ask(TraciBatch batch)
    {
        _firstQuestion = batch.Count;
        foreach (var id in _ids)
        {
            batch.Get(TraciDomain.InductionLoop, LoopReading.Variable, id);
        }
    }

    /// <summary><paramref name="stepStart"/> is on SUMO's clock.</summary>
    public void Read(TraciReply reply, double stepStart)
    {
        var question = _firstQuestion;
        for (var merge = 0; merge < views.Count; merge++)
        {
            var lanes = views[merge].Site.MainlineLanes;
            var covered = 0.0;
            for (var lane = 0; lane < lanes; lane++)
            {
                covered += LoopReading.CoveredSeconds(reply.Value(question++), stepStart, stepStart + stepSeconds);
            }

            views[merge].Snapshot.LoopOccupancy = covered / stepSeconds / lanes;
        }
    }
}

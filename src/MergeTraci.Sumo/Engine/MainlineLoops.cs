using System.Text;
using MergeTraci.Traci;

namespace MergeTraci.Sumo;

/// <summary>Gives each merge the occupancy of its mainline's loops.</summary>
internal sealed class MainlineLoops
{
    private readonly NamedPool<Loop> _byId = new();
    private readonly IReadOnlyList<SiteView> _views;
    private readonly double[] _coveredSeconds;
    private readonly double _stepSeconds;

    public MainlineLoops(IReadOnlyList<SiteView> views, double stepSeconds, TraciBatch batch)
    {
        _views = views;
        _stepSeconds = stepSeconds;
        _coveredSeconds = new double[views.Count];
        foreach (var (merge, view) in views.Index())
        {
            for (var lane = 1; lane <= view.Site.MainlineLanes; lane++)
            {
                var id = LoopFile.IdOf(merge, lane);
                _byId.Add(Encoding.UTF8.GetBytes(id)).Merge = merge;
                batch.Subscribe(TraciDomain.InductionLoop, id, [LoopReading.Variable]);
            }
        }
    }

    /// <summary><paramref name="stepStart"/> is on SUMO's clock.</summary>
    public void Update(SubscriptionResult result, double stepStart) =>
        _coveredSeconds[_byId.Find(result.Id)!.Merge] += LoopReading.CoveredSeconds(result.Values, stepStart, stepStart + _stepSeconds);

    public void EndStep()
    {
        for (var merge = 0; merge < _views.Count; merge++)
        {
            _views[merge].Snapshot.LoopOccupancy = _coveredSeconds[merge] / _stepSeconds / _views[merge].Site.MainlineLanes;
            _coveredSeconds[merge] = 0;
        }
    }

    private sealed class Loop : Named
    {
        public int Merge { get; set; }
    }
}

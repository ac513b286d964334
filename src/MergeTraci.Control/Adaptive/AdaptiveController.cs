using System.Runtime.InteropServices;
using MergeTraci.Control.Prediction;
using MergeTraci.Control.Steering;
using MergeTraci.Core;

namespace MergeTraci.Control.Adaptive;

/// <summary>
/// Schedules the vehicles that it can see through the merge, and slows only those CAVs that would otherwise come too soon.
/// It never reads the stated demand. The constants in this folder are one set for all cases.
/// </summary>
internal sealed class AdaptiveController : IMergeController
{
    private const double UpdateSeconds = 2;
    private const double WatchedMetres = 300;

    /// <summary>This near the merge point a CAV also keeps its distance from the vehicle that it lets go first.</summary>
    private const double NearMetres = 80;

    private MergeModel _model = null!;
    private FlowEstimator _flows = null!;
    private Caution _caution = null!;
    private JamMeter _meter = null!;
    private Schedule _schedule = null!;
    private AccelerationLimiter _limits = null!;
    private MergeAssist _assist = null!;
    private double _nextUpdate;

    public void Start(ControlContext context)
    {
        _model = new MergeModel(context);
        _flows = new FlowEstimator(context.Site.MainlineLanes);
        _caution = new Caution(_model);
        _meter = new JamMeter(context.Site);
        _schedule = new Schedule(_model);
        _limits = new AccelerationLimiter(context.StepSeconds, Kinematics.MaxAcceleration, Kinematics.MaxBraking);
        _assist = new MergeAssist(context, _limits);
    }

    public void Control(Snapshot snapshot, Commands commands)
    {
        _flows.Observe(snapshot);
        if (snapshot.Time >= _nextUpdate)
        {
            _nextUpdate = snapshot.Time + UpdateSeconds - (_model.StepSeconds / 2);
            Replan(snapshot);
        }

        commands.RampSpeedLimit = new SpeedZone(_model.LiftedFrom, 0, _model.Site.MainlineSpeed);
        commands.RampSignalGreen = _meter.IsGreen;
        if (_caution.IsNeeded)
        {
            foreach (var slot in CollectionsMarshal.AsSpan(_schedule.Slots))
            {
                Keep(slot, snapshot, commands);
            }

            _assist.Apply(snapshot, commands, from: 0);
            _limits.Send(commands);
        }
    }

    private void Replan(Snapshot snapshot)
    {
        var (demand, mergeSpeed) = (_flows.Estimate, SpeedAtMerge(snapshot.OuterLane));
        _caution.Update(snapshot.Time, demand, mergeSpeed);
        _meter.Update(snapshot.Time, demand.CavShare, mergeSpeed);
        if (_caution.IsNeeded)
        {
            _schedule.Update(snapshot, _caution.ConflictCost, _meter.IsGreen ? double.NegativeInfinity : _model.Site.RampSignal!.Value);
        }
    }

    /// <summary>The outer lane's mean speed beside the acceleration lane and just before it. Null where that stretch is empty.</summary>
    private double? SpeedAtMerge(LaneVehicles lane)
    {
        var speed = default(Mean);
        for (var i = lane.FirstBehind(_model.Site.AccelerationLaneEnd); i < lane.Count && lane.Positions[i] > -WatchedMetres; i++)
        {
            speed.Add(lane.Speeds[i]);
        }

        return speed.Value;
    }

    private void Keep(Slot slot, Snapshot snapshot, Commands commands)
    {
        if (!snapshot.TryFind(slot.Id, out var cav) || cav.Position >= 0 || cav.Lane > 1)
        {
            return;
        }

        _limits.Add(cav, SlotApproach.Acceleration(-cav.Position, cav.Speed, new ArrivalTarget(slot.Time - snapshot.Time, slot.Speed)));
        if (cav.Lane == 1 && _model.Site.MainlineLanes > 1)
        {
            commands.SetLane(cav.Id, 1);
        }

        if (cav.Position > -NearMetres && snapshot.TryFind(slot.After, out var ahead) && ahead.Rear > cav.Position)
        {
            _assist.KeepBehind(cav, ahead);
        }
    }
}

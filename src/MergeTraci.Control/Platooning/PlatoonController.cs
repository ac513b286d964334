using MergeTraci.Control.Prediction;
using MergeTraci.Core;
using static System.FormattableString;

namespace MergeTraci.Control.Platooning;

/// <summary>Keeps a macro plan for the present demand, and has the micro level carry it out.</summary>
/// <param name="title">The method's name in messages.</param>
/// <param name="section">The path of its options.</param>
internal abstract class PlatoonController(string title, string section) : IMergeController
{
    /// <summary>Where flows are measured, not stated, a plan is made this often.</summary>
    private const double ReplanSeconds = 60;

    /// <summary>In metres. Without an acceleration lane, each vehicle of a platoon must give way by itself.</summary>
    private const double ShortestAccelerationLane = 20;

    private ControlContext _context = null!;
    private IPlatoonPlanner _planner = null!;
    private PlatoonCoordinator _coordinator = null!;
    private FlowEstimator _flows = null!;
    private DemandLevel? _plannedFor;
    private PlatoonPlan? _plan;
    private bool _fitsRoad = true;
    private bool _hasWarned;
    private (string Warning, string Reason)? _leftAlone;

    /// <summary>Whether the warning that traffic was left alone becomes a note once there is a plan.</summary>
    protected virtual bool NotesLateStart => false;

    /// <summary>Whether traffic is left alone wherever there is no plan, in place of a refusal or the last plan.</summary>
    protected virtual bool StandsAside => false;

    public void Start(ControlContext context)
    {
        _context = context;
        _planner = CreatePlanner(context);
        _flows = new FlowEstimator(context.Site.MainlineLanes);
        _coordinator = new PlatoonCoordinator(CreateRules(context));
        if (WhyNotThisRoad() is { } reason)
        {
            var refusal = $"{title} does not fit this road. {reason}";
            context.Warn(StandsAside ? $"{refusal} It left traffic alone." : throw new InfeasibleException(refusal));
            _fitsRoad = false;
            return;
        }

        if (context.KeepsRoadRules && context.Site.RampSpeed < context.Site.MainlineSpeed)
        {
            context.Note(Invariant(
                $"{title} counts on lifting the ramp's limit, which Controller.KeepRoadRules forbids. Its platoons keep to {Basics.Units.ToKmh(context.Site.RampSpeed):0} km/h up to the merge point, and their gaps are sized for that."));
        }

        if (context.StatedDemand is { } demand)
        {
            Replan(demand);
        }
        else
        {
            context.Note(Invariant($"{title} plans every {ReplanSeconds} s from the flows that it measures."));
        }
    }

    public void Control(Snapshot snapshot, Commands commands)
    {
        if (!_fitsRoad)
        {
            return;
        }

        if (_context.StatedDemand is { } stated)
        {
            if (stated != _plannedFor)
            {
                Replan(stated);
            }
        }
        else
        {
            _flows.Observe(snapshot);
            if (snapshot.Time >= (_plannedFor?.StartSeconds ?? 0) + ReplanSeconds)
            {
                Replan(_flows.Estimate);
            }
        }

        if (_plan is not null)
        {
            _coordinator.Control(snapshot, commands, _plan);
        }
        else if (StandsAside)
        {
            commands.RampSignalGreen = true;
            commands.RampSpeedLimit = null;
        }
    }

    protected abstract IPlatoonPlanner CreatePlanner(ControlContext context);

    protected abstract PlatoonRules CreateRules(ControlContext context);

    private string? WhyNotThisRoad()
    {
        if (_planner.WhyNotThisRoad() is { } refusal)
        {
            return refusal.Reason;
        }

        var lane = _context.Site.AccelerationLaneEnd;
        return lane >= ShortestAccelerationLane
            ? null
            : Invariant($"The acceleration lane is {ShortestAccelerationLane - lane:0} m too short: a platoon needs at least {ShortestAccelerationLane} m ")
                + Invariant($"to merge without giving way, and there are {lane:0} m. Lengthen it or use another controller.");
    }

    private void Replan(DemandLevel demand)
    {
        _plannedFor = demand;
        var result = _planner.Solve(demand);
        var when = _context.DemandIsConstant ? "" : Invariant($" from {demand.StartSeconds:0} s");
        var flows = Invariant($"{demand.MainlineVehPerHour:0} + {demand.RampVehPerHour:0} veh/h at a CAV share of {demand.CavShare:0.##}");
        if (result.Plan is { } plan)
        {
            if (_plan is null && NotesLateStart && _leftAlone is var (warning, reason))
            {
                _context.WithdrawWarning(warning);
                _context.Note(Invariant($"{title} had its first plan at {demand.StartSeconds:0} s, and did not act before. {reason}"));
            }

            // Measured flows nudge the speed every minute, which is not worth a note each time.
            if (_context.StatedDemand is not null || plan.Size != _plan?.Size || _hasWarned || plan.IsFitted != _plan?.IsFitted)
            {
                var changes = plan.IsFitted ? $" It is fitted to this road, and is not the paper's. {result.Changes}" : "";
                _context.Note($"{(_planner.IsPinned ? "Pinned plan" : "Plan")}{when}: {plan.InWords}.{changes}");
            }

            _plan = plan;
            _hasWarned = false;
        }
        else if (StandsAside)
        {
            _context.Note($"{title} left traffic alone while it had no plan.");
            _coordinator = _plan is null ? _coordinator : new PlatoonCoordinator(CreateRules(_context));
            _plan = null;
        }
        else if (_context.DemandIsConstant && demand.RampVehPerHour > 0)
        {
            throw new InfeasibleException($"{title} has no plan for {flows}. {result.Reason} To run it anyway, pin {section}.PlatoonSize and {section}.SpeedKmh.");
        }
        else if (!_hasWarned)
        {
            _hasWarned = true;
            var warning = $"{title} had no plan{when} for {flows}, and {(_plan is null ? "left traffic alone" : "kept the last one")}. {result.Reason}";
            _context.Warn(warning);
            _leftAlone ??= (warning, $"It had none{when} for {flows}: {result.Reason}");
        }
    }
}

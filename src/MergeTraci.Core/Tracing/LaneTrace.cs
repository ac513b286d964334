using System.Runtime.InteropServices;

namespace MergeTraci.Core;

/// <summary>The lane commands of one step on their way.</summary>
internal sealed class LaneTrace(IMergeView view, DriverOptions drivers)
{
    private readonly double _crossingSeconds = LateralMotion.CrossingSeconds(view.Site, drivers.LaneChangeModel);
    private ByVehicle<Pending> _pending = new();
    private ByVehicle<Pending> _lastStep = new();

    public void Begin(List<LaneCommand> asked)
    {
        (_pending, _lastStep) = (_lastStep, _pending);
        _pending.Clear();
        foreach (ref readonly var command in CollectionsMarshal.AsSpan(asked))
        {
            if (view.Snapshot.TryFind(command.Vehicle.Id, out var vehicle))
            {
                var isExact = command.Mode == CommandMode.Exact;
                _pending.Add(vehicle.Id, new Pending(vehicle) { Asked = command.Lane, Lane = command.Lane, IsExact = isExact });
            }
        }
    }

    public void Compare(List<LaneCommand> commands, Causes cause)
    {
        foreach (ref readonly var command in CollectionsMarshal.AsSpan(commands))
        {
            var index = _pending.IndexOf(command.Vehicle.Id);
            ref var pending = ref index >= 0 ? ref _pending.Values[index] : ref _pending.Add(command.Vehicle.Id, new Pending(command.Vehicle));
            pending.IsListed = true;
            pending.Change(command.Lane, cause);
        }

        foreach (ref var pending in _pending.Values)
        {
            pending.Change(pending.IsListed ? pending.Lane : null, cause);
            pending.IsListed = false;
        }
    }

    public void HandOver(Commands done)
    {
        foreach (ref readonly var command in CollectionsMarshal.AsSpan(done.Lanes))
        {
            if (_pending.IndexOf(command.Vehicle.Id) is >= 0 and var index && _pending.Values[index].Lane == command.Lane)
            {
                _pending.Values[index].Sent = command.Mode;
            }
        }

        foreach (ref var pending in _pending.Values)
        {
            pending.SecondsSent = pending.Sent is null ? 0 : SecondsSentBefore(pending) + view.StepSeconds;
            pending.Obstacle = ObstacleTo(pending);
        }
    }

    public void End(List<TracedCommand> traced)
    {
        foreach (ref var pending in _pending.Values)
        {
            if (view.Snapshot.TryFind(pending.Vehicle.Id, out var after))
            {
                pending.Change(after.Lane, pending.Obstacle);
                var causes = after.Lane == pending.Asked ? Causes.None : pending.Causes;
                traced.Add(new TracedCommand(after.Id, CommandKind.Lane, pending.Asked, after.Lane, pending.IsExact, causes));
            }
        }
    }

    private double SecondsSentBefore(in Pending pending) =>
        _lastStep.IndexOf(pending.Vehicle.Id) is >= 0 and var index && _lastStep.Values[index].Lane == pending.Lane
            ? _lastStep.Values[index].SecondsSent
            : 0;

    /// <summary>The cause, should the vehicle not be on its lane after the step.</summary>
    private Causes ObstacleTo(in Pending pending)
    {
        if (pending.Lane is not { } lane)
        {
            return Causes.None;
        }

        var isExact = pending.Sent == CommandMode.Exact;
        if (IsBarred(pending.Vehicle, lane, isExact))
        {
            return Causes.Rule;
        }

        var isMovingOver = !isExact && pending.SecondsSent < _crossingSeconds;
        return pending.Sent is null || isMovingOver || lane == pending.Vehicle.Lane ? Causes.Limits : Causes.Safety;
    }

    /// <summary>An exact command crosses a solid line, but does not leave the ramp before the merge point.</summary>
    private bool IsBarred(in Vehicle vehicle, int lane, bool isExact)
    {
        var (site, position) = (view.Site, vehicle.Position);
        return (vehicle.Lane, lane) switch
        {
            (0, 1) => position < (isExact ? site.MergePoint : site.SolidLineEnd),
            (1, 2) when !isExact && site.GiveWay?.KeepsLaneAt(position) == true => true,
            (2, 1) when !isExact && position >= site.BanStart && position < site.AccelerationLaneEnd => true,
            _ => view.WeavesToExit(vehicle),
        };
    }

    private struct Pending(Vehicle vehicle)
    {
        public readonly Vehicle Vehicle = vehicle;
        public int? Asked;
        public bool IsExact;

        /// <summary>The lane as the last stage left it. Null where the command is gone.</summary>
        public int? Lane;
        public Causes Causes;
        public bool IsListed;

        /// <summary>How the engine is told. Null while a CAV's own manoeuvre has not reached the line.</summary>
        public CommandMode? Sent;

        /// <summary>For how long the engine has been told without a break.</summary>
        public double SecondsSent;
        public Causes Obstacle;

        public void Change(int? lane, Causes cause)
        {
            Causes |= lane == Lane ? Causes.None : cause;
            Lane = lane;
        }
    }
}

using System.Runtime.CompilerServices;
using MergeTraci.Core;

namespace MergeTraci.Builtin;

/// <summary>One lane's vehicles in road order: the snapshot's own arrays, and beside them those that only the engine needs.</summary>
internal sealed class Lane
{
    /// <summary>Every array is this much longer than the count, so that the widest vector may run past the last vehicle.</summary>
    public const int Padding = 16;

    // The engine's own columns, which move with their vehicles.
    public double[] SpeedFactor = [];
    public double[] DecisionStep = [];
    public long[] CavMask = [];
    public Driver[] Drivers = [];
    private DriverModel[] _models = [];

    // Scratch columns, which hold within one step.
    public double[] Safe = [];
    public double[] Next = [];

    public Lane(LaneVehicles vehicles, SpeedLimits limits, bool driversVary)
    {
        Vehicles = vehicles;
        Limits = limits;
        Traits = driversVary ? new TraitColumns() : null;
        Resize(vehicles.IdArray.Length);
    }

    public LaneVehicles Vehicles { get; }

    public SpeedLimits Limits { get; }

    /// <summary>Null where all vehicles of a class are alike.</summary>
    public TraitColumns? Traits { get; }

    public int Number => Vehicles.Lane;

    public int Count => Vehicles.Count;

    public int[] Id => Vehicles.IdArray;

    public double[] Position => Vehicles.PositionArray;

    public double[] Speed => Vehicles.SpeedArray;

    public double[] Acceleration => Vehicles.AccelerationArray;

    public double[] Length => Vehicles.LengthArray;

    [MethodImpl(Hot.Inline)]
    public DriverModel Model(int i) => _models[i];

    /// <summary>Gives a vehicle a model that differs from its own in the time gap alone.</summary>
    public void ChangeTimeGap(int i, DriverModel model)
    {
        _models[i] = model;
        Traits!.TimeGap[i] = model.TimeGap;
    }

    public bool Decides(int i, long step) => DecisionStep[i] <= step;

    /// <summary>The same question once the vehicles have moved.</summary>
    public bool HasDecided(int i, long step) => DecisionStep[i] == step + Model(i).ReactionSteps;

    [MethodImpl(Hot.Inline)]
    public double Rear(int i) => Position[i] - Length[i];

    [MethodImpl(Hot.Inline)]
    public double GapAhead(int i) => i > 0 ? Rear(i - 1) - Position[i] : CarFollowing.OpenRoad;

    [MethodImpl(Hot.Inline)]
    public double SpeedAhead(int i) => i > 0 ? Speed[i - 1] : 0;

    [MethodImpl(Hot.Inline)]
    public double Limit(int i) => Limits.For(Id[i], CavMask[i] != 0, Position[i]);

    [MethodImpl(Hot.Inline)]
    public double DesiredSpeed(int i) => Model(i).Capped(Limit(i) * SpeedFactor[i]);

    [MethodImpl(Hot.Inline)]
    public double MetresToExit(int i) => Drivers[i].ExitAt - Position[i];

    public int FirstBehind(double position) => Vehicles.FirstBehind(position);

    /// <summary>The same, walking on from a place that is known to be no further back.</summary>
    [MethodImpl(Hot.Inline)]
    public int FirstBehind(double position, int from)
    {
        var (positions, count) = (Position, Count);
        while (from < count && positions[from] >= position)
        {
            from++;
        }

        return from;
    }

    /// <summary>Lowers a driver's next speed towards an advised one, as far as its cooperation goes.</summary>
    [MethodImpl(Hot.Inline)]
    public void Advise(int i, double speed)
    {
        if (speed < Next[i])
        {
            Next[i] = Math.Max(0, Next[i] + (Drivers[i].Cooperation * (speed - Next[i])));
        }
    }

    /// <summary>Adds a vehicle at the place that its position gives it, and returns that place.</summary>
    public int Add(in Vehicle vehicle, DriverModel model, double speedFactor, double decisionStep, in Driver driver)
    {
        var count = Count;
        if (count + Padding >= Safe.Length)
        {
            Resize(2 * Safe.Length);
        }

        var index = Vehicles.Insert(vehicle.Id, vehicle.Position, vehicle.Speed, vehicle.Acceleration, vehicle.Length, vehicle.IsCav);
        Columns.Insert(ref SpeedFactor, count, index, speedFactor);
        Columns.Insert(ref DecisionStep, count, index, decisionStep);
        Columns.Insert(ref CavMask, count, index, vehicle.IsCav ? -1 : 0);
        Columns.Insert(ref Drivers, count, index, driver);
        Columns.Insert(ref _models, count, index, model);
        Traits?.Insert(count, index, model);
        return index;
    }

    public void RemoveAt(int i)
    {
        Columns.RemoveAt(SpeedFactor, Count, i);
        Columns.RemoveAt(DecisionStep, Count, i);
        Columns.RemoveAt(CavMask, Count, i);
        Columns.RemoveAt(Drivers, Count, i);
        Columns.RemoveAt(_models, Count, i);
        Traits?.RemoveAt(Count, i);
        Vehicles.RemoveAt(i);
    }

    /// <summary>Moves a vehicle to its place in a lane, which may be this one, and returns that place.</summary>
    public int Transfer(int i, Lane target)
    {
        var (vehicle, speedFactor, decisionStep, driver) = (Vehicles[i], SpeedFactor[i], DecisionStep[i], Drivers[i]);
        var model = Model(i);
        RemoveAt(i);
        return target.Add(vehicle, model, speedFactor, decisionStep, driver);
    }

    private void Resize(int capacity)
    {
        Array.Resize(ref Vehicles.IdArray, capacity);
        Array.Resize(ref Vehicles.PositionArray, capacity);
        Array.Resize(ref Vehicles.SpeedArray, capacity);
        Array.Resize(ref Vehicles.AccelerationArray, capacity);
        Array.Resize(ref Vehicles.LengthArray, capacity);
        Array.Resize(ref Vehicles.IsCavArray, capacity);
        Array.Resize(ref SpeedFactor, capacity);
        Array.Resize(ref DecisionStep, capacity);
        Array.Resize(ref CavMask, capacity);
        Array.Resize(ref Drivers, capacity);
        Array.Resize(ref _models, capacity);
        Traits?.Resize(capacity);
        Array.Resize(ref Safe, capacity);
        Array.Resize(ref Next, capacity);
    }
}

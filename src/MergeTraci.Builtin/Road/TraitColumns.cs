using MergeTraci.Core;

namespace MergeTraci.Builtin;

/// <summary>The values in which vehicles of one class differ, as columns of a lane that the vector path can load.</summary>
internal sealed class TraitColumns
{
    public double[] TimeGap = [];
    public double[] Acceleration = [];
    public double[] ApproachFactor = [];
    public double[] TopSpeed = [];

    public void Insert(int count, int index, DriverModel model)
    {
        Columns.Insert(ref TimeGap, count, index, model.TimeGap);
        Columns.Insert(ref Acceleration, count, index, model.Acceleration);
        Columns.Insert(ref ApproachFactor, count, index, model.ApproachFactor);
        Columns.Insert(ref TopSpeed, count, index, model.TopSpeed);
    }

    public void RemoveAt(int count, int index)
    {
        Columns.RemoveAt(TimeGap, count, index);
        Columns.RemoveAt(Acceleration, count, index);
        Columns.RemoveAt(ApproachFactor, count, index);
        Columns.RemoveAt(TopSpeed, count, index);
    }

    public void Resize(int capacity)
    {
        Array.Resize(ref TimeGap, capacity);
        Array.Resize(ref Acceleration, capacity);
        Array.Resize(ref ApproachFactor, capacity);
        Array.Resize(ref TopSpeed, capacity);
    }
}

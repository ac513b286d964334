using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MergeTraci.Core;

/// <summary>The vehicles of one lane in road order, furthest downstream first, as one array per field.</summary>
public sealed class LaneVehicles
{
    private const int InitialCapacity = 256;

    // Engines write these in place. Only the first Count entries mean anything.
    internal int[] IdArray = new int[InitialCapacity];
    internal double[] PositionArray = new double[InitialCapacity];
    internal double[] SpeedArray = new double[InitialCapacity];
    internal double[] AccelerationArray = new double[InitialCapacity];
    internal double[] LengthArray = new double[InitialCapacity];
    internal bool[] IsCavArray = new bool[InitialCapacity];

    internal LaneVehicles(int lane) => Lane = lane;

    /// <summary>0 for the ramp and the acceleration lane, 1 for the mainline's outer lane, and so on.</summary>
    public int Lane { get; }

    /// <summary>Number of vehicles.</summary>
    public int Count { get; internal set; }

    /// <summary>The vehicles' ids.</summary>
    public ReadOnlySpan<int> Ids => IdArray.AsSpan(0, Count);

    /// <summary>The front bumpers, in metres from the merge point, falling.</summary>
    public ReadOnlySpan<double> Positions => PositionArray.AsSpan(0, Count);

    /// <summary>The speeds in m/s.</summary>
    public ReadOnlySpan<double> Speeds => SpeedArray.AsSpan(0, Count);

    /// <summary>The accelerations over the last step in m/s².</summary>
    public ReadOnlySpan<double> Accelerations => AccelerationArray.AsSpan(0, Count);

    /// <summary>The lengths in metres.</summary>
    public ReadOnlySpan<double> Lengths => LengthArray.AsSpan(0, Count);

    /// <summary>Which vehicles can be commanded.</summary>
    public ReadOnlySpan<bool> IsCav => IsCavArray.AsSpan(0, Count);

    /// <summary>The vehicle at a place in the lane.</summary>
    public Vehicle this[int index]
    {
        [MethodImpl(Hot.Inline)]
        get => new(Ids[index], Lane, index, PositionArray[index], SpeedArray[index], AccelerationArray[index], LengthArray[index], IsCavArray[index]);
    }

    /// <summary>The place of the first vehicle whose front is upstream of a position, or <see cref="Count"/> if there is none.</summary>
    [MethodImpl(Hot.Loop)]
    public int FirstBehind(double position)
    {
        var positions = Positions;
        var (low, high) = (0, positions.Length);
        while (low < high)
        {
            var middle = (low + high) >>> 1;
            if (positions[middle] < position)
            {
                high = middle;
            }
            else
            {
                low = middle + 1;
            }
        }

        return low;
    }

    /// <summary>Adds a vehicle behind all that are level with it or ahead, and returns its place.</summary>
    internal int Insert(int id, double position, double speed, double acceleration, double length, bool isCav)
    {
        var index = Count == 0 || PositionArray[Count - 1] >= position ? Count : FirstBehind(position);
        Columns.Insert(ref IdArray, Count, index, id);
        Columns.Insert(ref PositionArray, Count, index, position);
        Columns.Insert(ref SpeedArray, Count, index, speed);
        Columns.Insert(ref AccelerationArray, Count, index, acceleration);
        Columns.Insert(ref LengthArray, Count, index, length);
        Columns.Insert(ref IsCavArray, Count, index, isCav);
        Count++;
        return index;
    }

    /// <summary>Takes the place of its vehicles with a run of another lane's, moved along the road by <paramref name="shift"/>.</summary>
    [MethodImpl(Hot.Loop)]
    internal void CopyFrom(LaneVehicles source, int first, int count, double shift)
    {
        Count = count;
        Copy(source.IdArray.AsSpan(first, count), ref IdArray);
        Copy(source.PositionArray.AsSpan(first, count), ref PositionArray);
        Copy(source.SpeedArray.AsSpan(first, count), ref SpeedArray);
        Copy(source.AccelerationArray.AsSpan(first, count), ref AccelerationArray);
        Copy(source.LengthArray.AsSpan(first, count), ref LengthArray);
        Copy(source.IsCavArray.AsSpan(first, count), ref IsCavArray);
        var vectors = MemoryMarshal.Cast<double, Vector<double>>(PositionArray.AsSpan(0, count));
        foreach (ref var positions in vectors)
        {
            positions += Vector.Create(shift);
        }

        foreach (ref var position in PositionArray.AsSpan((vectors.Length * Vector<double>.Count)..count))
        {
            position += shift;
        }
    }

    internal void RemoveAt(int index)
    {
        Columns.RemoveAt(IdArray, Count, index);
        Columns.RemoveAt(PositionArray, Count, index);
        Columns.RemoveAt(SpeedArray, Count, index);
        Columns.RemoveAt(AccelerationArray, Count, index);
        Columns.RemoveAt(LengthArray, Count, index);
        Columns.RemoveAt(IsCavArray, Count, index);
        Count--;
    }

    private static void Copy<T>(Span<T> values, ref T[] column)
    {
        column = column.Length > values.Length ? column : new T[2 * values.Length];
        values.CopyTo(column);
    }
}

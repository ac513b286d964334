using MergeTraci.Studies.Recordings;

namespace MergeTraci.Reports;

/// <summary>What stays the same about each vehicle of a replay. Frames name a vehicle by its number in this list.</summary>
internal sealed class ReplayVehicles
{
    private const int CavFlag = 1;
    private const int RampFlag = 2;

    private readonly Dictionary<int, ushort> _numbers = [];
    private readonly List<int[]> _rows = [];

    /// <summary>Each vehicle's id, its length in centimetres and its flags.</summary>
    public IReadOnlyList<int[]> Rows => _rows;

    public bool HasRoomFor(int more) => _rows.Count + more <= ushort.MaxValue;

    public ushort NumberOf(in RecordedVehicle vehicle)
    {
        if (!_numbers.TryGetValue(vehicle.Id, out var number))
        {
            number = _numbers[vehicle.Id] = (ushort)_rows.Count;
            _rows.Add([vehicle.Id, Frame.Hundredths(vehicle.Length), (vehicle.IsCav ? CavFlag : 0) | (vehicle.FromRamp ? RampFlag : 0)]);
        }

        return number;
    }

    /// <summary>Null for a vehicle that has not come into view.</summary>
    public ushort? Find(int id) => _numbers.TryGetValue(id, out var number) ? number : null;
}

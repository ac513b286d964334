using MergeTraci.Traci;

namespace MergeTraci.Sumo;

/// <summary>Reads SUMO's lists of what befell vehicles in a step, anywhere in the network.</summary>
internal sealed class VehicleEvents(Fleet fleet, bool readsArrivals)
{
    private const byte StopStartingIds = 0x69;
    private const byte StopEndingIds = 0x6b;

    public ReadOnlySpan<byte> Variables => All[..(readsArrivals ? ^0 : ^1)];

    /// <summary>Whether a collision began in the last step.</summary>
    public bool SawCollision { get; private set; }

    public int Teleports { get; private set; }

    private static ReadOnlySpan<byte> All =>
        [VariableId.DepartedIds, VariableId.CollidingNumber, VariableId.TeleportStartingIds, VariableId.TeleportEndingIds, StopEndingIds, StopStartingIds, VariableId.ArrivedIds];

    public void Read(ref TraciReader values)
    {
        fleet.Follow(values.Next().ReadUtf8List());
        SawCollision = values.Next().ReadInt() > 0;
        Teleports += values.Next().ReadUtf8List().Count;
        foreach (var name in values.Next().ReadUtf8List())
        {
            fleet.Find(name)?.HasJumped = true;
        }

        MarkStops(values.Next().ReadUtf8List(), isAtStop: false);
        MarkStops(values.Next().ReadUtf8List(), isAtStop: true);
        if (readsArrivals)
        {
            foreach (var name in values.Next().ReadUtf8List())
            {
                fleet.Find(name)?.HasArrived = true;
            }
        }
    }

    private void MarkStops(Utf8List names, bool isAtStop)
    {
        foreach (var name in names)
        {
            fleet.Find(name)?.Trip.IsAtStop = isAtStop;
        }
    }
}

using System.Text;
using MergeTraci.Traci;

namespace MergeTraci.Sumo;

/// <summary>The speed limit of every lane in SUMO's network, at the start of the run.</summary>
internal sealed class LaneLimits
{
    private readonly Dictionary<string, double>.AlternateLookup<ReadOnlySpan<char>> _byLane;

    public LaneLimits(SumoSession session)
    {
        var batch = new TraciBatch();
        batch.Get(TraciDomain.Lane, VariableId.IdList, "");
        var lanes = session.Send(batch).Value(0).ReadStrings();
        foreach (var lane in lanes)
        {
            batch.Get(TraciDomain.Lane, VariableId.MaxSpeed, lane);
        }

        var reply = session.Send(batch);
        _byLane = lanes.Index().ToDictionary(lane => lane.Item, lane => reply.Value(lane.Index).ReadDouble()).GetAlternateLookup<ReadOnlySpan<char>>();
    }

    public double Of(ReadOnlySpan<byte> laneId)
    {
        var letters = laneId.Length <= 512 ? stackalloc char[laneId.Length] : new char[laneId.Length];
        return _byLane[letters[..Encoding.UTF8.GetChars(laneId, letters)]];
    }
}

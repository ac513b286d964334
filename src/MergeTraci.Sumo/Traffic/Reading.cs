using MergeTraci.Traci;

namespace MergeTraci.Sumo;

/// <summary>What SUMO says of a vehicle after a step. It is valid until the next round trip.</summary>
internal readonly ref struct Reading
{
    /// <summary>Empty while it teleports or parks.</summary>
    public ReadOnlySpan<byte> LaneId { get; init; }

    public double LanePosition { get; init; }

    public double Speed { get; init; }

    /// <summary>What a subscription asks for, in the order in which <see cref="Of"/> reads it.</summary>
    public static ReadOnlySpan<byte> Variables => [VariableId.LaneId, VariableId.LanePosition, VariableId.Speed];

    public static Reading Of(SubscriptionResult result)
    {
        var values = result.Values;
        return new Reading
        {
            LaneId = values.Next().ReadUtf8(),
            LanePosition = values.Next().ReadDouble(),
            Speed = values.Next().ReadDouble(),
        };
    }
}

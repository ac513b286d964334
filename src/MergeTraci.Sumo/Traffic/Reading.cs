using MergeTraci.Traci;

namespace MergeTraci.Sumo;

/// <summary>What SUMO says of a vehicle after a step. It is valid until the next round trip.</summary>
internal readonly ref struct Reading
{
    /// <summary>Empty while it teleports or parks.</summary>
    public ReadOnlySpan<byte> LaneId { get; init; }

    public double LanePosition { get; init; }

    public double Speed { get; init; }

    /// <summary>The speed that its driver may want there. It is read in a user's network only.</summary>
    public double AllowedSpeed { get; init; }

    /// <summary>What a subscription asks for, in the order in which <see cref="Of"/> reads it.</summary>
    public static ReadOnlySpan<byte> Variables(bool ownNetwork) => All[..(ownNetwork ? ^0 : ^1)];

    public static Reading Of(SubscriptionResult result)
    {
        var values = result.Values;
        return new Reading
        {
            LaneId = values.Next().ReadUtf8(),
            LanePosition = values.Next().ReadDouble(),
            Speed = values.Next().ReadDouble(),
            AllowedSpeed = result.VariableCount == All.Length ? values.Next().ReadDouble() : 0,
        };
    }

    private static ReadOnlySpan<byte> All => [VariableId.LaneId, VariableId.LanePosition, VariableId.Speed, VariableId.AllowedSpeed];
}

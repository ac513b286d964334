using System.Runtime.CompilerServices;

namespace MergeTraci.Traci;

/// <summary>Command ids, and the offsets that lead from a domain's get command to its others.</summary>
internal static class CommandId
{
    public const byte GetVersion = 0x00;
    public const byte Load = 0x01;
    public const byte Step = 0x02;
    public const byte SetOrder = 0x03;
    public const byte ExecuteMove = 0x7d;
    public const byte AddFilter = 0x7e;
    public const byte Close = 0x7f;

    public const int SetOffset = 0x20;
    public const int SubscribeOffset = 0x30;
    public const int ContextOffset = -0x20;
    public const int ResponseOffset = 0x10;

    /// <summary>Whether a subscription response belongs to a context subscription.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsContextResponse(byte response) => (response & 0x70) == 0x10;
}

/// <summary>The tag in front of a typed value.</summary>
internal static class TypeTag
{
    public const byte LonLat = 0x00;
    public const byte Position2D = 0x01;
    public const byte LonLatAlt = 0x02;
    public const byte Position3D = 0x03;
    public const byte RoadPosition = 0x04;
    public const byte Polygon = 0x06;
    public const byte UnsignedByte = 0x07;
    public const byte Byte = 0x08;
    public const byte Integer = 0x09;
    public const byte Double = 0x0b;
    public const byte String = 0x0c;
    public const byte StringList = 0x0e;
    public const byte Compound = 0x0f;
    public const byte DoubleList = 0x10;
    public const byte Color = 0x11;
}

/// <summary>What follows a command's status in the reply.</summary>
internal enum Answer : byte
{
    Nothing,
    Version,
    Value,
    Subscription,
    Step,
}

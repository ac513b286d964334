using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using Google.Protobuf;
using Google.Protobuf.Collections;
using MergeTraci.Core;

namespace MergeTraci.Studies.Recordings;

/// <summary>
/// Reads a frame as the recorder writes it, several times as fast as Protobuf's parser, which makes three calls for each number.
/// Whatever else an entry holds, and any damage, is left to that parser.
/// </summary>
internal static class FrameParser
{
    public const byte FrameTag = (Entry.FrameFieldNumber << 3) | 2;
    public const byte TimeTag = (Frame.TimeFieldNumber << 3) | 1;
    public const byte RedTag = Frame.RampSignalRedFieldNumber << 3;

    public static byte TagOf(int column) => (byte)((column << 3) | 2);

    /// <summary>Null unless the entry is a frame with its fields packed and in order.</summary>
    public static Entry? TryParse(ReadOnlySpan<byte> bytes)
    {
        if (!TryEnter(ref bytes, FrameTag, out var rest) || !bytes.IsEmpty)
        {
            return null;
        }

        var frame = new Frame();
        if (rest is [TimeTag, ..] && rest.Length > sizeof(double))
        {
            frame.Time = BinaryPrimitives.ReadDoubleLittleEndian(rest[1..]);
            rest = rest[(1 + sizeof(double))..];
        }

        var isSound = TryColumn(ref rest, Frame.LaneCountsFieldNumber, frame.LaneCounts, zigzag: false)
            && TryColumn(ref rest, Frame.IdsFieldNumber, frame.Ids, zigzag: false)
            && TryColumn(ref rest, Frame.PositionsCmFieldNumber, frame.PositionsCm, zigzag: true)
            && TryColumn(ref rest, Frame.SpeedsCmPerSFieldNumber, frame.SpeedsCmPerS, zigzag: true)
            && TryColumn(ref rest, Frame.AccelerationsCmPerS2FieldNumber, frame.AccelerationsCmPerS2, zigzag: true)
            && TryColumn(ref rest, Frame.LengthsCmFieldNumber, frame.LengthsCm, zigzag: true)
            && TryColumn(ref rest, Frame.FlagsFieldNumber, frame.Flags, zigzag: false);
        frame.RampSignalRed = rest is [RedTag, 1];
        return isSound && (rest.IsEmpty || frame.RampSignalRed) ? new Entry { Frame = frame } : null;
    }

    /// <summary>Takes a field that has a length, if it comes next and is whole.</summary>
    private static bool TryEnter(ref ReadOnlySpan<byte> bytes, int tag, out ReadOnlySpan<byte> content)
    {
        var at = 1;
        if (bytes.IsEmpty || bytes[0] != tag || !TryNumber(bytes, ref at, out var length) || length > bytes.Length - at)
        {
            content = default;
            return false;
        }

        content = bytes.Slice(at, (int)length);
        bytes = bytes[(at + content.Length)..];
        return true;
    }

    /// <summary>A column that does not come next stays empty.</summary>
    [MethodImpl(Hot.Loop)]
    private static bool TryColumn<T>(ref ReadOnlySpan<byte> bytes, int field, RepeatedField<T> column, bool zigzag)
        where T : struct
    {
        if (!TryEnter(ref bytes, TagOf(field), out var packed))
        {
            return true;
        }

        var count = 0;
        foreach (var part in packed)
        {
            count += part < 0x80 ? 1 : 0;
        }

        UnsafeCollectionOperations.SetCount(column, count);
        var at = 0;
        foreach (ref var value in UnsafeCollectionOperations.AsSpan(column))
        {
            if (!TryNumber(packed, ref at, out var number))
            {
                return false;
            }

            value = Unsafe.BitCast<uint, T>(zigzag ? (number >> 1) ^ (0 - (number & 1)) : number);
        }

        return at == packed.Length;
    }

    /// <summary>A varint of up to four bytes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryNumber(ReadOnlySpan<byte> bytes, ref int at, out uint number)
    {
        number = 0;
        for (var shift = 0; shift < 28 && at < bytes.Length; shift += 7)
        {
            var part = bytes[at++];
            number |= (uint)(part & 0x7F) << shift;
            if (part < 0x80)
            {
                return true;
            }
        }

        return false;
    }
}

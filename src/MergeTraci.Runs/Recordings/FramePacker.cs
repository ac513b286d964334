using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using Google.Protobuf;
using Google.Protobuf.Collections;
using MergeTraci.Core;

namespace MergeTraci.Studies.Recordings;

/// <summary>Gives a frame the bytes that Protobuf's writer would, in one pass over its numbers where that takes four.</summary>
internal sealed class FramePacker
{
    private const int LongestNumber = 10;
    private const int Columns = 7;

    /// <summary>Room for the lengths and the tag that go in front of what has been written.</summary>
    private const int Lead = 2 * LongestNumber;

    private byte[] _bytes = new byte[1 << 16];
    private int _end;

    /// <summary>The frame as an entry, behind its length. It is valid until the next call.</summary>
    public ReadOnlySpan<byte> Pack(Frame frame)
    {
        var most = (LongestNumber * Columns * (frame.Ids.Count + frame.LaneCounts.Count + 2)) + Lead;
        _bytes = _bytes.Length < most ? new byte[2 * most] : _bytes;
        _end = Lead;
        if (frame.Time != 0)
        {
            _bytes[_end++] = FrameParser.TimeTag;
            BinaryPrimitives.WriteDoubleLittleEndian(_bytes.AsSpan(_end), frame.Time);
            _end += sizeof(double);
        }

        AddColumn(Frame.LaneCountsFieldNumber, frame.LaneCounts, zigzag: false);
        AddColumn(Frame.IdsFieldNumber, frame.Ids, zigzag: false);
        AddColumn(Frame.PositionsCmFieldNumber, frame.PositionsCm, zigzag: true);
        AddColumn(Frame.SpeedsCmPerSFieldNumber, frame.SpeedsCmPerS, zigzag: true);
        AddColumn(Frame.AccelerationsCmPerS2FieldNumber, frame.AccelerationsCmPerS2, zigzag: true);
        AddColumn(Frame.LengthsCmFieldNumber, frame.LengthsCm, zigzag: true);
        AddColumn(Frame.FlagsFieldNumber, frame.Flags, zigzag: false);
        if (frame.RampSignalRed)
        {
            _bytes[_end++] = FrameParser.RedTag;
            _bytes[_end++] = 1;
        }

        var start = PutLengthBefore(Lead) - 1;
        _bytes[start] = FrameParser.FrameTag;
        return _bytes.AsSpan(PutLengthBefore(start).._end);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Put(byte[] bytes, int at, ulong number)
    {
        for (; number >= 0x80; number >>= 7)
        {
            bytes[at++] = (byte)(number | 0x80);
        }

        bytes[at] = (byte)number;
        return at + 1;
    }

    [MethodImpl(Hot.Loop)]
    private void AddColumn<T>(int field, RepeatedField<T> column, bool zigzag)
        where T : struct
    {
        if (column.Count == 0)
        {
            return;
        }

        var (bytes, start) = (_bytes, _end + LongestNumber);
        var end = start;
        foreach (var item in UnsafeCollectionOperations.AsSpan(column))
        {
            var value = Unsafe.BitCast<T, int>(item);
            end = Put(bytes, end, zigzag ? (uint)((value << 1) ^ (value >> 31)) : typeof(T) == typeof(int) ? (ulong)value : (uint)value);
        }

        bytes[_end] = FrameParser.TagOf(field);
        var content = Put(bytes, _end + 1, (ulong)(end - start));
        bytes.AsSpan(start..end).CopyTo(bytes.AsSpan(content));
        _end = content + end - start;
    }

    /// <summary>Writes the length of all from a place on in front of it, and gives the new start.</summary>
    private int PutLengthBefore(int place)
    {
        var start = place - CodedOutputStream.ComputeLengthSize(_end - place);
        Put(_bytes, start, (ulong)(_end - place));
        return start;
    }
}

using System.Buffers;

namespace MergeTraci.Bridge;

/// <summary>A message with a part for each merge. Each part follows its length, and is padded to eight bytes. _parts.py has the same layout.</summary>
internal sealed class MergeParts
{
    private readonly ArrayBufferWriter<byte> _part = new();

    /// <summary>Takes the next part off the front of a message.</summary>
    public static ReadOnlySpan<byte> Next(ref ReadOnlySpan<byte> message)
    {
        var length = (int)BitConverter.ToInt64(message);
        var part = message.Slice(sizeof(long), length);
        message = message[(sizeof(long) + length + PaddingAfter(length))..];
        return part;
    }

    /// <summary>Where the next part is to be written.</summary>
    public ArrayBufferWriter<byte> Begin()
    {
        _part.ResetWrittenCount();
        return _part;
    }

    public void End(ArrayBufferWriter<byte> message)
    {
        message.Put((long)_part.WrittenCount);
        message.Write(_part.WrittenSpan);
        message.Write(stackalloc byte[PaddingAfter(_part.WrittenCount)]);
    }

    private static int PaddingAfter(int length) => -length & (sizeof(long) - 1);
}

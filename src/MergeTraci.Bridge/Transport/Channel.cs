using System.Buffers;
using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Text;

namespace MergeTraci.Bridge;

/// <summary>What a message is. src/python/mergetraci/_bridge.py has the same list. The two sides ship together, so nothing here is promised.</summary>
internal enum MessageKind : byte
{
    // From Python.
    Command = 1,
    Open = 2,
    Advance = 3,
    Vary = 20,
    Picture = 21,
    StartLoop = 22,
    StepLoop = 23,
    FinishLoop = 24,

    // The answer to any request, in either direction.
    Answer = 4,

    // To Python.
    Failure = 5,
    Log = 6,
    StartController = 7,
    Control = 8,
    EndController = 10,
}

/// <summary>Messages to and from Python: a length of four bytes, a kind, and the body. One thread reads at a time, and any may send.</summary>
internal sealed class Channel(Stream input, Stream output)
{
    public const int HeaderBytes = 5;

    private readonly ArrayBufferWriter<byte> _message = new();
    private byte[] _received = new byte[1 << 16];

    /// <summary>The next message's body, which holds until the one after is read.</summary>
    /// <exception cref="EndOfStreamException">Python has gone.</exception>
    public ReadOnlyMemory<byte> Receive(out MessageKind kind)
    {
        input.ReadExactly(_received, 0, HeaderBytes);
        var length = BinaryPrimitives.ReadInt32LittleEndian(_received);
        kind = (MessageKind)_received[HeaderBytes - 1];
        _received = length > _received.Length ? new byte[2 * length] : _received;
        input.ReadExactly(_received, 0, length);
        return _received.AsMemory(0, length);
    }

    public void Send(MessageKind kind, string text) => Send(kind, Encoding.UTF8.GetBytes(text));

    /// <summary>Sends a body of one or two parts, in one write.</summary>
    public void Send(MessageKind kind, ReadOnlySpan<byte> body, ReadOnlySpan<byte> more = default)
    {
        // On Unix the console's stream takes this lock to write, and the log holds it while it sends. A second lock would deadlock with it.
        var sending = (object)Console.Out;
        lock (sending)
        {
            _message.ResetWrittenCount();
            _message.Put(body.Length + more.Length);
            _message.Put(kind);
            _message.Write(body);
            _message.Write(more);
            output.Write(_message.WrittenSpan);
        }
    }
}

/// <summary>Appends numbers to a message as they lie in memory, which is how NumPy reads them.</summary>
internal static class MessageWriting
{
    public static void Put<T>(this ArrayBufferWriter<byte> message, T value)
        where T : unmanaged => message.PutAll<T>(new ReadOnlySpan<T>(in value));

    public static void PutAll<T>(this ArrayBufferWriter<byte> message, ReadOnlySpan<T> values)
        where T : unmanaged => message.Write(MemoryMarshal.AsBytes(values));
}

using System.Text;
using Google.Protobuf;
using MergeTraci.Studies.External.Wire;

namespace MergeTraci.Studies.External;

/// <summary>Length-delimited messages to and from a program. An <see cref="InvalidDataException"/> says what the program did wrong.</summary>
internal sealed class MessagePipe(Stream toProgram, Stream fromProgram)
{
    public const int MaxReplyBytes = 16 << 20;

    private const int LongestVarint = 5;
    private const int QuotedBytes = 80;
    private const byte ReadyTag = (Reply.ReadyFieldNumber << 3) | (int)WireFormat.WireType.LengthDelimited;
    private const byte CommandsTag = (Reply.CommandsFieldNumber << 3) | (int)WireFormat.WireType.LengthDelimited;

    private byte[] _request = [];
    private byte[] _reply = new byte[1 << 12];
    private int _received;

    /// <summary>A sentence about the part of a reply that has come, if any has.</summary>
    public string Unfinished => _received == 0 ? "" : $" Its standard output broke off after {Quote()}.";

    /// <exception cref="IOException">The program has closed a pipe.</exception>
    public async Task<Reply> ExchangeAsync(IMessage request, CancellationToken cancellation)
    {
        var size = request.CalculateSize();
        var length = CodedOutputStream.ComputeLengthSize(size) + size;
        _request = length > _request.Length ? new byte[2 * length] : _request;
        WriteDelimited(request, size, _request.AsSpan(0, length));
        try
        {
            await toProgram.WriteAsync(_request.AsMemory(0, length), cancellation).ConfigureAwait(false);
            await toProgram.FlushAsync(cancellation).ConfigureAwait(false);
        }
        catch (IOException)
        {
            // What the program printed before it stopped reading explains more than a broken pipe does.
        }

        while (true)
        {
            if (TakeReply() is { } reply)
            {
                return reply;
            }

            Array.Resize(ref _reply, _received == _reply.Length ? 2 * _received : _reply.Length);
            var count = await fromProgram.ReadAsync(_reply.AsMemory(_received), cancellation).ConfigureAwait(false);
            _received += count > 0 ? count : throw new EndOfStreamException();
        }
    }

    private static void WriteDelimited(IMessage message, int size, Span<byte> bytes)
    {
        var header = bytes.Length - size;
        for (var i = 0; i < header; i++)
        {
            bytes[i] = (byte)((size >> (7 * i)) | (i < header - 1 ? 0x80 : 0));
        }

        message.WriteTo(bytes[header..]);
    }

    /// <summary>The next reply, or null while it is incomplete.</summary>
    private Reply? TakeReply()
    {
        var bytes = _reply.AsSpan(0, _received);
        var header = bytes.IndexOfAnyInRange((byte)0, (byte)0x7f) + 1;
        if ((header == 0 ? bytes.Length : header) > LongestVarint || (header > 0 && bytes.Length > header && bytes[header] is not (ReadyTag or CommandsTag)))
        {
            throw NotAReply();
        }

        var size = 0L;
        for (var i = 0; i < header; i++)
        {
            size |= (long)(bytes[i] & 0x7f) << (7 * i);
        }

        if (size > MaxReplyBytes)
        {
            throw new InvalidDataException($"announced a reply of {size} bytes, and the limit is {MaxReplyBytes >> 20} MiB. The length in front of a message is a varint.");
        }

        if (header == 0 || bytes.Length < header + size)
        {
            return null;
        }

        try
        {
            var reply = Reply.Parser.ParseFrom(bytes.Slice(header, (int)size));
            _received -= header + (int)size;
            bytes[^_received..].CopyTo(bytes);
            return reply;
        }
        catch (InvalidProtocolBufferException)
        {
            throw NotAReply();
        }
    }

    private InvalidDataException NotAReply() => new(
        $"wrote {Quote()} to its standard output, which is not a Reply of controller.proto behind its length. Print text to standard error only.");

    private string Quote()
    {
        var bytes = _reply.AsSpan(0, Math.Min(_received, QuotedBytes));
        var more = _received > QuotedBytes ? "..." : "";
        var text = Encoding.UTF8.GetString(bytes).TrimEnd('\r', '\n').ReplaceLineEndings(@"\n");
        var isText = text.Count(letter => char.IsControl(letter) || letter == '\ufffd') * 4 <= text.Length;
        return isText ? $"\"{ErrorStream.Printable(text)}{more}\"" : $"the bytes {Convert.ToHexStringLower(bytes)}{more}";
    }
}

using System.Runtime.InteropServices;
using System.Text;

namespace MergeTraci.Traci;

/// <summary>A stretch of a message.</summary>
internal readonly record struct Extent(int Start, int Length);

/// <summary>
/// SUMO's answers to a batch, by the index of the command. A refused command does not affect the others.
/// The client reuses this object: it is valid until the next round trip.
/// </summary>
public sealed class TraciReply
{
    private readonly List<(bool Refused, Extent Description, Extent Response)> _outcomes = new(1024);
    private readonly List<Extent> _subscriptions = new(256);
    private byte[] _message = [];
    private int _length;

    internal TraciReply()
    {
    }

    /// <summary>The number of commands answered.</summary>
    public int Count => _outcomes.Count;

    /// <summary>The number of commands that SUMO refused.</summary>
    public int RefusedCount { get; private set; }

    /// <summary>What the subscriptions reported after the batch's step. Empty if it had no step.</summary>
    public SubscriptionResults Subscriptions => new(_message, CollectionsMarshal.AsSpan(_subscriptions));

    /// <summary>Whether the batch held a step.</summary>
    internal bool Stepped { get; private set; }

    /// <summary>Whether SUMO refused a command.</summary>
    public bool IsRefused(int command) => _outcomes[command].Refused;

    /// <summary>SUMO's reason for refusing a command, as UTF-8.</summary>
    public ReadOnlySpan<byte> RefusalUtf8(int command) => Bytes(_outcomes[command].Description);

    /// <summary>SUMO's reason for refusing a command, or null if it was accepted.</summary>
    public string? Refusal(int command) => IsRefused(command) ? Encoding.UTF8.GetString(RefusalUtf8(command)) : null;

    /// <summary>Throws a <see cref="TraciCommandException"/> for the first refused command, if there is one.</summary>
    public TraciReply EnsureAccepted()
    {
        for (var command = 0; RefusedCount > 0 && command < Count; command++)
        {
            Response(command);
        }

        return this;
    }

    /// <summary>The value that a get command gave.</summary>
    /// <exception cref="TraciCommandException">SUMO refused the command.</exception>
    public TraciReader Value(int command)
    {
        var reader = new TraciReader(Response(command));
        reader.Take(2);
        reader.RawUtf8();
        return reader;
    }

    /// <summary>The values that a subscribe command gave at once, before any step.</summary>
    /// <exception cref="TraciCommandException">SUMO refused the command.</exception>
    public SubscriptionResult Subscription(int command) => new(Response(command));

    /// <summary>What followed a command's status, from the response id on.</summary>
    internal ReadOnlySpan<byte> Response(int command) =>
        Refusal(command) is { } reason ? throw new TraciCommandException(reason) : Bytes(_outcomes[command].Response);

    /// <summary>Finds each command's answer in a message, or in two back to back, and checks that the two match.</summary>
    internal void Index(byte[] message, int length, ReadOnlySpan<(byte Id, Answer Answer)> commands, int secondMessage = 0)
    {
        (_message, _length, RefusedCount) = (message, length, 0);
        Stepped = false;
        _outcomes.Clear();
        _subscriptions.Clear();
        var reader = new TraciReader(message.AsSpan(sizeof(int), length - sizeof(int)));
        foreach (var (id, answer) in commands)
        {
            Stepped |= answer == Answer.Step;
            reader.Take(secondMessage > 0 && Count == secondMessage ? sizeof(int) : 0);
            reader.RawCommandLength();
            var status = reader.Take(2);
            if (status[0] != id)
            {
                throw new TraciProtocolException($"SUMO answered command 0x{status[0]:x2} where 0x{id:x2} was due.");
            }

            var refused = status[1] != 0;
            var description = Take(ref reader, reader.RawInt());
            RefusedCount += refused ? 1 : 0;
            _outcomes.Add((refused, description, answer == Answer.Nothing ? default : IndexAnswer(ref reader, id, answer, refused)));
        }

        if (!reader.Remaining.IsEmpty)
        {
            throw new TraciProtocolException($"SUMO's reply has {reader.Remaining.Length} bytes that answer no command.");
        }
    }

    private Extent IndexAnswer(ref TraciReader reader, byte id, Answer answer, bool refused)
    {
        var responseId = answer == Answer.Version ? id : id + CommandId.ResponseOffset;
        if (answer == Answer.Subscription)
        {
            // Ending a subscription has no response, and a refused one may have one all the same.
            return NextCommandId(reader) == responseId ? TakeSubscription(ref reader) : default;
        }

        if (refused)
        {
            return default;
        }

        if (answer == Answer.Step)
        {
            for (var count = reader.Plausible(reader.RawInt()); count > 0; count--)
            {
                _subscriptions.Add(TakeSubscription(ref reader));
            }

            return default;
        }

        return NextCommandId(reader) == responseId
            ? Take(ref reader, reader.RawCommandLength())
            : throw new TraciProtocolException($"SUMO accepted command 0x{id:x2} but sent no value for it.");
    }

    private static int NextCommandId(TraciReader reader)
    {
        if (reader.Remaining.IsEmpty)
        {
            return -1;
        }

        reader.RawCommandLength();
        return reader.RawByte();
    }

    private Extent TakeSubscription(ref TraciReader reader)
    {
        var length = reader.RawCommandLength();

        // Some versions declare a context response one byte too short (sumo#10108).
        var isShort = CommandId.IsContextResponse(reader.PeekTag()) && MeasureContext(reader.Remaining) == length + 1L;
        return Take(ref reader, isShort ? length + 1 : length);
    }

    /// <summary>The length of a context response by its content, or -1 if it holds a value that cannot be passed over.</summary>
    private static int MeasureContext(ReadOnlySpan<byte> response)
    {
        var result = new SubscriptionResult(response);
        var values = result.Values;
        for (var item = 0; item < result.ObjectCount; item++)
        {
            var intact = values.TrySkipRawText();
            for (var variable = 0; intact && variable < result.VariableCount; variable++)
            {
                intact = values.TryAdvance(2) && values.TrySkip();
            }

            if (!intact)
            {
                return -1;
            }
        }

        return response.Length - values.Remaining.Length;
    }

    private Extent Take(ref TraciReader reader, int length) => new(_length - reader.Remaining.Length, reader.Take(length).Length);

    private ReadOnlySpan<byte> Bytes(Extent extent) => _message.AsSpan(extent.Start, extent.Length);
}

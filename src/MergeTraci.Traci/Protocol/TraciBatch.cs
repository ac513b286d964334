using System.Buffers.Binary;
using System.Runtime.InteropServices;

namespace MergeTraci.Traci;

/// <summary>
/// Commands that travel in one round trip, in the order in which they were added. Sending empties the batch and keeps
/// its memory, so a batch that is reused allocates nothing. <see cref="Count"/> is the index that the next command gets in the reply.
/// </summary>
public sealed class TraciBatch
{
    private const int MessageHeader = sizeof(int);

    private readonly TraciWriter _writer = new() { Length = MessageHeader };
    private readonly List<(byte Id, Answer Answer)> _commands = new(512);
    private int _openCommand;
    private double? _stepUntil;
    private int _afterStepByte;
    private int _afterStepCommand;

    /// <summary>The number of commands waiting.</summary>
    public int Count => _commands.Count;

    internal ReadOnlySpan<(byte Id, Answer Answer)> Commands => CollectionsMarshal.AsSpan(_commands);

    /// <summary>Drops the waiting commands.</summary>
    public void Clear()
    {
        _commands.Clear();
        _writer.Length = MessageHeader;
        _openCommand = 0;
        _stepUntil = null;
        _afterStepByte = 0;
    }

    /// <summary>Asks for a variable. Arguments, where it takes any, go to the writer.</summary>
    public TraciWriter Get(TraciDomain domain, byte variable, TraciText id) => Begin((byte)domain, Answer.Value).Raw(variable).RawText(id);

    /// <summary>Changes a variable. Exactly one value, which may be a compound, must go to the writer.</summary>
    public TraciWriter Set(TraciDomain domain, byte variable, TraciText id) =>
        Begin((byte)(domain + CommandId.SetOffset), Answer.Nothing).Raw(variable).RawText(id);

    /// <summary>
    /// Has every step report these variables of one object, until it leaves. No variables end the subscription.
    /// If the last variable takes an argument, that goes to the writer.
    /// </summary>
    public TraciWriter Subscribe(TraciDomain domain, TraciText id, ReadOnlySpan<byte> variables,
        double begin = TraciClient.InvalidDouble, double end = TraciClient.InvalidDouble) =>
        BeginSubscribe(domain, id, begin, end).Raw(checked((byte)variables.Length)).WriteRaw(variables);

    /// <summary>
    /// Has every step report these variables of all objects of the domain <paramref name="around"/> within
    /// <paramref name="range"/> metres of one object. No variables end the subscription.
    /// SUMO 1.15 quits if it does not know that object.
    /// </summary>
    public TraciWriter SubscribeContext(TraciDomain domain, TraciText id, TraciDomain around, double range, ReadOnlySpan<byte> variables,
        double begin = TraciClient.InvalidDouble, double end = TraciClient.InvalidDouble) =>
        BeginSubscribeContext(domain, id, around, range, begin, end).Raw(checked((byte)variables.Length)).WriteRaw(variables);

    /// <summary>Advances by one step, or up to <paramref name="untilTime"/> seconds. It must be the last command.</summary>
    public void Step(double untilTime = 0)
    {
        Begin(CommandId.Step, Answer.Step).RawDouble(untilTime);
        _stepUntil = untilTime;
    }

    /// <summary>
    /// Advances by one step, once in a batch and on a SUMO with one client. The commands that follow travel in a second message,
    /// which SUMO reads when the step is done. So they see its result without a round trip of their own.
    /// </summary>
    internal void StepFirst()
    {
        Begin(CommandId.Step, Answer.Step).RawDouble(0);
        EndCommand();
        _afterStepByte = _writer.Length;
        _afterStepCommand = Count;
        _writer.Take(MessageHeader);
    }

    /// <summary>Begins a subscribe command, up to its list of variables.</summary>
    internal TraciWriter BeginSubscribe(TraciDomain domain, TraciText id, double begin, double end) =>
        BeginSubscription(domain + CommandId.SubscribeOffset, id, begin, end);

    /// <summary>Begins a context subscribe command, up to its list of variables.</summary>
    internal TraciWriter BeginSubscribeContext(TraciDomain domain, TraciText id, TraciDomain around, double range, double begin, double end) =>
        BeginSubscription(domain + CommandId.ContextOffset, id, begin, end).Raw((byte)around).RawDouble(range);

    internal TraciWriter Begin(byte command, Answer answer)
    {
        if (_stepUntil is not null)
        {
            throw new InvalidOperationException("The step must be the last command of a batch: SUMO would run what follows it before the step.");
        }

        EndCommand();
        _commands.Add((command, answer));
        _openCommand = _writer.Length;
        return _writer.Raw(0).Raw(command);
    }

    /// <summary>
    /// The index of the command that opens a second message, or 0 if one will do. SUMO holds back the answers to the commands in
    /// front of a step, drops them if it then makes several steps, and sends them to the wrong client if it has several.
    /// </summary>
    internal int SecondMessage(bool sharedServer) =>
        _afterStepByte > 0 ? (Count > _afterStepCommand ? _afterStepCommand : 0)
        : _stepUntil is { } until && (sharedServer || until != 0) ? Count - 1
        : 0;

    /// <summary>The finished message, or two of them back to back. The batch must be cleared before it is used again.</summary>
    internal ReadOnlyMemory<byte> Seal(bool twoMessages = false)
    {
        var second = _afterStepByte > 0 ? _afterStepByte : twoMessages ? MoveStepApart() : 0;
        EndCommand();
        if (twoMessages)
        {
            BinaryPrimitives.WriteInt32BigEndian(_writer.Buffer.AsSpan(second), _writer.Length - second);
        }

        var first = second > 0 ? second : _writer.Length;
        BinaryPrimitives.WriteInt32BigEndian(_writer.Buffer, first);
        return _writer.Buffer.AsMemory(0, twoMessages ? _writer.Length : first);
    }

    /// <summary>Makes room for a message's header in front of the last command, and gives its place.</summary>
    private int MoveStepApart()
    {
        var start = _openCommand;
        EndCommand();
        var length = _writer.Length - start;
        _writer.Take(MessageHeader);
        _writer.Buffer.AsSpan(start, length).CopyTo(_writer.Buffer.AsSpan(start + MessageHeader));
        return start;
    }

    private TraciWriter BeginSubscription(TraciDomain command, TraciText id, double begin, double end) =>
        Begin((byte)command, Answer.Subscription).RawDouble(begin).RawDouble(end).RawText(id);

    private void EndCommand()
    {
        if (_openCommand == 0)
        {
            return;
        }

        var length = _writer.Length - _openCommand;
        if (length <= byte.MaxValue)
        {
            _writer.Buffer[_openCommand] = (byte)length;
        }
        else
        {
            // The length byte stays zero, and a 32-bit length is put in behind it.
            _writer.Take(sizeof(int));
            var command = _writer.Buffer.AsSpan(_openCommand + 1);
            command[..(length - 1)].CopyTo(command[sizeof(int)..]);
            BinaryPrimitives.WriteInt32BigEndian(command, length + sizeof(int));
        }

        _openCommand = 0;
    }
}

using System.Runtime.CompilerServices;

namespace MergeTraci.Traci;

/// <summary>A quantity that SUMO offers for the objects of one domain. Any variable can be subscribed to.</summary>
public abstract class Variable
{
    private protected Variable(Domain domain, byte id, string name) => (Domain, Id, Name) = (domain, id, name);

    /// <summary>The domain that it belongs to.</summary>
    public Domain Domain { get; }

    /// <summary>Its id in the protocol.</summary>
    public byte Id { get; }

    /// <summary>Its name, for messages.</summary>
    public string Name { get; }

    /// <summary>The lowest supported SUMO release that has it. Using it on an older one gives a <see cref="NotSupportedException"/>.</summary>
    public Version Since { get; init; } = TraciClient.OldestRelease;

    /// <summary>What follows the id in a get or subscribe command, for the few variables that take something.</summary>
    internal Argument? Argument { get; init; }

    /// <summary>What tells it from the other variables in a subscription result.</summary>
    internal virtual (byte Id, string? Key) Subscribed => (Id, null);

    /// <inheritdoc/>
    public override string ToString() => $"{Domain.Kind}.{Name}";

    internal abstract object? ReadBoxed(ref TraciReader reader);

    internal void EnsureSupported()
    {
        // A reference comparison keeps the usual case cheap.
        if (!ReferenceEquals(Since, TraciClient.OldestRelease) && Domain.Client.IsOlderThan(Since))
        {
            throw new NotSupportedException(Domain.Client.Needs(Since, ToString()));
        }
    }
}

/// <summary>A variable whose values are of type <typeparamref name="T"/>.</summary>
public abstract class Variable<T> : Variable
{
    private readonly Decoder<T> _decode = Codecs.DecoderOf<T>();

    private protected Variable(Domain domain, byte id, string name)
        : base(domain, id, name)
    {
    }

    /// <summary>Takes its value from a reply, given the index that adding it to the batch returned.</summary>
    /// <exception cref="TraciCommandException">SUMO refused that command.</exception>
    public T From(TraciReply reply, int command)
    {
        var reader = reply.Value(command);
        return _decode(ref reader);
    }

    internal override object? ReadBoxed(ref TraciReader reader) => _decode(ref reader);

    private protected int Ask(TraciBatch batch, TraciText id)
    {
        EnsureSupported();
        var writer = batch.Get(Domain.Kind, Id, id);
        Argument?.WriteTo(writer);
        return batch.Count - 1;
    }

    private protected T Fetch(TraciText id)
    {
        var batch = Domain.Client.NewBatch();
        Ask(batch, id);
        return From(Domain.Client.Send(batch), 0);
    }

    private protected async ValueTask<T> FetchAsync(string id, CancellationToken cancellation)
    {
        var batch = Domain.Client.NewBatch();
        Ask(batch, id);
        return From(await Domain.Client.SendAsync(batch, cancellation).ConfigureAwait(false), 0);
    }
}

/// <summary>A variable that is read by object id: <c>sumo.Vehicle.LaneId["car"]</c>.</summary>
/// <param name="domain">The domain that it belongs to.</param>
/// <param name="id">Its id in the protocol.</param>
/// <param name="name">Its name, for messages.</param>
public class Readable<T>(Domain domain, byte id, [CallerMemberName] string name = "") : Variable<T>(domain, id, name)
{
    /// <summary>Its value for one object, in a round trip of its own.</summary>
    /// <exception cref="TraciCommandException">SUMO does not know the object.</exception>
    public T this[string objectId] => Fetch(objectId);

    /// <summary>Its value for one object, in a round trip of its own.</summary>
    public ValueTask<T> GetAsync(string objectId, CancellationToken cancellation = default) => FetchAsync(objectId, cancellation);

    /// <summary>Adds the question to a batch, and gives the index for <see cref="Variable{T}.From"/>.</summary>
    public int AddTo(TraciBatch batch, TraciText objectId) => Ask(batch, objectId);
}

/// <summary>A variable that is read and set by object id: <c>sumo.Vehicle.Speed["car"] = 10</c>.</summary>
/// <param name="domain">The domain that it belongs to.</param>
/// <param name="id">Its id in the protocol.</param>
/// <param name="name">Its name, for messages.</param>
public class Writable<T>(Domain domain, byte id, [CallerMemberName] string name = "") : Readable<T>(domain, id, name)
{
    private readonly Func<T, Argument> _encode = Codecs.EncoderOf<T>();

    /// <summary>The id for setting it, which for a few variables is not the one for getting it.</summary>
    public byte SetId { get; init; } = id;

    /// <summary>Its value for one object. Setting makes a round trip, except within <see cref="TraciClient.Defer"/>.</summary>
    /// <exception cref="TraciCommandException">SUMO does not know the object, or refuses the value.</exception>
    public new T this[string objectId]
    {
        get => Fetch(objectId);
        set => Change(objectId, value);
    }

    private protected virtual void Change(string objectId, T value)
    {
        EnsureSupported();
        Domain.Set(SetId, objectId, _encode(value));
    }
}

/// <summary>A variable of the simulation as a whole: <c>sumo.Simulation.Time.Value</c>.</summary>
/// <param name="domain">The domain that it belongs to.</param>
/// <param name="id">Its id in the protocol.</param>
/// <param name="name">Its name, for messages.</param>
public sealed class Overall<T>(Domain domain, byte id, [CallerMemberName] string name = "") : Variable<T>(domain, id, name)
{
    /// <summary>Its value, in a round trip of its own.</summary>
    public T Value => Fetch("");

    /// <summary>Its value, in a round trip of its own.</summary>
    public ValueTask<T> GetAsync(CancellationToken cancellation = default) => FetchAsync("", cancellation);

    /// <summary>Adds the question to a batch, and gives the index for <see cref="Variable{T}.From"/>.</summary>
    public int AddTo(TraciBatch batch) => Ask(batch, "");
}

/// <summary>A generic parameter. It is subscribed to in the form that repeats the key, so that several can be told apart.</summary>
internal sealed class ParameterVariable : Writable<string>
{
    public const byte WithKey = 0x3e;

    private readonly string _key;

    public ParameterVariable(Domain domain, string key)
        : base(domain, VariableId.Parameter, $"Parameter({key})") => (_key, Argument) = (key, key);

    internal override (byte Id, string? Key) Subscribed => (WithKey, _key);

    private protected override void Change(string objectId, string value) => Domain.SetCompound(Id, objectId, _key, value);
}

using System.Runtime.CompilerServices;

namespace MergeTraci.Traci;

/// <summary>What all domains share: parameters and subscriptions. Units are metres, seconds and degrees unless stated.</summary>
public abstract class Domain
{
    private protected const double Unset = TraciClient.InvalidDouble;

    private protected Domain(TraciClient client, TraciDomain kind) => (Client, Kind) = (client, kind);

    /// <summary>Which domain this is.</summary>
    public TraciDomain Kind { get; }

    /// <summary>What the last step reported for the subscribed objects, by id. Each step makes a new dictionary.</summary>
    public IReadOnlyDictionary<string, SubscribedValues> Subscribed => Client.Subscriptions.Of(Kind);

    internal TraciClient Client { get; }

    /// <summary>A generic parameter, which also reaches devices and models: <c>Parameter("laneChangeModel.lcStrategic")["car"]</c>.</summary>
    public Writable<string> Parameter(string key) => new ParameterVariable(this, key);

    /// <summary>Has every step report these variables of an object in <see cref="Subscribed"/>, in addition to any subscribed to before.</summary>
    public void Subscribe(string id, params ReadOnlySpan<Variable> variables) => Subscribe(id, Unset, Unset, variables);

    /// <summary>Subscribes for the time from <paramref name="begin"/> to <paramref name="end"/> only.</summary>
    public void Subscribe(string id, double begin, double end, params ReadOnlySpan<Variable> variables)
    {
        Register(this, variables);
        var batch = Client.BeginChange();
        Append(batch.BeginSubscribe(Kind, id, begin, end), variables);
        Keep(Client.EndChange(batch));
    }

    /// <summary>Ends an object's subscription.</summary>
    public void Unsubscribe(string id)
    {
        var batch = Client.BeginChange();
        batch.Subscribe(Kind, id, []);
        Client.EndChange(batch);
    }

    /// <summary>Has every step report these variables of all objects of <paramref name="around"/> within a range of one object. See <see cref="Context"/>.</summary>
    public void SubscribeContext(string id, Domain around, double range, ReadOnlySpan<Variable> variables, params ReadOnlySpan<ContextFilter> filters)
    {
        Register(around, variables);
        foreach (var variable in variables)
        {
            if (variable.Argument is not null && variable is not ParameterVariable)
            {
                throw new ArgumentException($"{variable} takes an argument, which SUMO cannot read in a context subscription.", nameof(variables));
            }
        }

        // SUMO quits over a context around an unknown object, but merely refuses to give that object's parameter.
        if (!Client.IsDeferring && Kind is not (TraciDomain.Simulation or TraciDomain.Gui))
        {
            _ = Parameter("")[id];
        }

        var batch = Client.BeginChange();
        Append(batch.BeginSubscribeContext(Kind, id, around.Kind, range, Unset, Unset), variables);
        foreach (var filter in filters)
        {
            filter.AddTo(batch);
        }

        // The immediate result is from before the filters.
        var reply = Client.EndChange(batch);
        Keep(filters.IsEmpty ? reply : null);
    }

    /// <summary>Ends a context subscription.</summary>
    public void UnsubscribeContext(string id, Domain around)
    {
        var batch = Client.BeginChange();
        batch.SubscribeContext(Kind, id, around.Kind, 0, []);
        Client.EndChange(batch);
    }

    /// <summary>What the last step reported for the objects around one object, by their ids.</summary>
    public IReadOnlyDictionary<string, SubscribedValues> Context(string id, Domain around) => Client.Subscriptions.Of(Kind, id, around.Kind);

    /// <summary>Sends a set command with one value, or with none.</summary>
    internal void Set(byte variable, string id, Argument? value)
    {
        var batch = Client.BeginChange();
        var writer = batch.Set(Kind, variable, id);
        value?.WriteTo(writer);
        Client.EndChange(batch);
    }

    internal void SetCompound(byte variable, string id, params ReadOnlySpan<Argument> values)
    {
        var batch = Client.BeginChange();
        Argument.WriteCompound(batch.Set(Kind, variable, id), values);
        Client.EndChange(batch);
    }

    /// <summary>Refuses a command before it is sent to a SUMO that lacks it, and might misread what follows it.</summary>
    private protected void Require(Version since, [CallerMemberName] string name = "") => Client.Require(since, $"{Kind}.{name}");

    private protected T Get<T>(byte variable, string id, Argument? argument) => new Readable<T>(this, variable) { Argument = argument }[id];

    private protected T GetCompound<T>(byte variable, string id, params Argument[] arguments) => Get<T>(variable, id, Argument.Compound(arguments));

    private static void Append(TraciWriter writer, ReadOnlySpan<Variable> variables)
    {
        writer.Raw((byte)variables.Length);
        foreach (var variable in variables)
        {
            writer.Raw(variable.Subscribed.Id);
            variable.Argument?.WriteTo(writer);
        }
    }

    private void Register(Domain owner, ReadOnlySpan<Variable> variables)
    {
        if (variables.Length is 0 or > byte.MaxValue)
        {
            throw new ArgumentException($"A subscription takes 1 to 255 variables, not {variables.Length}.", nameof(variables));
        }

        foreach (var variable in variables)
        {
            if (variable.Domain.Kind != owner.Kind)
            {
                throw new ArgumentException($"{variable} is not a variable of the {owner.Kind} domain.", nameof(variables));
            }

            variable.EnsureSupported();
            Client.Subscriptions.Register(variable);
        }
    }

    private void Keep(TraciReply? reply)
    {
        if (reply is not null && !reply.Response(0).IsEmpty)
        {
            Client.Subscriptions.Add(reply.Subscription(0));
        }
    }
}

/// <summary>A domain of objects that have ids.</summary>
public class ObjectDomain : Domain
{
    internal ObjectDomain(TraciClient client, TraciDomain kind)
        : base(client, kind)
    {
    }

    /// <summary>The ids of all objects.</summary>
    public Overall<IReadOnlyList<string>> IdList => field ??= new(this, VariableId.IdList);

    /// <summary>The number of objects.</summary>
    public Overall<int> IdCount => field ??= new(this, VariableId.IdCount);
}

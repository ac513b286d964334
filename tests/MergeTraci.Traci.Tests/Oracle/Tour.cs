using System.Collections;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json.Nodes;

namespace MergeTraci.Traci.Tests;

/// <summary>One call of the client: a getter's value or a setter's bytes, or SUMO's refusal.</summary>
internal sealed record Call(string Domain, string Kind, string Member, JsonNode Arguments, JsonNode Result, string Refusal)
{
    public string Name => $"{Domain}.{Member}";
}

/// <summary>Drives a SUMO through every getter and setter of the client, and keeps a log for the Python client to repeat.</summary>
internal sealed class Tour(TraciClient sumo, IEnumerable<Domain> domains)
{
    public List<Call> Calls { get; } = [];

    /// <summary>The variables that were set, with the value given and the value read back.</summary>
    public List<(string Name, object Given, object ReadBack)> Effects { get; } = [];

    /// <summary>The calls that the client held back as too new for this SUMO, with its message as the refusal.</summary>
    public List<Call> TooNew { get; } = [];

    public void Step(int steps = 1)
    {
        for (var i = 0; i < steps; i++)
        {
            sumo.Step();
            Calls.Add(new("Simulation", "step", "Step", new JsonArray(), null, null));
        }
    }

    public void ExecuteMove() => Log(sumo.Simulation, "step", nameof(ExecuteMove), [], () =>
    {
        sumo.ExecuteMove();
        return null;
    });

    public void Load(string[] arguments)
    {
        sumo.Load(arguments);
        Calls.Add(new("Simulation", "load", "Load", Plain(arguments), null, null));
    }

    public void GetVariables(params string[] except)
    {
        foreach (var domain in domains)
        {
            foreach (var (name, variable, arguments) in Tables.Variables(domain).Where(entry => !except.Contains(entry.Name)))
            {
                var id = Samples.Id(domain, name);
                Log(domain, "get", name, Tables.Indexer(variable) is null ? [] : [id, .. arguments], () => Tables.Read(variable, id));
            }
        }
    }

    public void RunQueries(params string[] except)
    {
        foreach (var domain in domains)
        {
            foreach (var method in Tables.Queries(domain).Where(method => !except.Contains(method.Name)))
            {
                var arguments = Samples.Arguments(domain, method);
                Log(domain, "get", method.Name, arguments, () => Tables.Call(method, domain, arguments));
            }
        }
    }

    public void RunCommands()
    {
        foreach (var domain in domains)
        {
            foreach (var method in Tables.Commands(domain).Where(method => method.Name is not ("SaveState" or "LoadState" or "Screenshot")))
            {
                Run(domain, method, Samples.Arguments(domain, method));
            }
        }
    }

    public void Run(Domain domain, string command, params object[] arguments) => Run(domain, domain.GetType().GetMethod(command), arguments);

    public void SetVariables(params string[] except)
    {
        foreach (var domain in domains)
        {
            foreach (var (name, variable, arguments) in Tables.Variables(domain).OrderBy(entry => entry.Name, StringComparer.Ordinal))
            {
                if (Tables.Indexer(variable) is { CanWrite: true } indexer && !except.Contains(name) && domain is not MeanDataDomain)
                {
                    var (id, value) = (Samples.Id(domain, name), Samples.NewValue(domain, name, indexer.PropertyType));
                    if (Change(domain, name, [id, .. arguments, value], () => Tables.Call(indexer.SetMethod, variable, id, value)))
                    {
                        Effects.Add(($"{domain.Kind}.{name}", value, Tables.Read(variable, id)));
                    }
                }
            }
        }
    }

    /// <summary>A value as nested lists; a record is the list of its constructor's arguments.</summary>
    public static JsonNode Plain(object value) => value switch
    {
        null => null,
        string or char => value.ToString(),
        bool flag => flag,
        double number => number,
        int or byte or Enum => Convert.ToInt32(value, null),
        ITuple tuple => Plain(Enumerable.Range(0, tuple.Length).Select(i => tuple[i])),
        IEnumerable items => new JsonArray([.. items.Cast<object>().Select(Plain)]),
        _ => Plain(value.GetType().GetConstructors().Single().GetParameters()
            .Select(field => value.GetType().GetProperty(field.Name, BindingFlags.IgnoreCase | BindingFlags.Public | BindingFlags.Instance).GetValue(value))),
    };

    private void Run(Domain domain, MethodInfo method, object[] arguments) =>
        Change(domain, method.Name, arguments, () => Tables.Call(method, domain, arguments));

    private bool Change(Domain domain, string member, object[] arguments, Action change) => Log(domain, "set", member, arguments, () =>
    {
        var batch = new TraciBatch();
        using (sumo.Defer(batch))
        {
            change();
        }

        var bytes = Convert.ToHexStringLower(batch.Seal().Span[sizeof(int)..]);
        sumo.Send(batch).EnsureAccepted();
        return bytes;
    });

    private bool Log(Domain domain, string kind, string member, object[] arguments, Func<object> call)
    {
        // Python tells a point on the globe by a flag, so the name has to.
        var entry = new Call(domain.Kind.ToString(), kind, member + (arguments is [GeoPosition, ..] ? "FromGeo" : ""), Plain(arguments), null, null);
        try
        {
            Calls.Add(entry with { Result = Plain(call()) });
            return true;
        }
        catch (TraciCommandException refusal)
        {
            Calls.Add(entry with { Refusal = refusal.Message });
            return false;
        }
        catch (NotSupportedException error)
        {
            TooNew.Add(entry with { Refusal = error.Message });
            return false;
        }
        catch (TraciException error)
        {
            throw new InvalidOperationException($"{entry.Name} failed.", error);
        }
    }
}

namespace MergeTraci.Traci;

/// <summary>The variable speed signs.</summary>
public sealed class VariableSpeedSignDomain : ObjectDomain
{
    internal VariableSpeedSignDomain(TraciClient client)
        : base(client, TraciDomain.VariableSpeedSign)
    {
    }

    /// <summary>The lanes whose limit it sets.</summary>
    public Readable<IReadOnlyList<string>> Lanes => field ??= new(this, 0x30);
}

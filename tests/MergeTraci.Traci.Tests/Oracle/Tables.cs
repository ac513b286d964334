using System.Reflection;

namespace MergeTraci.Traci.Tests;

/// <summary>The client's getters and setters, found by reflection, so that a new one is tested without being listed anywhere.</summary>
internal static class Tables
{
    // Subscriptions have tests of their own.
    private static readonly string[] NotCommands = ["Subscribe", "Unsubscribe", "SubscribeContext", "UnsubscribeContext", "Context"];

    /// <summary>All but the views, which only sumo-gui has.</summary>
    public static IEnumerable<Domain> Domains(TraciClient sumo) => AllDomains(sumo).Where(domain => domain != sumo.Gui);

    public static IEnumerable<Domain> AllDomains(TraciClient sumo) => typeof(TraciClient).GetProperties()
        .Where(property => property.PropertyType.IsAssignableTo(typeof(Domain)))
        .Select(property => (Domain)property.GetValue(sumo));

    /// <summary>Each variable, with its name and the arguments that made it.</summary>
    public static IEnumerable<(string Name, Variable Variable, object[] Arguments)> Variables(Domain domain) =>
        from method in domain.GetType().GetMethods()
        where method.ReturnType.IsAssignableTo(typeof(Variable))
        let arguments = Samples.Arguments(domain, method)
        select (method.Name.Replace("get_", "", StringComparison.Ordinal), (Variable)method.Invoke(domain, arguments), arguments);

    public static IEnumerable<MethodInfo> Queries(Domain domain) => Methods(domain).Where(method => method.ReturnType != typeof(void));

    public static IEnumerable<MethodInfo> Commands(Domain domain) => Methods(domain).Where(method => method.ReturnType == typeof(void));

    /// <summary>The variable's indexer, or null for a variable of the simulation as a whole.</summary>
    public static PropertyInfo Indexer(Variable variable) =>
        variable.GetType().GetProperties().Where(property => property.Name == "Item").OrderBy(property => !property.CanWrite).FirstOrDefault();

    public static object Read(Variable variable, string id) => Indexer(variable) is { } indexer
        ? Call(indexer.GetMethod, variable, id)
        : Call(variable.GetType().GetProperty("Value").GetMethod, variable);

    public static object Call(MethodInfo method, object target, params object[] arguments) =>
        method.Invoke(target, BindingFlags.DoNotWrapExceptions, null, arguments, null);

    private static IEnumerable<MethodInfo> Methods(Domain domain) => domain.GetType().GetMethods()
        .Where(method => !method.IsSpecialName && method.DeclaringType != typeof(object) && !NotCommands.Contains(method.Name))
        .Where(method => !method.ReturnType.IsAssignableTo(typeof(Variable)))
        .OrderBy(method => Samples.Turn(method.Name))
        .ThenBy(method => method.ToString(), StringComparer.Ordinal);
}

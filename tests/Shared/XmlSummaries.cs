using System.Collections.Concurrent;
using System.Reflection;
using System.Text.Json;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace MergeTraci.Tests;

/// <summary>The source's documentation comments as plain text. One that is missing is empty.</summary>
internal static class XmlSummaries
{
    private static readonly ConcurrentDictionary<Assembly, ILookup<string, XElement>> Members = new();

    public static string Of(Type type) => SummaryOf(type.Assembly, $"T:{type.FullName}");

    public static string Of(PropertyInfo property) => SummaryOf(property.DeclaringType.Assembly, $"P:{property.DeclaringType.FullName}.{property.Name}");

    private static string SummaryOf(Assembly assembly, string name)
    {
        var member = Members.GetOrAdd(assembly, Load)[name].FirstOrDefault();
        if (member?.Element("inheritdoc")?.Attribute("cref") is { } inherited)
        {
            return SummaryOf(assembly, inherited.Value);
        }

        var words = member?.Element("summary")?.Nodes().Select(TextOf) ?? [];
        return Regex.Replace(string.Concat(words), @"\s+", " ").Trim();
    }

    private static ILookup<string, XElement> Load(Assembly assembly) =>
        XDocument.Load(Path.ChangeExtension(assembly.Location, ".xml")).Descendants("member").ToLookup(member => member.Attribute("name").Value);

    private static string TextOf(XNode node) => node switch
    {
        XElement { Name.LocalName: "paramref" } tag => $"`{JsonNamingPolicy.CamelCase.ConvertName(tag.Attribute("name").Value)}`",
        XElement tag => tag.Attribute("cref")?.Value.Split('.')[^1] ?? tag.Value,
        _ => ((XText)node).Value,
    };
}

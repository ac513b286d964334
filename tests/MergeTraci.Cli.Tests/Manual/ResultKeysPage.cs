using System.Reflection;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace MergeTraci.Cli.Tests;

/// <summary>Makes the manual's list of JSON keys from the records that are stored, and their summaries.</summary>
internal sealed class ResultKeysPage
{
    private const string Head = """
        # Result keys

        This page is made from the source. It has a section for each stored JSON file, and one for each kind of object within them.
        [Formats](../formats.md) lists the files, and [Measures](../measures.md) defines the numbers.
        A value that could not be measured is `null`. A result of an earlier release lacks the keys that came later.

        """;

    private static readonly (string File, string Type)[] Files =
    [
        ("summary.json", "MergeTraci.Core.RunSummary, MergeTraci.Core"),
        ("comparison.json", "MergeTraci.Studies.StudyResult, MergeTraci.Studies"),
        ("benchmark.json", "MergeTraci.Studies.BenchmarkResult, MergeTraci.Studies"),
        ("capacity.json", "MergeTraci.Studies.CapacityResult, MergeTraci.Studies"),
        ("calibration.json", "MergeTraci.Studies.CalibrationResult, MergeTraci.Studies"),
        ("validation.json", "MergeTraci.Studies.EngineComparison, MergeTraci.Studies"),
    ];

    private readonly StringBuilder _page = new(Head);
    private readonly Queue<Type> _waiting = [];
    private readonly HashSet<Type> _met = [];

    public static string Text()
    {
        var page = new ResultKeysPage();
        foreach (var (file, type) in Files)
        {
            page.AddSection($"## {file}", Type.GetType(type, throwOnError: true));
            while (page._waiting.TryDequeue(out var inner))
            {
                page.AddSection($"### {inner.Name}", inner);
            }
        }

        return page._page.ToString();
    }

    private static JsonTypeInfo ShapeOf(Type type) => JsonSerializerOptions.Web.GetTypeInfo(type);

    private void AddSection(string heading, Type type)
    {
        _page.AppendJoin("\n\n", "\n" + heading, XmlSummaries.Of(type), "| Key | Value | Meaning |\n|---|---|---|\n");
        foreach (var key in ShapeOf(type).Properties.Where(property => property.Get is not null))
        {
            var meaning = XmlSummaries.Of((PropertyInfo)key.AttributeProvider).Replace("|", "\\|");
            _page.Append("| ").AppendJoin(" | ", $"`{key.Name}`", ValueOf(key.PropertyType), meaning).Append(" |\n");
        }
    }

    private string ValueOf(Type declared)
    {
        var type = Nullable.GetUnderlyingType(declared) ?? declared;
        var shape = ShapeOf(type);
        return shape.Kind switch
        {
            JsonTypeInfoKind.Object => LinkTo(type),
            JsonTypeInfoKind.Enumerable => $"list of {ValueOf(shape.ElementType)}",
            JsonTypeInfoKind.Dictionary => $"{ValueOf(shape.ElementType)} by name",
            _ when type.IsEnum => string.Join(", ", Enum.GetNames(type).Select(name => $"`{JsonNamingPolicy.KebabCaseLower.ConvertName(name)}`")),
            _ when type == typeof(bool) => "true or false",
            _ => type.IsPrimitive ? "number" : "text",
        };
    }

    private string LinkTo(Type type)
    {
        if (_met.Add(type))
        {
            _waiting.Enqueue(type);
        }

        return $"[{type.Name}](#{type.Name.ToLowerInvariant()})";
    }
}

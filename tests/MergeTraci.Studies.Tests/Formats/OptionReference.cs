using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using MergeTraci.Control;

namespace MergeTraci.Studies.Tests;

/// <summary>Makes the editors' schemas and the manual's list of options from the options and their XML summaries.</summary>
internal static class OptionReference
{
    private const string ScenarioFile = "scenario.schema.json";

    public static string ScenarioSchema() => Document("scenario", Members(Value, option => ScenarioRef(option, "")), []);

    public static string StudySchema()
    {
        static JsonObject Ref(string name) => new() { ["$ref"] = "#/definitions/" + name };
        var scenario = OneOrMany(AnyOf(new JsonObject { ["type"] = "string" }, new JsonObject { ["$ref"] = ScenarioFile }));
        JsonObject WithScenario(JsonObject members)
        {
            members[StudyFile.Scenario] = Ref("scenario");
            return WithParameters(Section(members));
        }

        var members = new JsonObject
        {
            [StudyFile.Name] = Described(new() { ["type"] = "string" }, "A label for reports and for the default folder."),
            [StudyFile.Scenario] = Described(AnyOf(Ref("scenario")), "A scenario file, a shipped scenario or a scenario in place, or a list of them."),
            [StudyFile.Set] = Described(AnyOf(Ref("case")), "Values for every run."),
            [StudyFile.Grid] = Described(OneOrMany(Ref("grid")), "Options with lists of values, run in every combination. Several grids add up."),
            [StudyFile.Cases] = Described(OneOrMany(Ref("case")), "Single combinations."),
            [StudyFile.Controllers] = Described(OneOrMany(Value(OptionTree.Controller)), "The controllers of every grid and case that names none."),
            [StudyFile.Seeds] = Described(OneOrMany(new() { ["type"] = "integer", ["minimum"] = 0 }), "How many seeds, or a list of them."),
            [StudyFile.Baseline] = Described(AnyOf(Value(OptionTree.Controller), Ref("case")), "A controller, or the values that turn any case into its baseline."),
        };
        static JsonObject One(OptionNode option) => ScenarioRef(option, ScenarioFile);
        static JsonObject InGrid(OptionNode option) => new() { ["$ref"] = "#/definitions/grid" + Pointer(option) };
        var definitions = new JsonObject
        {
            ["scenario"] = scenario,
            ["case"] = WithScenario(Members(One, One, nested: false)),
            ["grid"] = WithScenario(Members(option => OneOrMany(One(option)), InGrid)),
        };
        return Document("study", members, definitions);
    }

    public static string Manual()
    {
        var (page, defaults) = (new StringBuilder(), new Scenario());
        page.Append("# Options\n\nThis page is made from the source. It has every option of a [scenario](../../guides/scenarios.md), with its default.\n");
        foreach (var section in OptionTree.Values.GroupBy(option => option.Parent))
        {
            page.Append(section.Key is null ? "\n" : $"\n## {section.Key.Path}\n\n{SummaryOf(section.Key)}\n\n").Append("| Option | Default | Values | Meaning |\n|---|---|---|---|\n");
            foreach (var option in section)
            {
                var values = Choices(option) is { } names ? Spelling.List(names) : option.Range is var (least, most) ? $"{OptionText.Format(least)} to {OptionText.Format(most)}" : "";
                page.Append("| `").Append(option.Name).Append("` | ").AppendJoin(" | ", OptionText.Format(option.Get(defaults)), values, SummaryOf(option).Replace("|", "\\|")).Append(" |\n");
            }
        }

        return page.ToString();
    }

    /// <summary>A schema's keys for the options: values within sections, and their other names, which are dotted paths and the flags' names.</summary>
    private static JsonObject Members(Func<OptionNode, JsonObject> leaf, Func<OptionNode, JsonObject> otherName, bool nested = true)
    {
        JsonObject Nested(OptionNode option) => option.IsSection && nested
            ? Described(Section(new(option.Children.Select(child => KeyValuePair.Create(child.Name, (JsonNode)Nested(child))))), SummaryOf(option))
            : leaf(option);

        var members = new JsonObject(OptionTree.Roots.Select(option => KeyValuePair.Create(option.Name, (JsonNode)Nested(option))));
        var others = OptionTree.Values.Where(option => option.Parent is not null).Select(option => option.Path).Concat(OptionTree.ShortNames.Keys);
        foreach (var name in others)
        {
            members[name] = otherName(OptionTree.Value(name));
        }

        return members;
    }

    private static JsonObject ScenarioRef(OptionNode option, string file) => new() { ["$ref"] = $"{file}#{Pointer(option)}" };

    private static string Pointer(OptionNode option) => "/properties/" + option.Path.Replace(".", "/properties/");

    private static JsonObject Value(OptionNode option)
    {
        var schema = Choices(option) is { } names ? new JsonObject { ["enum"] = new JsonArray([.. names]) }
            : option == OptionTree.Profile ? AnyOf(new JsonObject { ["type"] = "string" }, new JsonObject { ["type"] = "array", ["items"] = Level() })
            : option.HoldsParameters ? new JsonObject { ["type"] = "object", ["additionalProperties"] = Parameter() }
            : option.ElementType is { } element ? OneOrMany(new() { ["type"] = TypeName(element) })
            : new JsonObject { ["type"] = option.AllowsNull ? new JsonArray(TypeName(option.Type), "null") : TypeName(option.Type) };
        if (option.Range is var (least, most))
        {
            (schema["minimum"], schema["maximum"]) = (least, most);
        }

        schema["default"] = JsonNode.Parse(ResultJson.Write(writer => OptionJson.Write(writer, option.Get(new Scenario()))));
        return Described(schema, SummaryOf(option));
    }

    /// <summary>A list is for a study's grid.</summary>
    private static JsonObject Parameter() => OneOrMany(new() { ["type"] = new JsonArray("number", "boolean", "string") });

    private static JsonObject Level()
    {
        static JsonObject Number() => new() { ["type"] = "number" };
        var level = Section(new(LevelJson.Keys.Select(key => KeyValuePair.Create(key, (JsonNode)Number())))
        {
            [LevelJson.LaneFlows] = OneOrMany(Number()),
            [LevelJson.MainlineTrucks] = OneOrMany(Number()),
            [LevelJson.RampTrucks] = Number(),
        });
        level["required"] = new JsonArray([.. LevelJson.Keys]);
        return level;
    }

    private static IEnumerable<string> Choices(OptionNode option) =>
        option == OptionTree.Controller ? ControllerCatalog.All.Select(strategy => strategy.Name) : option.Type.IsEnum ? OptionText.NamesOf(option.Type) : null;

    private static string TypeName(Type type) => type == typeof(bool) ? "boolean" : type == typeof(int) ? "integer" : type.IsPrimitive ? "number" : "string";

    private static string SummaryOf(OptionNode option) =>
        XmlSummaries.Of(option.Property) is { Length: > 0 } summary ? summary : throw new InvalidOperationException($"{option.Path} has no summary.");

    private static JsonObject Section(JsonObject members) => new() { ["type"] = "object", ["additionalProperties"] = false, ["properties"] = members };

    /// <summary>A section that takes options by their dotted paths takes a controller's own parameters so too.</summary>
    private static JsonObject WithParameters(JsonObject section)
    {
        if (section["properties"].AsObject().ContainsKey(OwnParameters.Path))
        {
            section.Insert(1, "patternProperties", new JsonObject { [$"^{Regex.Escape(OwnParameters.Path + ".")}"] = Parameter() });
        }

        return section;
    }

    private static JsonObject AnyOf(params JsonNode[] choices) => new() { ["anyOf"] = new JsonArray(choices) };

    private static JsonObject OneOrMany(JsonObject one) => AnyOf(one, new JsonObject { ["type"] = "array", ["items"] = one.DeepClone() });

    private static JsonObject Described(JsonObject schema, string description)
    {
        schema.Insert(0, "description", description);
        return schema;
    }

    private static string Document(string kind, JsonObject members, JsonObject definitions)
    {
        members.Insert(0, "$schema", new JsonObject { ["type"] = "string" });
        members.Insert(1, "FormatVersion", new JsonObject { ["const"] = JsonFile.FormatVersion });
        var schema = WithParameters(Section(members));
        schema.Insert(0, "$schema", "http://json-schema.org/draft-07/schema#");
        schema.Insert(1, "title", $"A MergeTraci {kind}");
        (schema["allowComments"], schema["allowTrailingCommas"], schema["definitions"]) = (true, true, definitions);

        return Layout(schema, "") + "\n";
    }

    /// <summary>An option to a line.</summary>
    private static string Layout(JsonNode node, string indent, string key = "") =>
        node is JsonObject { Count: > 0 } members && (key is "properties" or "definitions" || members.ContainsKey("properties"))
            ? $"{{\n{string.Join(",\n", members.Select(member => $"{indent}  \"{member.Key}\": {Layout(member.Value, indent + "  ", member.Key)}"))}\n{indent}}}"
            : Regex.Replace(ResultJson.Write(writer => node.WriteTo(writer)), @"\n\s*", " ").Trim();
}

using System.Text.Json;

namespace MergeTraci.Studies;

/// <summary>Writes a fully resolved scenario.</summary>
internal static class ScenarioJson
{
    public static string Write(Scenario scenario) => ResultJson.Write(writer => Write(writer, scenario));

    public static void Write(Utf8JsonWriter writer, Scenario scenario)
    {
        if (scenario.DemandSource is not null)
        {
            // The profile holds what the file gave. Choices of stations and days would have no file left to choose from.
            scenario = scenario.Copy();
            scenario.Demand.Counts = new();
        }

        writer.WriteStartObject();
        writer.WriteNumber("FormatVersion", JsonFile.FormatVersion);
        WriteMembers(writer, OptionTree.Roots, scenario);
        writer.WriteEndObject();
    }

    private static void WriteMembers(Utf8JsonWriter writer, IReadOnlyList<OptionNode> options, Scenario scenario)
    {
        foreach (var option in options)
        {
            writer.WritePropertyName(option.Name);
            if (option.IsSection)
            {
                writer.WriteStartObject();
                WriteMembers(writer, option.Children, scenario);
                writer.WriteEndObject();
            }
            else
            {
                OptionJson.Write(writer, option.Get(scenario));
            }
        }
    }
}

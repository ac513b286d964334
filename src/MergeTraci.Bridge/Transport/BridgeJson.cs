using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Google.Protobuf;
using MergeTraci.Studies.External;

namespace MergeTraci.Bridge;

/// <summary>The JSON of the bridge's own messages, whose keys are written as Python writes names.</summary>
internal static class BridgeJson
{
    private static readonly JsonSerializerOptions Options = new() { PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower };

    private static readonly JsonSerializerOptions ResultOptions = new(ResultJson.Options) { Converters = { new DoubleWithPoint() } };

    private static readonly JsonFormatter Formatter = new(JsonFormatter.Settings.Default.WithFormatDefaultValues(true).WithPreserveProtoFieldNames(true));

    public static T Read<T>(ReadOnlySpan<byte> json) => JsonSerializer.Deserialize<T>(json, Options)!;

    public static byte[] Write<T>(T value) => JsonSerializer.SerializeToUtf8Bytes(value, Options);

    /// <summary>With the keys of summary.json.</summary>
    public static JsonElement Of(RunSummary summary) => JsonSerializer.SerializeToElement(summary, ResultOptions);

    /// <summary>As _context.py reads it.</summary>
    public static JsonNode Of(ControlContext context) => JsonNode.Parse(Formatter.Format(Requests.StartOf(context)))!;

    /// <summary>The first merge's, with all merges.</summary>
    public static JsonNode Of(CorridorContext corridor) => JsonNode.Parse(Formatter.Format(Requests.StartOf(corridor, 0)))!;

    /// <summary>Writes 0 as 0.0. Gymnasium types a column of infos by its first value, and would cut the others to whole numbers.</summary>
    private sealed class DoubleWithPoint : JsonConverter<double>
    {
        public override double Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => reader.GetDouble();

        public override void Write(Utf8JsonWriter writer, double value, JsonSerializerOptions options)
        {
            if (!double.IsFinite(value))
            {
                writer.WriteStringValue(value.ToString(CultureInfo.InvariantCulture));
                return;
            }

            writer.WriteRawValue(value.ToString(double.IsInteger(value) ? "F1" : "R", CultureInfo.InvariantCulture));
        }
    }
}

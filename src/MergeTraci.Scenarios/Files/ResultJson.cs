using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using MergeTraci.Core;

namespace MergeTraci.Studies;

/// <summary>The JSON that MergeTraci prints and stores: indented, with camel-case keys and kebab-case choices.</summary>
internal static class ResultJson
{
    /// <summary>Without these a summary is damaged. Any other key may be missing, as it is from a summary older than that key.</summary>
    private static readonly string[] EssentialKeys =
        ["formatVersion", "engine", "controller", "seed", "vehicles", "delaySeconds", "totalDelaySeconds", "safety", "fuelLitres", "cycles", "timing"];

    private static readonly JsonWriterOptions Layout = new() { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static JsonSerializerOptions Options { get; } = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        RespectNullableAnnotations = true,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower) },
        TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { RequireEssentialKeysOnly } },
    };

    /// <summary>For reading a file in which every required key must be there.</summary>
    public static JsonSerializerOptions Strict { get; } = new(Options) { TypeInfoResolver = new DefaultJsonTypeInfoResolver(), RespectRequiredConstructorParameters = true };

    public static string Write<T>(T value) => Write(writer => JsonSerializer.Serialize(writer, value, Options));

    public static string Write(Action<Utf8JsonWriter> write)
    {
        var buffer = new ArrayBufferWriter<byte>(4096);
        using (var writer = new Utf8JsonWriter(buffer, Layout))
        {
            write(writer);
        }

        return Encoding.UTF8.GetString(buffer.WrittenSpan) + "\n";
    }

    /// <exception cref="InputException">The file is missing, damaged, or of a later format.</exception>
    public static T Read<T>(string path, JsonSerializerOptions? options = null)
    {
        var json = JsonFile.Read(path);
        return JsonFile.Within(path, () =>
        {
            try
            {
                // Listing the members checks the format version.
                _ = JsonFile.Members(json, "The file");
                return json.Deserialize<T>(options ?? Options)!;
            }
            catch (JsonException error)
            {
                throw new InputException($"{path} is damaged: {error.Message}", error);
            }
        });
    }

    private static void RequireEssentialKeysOnly(JsonTypeInfo type)
    {
        foreach (var property in type.Properties)
        {
            property.IsRequired = type.Type == typeof(RunSummary) ? EssentialKeys.Contains(property.Name) : type.Type == typeof(Delays);
        }
    }
}

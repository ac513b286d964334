using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace MergeTraci.Traci.Tests;

/// <summary>A tour of our client, and what SUMO's Python client made of the same calls on a SUMO of its own.</summary>
internal sealed record Twins(Tour Ours, JsonNode Theirs, Version Release)
{
    /// <summary>Python's later clients have commands that ours lacks, and may send longer forms of those that it has.</summary>
    public bool IsBeyondOurClient => Release >= new Version(1, 25);

    public static Twins Run(Func<LiveSumo> start, Func<TraciClient, Tour> drive)
    {
        var python = Needs.Program("python3");
        var home = Environment.GetEnvironmentVariable("SUMO_HOME") ?? "/usr/share/sumo";
        Needs.That(Directory.Exists(Path.Combine(home, "tools", "traci")), "SUMO's Python client is missing");
        using var folder = new TempFolder();
        using var ours = start();
        using var theirs = start();
        using var sumo = ours.Connect();
        var tour = drive(sumo);

        File.WriteAllText(folder["calls.json"], JsonSerializer.Serialize(tour.Calls));
        var script = Repository.PathOf("tests/MergeTraci.Traci.Tests/Oracle/repeat_calls.py");
        string[] arguments = [script, theirs.Port.ToString(CultureInfo.InvariantCulture), folder["calls.json"], folder["answers.json"]];
        using var process = Process.Start(new ProcessStartInfo(python, arguments) { RedirectStandardError = true });
        var errors = process.StandardError.ReadToEnd();
        process.WaitForExit();
        Assert.True(process.ExitCode == 0, errors);
        return new(tour, JsonNode.Parse(File.ReadAllText(folder["answers.json"])), sumo.Release);
    }

    public static void None(IEnumerable<string> faults) => Assert.True(!faults.Any(), string.Join('\n', faults.Distinct()));

    public static bool Same(JsonNode ours, JsonNode theirs) => (ours, theirs) switch
    {
        (JsonArray a, JsonArray b) => a.Count == b.Count && a.Zip(b, Same).All(same => same),
        (JsonValue, JsonValue) when ours.GetValueKind() == JsonValueKind.Number && theirs.GetValueKind() == JsonValueKind.Number =>
            double.Parse(ours.ToJsonString(), CultureInfo.InvariantCulture) == double.Parse(theirs.ToJsonString(), CultureInfo.InvariantCulture),
        _ => JsonNode.DeepEquals(ours, theirs),
    };

    /// <summary>The calls of a kind in which the clients got or sent something different.</summary>
    public IEnumerable<string> Differences(string kind) =>
        from pair in Ours.Calls.Zip(Theirs["Answers"].AsArray())
        let call = pair.First
        where call.Kind == kind
        let sameResult = (kind == "set" && IsBeyondOurClient) || Same(call.Result, pair.Second["Result"])
        where !sameResult || call.Refusal != (string)pair.Second["Refusal"]
        select $"{call.Name}: {call.Result?.ToJsonString()}{call.Refusal} against {pair.Second.ToJsonString()}";

    /// <summary>Python's methods, such as "vehicle.getSpeed", that no call has reached.</summary>
    public IEnumerable<string> Unused() => Theirs["Unused"].AsArray().Select(name => (string)name);

    public bool PythonHas(Call call) => Theirs["Known"].AsArray().Select(name => (string)name)
        .Intersect([call.Name, $"{call.Domain}.{call.Kind}{call.Member}"], StringComparer.OrdinalIgnoreCase)
        .Any();
}

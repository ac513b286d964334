using MergeTraci.Core;

namespace MergeTraci.Studies.External;

/// <summary>Takes what a program answers in the messages of controller.proto.</summary>
internal static class Replies
{
    private const int LongestSentence = 1000;

    /// <summary>The sentences, files and measures that come with commands.</summary>
    public static void TakeNews(Wire.Commands answer, ControlContext context)
    {
        Tell(context, answer.Notes, answer.Warnings);
        Depend(context, answer.Files);
        foreach (var (name, value) in answer.Measures)
        {
            context.Report(name, value);
        }
    }

    public static bool HasCommands(Wire.Commands answer) =>
        answer.Speeds.Count + answer.Accelerations.Count + answer.Lanes.Count + answer.Cycles.Count + answer.Series.Count > 0 || answer.Roadside is not null;

    public static void Apply(Wire.Commands answer, Commands commands)
    {
        foreach (var speed in answer.Speeds)
        {
            commands.SetSpeed(speed.Id, speed.Speed, Of(speed.Mode));
        }

        foreach (var acceleration in answer.Accelerations)
        {
            commands.SetAcceleration(acceleration.Id, acceleration.Acceleration, Of(acceleration.Mode));
        }

        foreach (var lane in answer.Lanes)
        {
            commands.SetLane(lane.Id, lane.Lane, Of(lane.Mode));
        }

        foreach (var cycle in answer.Cycles)
        {
            commands.StartCycle([.. cycle.Platoon], cycle.HasFacilitator ? cycle.Facilitator : null, cycle.SpeedChangePosition, cycle.PlannedArrival);
        }

        foreach (var (name, value) in answer.Series)
        {
            commands.Log(name, value);
        }

        if (answer.Roadside is { } roadside)
        {
            commands.RampSignalGreen = !roadside.RampSignalRed;
            commands.MainlineSpeedLimit = Of(roadside.MainlineSpeedLimit);
            commands.RampSpeedLimit = Of(roadside.RampSpeedLimit);
        }
    }

    public static void Tell(ControlContext context, IEnumerable<string> notes, IEnumerable<string> warnings)
    {
        foreach (var note in notes)
        {
            context.Note(Tidy(note));
        }

        foreach (var warning in warnings)
        {
            context.Warn(Tidy(warning));
        }
    }

    public static void Depend(ControlContext context, IEnumerable<string> files)
    {
        foreach (var path in files)
        {
            context.DependsOn(string.IsNullOrWhiteSpace(path) || path.Contains('\0', StringComparison.Ordinal)
                ? throw new RunFailedException($"The controller said that it depends on {Spelling.Quote(path)}, which is no path.")
                : path);
        }
    }

    public static string Tidy(string sentence) => ErrorStream.Printable(sentence.Length > LongestSentence ? sentence[..LongestSentence] + "..." : sentence);

    private static SpeedZone? Of(Wire.SpeedZone? zone) => zone is null ? null : new(zone.Start, zone.End, zone.Speed);

    private static CommandMode Of(Wire.Mode mode) => mode switch
    {
        Wire.Mode.Guarded => CommandMode.Guarded,
        Wire.Mode.Exact => CommandMode.Exact,
        _ => throw new RunFailedException($"The controller gave a command the mode {(int)mode}, which is neither GUARDED nor EXACT."),
    };
}

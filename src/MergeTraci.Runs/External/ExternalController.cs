using MergeTraci.Control;
using MergeTraci.Core;

namespace MergeTraci.Studies.External;

/// <summary>A controller that is the user's own program. It is the only strategy with I/O, and so the only one outside Control.</summary>
internal sealed class ExternalController(ExternalOptions options, string? logPath, CancellationToken cancellation) : IMergeController, IDisposable
{
    private const int LongestSentence = 1000;

    private readonly Requests _requests = new();
    private (ControllerProgram Program, ControlContext Context)? _started;

    public void Start(ControlContext context)
    {
        var program = new ControllerProgram(options, logPath, cancellation);
        _started = (program, context);
        var ready = program.Ask(Requests.StartOf(context), null).Ready ?? throw program.Fail(null, "did not answer Start with a Reply that holds \"ready\".");
        if (ready.ProtocolVersion != Requests.ProtocolVersion)
        {
            throw program.Fail(null, $"gave {ready.ProtocolVersion} as its protocol_version, and this MergeTraci speaks version {Requests.ProtocolVersion}.");
        }

        foreach (var name in ready.KnownParameters)
        {
            context.Parameters.Accept(Tidy(name));
        }

        // A refusal is stored too, and may rest on a misspelt parameter or on a file that is mended later.
        context.Parameters.RefuseUnknown();
        Depend(context, ready.Files);
        if (ready.IsUnversioned)
        {
            context.OnUnversioned?.Invoke();
        }

        if (ready.Infeasible.Length > 0)
        {
            throw new InfeasibleException(Tidy(ready.Infeasible));
        }

        if (ready.OwnParameters.Count > 0)
        {
            context.OwnParameters = ready.OwnParameters.OrderBy(each => each.Key, StringComparer.Ordinal).ToDictionary(each => each.Key, each => Tidy(each.Value));
        }

        Tell(context, ready.Notes, ready.Warnings);
    }

    public void Control(Snapshot snapshot, Commands commands)
    {
        var (program, context) = _started ?? throw new InvalidOperationException("Start comes first.");
        var request = _requests.Next(snapshot, commands, context);
        var answer = program.Ask(request, snapshot.Time).Commands
            ?? throw program.Fail(snapshot.Time, "did not answer a Snapshot with a Reply that holds \"commands\".");
        if (answer.Step != request.Step)
        {
            throw program.Fail(snapshot.Time, $"sent commands for step {answer.Step} at step {request.Step}. It must answer each Snapshot once, and repeat its step.");
        }

        try
        {
            Apply(answer, commands);
        }
        catch (RunFailedException refusal)
        {
            throw program.Fail($"{refusal.Message} The program was: {options.Command}.");
        }

        Tell(context, answer.Notes, answer.Warnings);
        Depend(context, answer.Files);
        foreach (var (name, value) in answer.Measures)
        {
            context.Report(name, value);
        }
    }

    public void Dispose()
    {
        _started?.Program.Dispose();
        _started = null;
    }

    private static void Apply(Wire.Commands answer, Commands commands)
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

        if (answer.Roadside is { } roadside)
        {
            commands.RampSignalGreen = !roadside.RampSignalRed;
            commands.MainlineSpeedLimit = Of(roadside.MainlineSpeedLimit);
            commands.RampSpeedLimit = Of(roadside.RampSpeedLimit);
        }
    }

    private static void Tell(ControlContext context, IEnumerable<string> notes, IEnumerable<string> warnings)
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

    private static void Depend(ControlContext context, IEnumerable<string> files)
    {
        foreach (var path in files)
        {
            context.DependsOn(string.IsNullOrWhiteSpace(path) || path.Contains('\0', StringComparison.Ordinal)
                ? throw new RunFailedException($"The controller said that it depends on {Spelling.Quote(path)}, which is no path.")
                : path);
        }
    }

    private static string Tidy(string sentence) => ErrorStream.Printable(sentence.Length > LongestSentence ? sentence[..LongestSentence] + "..." : sentence);

    private static SpeedZone? Of(Wire.SpeedZone? zone) => zone is null ? null : new(zone.Start, zone.End, zone.Speed);

    private static CommandMode Of(Wire.Mode mode) => mode switch
    {
        Wire.Mode.Guarded => CommandMode.Guarded,
        Wire.Mode.Exact => CommandMode.Exact,
        _ => throw new RunFailedException($"The controller gave a command the mode {(int)mode}, which is neither GUARDED nor EXACT."),
    };
}

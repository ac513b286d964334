using MergeTraci.Control;
using MergeTraci.Core;

namespace MergeTraci.Studies.External;

/// <summary>
/// A controller that is the user's own program: one process for each merge, or one for all if it says so.
/// It is the only strategy with I/O, and so the only one outside Control.
/// </summary>
internal sealed class ExternalController(ExternalOptions options, string? runFolder, CancellationToken cancellation) : ICorridorController, IDisposable
{
    /// <summary>By merge. Null where none runs.</summary>
    private ControllerProgram?[] _programs = [];
    private Requests[] _requests = [];
    private CorridorContext? _corridor;

    /// <summary>Null unless the first program controls all merges.</summary>
    private Wire.Snapshot? _wholeRoad;

    public void Start(CorridorContext context)
    {
        _corridor = context;
        _programs = new ControllerProgram?[context.Merges.Count];
        _requests = [.. context.Merges.Select(_ => new Requests())];
        for (var merge = 0; merge < _programs.Length && _wholeRoad is null; merge++)
        {
            var ready = Greet(merge, context);
            if (ready.ControlsCorridor && merge == 0)
            {
                StartWholeRoad(ready, context);
            }
            else if (ready.Infeasible.Length > 0)
            {
                _programs[merge]!.Dispose();
                _programs[merge] = null;
                context.LeaveAlone(merge, Replies.Tidy(ready.Infeasible));
            }
            else
            {
                Introduce(ready, context.Merges[merge]);
            }
        }
    }

    public void Control(CorridorSnapshot road, CorridorCommands commands)
    {
        var corridor = _corridor ?? throw new InvalidOperationException("Start comes first.");
        if (_wholeRoad is not null)
        {
            ControlWholeRoad(_programs[0]!, _wholeRoad, road, commands, corridor);
            return;
        }

        for (var merge = 0; merge < _programs.Length; merge++)
        {
            if (_programs[merge] is { } program)
            {
                var answer = Ask(program, _requests[merge].Next(road.Merges[merge], commands.Merges[merge], corridor.Merges[merge]));
                Apply(answer, program, commands.Merges[merge], corridor.Merges[merge]);
            }
        }
    }

    public void Dispose()
    {
        Array.ForEach(_programs, program => program?.Dispose());
        _programs = [];
    }

    private static void Introduce(Wire.Ready ready, ControlContext context)
    {
        if (ready.OwnParameters.Count > 0)
        {
            context.OwnParameters = ready.OwnParameters.OrderBy(each => each.Key, StringComparer.Ordinal).ToDictionary(each => each.Key, each => Replies.Tidy(each.Value));
        }

        Replies.Tell(context, ready.Notes, ready.Warnings);
    }

    private static Wire.Commands Ask(ControllerProgram program, Wire.Snapshot request)
    {
        var answer = program.Ask(request, request.Time).Commands
            ?? throw program.Fail(request.Time, "did not answer a Snapshot with a Reply that holds \"commands\".");
        return answer.Step == request.Step
            ? answer
            : throw program.Fail(request.Time, $"sent commands for step {answer.Step} at step {request.Step}. It must answer each Snapshot once, and repeat its step.");
    }

    private Wire.Ready Greet(int merge, CorridorContext corridor)
    {
        var context = corridor.Merges[merge];
        var log = runFolder is null ? null : Path.Combine(Directory.CreateDirectory(RunFiles.FolderOf(runFolder, merge)).FullName, RunFiles.ControllerLog);
        var program = _programs[merge] = new ControllerProgram(options, log, cancellation);
        var ready = program.Ask(Requests.StartOf(corridor, merge), null).Ready ?? throw program.Fail(null, "did not answer Start with a Reply that holds \"ready\".");
        if (ready.ProtocolVersion != Requests.ProtocolVersion)
        {
            throw program.Fail(null, $"gave {ready.ProtocolVersion} as its protocol_version, and this MergeTraci speaks version {Requests.ProtocolVersion}.");
        }

        foreach (var name in ready.KnownParameters)
        {
            context.Parameters.Accept(Replies.Tidy(name));
        }

        // A refusal is stored too, and may rest on a misspelt parameter or on a file that is mended later.
        context.Parameters.RefuseUnknown();
        Replies.Depend(context, ready.Files);
        if (ready.IsUnversioned)
        {
            context.OnUnversioned?.Invoke();
        }

        return ready;
    }

    private void StartWholeRoad(Wire.Ready ready, CorridorContext context)
    {
        if (ready.Infeasible.Length > 0)
        {
            throw new InfeasibleException(Replies.Tidy(ready.Infeasible));
        }

        var ids = context.Places.Select(place => place.Id).ToList();
        foreach (var (id, reason) in ready.LeftAlone)
        {
            var merge = ids.IndexOf(id);
            context.LeaveAlone(
                merge >= 0 && !string.IsNullOrWhiteSpace(reason) ? merge : throw _programs[0]!.Fail(null, $"has {Spelling.Quote(id)} in left_alone, which needs a merge's id and a reason."),
                Replies.Tidy(reason));
        }

        Introduce(ready, context.Whole);
        _wholeRoad = new Wire.Snapshot();
    }

    private void ControlWholeRoad(ControllerProgram program, Wire.Snapshot request, CorridorSnapshot road, CorridorCommands commands, CorridorContext corridor)
    {
        request.Step++;
        request.Time = road.Time;
        request.Merges.Clear();
        for (var merge = 0; merge < _requests.Length; merge++)
        {
            request.Merges.Add(_requests[merge].Next(road.Merges[merge], commands.Merges[merge], corridor.Merges[merge]));
        }

        var answer = Ask(program, request);
        if (Replies.HasCommands(answer) || (answer.Merges.Count > 0 && answer.Merges.Count != _requests.Length))
        {
            throw program.Fail(road.Time, $"controls the corridor, so its commands belong under \"merges\", with one entry for each of the {_requests.Length}.");
        }

        for (var merge = 0; merge < answer.Merges.Count; merge++)
        {
            Apply(answer.Merges[merge], program, commands.Merges[merge], corridor.Merges[merge]);
        }

        Replies.TakeNews(answer, corridor.Whole);
    }

    private void Apply(Wire.Commands answer, ControllerProgram program, Commands commands, ControlContext context)
    {
        try
        {
            Replies.Apply(answer, commands);
        }
        catch (RunFailedException refusal)
        {
            throw program.Fail($"{refusal.Message} The program was: {options.Command}.");
        }

        Replies.TakeNews(answer, context);
    }
}

using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using MergeTraci.Studies.External;

namespace MergeTraci.Bridge;

/// <summary>Runs a command of the command line with --json, and gives its exit code.</summary>
internal delegate int CommandRunner(string[] arguments, Action<string> takeJson, CancellationToken stop);

/// <summary>Answers Python's requests on the standard streams, one at a time, for as long as Python lives.</summary>
internal sealed class BridgeServer(Channel channel, Lifeline lifeline, CommandRunner runCommand, CaseLoader loadCase) : IDisposable
{
    /// <summary>How long the work under way may take to stop its engines and clear away their files.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(4);

    private readonly Lock _working = new();
    private EnvironmentBatch? _batch;
    private OwnLoop? _loop;

    public static int Serve(string callerId, CommandRunner runCommand, CaseLoader loadCase)
    {
        var channel = new Channel(Console.OpenStandardInput(), Console.OpenStandardOutput());
        var log = TextWriter.Synchronized(new LogWriter(channel));
        Console.SetOut(log);
        Console.SetError(log);

        using var lifeline = new Lifeline(int.Parse(callerId, CultureInfo.InvariantCulture));
        using var server = new BridgeServer(channel, lifeline, runCommand, loadCase);
        new Thread(server.Listen) { IsBackground = true, Name = "Python's requests" }.Start();
        lifeline.Wait();
        return 0;
    }

    /// <summary>Keeps the lock, so that no further request is begun.</summary>
    public void Dispose()
    {
        if (!_working.TryEnter(Grace))
        {
            Environment.Exit(1);
        }

        _batch?.Dispose();
        _loop?.Dispose();
    }

    private static byte[] Describe(Exception error) => BridgeJson.Write(new
    {
        Kind = error switch { InputException => "input", InfeasibleException => "infeasible", _ => "failed" },
        Message = error is MergeTraciException or IOException or UnauthorizedAccessException or OperationCanceledException
            ? error.Message
            : $"MergeTraci {Product.Version} has a fault. Please report it with the call and this text: {error}",
    });

    private void Listen()
    {
        try
        {
            while (true)
            {
                var request = channel.Receive(out var kind);
                lock (_working)
                {
                    Answer(kind, request);
                }
            }
        }
        catch (IOException)
        {
            lifeline.Cut();
        }
    }

    private void Answer(MessageKind kind, ReadOnlyMemory<byte> request)
    {
        try
        {
            switch (kind)
            {
                case MessageKind.Command:
                    Run(BridgeJson.Read<CommandRequest>(request.Span));
                    break;
                case MessageKind.Open:
                    _batch = new EnvironmentBatch(BridgeJson.Read<EnvironmentOptions>(request.Span), new ScenarioLoader(loadCase), lifeline.Stop);
                    channel.Send(MessageKind.Answer, BridgeJson.Write(_batch.Description));
                    break;
                case MessageKind.Advance when _batch is not null:
                    _batch.Advance(request, channel);
                    break;
                case MessageKind.Vary when _batch is not null:
                    _batch.Vary(BridgeJson.Read<ScenarioRequest?[]>(request.Span));
                    channel.Send(MessageKind.Answer, "");
                    break;
                case MessageKind.Picture when _batch is not null:
                    channel.Send(MessageKind.Answer, BridgeJson.Write(_batch.Picture(BitConverter.ToInt32(request.Span))));
                    break;
                case MessageKind.StartLoop:
                    _loop = new OwnLoop(BridgeJson.Read<LoopOptions>(request.Span), new ScenarioLoader(loadCase), lifeline.Stop);
                    channel.Send(MessageKind.Answer, BridgeJson.Write(_loop.Description));
                    break;
                case MessageKind.StepLoop when _loop is not null:
                    channel.Send(MessageKind.Answer, _loop.Step(request.Span));
                    break;
                case MessageKind.FinishLoop when _loop is not null:
                    channel.Send(MessageKind.Answer, BridgeJson.Write(BridgeJson.Of(_loop.Finish(request.Span))));
                    break;
                default:
                    throw new InvalidOperationException($"Python sent {kind} out of turn.");
            }
        }
        catch (Exception error)
        {
            channel.Send(MessageKind.Failure, Describe(error));
        }
    }

    private void Run(CommandRequest request)
    {
        using var caller = new Caller(channel, lifeline, request.OneAtATime);
        HostedControllers.Factory = (scenario, cancellation) => new PythonController(caller, scenario, cancellation);
        var result = "null";
        var exitCode = runCommand(request.Arguments, json => result = json, lifeline.Stop);
        channel.Send(MessageKind.Answer, Encoding.UTF8.GetBytes(new JsonObject { ["exit_code"] = exitCode, ["json"] = result }.ToJsonString()));
    }

    /// <param name="Arguments">As on the command line.</param>
    /// <param name="OneAtATime">Whether runs under a Python controller must not overlap.</param>
    private sealed record CommandRequest(string[] Arguments, bool OneAtATime);
}

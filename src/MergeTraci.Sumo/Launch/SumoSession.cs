using System.Net;
using System.Net.Sockets;
using MergeTraci.Core;
using MergeTraci.Traci;
using Polly;
using Polly.Retry;
using Polly.Timeout;
using static System.FormattableString;

namespace MergeTraci.Sumo;

/// <summary>A running SUMO and the connection to it. Whatever goes wrong with either comes out as an error for the user.</summary>
internal sealed class SumoSession : IDisposable
{
    public const string ConfigName = "run.sumocfg";
    public const string LogName = "sumo.log";

    /// <summary>The variable that gives the value of one of SUMO's options.</summary>
    private const byte OptionVariable = 0x32;

    /// <summary>The step log is off, so its period can carry a random mark by which this run knows its own SUMO.</summary>
    private const string MarkOption = "step-log.period";

    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(5);

    // Choosing a free port and SUMO's binding it are separate steps, so another program can take the port in between.
    private static readonly ResiliencePipeline OnNewPorts = new ResiliencePipelineBuilder()
        .AddRetry(new RetryStrategyOptions { ShouldHandle = new PredicateBuilder().Handle<PortTakenException>(), MaxRetryAttempts = 5, Delay = TimeSpan.Zero })
        .Build();

    private readonly ChildProcess _process;
    private readonly string _folder;
    private readonly EngineOptions _options;
    private readonly CancellationToken _cancellation;
    private TraciClient? _client;

    private SumoSession(ChildProcess process, string folder, EngineOptions options, CancellationToken cancellation) =>
        (_process, _folder, _options, _cancellation) = (process, folder, options, cancellation);

    public int ProcessId => _process.Id;

    /// <summary>Such as "1.15.0".</summary>
    public string Version => _client!.ServerVersion.Replace("SUMO", "", StringComparison.Ordinal).Trim();

    /// <summary>Whether the user's own files are among the inputs, so that SUMO's refusing them is bad input and not a failed run.</summary>
    private bool OwnInput { get; init; }

    private TimeSpan Timeout => TimeSpan.FromSeconds(_options.TimeoutSeconds);

    /// <summary>Starts SUMO on the folder's run.sumocfg, and connects.</summary>
    public static SumoSession Start(SumoInstallation sumo, string folder, EngineOptions options, bool ownInput, CancellationToken cancellation)
    {
        var program = options.Gui ? "sumo-gui" : "sumo";
        try
        {
            return OnNewPorts.Execute(
                token =>
                {
                    var port = FreePort();
                    var mark = Invariant($"{Random.Shared.Next(1, int.MaxValue)}");
                    string[] gui = options.Gui ? ["--start", "--quit-on-end", "--delay", "20", "--window-size", "1280,640"] : [];
                    string[] arguments = ["-c", ConfigName, "--remote-port", Invariant($"{port}"), "--" + MarkOption, mark, .. gui];
                    var process = sumo.Start(program, arguments, folder, Path.Combine(folder, LogName));
                    var session = new SumoSession(process, folder, options, token) { OwnInput = ownInput };
                    try
                    {
                        session.Connect(port, mark);
                        return session;
                    }
                    catch
                    {
                        session.Abandon();
                        throw;
                    }
                },
                cancellation);
        }
        catch (PortTakenException error)
        {
            throw new EngineLostException($"SUMO found no free port to listen on. {error.Message}", error);
        }
    }

    /// <summary>Loads the libraries that a start needs. It starts nothing.</summary>
    public static void Rehearse() => OnNewPorts.Execute(() => UntilListening(Grace, () => false).Execute(FreePort));

    /// <summary>One round trip.</summary>
    public TraciReply Send(TraciBatch batch)
    {
        try
        {
            return _client!.Send(batch, _cancellation);
        }
        catch (TraciException error)
        {
            throw Explain(error);
        }
    }

    /// <summary>The error for the user behind one of the client's.</summary>
    public Exception Explain(Exception error)
    {
        var ended = error is TraciConnectionException and not TraciTimeoutException && _process.WaitForExit(Grace, _cancellation);

        // Ctrl-C reaches SUMO too, and may end it first.
        _cancellation.ThrowIfCancellationRequested();
        var log = $"Its log is {Path.Combine(_folder, LogName)}.";
        if (error is TraciTimeoutException or TimeoutRejectedException)
        {
            return new EngineLostException(
                Invariant($"SUMO did not answer within {_options.TimeoutSeconds} s and was stopped. If it is only slow, raise Engine.TimeoutSeconds. {log}"), error);
        }

        if (!ended)
        {
            return error is TraciConnectionException
                ? new EngineLostException($"{error.Message} {log}", error)
                : new RunFailedException($"SUMO gave an unexpected answer: {error.Message} {log}", error);
        }

        if (_process.Complaint.Contains("Unable to create listening socket", StringComparison.Ordinal))
        {
            return new PortTakenException(_process.Complaint);
        }

        if (_process.ReportedError)
        {
            var message = $"SUMO rejected its input. {_process.Complaint} {log}";
            return OwnInput ? new InputException(message, error) : new RunFailedException(message, error);
        }

        return _options.Gui
            ? new RunFailedException($"sumo-gui ended before the run did: its window was closed, or there is no display. {_process.Complaint}", error)
            : new EngineLostException(Invariant($"SUMO ended unexpectedly with exit code {_process.ExitCode}. {_process.Complaint} {log}"), error);
    }

    /// <summary>Lets SUMO finish its output files if it still answers, and ends it in any case.</summary>
    public void Dispose()
    {
        if (_client is { IsConnected: true })
        {
            _client.Dispose();
            _process.WaitForExit(_cancellation.IsCancellationRequested ? Grace : Timeout, CancellationToken.None);
        }

        Abandon();
    }

    private static int FreePort()
    {
        using var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        socket.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        return ((IPEndPoint)socket.LocalEndPoint!).Port;
    }

    private static ResiliencePipeline UntilListening(TimeSpan timeout, Func<bool> hasEnded) => new ResiliencePipelineBuilder()
        .AddTimeout(timeout)
        .AddRetry(new RetryStrategyOptions
        {
            ShouldHandle = new PredicateBuilder().Handle<TraciConnectionException>(error => error is not TraciTimeoutException && !hasEnded()),
            MaxRetryAttempts = int.MaxValue,
            Delay = TimeSpan.FromMilliseconds(4),
        })
        .Build();

    private void Abandon()
    {
        _process.Dispose();
        _client?.Dispose();
    }

    private void Connect(int port, string mark)
    {
        // In sumo-gui the user may pause for any length of time.
        var traci = new TraciOptions { Timeout = _options.Gui ? System.Threading.Timeout.InfiniteTimeSpan : Timeout };
        try
        {
            _client = UntilListening(Timeout, () => _process.HasExited).Execute(token => TraciClient.Connect("127.0.0.1", port, traci, token), _cancellation);
        }
        catch (Exception error) when (error is TraciException or TimeoutRejectedException)
        {
            throw Explain(error);
        }

        // What took the port may be another run's SUMO, whose numbers would look right.
        var batch = new TraciBatch();
        batch.Get(TraciDomain.Simulation, OptionVariable, MarkOption);
        var reply = Send(batch);
        if (!reply.IsRefused(0) && reply.Value(0).ReadString() != mark)
        {
            throw new PortTakenException("Another SUMO answered.");
        }
    }

    private sealed class PortTakenException(string message) : Exception(message);
}

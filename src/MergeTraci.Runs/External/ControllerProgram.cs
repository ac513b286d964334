using System.ComponentModel;
using System.Diagnostics;
using Google.Protobuf;
using MergeTraci.Control;
using MergeTraci.Core;
using MergeTraci.Studies.External.Wire;
using MergeTraci.Sumo;
using static System.FormattableString;

namespace MergeTraci.Studies.External;

/// <summary>The user's program while it runs. It ends at its first fault, when this is disposed, or with this process.</summary>
internal sealed class ControllerProgram : IDisposable
{
    /// <summary>For a program to save its own results once its input has ended.</summary>
    private static readonly TimeSpan Farewell = TimeSpan.FromSeconds(10);

    /// <summary>Between a program's end and the end of its pipes, in either order.</summary>
    private static readonly TimeSpan Lag = TimeSpan.FromSeconds(2);

    private readonly ExternalOptions _options;
    private readonly CancellationToken _cancellation;
    private readonly Process _process;
    private readonly MessagePipe _pipe;
    private readonly ErrorStream _errors;

    public ControllerProgram(ExternalOptions options, string? logPath, CancellationToken cancellation)
    {
        (_options, _cancellation, _process) = (options, cancellation, Launch(CommandWords.Split(options.Command)));
        AppDomain.CurrentDomain.ProcessExit += OnOwnExit;
        _pipe = new MessagePipe(_process.StandardInput.BaseStream, _process.StandardOutput.BaseStream);
        _errors = new ErrorStream(_process.StandardError.BaseStream, logPath);
    }

    /// <summary>Sends a message and waits for the answer.</summary>
    /// <param name="request">What to send.</param>
    /// <param name="time">The time in the run, or null before it starts.</param>
    /// <exception cref="RunFailedException">The program ended, hung or wrote something else.</exception>
    public Reply Ask(IMessage request, double? time)
    {
        using var stop = new CancellationTokenSource();
        var answer = _pipe.ExchangeAsync(request, stop.Token);
        try
        {
            // A child of the program can hold the pipes open after the program has gone, so its exit is looked for too.
            var (asked, isGone) = (Stopwatch.GetTimestamp(), false);
            while (!answer.Wait((int)Math.Min(Lag.TotalMilliseconds, 1000 * _options.TimeoutSeconds), _cancellation))
            {
                if (isGone || Stopwatch.GetElapsedTime(asked).TotalSeconds >= _options.TimeoutSeconds)
                {
                    throw _process.HasExited ? Ended(time) : Fail(time, Invariant(
                        $"gave no answer for {_options.TimeoutSeconds} s.{_pipe.Unfinished} It must flush its standard output after each reply; if it is just slow, raise Controller.External.TimeoutSeconds."));
                }

                isGone = _process.HasExited;
            }

            return answer.Result;
        }
        catch (AggregateException error) when (error.InnerException is InvalidDataException or IOException)
        {
            throw error.InnerException is InvalidDataException fault ? Fail(time, fault.Message) : Ended(time);
        }
        finally
        {
            stop.Cancel();
        }
    }

    /// <summary>Ends the program, and gives the error for something that it did.</summary>
    public RunFailedException Fail(double? time, string what) =>
        Fail($"{(time is null ? "At the start" : Invariant($"At {time:0.##} s"))} the controller program ({_options.Command}) {what}");

    /// <summary>Ends the program, and gives an error that closes with its standard error.</summary>
    public RunFailedException Fail(string sentence)
    {
        Kill();
        var quote = _errors.Quote();

        // Ctrl-C reaches the program too, and is no fault of its own.
        _cancellation.ThrowIfCancellationRequested();
        return new RunFailedException(sentence + quote);
    }

    public void Dispose()
    {
        _process.StandardInput.BaseStream.Dispose();
        using (_cancellation.Register(Kill))
        {
            _process.WaitForExit(TimeSpan.FromSeconds(Math.Min(Farewell.TotalSeconds, _options.TimeoutSeconds)));
        }

        Kill();
        _process.WaitForExit(Farewell);
        AppDomain.CurrentDomain.ProcessExit -= OnOwnExit;
        _errors.Dispose();
        _process.StandardOutput.Dispose();
        _process.Dispose();
    }

    private static Process Launch(string[] words)
    {
        try
        {
            return Process.Start(new ProcessStartInfo(words[0], words[1..])
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            })!;
        }
        catch (Win32Exception error)
        {
            var mend = File.Exists(words[0])
                ? "Make it executable, or name its interpreter first, as in \"python3 my_controller.py\"."
                : "Its first word must be a program's path or a name on PATH; no shell reads it, and a path with spaces needs quotes.";
            throw new InputException($"{CommandWords.Option}: \"{words[0]}\" could not be started: {new Win32Exception(error.NativeErrorCode).Message}. {mend}", error);
        }
    }

    private RunFailedException Ended(double? time) => Fail(time, _process.WaitForExit(Lag)
        ? Invariant($"ended with exit code {_process.ExitCode} before it had answered.{_pipe.Unfinished}")
        : $"closed its standard output before it had answered.{_pipe.Unfinished}");

    private void Kill()
    {
        if (!_process.HasExited)
        {
            ChildProcess.KillTree(_process);
        }
    }

    private void OnOwnExit(object? sender, EventArgs e) => ChildProcess.KillTree(_process);
}

using System.Diagnostics;
using MergeTraci.Core;
using MergeTraci.Studies.Recordings;

namespace MergeTraci.Studies;

/// <summary>A run that has started and is stepped by its caller. Every run is one of these, whether a command, a study or a program drives it.</summary>
/// <example>
/// <code>
/// using var run = Runner.Start(Scenario.Load("shanghai-outer-lane").With("controller=none"));
/// while (!run.IsOver)
/// {
///     run.Commands.RampSignalGreen = run.Snapshot.LoopOccupancy &lt; 0.2;
///     run.Step();
/// }
///
/// Console.WriteLine(run.Finish().TotalDelaySeconds);
/// </code>
/// </example>
public sealed class SteppedRun : IDisposable
{
    private readonly PreparedRun _prepared;
    private readonly RunPlace _place;
    private readonly CancellationToken _cancellation;
    private readonly Simulation _simulation;
    private readonly long _started = Stopwatch.GetTimestamp();

    /// <summary>The engine, the controller and the open files, to be closed in the reverse of their order of opening.</summary>
    private readonly Stack<IDisposable> _open = new();
    private bool _callerHasCommands;
    private bool _hasEnded;

    internal SteppedRun(PreparedRun prepared, RunPlace place, CancellationToken cancellation)
    {
        _prepared = prepared;
        _place = place;
        _cancellation = cancellation;
        _simulation = Guarded(static run => run.Open());
    }

    /// <summary>The road, the drivers and the step, as a controller is told them. On a corridor, this and the next two are the first merge's.</summary>
    public ControlContext Context => Corridor.Merges[0];

    /// <summary>The road now, as a controller sees it. Each step overwrites it.</summary>
    public Snapshot Snapshot => Road.Merges[0];

    /// <summary>Takes commands for the next step. The run's controller gives its own after them, and so has the last word.</summary>
    public Commands Commands => RoadCommands.Merges[0];

    /// <summary><see cref="Context"/> for all merges, and where they lie.</summary>
    public CorridorContext Corridor => _simulation.Corridor;

    /// <summary><see cref="Snapshot"/> for all merges.</summary>
    public CorridorSnapshot Road => _simulation.Road;

    /// <summary><see cref="Commands"/> for all merges.</summary>
    public CorridorCommands RoadCommands
    {
        get
        {
            _callerHasCommands = true;
            return _simulation.RoadCommands;
        }
    }

    /// <summary>Whether the run has reached its end, and any running on is done.</summary>
    public bool IsOver => _simulation.IsOver;

    /// <summary>For what judges or draws a run, and so may know more than a controller.</summary>
    internal Simulation Simulation => _simulation;

    /// <summary>Lets the controller act, and moves the vehicles on by one step. If it fails, the run has ended.</summary>
    /// <exception cref="InvalidOperationException">The run is over.</exception>
    /// <exception cref="RunFailedException">The engine or the controller failed.</exception>
    public void Step()
    {
        if (_hasEnded || IsOver)
        {
            throw new InvalidOperationException("The run is over. Step only while IsOver is false, then call Finish once.");
        }

        Guarded(static run =>
        {
            run._cancellation.ThrowIfCancellationRequested();
            run._simulation.Step();
            return true;
        });
    }

    /// <summary>Takes the steps that are left, stops the engine, and stores the results if the run has a folder.</summary>
    /// <exception cref="InvalidOperationException">The run has been finished or disposed, or has failed.</exception>
    /// <exception cref="RunFailedException">The engine or the controller failed, or the results could not be stored.</exception>
    public RunSummary Finish()
    {
        if (_hasEnded)
        {
            throw new InvalidOperationException("The run has ended already. Start a new one.");
        }

        while (!IsOver)
        {
            Step();
        }

        var summary = Guarded(static run => run.SumUp());
        _hasEnded = true;
        using (_place)
        {
            _place.Complete();
        }

        return summary;
    }

    /// <summary>Stops the engine. A run that has not been finished stores nothing, and its folder keeps what it had.</summary>
    public void Dispose() => Abandon(null);

    /// <inheritdoc cref="Simulation.SoFar"/>
    internal RunningTotals SoFar(bool toCome = false) => _simulation.SoFar(toCome);

    private Simulation Open()
    {
        if (_place.KeepsResults)
        {
            File.WriteAllText(PathOf(RunFiles.Scenario), _prepared.Scenario.ToJson());
        }

        var controller = _prepared.OwnController ?? Own(_prepared.CreateController(_place.Work, _cancellation));
        var engine = Own(_prepared.StartEngine(_place.Work, _cancellation));
        IRunObserver?[] logs = [.. engine.Merges.Select((_, merge) => _place.KeepsResults ? OpenLogs(engine, merge) : null)];
        var setup = _prepared.Setup(RunObservers.Of(logs[0], _prepared.Observer)) with { FurtherObservers = logs[1..] };
        return new Simulation(engine, controller, setup);
    }

    private IRunObserver? OpenLogs(ITrafficEngine engine, int merge)
    {
        var folder = Directory.CreateDirectory(RunFiles.FolderOf(_place.Work, merge)).FullName;
        var cycles = Own(new CycleLog(Path.Combine(folder, RunFiles.Cycles), _prepared.Csv));
        if (!_prepared.Record)
        {
            return cycles;
        }

        var (path, frameSeconds) = (Path.Combine(folder, RunFiles.Recording), _prepared.Scenario.Measure.RecordEverySeconds);
        var recording = new RecordingWriter(path, frameSeconds, MergeShare.Of(engine, merge)) { WantsTrace = _prepared.Trace };
        return RunObservers.Of(cycles, Own(recording));
    }

    private RunSummary SumUp()
    {
        if (_callerHasCommands)
        {
            Corridor.Note("The program that stepped this run could give commands beside the controller's, so its scenario alone may not repeat it.");
        }

        var summary = _simulation.Finish();
        CloseAll();
        summary = summary with
        {
            Notes = [.. _prepared.Scenario.DemandSource?.Notes ?? [], .. summary.Notes],
            Warnings =
            [
                .. _prepared.UnusedOptionWarnings(recorded: _prepared.Record && _place.KeepsResults),
                .. DemandSource.WarningsOf(_prepared.Scenario),
                .. summary.Warnings,
            ],
            Timing = summary.Timing with { WallSeconds = Stopwatch.GetElapsedTime(_started).TotalSeconds, ControllerSeconds = _simulation.ControllerSeconds },
        };
        if (_place.KeepsResults)
        {
            File.WriteAllText(PathOf(RunFiles.Summary), ResultJson.Write(summary));
        }

        return summary;
    }

    private string PathOf(string name) => Path.Combine(_place.Work, name);

    private T Own<T>(T part)
    {
        if (part is IDisposable disposable)
        {
            _open.Push(disposable);
        }

        return part;
    }

    /// <summary>Any failure ends the run, so that no engine is left running.</summary>
    private T Guarded<T>(Func<SteppedRun, T> work)
    {
        try
        {
            return work(this);
        }
        catch (Exception error) when (_place.KeepsResults && Disk.IsRefusal(error))
        {
            var failure = Disk.CannotWrite(_place.Work, error);
            Abandon(failure);
            throw failure;
        }
        catch (Exception error)
        {
            Abandon(error);
            throw;
        }
    }

    private void CloseAll()
    {
        while (_open.TryPop(out var part))
        {
            part.Dispose();
        }
    }

    private void Abandon(Exception? error)
    {
        if (_hasEnded)
        {
            return;
        }

        _hasEnded = true;
        while (_open.Count > 0)
        {
            try
            {
                CloseAll();
            }
            catch (Exception unwritten) when (Disk.IsRefusal(unwritten))
            {
                // The file is of no more use, and the first failure is the one to report.
            }
        }

        using (_place)
        {
            _place.Abandon(error);
        }
    }
}

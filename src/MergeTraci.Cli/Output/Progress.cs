using System.Diagnostics;
using System.Text;
using MergeTraci.Core;
using MergeTraci.Studies;
using Spectre.Console;

namespace MergeTraci.Cli;

/// <summary>The time that is left of one piece of work, from its pace since it was first reported.</summary>
internal sealed class Pace(double firstDone)
{
    private readonly long _started = Stopwatch.GetTimestamp();

    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(_started);

    /// <summary>Null before any of the work is done, and after all of it.</summary>
    public double? SecondsLeft(double done, double total) => done > firstDone && done < total ? Elapsed.TotalSeconds * (total - done) / (done - firstDone) : null;

    public string Describe(string what, double done, double total) =>
        $"{what}: {done:0} of {total:0}" + (SecondsLeft(done, total) is { } left ? $", {Figures.Time(left)} left" : "");
}

/// <summary>Progress on a terminal.</summary>
internal static class ProgressBar
{
    public static T Show<T>(IAnsiConsole console, Func<Action<string, double, double>, T> work)
    {
        // A log line that went straight to the terminal would be drawn over.
        var errors = Console.Error;
        using var above = new LinesAbove(console);
        Console.SetError(above);
        try
        {
            return Draw(console, work);
        }
        finally
        {
            Console.SetError(errors);
        }
    }

    private static T Draw<T>(IAnsiConsole console, Func<Action<string, double, double>, T> work) =>
        console.Progress().AutoClear(true).HideCompleted(true).Columns(new ProgressBarColumn { Width = 24 }, new PercentageColumn(), new TaskDescriptionColumn { Alignment = Justify.Left }).Start(context =>
        {
            var bars = new Dictionary<string, (ProgressTask Task, Pace Pace)>();
            return work((what, done, total) =>
            {
                lock (bars)
                {
                    if (!bars.TryGetValue(what, out var bar))
                    {
                        bar = bars[what] = (context.AddTask(Markup.Escape(what)), new Pace(done));
                    }

                    bar.Task.MaxValue(Math.Max(total, 1)).Value(done).Description(Markup.Escape(Terminal.Printable(bar.Pace.Describe(what, done, total))));
                }
            });
        });

    private sealed class LinesAbove(IAnsiConsole console) : TextWriter
    {
        private readonly StringBuilder _line = new();

        public override Encoding Encoding => console.Profile.Encoding;

        public override void Write(char value)
        {
            if (value == '\n')
            {
                console.WriteLine(_line.ToString().TrimEnd('\r'));
                _line.Clear();
            }
            else
            {
                _line.Append(value);
            }
        }
    }
}

/// <summary>Progress in a log file: a line as soon as a piece of work proves long, and then one at intervals that grow.</summary>
internal sealed class ProgressLines(TextWriter writer)
{
    private static readonly TimeSpan FirstInterval = TimeSpan.FromSeconds(15);
    private static readonly TimeSpan LongestInterval = TimeSpan.FromMinutes(4);

    /// <summary>Enough to tell long work from short.</summary>
    private static readonly TimeSpan Glance = TimeSpan.FromMilliseconds(200);

    private readonly Dictionary<string, Pace> _paces = [];
    private readonly HashSet<string> _shown = [];
    private TimeSpan _interval = FirstInterval;
    private long _lastLine = Stopwatch.GetTimestamp();

    public void Report(string what, double done, double total)
    {
        lock (_paces)
        {
            var pace = _paces.GetValueOrDefault(what) ?? (_paces[what] = new Pace(done));
            var provesLong = !_shown.Contains(what) && pace.Elapsed >= Glance && pace.SecondsLeft(done, total) > FirstInterval.TotalSeconds;
            if (provesLong || Stopwatch.GetElapsedTime(_lastLine) >= _interval)
            {
                _interval = _interval < LongestInterval ? 2 * _interval : LongestInterval;
                _shown.Add(what);
                _lastLine = Stopwatch.GetTimestamp();
                writer.WriteLine(pace.Describe(what, done, total));
            }
        }
    }
}

/// <summary>Reports how far a run has come, a few hundred times in all.</summary>
internal sealed class RunProgress(Action<string, double, double> report) : RunObserver
{
    private const int Reports = 500;

    private double _duration;
    private double _next;

    public override void OnStart(Site site, MeasuredSection section, double stepSeconds) => _duration = section.DurationSeconds;

    public override void OnStep(Snapshot snapshot, Commands commands)
    {
        if (snapshot.Time >= _next)
        {
            _next = snapshot.Time + (_duration / Reports);
            report("Simulated seconds", snapshot.Time, _duration);
        }
    }
}

using System.Diagnostics;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace MergeTraci.Cli.Tests;

/// <summary>How a command ended.</summary>
internal sealed record Outcome(int ExitCode, string Output, string WrappedErrors)
{
    /// <summary>With each message on one line.</summary>
    public string Errors => Regex.Replace(WrappedErrors, @"\r?\n  (?=\S)", " ");

    /// <summary>Fails unless standard output is exactly one JSON value.</summary>
    public JsonElement Json => JsonElement.Parse(Output);

    public Outcome Expect(int exitCode, string inErrors = "")
    {
        Assert.True(ExitCode == exitCode && Errors.Contains(inErrors, StringComparison.Ordinal), $"Expected exit code {exitCode} and \"{inErrors}\", but got {ExitCode}:\n{Errors}");
        Assert.DoesNotContain("   at ", Errors);
        return this;
    }
}

/// <summary>The built program, run as a user runs it, in a folder of its own whose name has a space.</summary>
internal sealed class Tool : IDisposable
{
    public static readonly string Program = Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "MergeTraci.Cli.exe" : "MergeTraci.Cli");

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    private readonly TempFolder _parent = new();
    private readonly List<Process> _started = [];

    public Tool() => Folder = Directory.CreateDirectory(_parent["my wörk"]).FullName;

    public string Folder { get; }

    /// <summary>Changes to the environment. Null unsets a variable.</summary>
    public Dictionary<string, string> Variables { get; } = [];

    public string this[string name] => Path.Combine(Folder, name);

    public static void WaitUntil(Func<bool> condition)
    {
        for (var clock = Stopwatch.StartNew(); !condition(); Thread.Sleep(5))
        {
            Assert.True(clock.Elapsed < Patience, "The program never got there.");
        }
    }

    public static Outcome Finish(Process process)
    {
        var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        Assert.True(process.WaitForExit(Patience), "The program did not end.");
        return new Outcome(process.ExitCode, output.Result, errors.Result);
    }

    /// <summary><paramref name="words"/> are split at spaces, and <paramref name="more"/> are not.</summary>
    public Outcome Run(string words, params string[] more) => Finish(Start(words, more));

    public Process Start(string words, params string[] more) => StartProgram(Program, [.. words.Split(' ', StringSplitOptions.RemoveEmptyEntries), .. more]);

    public Process StartProgram(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments) { WorkingDirectory = Folder, RedirectStandardOutput = true, RedirectStandardError = true };
        foreach (var name in start.Environment.Keys.Where(name => name.StartsWith("MERGETRACI_", StringComparison.OrdinalIgnoreCase)).ToList())
        {
            start.Environment.Remove(name);
        }

        foreach (var (name, value) in Variables)
        {
            start.Environment[name] = value;
        }

        _started.Add(Process.Start(start));
        return _started[^1];
    }

    /// <summary>Writes a shell script that stands in for a program, and answers with its path.</summary>
    public string Script(string name, string body)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "It needs a POSIX shell.");
        Directory.CreateDirectory(this["bin"]);
        File.WriteAllText(this["bin/" + name], $"#!/bin/sh\n{body}\n");
        Finish(StartProgram("chmod", "+x", this["bin/" + name])).Expect(0);
        return this["bin/" + name];
    }

    /// <summary>A study's runs.csv without its last column, the wall time.</summary>
    public string[] RunsWithoutTiming(string folder) => [.. File.ReadLines(this[folder + "/runs.csv"]).Select(line => line[..line.LastIndexOf(',')])];

    public void Dispose()
    {
        foreach (var process in _started)
        {
            process.Kill(entireProcessTree: true);
            process.WaitForExit();
            process.Dispose();
        }

        _parent.Dispose();
    }
}

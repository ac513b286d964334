using System.Diagnostics;
using MergeTraci.Core;
using static MergeTraci.Tests.EngineDrive;

namespace MergeTraci.Sumo.Tests;

/// <summary>Whatever happens to SUMO, the user gets its cause and no process stays behind.</summary>
public sealed class FailureTests
{
    [Fact]
    public void A_wrong_path_is_named()
    {
        using var folder = new TempFolder();
        var setup = Short();
        setup.Engine.SumoPath = folder["nowhere"];
        var error = Assert.Throws<InputException>(() => SumoEngine.Start(setup, folder.Path, TestContext.Current.CancellationToken));
        Assert.Contains(folder["nowhere"], error.Message);
    }

    [Fact]
    public void SUMO_HOME_comes_before_PATH_and_a_given_path_before_both()
    {
        using var folder = new TempFolder();
        var name = OperatingSystem.IsWindows() ? "sumo.exe" : "sumo";
        string[] programs = [.. new[] { "given", "my home", "path" }.Select(place => Path.Combine(Directory.CreateDirectory(Path.Combine(folder[place], "bin")).FullName, name))];
        Array.ForEach(programs, program => File.WriteAllText(program, ""));
        var environment = new Dictionary<string, string> { ["SUMO_HOME"] = folder["my home"], ["PATH"] = folder["absent"] + Path.PathSeparator + Path.GetDirectoryName(programs[2]) };
        string Found(string path) => SumoInstallation.Find(path, environment.GetValueOrDefault)?.Program;

        Assert.All([programs[0], Path.GetDirectoryName(programs[0]), folder["given"]], path => Assert.Equal(programs[0], Found(path)));
        Assert.Null(Found(folder["absent"]));
        Assert.Equal(programs[1], Found(null));
        environment["SUMO_HOME"] = folder["absent"];
        Assert.Equal(programs[2], Found(null));
        Assert.Contains("could not be started", Assert.Throws<RunFailedException>(() => SumoInstallation.Find(programs[0]).Version).Message);
    }

    [Fact]
    public void The_program_and_the_protocol_give_the_same_version()
    {
        using var drive = new Drive(Short());
        Assert.Equal(SumoInstallation.Require(null).Version, drive.Engine.Info.Version);
    }

    [Theory]
    [InlineData("no-such-option", "1")]
    [InlineData("route-files", "no-such.rou.xml")]
    public void Rejected_input_is_quoted(string option, string value)
    {
        var error = Assert.Throws<RunFailedException>(() => new Drive(Short(), options => options[option] = value));
        Assert.Contains("SUMO rejected its input", error.Message);
        Assert.Contains("no-such", error.Message);
    }

    [Fact]
    public void A_step_that_is_no_whole_number_of_milliseconds_is_refused()
    {
        var setup = Short();
        setup.Engine.StepSeconds = 1.0 / 3;
        Assert.Contains("Use 0.333", Assert.Throws<InputException>(() => new Drive(setup)).Message);
    }

    [Fact]
    public void A_killed_SUMO_is_a_lost_engine()
    {
        using var drive = new Drive(Short());
        drive.For(5);
        using var sumo = Process.GetProcessById(drive.Engine.ProcessId);
        sumo.Kill();
        Assert.Contains("ended unexpectedly", Assert.Throws<EngineLostException>(() => drive.For(5)).Message);
    }

    [Fact]
    public void A_hanging_SUMO_is_given_up_and_ended()
    {
        var setup = Short();
        setup.Engine.TimeoutSeconds = 5;
        using var drive = new Drive(setup);
        Suspend(drive.Engine.ProcessId);
        Assert.Contains("did not answer within 5 s", Assert.Throws<EngineLostException>(() => drive.For(5)).Message);
        AssertEnds(drive);
    }

    [Fact]
    public void Cancelling_interrupts_a_step_and_ends_SUMO()
    {
        using var cancellation = new CancellationTokenSource();
        using var drive = new Drive(Short(), cancellation: cancellation.Token);
        Suspend(drive.Engine.ProcessId);
        cancellation.CancelAfter(100);
        Assert.ThrowsAny<OperationCanceledException>(() => drive.For(5));
        AssertEnds(drive);
    }

    [Fact]
    public void A_finished_run_ends_SUMO()
    {
        using var drive = new Drive(Short());
        drive.For(1);
        AssertEnds(drive);
    }

    [Fact]
    public void A_SUMO_that_never_listens_is_given_up_and_ended()
    {
        using var folder = new TempFolder();
        var sumo = Script(folder, "echo $$ > pid; exec sleep 600");
        var error = Assert.Throws<EngineLostException>(() => SumoSession.Start(sumo, folder.Path, new EngineOptions { TimeoutSeconds = 2 }, false, TestContext.Current.CancellationToken));
        Assert.Contains("did not answer", error.Message);
        Assert.Throws<ArgumentException>(() => Process.GetProcessById(int.Parse(File.ReadAllText(folder["pid"]), null)));
    }

    [Fact]
    public void A_port_that_was_taken_is_followed_by_another()
    {
        using var drive = new Drive(Short());
        drive.Engine.Dispose();
        var sumo = Script(drive.Temp, $"""
            [ -e tried ] && exec '{Needs.Sumo()}' "$@"
            touch tried
            echo 'Error: tcpip::Socket::accept() Unable to create listening socket: Address already in use' >&2
            exit 1
            """);
        using var session = SumoSession.Start(sumo, drive.Folder, new EngineOptions(), false, TestContext.Current.CancellationToken);
        Assert.Equal(drive.Engine.Info.Version, session.Version);
    }

    [Fact]
    public void Another_runs_SUMO_on_the_port_is_not_taken_for_ours()
    {
        using var drive = new Drive(Short());
        drive.Engine.Dispose();

        // The first start listens on the port, but leaves out the last two arguments, which are the mark.
        var sumo = Script(drive.Temp, $"""
            echo start >> starts
            [ "$(wc -l < starts)" -gt 1 ] && exec '{Needs.Sumo()}' "$@"
            exec '{Needs.Sumo()}' "$1" "$2" "$3" "$4"
            """);
        using var session = SumoSession.Start(sumo, drive.Folder, new EngineOptions(), false, TestContext.Current.CancellationToken);
        Assert.Equal(2, File.ReadAllLines(Path.Combine(drive.Folder, "starts")).Length);
    }

    private static SumoInstallation Script(TempFolder folder, string body)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "It needs a shell script in place of SUMO.");
        File.WriteAllText(folder["sumo.sh"], $"#!/bin/sh\n{body}\n");
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(folder["sumo.sh"], UnixFileMode.UserRead | UnixFileMode.UserExecute);
        }

        return SumoInstallation.Require(folder["sumo.sh"]);
    }

    private static void Suspend(int id)
    {
        using var kill = Process.Start(Needs.Program("sh"), ["-c", $"kill -STOP {id}"]);
        kill.WaitForExit();
    }

    private static void AssertEnds(Drive drive)
    {
        drive.Engine.Dispose();
        Assert.Throws<ArgumentException>(() => Process.GetProcessById(drive.Engine.ProcessId));
    }
}

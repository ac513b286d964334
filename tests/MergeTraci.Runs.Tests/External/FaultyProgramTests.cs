using MergeTraci.Core;

namespace MergeTraci.Studies.Tests.External;

public sealed class FaultyProgramTests
{
    private const string Child = "remember(subprocess.Popen([sys.executable, '-c', 'import time; time.sleep(60)']).pid)";

    [Theory]
    [InlineData("if snapshot.step == 6: 1 / 0", "At 1 s the controller program", "exit code 1", "ZeroDivisionError")]
    [InlineData("os._exit(0)", "exit code 0 before it had answered")]
    [InlineData("_replies.write(b'Epoch 1/10 \\x1b[2J\\n'); _replies.flush(); time.sleep(60)", "wrote \"Epoch 1/10 ?[2J\" to its standard output", "standard error only")]
    [InlineData("_replies.write(b'\\x80\\x80\\x80\\x40\\x1a'); _replies.flush(); time.sleep(60)", "134217728 bytes", "16 MiB")]
    [InlineData("_replies.write(b'\\x03\\x1a\\x7f\\x00')", "the bytes 031a7f00", "not a Reply")]
    [InlineData("_replies.write(b'\\x09\\x1a\\x07'); sys.exit(3)", "exit code 3", "broke off")]
    [InlineData("write(protocol.Reply(commands=commands))", "commands for step 1 at step 2")]
    [InlineData("write(protocol.Reply(ready={}))", "holds \"commands\"")]
    [InlineData("for v in snapshot.lanes[1].vehicles: commands.speeds.add(id=v.id, speed=20)", "has a human driver", "my controller.py")]
    [InlineData("commands.speeds.add(id=1, speed=float('nan'))", "speed NaN")]
    [InlineData("commands.speeds.add(id=1, speed=1, mode=7)", "the mode 7")]
    public void A_fault_ends_the_run_with_its_cause_and_the_programs_stderr(string control, params string[] expected)
    {
        using var program = new PythonProgram(control, start: "print('Größe geladen')");

        var error = Assert.Throws<RunFailedException>(() => Runner.Run(program.Scenario));

        Assert.All([.. expected, "Größe geladen"], part => Assert.Contains(part, error.Message));
        Assert.Empty(program.Survivors);
    }

    [Theory]
    [InlineData("print('hello', flush=True)", "pass", "wrote \"hello")]
    [InlineData("import no_such_module", "pass", "No module named 'no_such_module'")]
    [InlineData("", "ready.protocol_version = 2", "gave 2 as its protocol_version")]
    public void A_fault_before_the_first_step_is_told_as_such(string first, string start, string expected)
    {
        using var program = new PythonProgram(start: start, first: first);

        var error = Assert.Throws<RunFailedException>(() => Runner.Run(program.Scenario));

        Assert.StartsWith("At the start", error.Message);
        Assert.Contains(expected, error.Message);
    }

    [Fact]
    public void A_program_that_hangs_is_ended_with_its_children()
    {
        using var program = new PythonProgram(first: $"{Child}; print('thinking', file=sys.stderr, flush=True); time.sleep(60)");

        var error = Assert.Throws<RunFailedException>(() => Runner.Run(program.Scenario.With("Controller.External.TimeoutSeconds=3")));

        Assert.All(["no answer for 3 s", "TimeoutSeconds", "thinking"], part => Assert.Contains(part, error.Message));
        Assert.Empty(program.Survivors);
    }

    [Fact]
    public void A_crash_is_noticed_while_a_child_of_the_program_keeps_the_pipes_open()
    {
        using var program = new PythonProgram(first: "remember(subprocess.Popen([sys.executable, '-c', 'import sys; sys.stdin.buffer.read()']).pid); sys.exit(4)");

        Assert.Contains("exit code 4", Assert.Throws<RunFailedException>(() => Runner.Run(program.Scenario)).Message);
        Assert.Empty(program.Survivors);
    }

    [Fact]
    public async Task Cancelling_ends_a_program_that_is_busy()
    {
        using var program = new PythonProgram($"{Child}; open(__file__ + '.busy', 'w').close(); time.sleep(60)");
        using var cancellation = new CancellationTokenSource();
        var scenario = program.Scenario;
        var run = Task.Factory.StartNew(() => Runner.Run(scenario, cancellation: cancellation.Token), TaskCreationOptions.LongRunning);
        while (!run.IsCompleted && !File.Exists(program.Script + ".busy"))
        {
            await Task.Delay(20);
        }

        await cancellation.CancelAsync();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => run);
        Assert.Empty(program.Survivors);
    }

    [Fact]
    public void A_talkative_program_is_logged_and_may_finish_its_work_after_the_run()
    {
        using var program = new PythonProgram("print('x' * 1000)", last: "time.sleep(0.2); print('saved')");

        Runner.Run(program.Scenario, folder: program["out"]);

        var log = File.ReadAllLines(Path.Combine(program["out"], RunFiles.ControllerLog));
        Assert.Equal((601, "saved"), (log.Length, log[^1]));
    }

    [Fact]
    public void A_program_without_a_plan_makes_the_run_infeasible()
    {
        using var program = new PythonProgram(start: "ready.infeasible = 'Too few lanes.'");

        Assert.Equal("Too few lanes.", Assert.Throws<InfeasibleException>(() => Runner.Run(program.Scenario)).Message);
        Assert.Empty(program.Survivors);
    }

    [Theory]
    [InlineData("", "needs your program")]
    [InlineData("''", "needs your program")]
    [InlineData("mergetraci-no-such-program --fast", "\"mergetraci-no-such-program\" could not be started")]
    [InlineData("python3 \"my file.py", "never closed")]
    public void A_command_that_cannot_run_is_bad_input(string command, string expected) =>
        Assert.Contains(expected, Assert.Throws<InputException>(() => Runner.Run(PythonProgram.Short.With("controller=external", $"command={command}"))).Message);

    [Fact]
    public void A_script_without_its_interpreter_gets_a_hint()
    {
        using var program = new PythonProgram();

        var error = Assert.Throws<InputException>(() => Runner.Run(PythonProgram.Short.With("controller=external", $"command='{program.Script}'")));

        Assert.Contains("name its interpreter first", error.Message);
    }
}

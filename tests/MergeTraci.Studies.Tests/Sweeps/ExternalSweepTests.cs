using MergeTraci.Studies.Tests.External;

namespace MergeTraci.Studies.Tests;

public sealed class ExternalSweepTests
{
    [Fact]
    public void A_sweep_does_its_runs_again_only_when_the_programs_files_change()
    {
        using var program = new PythonProgram();
        File.WriteAllText(program["weights.txt"], "1");
        var scenario = program.Scenario.With("duration=20", $"Controller.External.Files={program["weights.txt"]}");
        var sweep = new Sweep(program["study"]) { Jobs = 2 };
        SweepTally Execute(params string[] more) =>
            sweep.Execute([new(scenario.With(["seed=1", .. more])), new(scenario.With(["seed=2", .. more])), new(scenario.With("controller=none"))]);

        Assert.Equal(new(3, 3, 0), Execute());
        Assert.Equal(new(3, 0, 0), Execute("Controller.External.TimeoutSeconds=100"));
        File.AppendAllText(program.Script, "# edited\n");
        Assert.Equal(new(3, 2, 0), Execute());
        File.WriteAllText(program["weights.txt"], "22");
        Assert.Equal(new(3, 2, 0), Execute());
        Assert.Empty(program.Survivors);
    }
}

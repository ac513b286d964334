using CsCheck;
using MergeTraci.Studies.External;

namespace MergeTraci.Studies.Tests.External;

public sealed class CommandTests
{
    [Theory]
    [InlineData("  python3   a.py\t-v ", "python3", "a.py", "-v")]
    [InlineData(@"""C:\Program Files\py.exe"" C:\me\a.py", @"C:\Program Files\py.exe", @"C:\me\a.py")]
    [InlineData("run --name='a b' \"it's\" '' $HOME; *", "run", "--name=a b", "it's", "", "$HOME;", "*")]
    public void Only_spaces_and_quotes_split_a_command(string command, params string[] words) => Assert.Equal(words, CommandWords.Split(command));

    [Fact]
    public void Any_words_survive_being_joined_and_split() => Gen.String[Gen.Char["a \"'\\\té"], 0, 6].Array[0, 4].Sample(
        words => Assert.Equal(words, CommandWords.Split(CommandWords.Join(words))), seed: "0N0XIzNsQ0O2", iter: 500, threads: 1);

    [Fact]
    public void Files_in_a_scenario_are_found_beside_it_and_the_stored_scenario_repeats_the_run()
    {
        using var program = new PythonProgram();
        File.WriteAllText(program["mine.json"], $$"""
            {"engine": "builtin", "duration": 20, "Measure.WarmUpSeconds": 0,
             "Controller": {"Name": "external", "External": {"Command": "'{{PythonProgram.Interpreter.Replace('\\', '/')}}' 'my controller.py' -v", "Files": ["controller.proto"]} } }
            """);

        var summary = Runner.Run(Scenario.Load(program["mine.json"]), folder: program["out"]);

        var stored = RunFiles.ReadScenario(program["out"]);
        Assert.Equal([program.Script, "-v"], CommandWords.Split(stored.Controller.External.Command)[1..]);
        Assert.Equal([program["controller.proto"]], stored.Controller.External.Files);
        Assert.Equal(summary.Vehicles, Runner.Run(stored).Vehicles);
    }
}

namespace MergeTraci.Cli.Tests;

public sealed class ConsoleTests : IDisposable
{
    private readonly Tool _tool = new();

    public void Dispose() => _tool.Dispose();

    [Theory]
    [InlineData("run corridor --engine builtin --controller hero --duration 400 --no-report", "Under hero, the total delay is ")]
    [InlineData("sweep field --engine builtin --controller none,alinea --seeds 2 --duration 320 --no-report", "Against the baseline (none), alinea ")]
    [InlineData("sweep field --engine builtin --controller alinea --seeds 1 --duration 320 --set Controller.Alinea.SaturationVehPerHour=1500,1600 --no-report", "The total delay ranges")]
    [InlineData("capacity field --engine builtin --seeds 1 --from 1500 --to 2200 --no-report", "The merge broke down in ")]
    [InlineData("reproduce hierarchical --no-report", "23 of the 25 ")]
    [InlineData("cellular --strategy none,1 --lanes 1,2 --set MeasuredSteps=50 --set WarmUpSteps=10", "")]
    [InlineData("doctor --engine builtin", "Runs will use the engine builtin.")]
    [InlineData("calibrate --help", "")]
    public void A_command_leads_with_its_answer_and_fits_100_columns(string command, string answer)
    {
        var outcome = _tool.Run(command).Expect(0);

        Assert.StartsWith(answer, outcome.Output);
        Assert.All(LinesOf(outcome), line => Assert.InRange(line.Length, 0, 100));
    }

    [Theory]
    [InlineData("--controller alinea --cav 0", "Cycles", "CAV")]
    [InlineData("--controller none --ramp 0", "Ramp wait", "risk, ramp")]
    public void A_run_leaves_out_the_rows_that_do_not_apply(string flags, params string[] rows)
    {
        string Table(string more) => _tool.Run($"run shanghai-outer-lane --engine builtin --duration 500 --no-report {more}").Expect(0).Output.Split("Measure")[1];

        var (all, fewer) = (Table(""), Table(flags));

        Assert.All(rows, row => Assert.True(all.Contains(row, StringComparison.Ordinal) && !fewer.Contains(row, StringComparison.Ordinal), row));
    }

    [Fact]
    public void A_benchmark_is_short_and_names_the_cause_of_many_failures_once()
    {
        var program = _tool.Script("broken", "echo 'no weights' >&2; exit 3");

        var outcome = _tool.Run("benchmark --quick --seeds 2 --rivals none --no-report --command", $"\"{program}\"").Expect(1, "8 failed");

        Assert.StartsWith("broken has no score", outcome.Output);
        Assert.Single(LinesOf(outcome), line => line.Contains("no weights", StringComparison.Ordinal));
        Assert.InRange(LinesOf(outcome).Length, 10, 39);
    }

    [Fact]
    public void With_json_a_warning_stays_one_line()
    {
        const string Command = "run shanghai-outer-lane --engine builtin --controller none --duration 600 --no-report --quiet";

        var (text, json) = (_tool.Run(Command).Expect(0, "warning"), _tool.Run(Command + " --json"));

        Assert.NotEqual(json.WrappedErrors, text.WrappedErrors);
        Assert.Equal(json.WrappedErrors, text.Errors);
    }

    [Fact]
    public void Any_table_fits_its_width_and_loses_no_letter()
    {
        var random = new Random(29);
        string Words(char letter, int most) => string.Join(' ', Enumerable.Range(0, random.Next(1, most)).Select(_ => new string(letter, random.Next(1, 50))));
        for (var round = 0; round < 200; round++)
        {
            var (columns, keys, width) = (random.Next(1, 14), random.Next(0, 4), random.Next(60, 101));
            string[] headers = [.. Enumerable.Range(0, columns).Select(_ => Words('h', 3))];
            string[][] rows = [.. Enumerable.Range(0, 3).Select(_ => headers.Select((_, column) => Words(column < keys ? 'k' : '值', 4)).ToArray())];

            var lines = ConsoleTable.Lines(headers, rows, keys, width).ToList();

            Assert.All(lines, line => Assert.InRange(TextWidth.Of(line), 0, width));
            Assert.Equal(rows.Sum(row => string.Concat(row).Count('值')), string.Concat(lines).Count('值'));
        }
    }

    [Fact]
    public void A_line_breaks_neither_a_value_nor_a_path() => Assert.Equal(
        ["It lost", "  12.5 ± 1.0 s in", "  results/a-long-name/report.html"],
        TextWidth.Wrap("It lost 12.5 ± 1.0 s in results/a-long-name/report.html", 17, "  ", keepsPaths: true));

    private static string[] LinesOf(Outcome outcome) => (outcome.Output + outcome.WrappedErrors).ReplaceLineEndings("\n").Split('\n');
}

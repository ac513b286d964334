using System.CommandLine;
using MergeTraci.Core;
using MergeTraci.Papers;
using MergeTraci.Reports;
using MergeTraci.Studies;

namespace MergeTraci.Cli;

internal sealed class ReportCommand : CliCommand
{
    private readonly Argument<string> _folder = new("DIR") { Description = "The folder of a run, a study, a benchmark, a calibration or a reproduction." };
    private readonly Option<string> _export;

    public ReportCommand()
        : base("report", "Draw the report again from stored results, or export their trajectories.")
    {
        Add(_folder);
        _export = Flag<string>("--export", "Write the trajectories, passages and commands beside each recording, in place of the report.", "parquet|csv");
        CsvFlag.AddTo(this);
    }

    protected override ExitCode Execute(Invocation invocation)
    {
        var folder = invocation.Get(_folder)!;
        ExportFormat? format = invocation.Get(_export) is { } name ? FormatOf(name) : null;
        var csv = CsvFlag.Style(invocation);
        if (csv == CsvStyle.DecimalComma && format != ExportFormat.Csv)
        {
            throw new InputException($"{CsvFlag.Name} needs --export csv here. For a study's tables, give it to the command that wrote them, which reuses the stored runs.");
        }

        var files = format is not null
            ? Report.Export(folder, format.Value, csv, invocation.Cancellation)
            : Report.WriteAll(folder, ReproductionCatalog.All.Select(paper => paper.Key), invocation.Cancellation);
        invocation.Terminal.Result(new { Files = files }, () => Terminal.Line(string.Join(Environment.NewLine, files)));
        return ExitCode.Done;
    }

    private static ExportFormat FormatOf(string name) => name.Trim().ToUpperInvariant() switch
    {
        "PARQUET" => ExportFormat.Parquet,
        "CSV" => ExportFormat.Csv,
        _ => throw new InputException($"--export has no format {Spelling.Quote(name)}. {Spelling.Hint(name, ["parquet", "csv"])}"),
    };
}

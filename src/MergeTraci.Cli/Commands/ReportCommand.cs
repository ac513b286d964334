using System.CommandLine;
using MergeTraci.Core;
using MergeTraci.Papers;
using MergeTraci.Reports;
using MergeTraci.Studies;

namespace MergeTraci.Cli;

internal sealed class ReportCommand : CliCommand
{
    private readonly Argument<string> _folder = new("DIR") { Description = "The folder of a run, a study, a benchmark, a calibration or a reproduction." };
    private readonly Option<string> _from;
    private readonly Option<string> _to;
    private readonly Option<string> _width;
    private readonly Option<string> _export;

    public ReportCommand()
        : base("report", "Draw the report again, with its figures as PDF and its tables as LaTeX, or export the recordings.")
    {
        Add(_folder);
        _from = Flag<string>("--from", "The time at which a run's figures and replay start.", "S");
        _to = Flag<string>("--to", "The time at which they end.", "S");
        _width = Flag<string>("--width", "The figures' width in print, such as 8.5cm, 3.5in or 252pt. By default 7in.", "LENGTH");
        _export = Flag<string>("--export", "Write each recording's contents as tables beside it, in place of the report.", "parquet|csv");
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

        if (format is not null && Array.Find([_from, _to, _width], flag => invocation.Get(flag) is not null) is { } stray)
        {
            throw new InputException($"{stray.Name} is for figures, and {_export.Name} writes the whole recording. Give them in two commands.");
        }

        var files = format is not null
            ? Report.Export(folder, format.Value, csv, invocation.Cancellation)
            : Report.WriteAll(folder, ReproductionCatalog.All.Select(paper => paper.Key), OptionsOf(invocation), invocation.Cancellation);
        invocation.Terminal.Result(new { Files = files }, () => files.ToList().ForEach(Terminal.Verbatim));
        if (format is null)
        {
            invocation.Inform($"Beside it, {RunFiles.Figures}/ has the figures as PNG, SVG and PDF, and the tables as LaTeX.");
        }

        return ExitCode.Done;
    }

    private ReportOptions OptionsOf(Invocation invocation) => new()
    {
        FromSeconds = invocation.Number(_from),
        ToSeconds = invocation.Number(_to),
        Figures = new FigureFormat { WidthInches = invocation.Get(_width) is { } width ? FigureFormat.InchesOf(_width.Name, width) : null, HasPdf = true },
        HasLatex = true,
    };

    private static ExportFormat FormatOf(string name) => name.Trim().ToUpperInvariant() switch
    {
        "PARQUET" => ExportFormat.Parquet,
        "CSV" => ExportFormat.Csv,
        _ => throw new InputException($"--export has no format {Spelling.Quote(name)}. {Spelling.Hint(name, ["parquet", "csv"])}"),
    };
}

using MergeTraci.Core;
using MergeTraci.Studies;

namespace MergeTraci.Reports;

/// <summary>Makes reports and exports from the stored results of a run, a study or a reproduction.</summary>
public static class Report
{
    private const string Mend = "Name the --out folder of run, sweep, benchmark, capacity, calibrate or reproduce.";

    /// <summary>The files that hold a folder's own result, where it is not a paper's.</summary>
    private static readonly string[] OwnResults = [RunFiles.Summary, StudyResult.FileName, BenchmarkResult.FileName, CapacityResult.FileName, CalibrationResult.FileName];

    /// <summary>Writes report.html into a folder of results, and its figures as PNG and SVG under "figures".</summary>
    /// <returns>The path of report.html.</returns>
    /// <exception cref="InputException">The folder holds no results, or they are damaged.</exception>
    /// <exception cref="RunFailedException">The files cannot be written.</exception>
    public static string Write(string folder, CancellationToken cancellation = default) => Write(folder, new ReportOptions(), cancellation);

    /// <inheritdoc cref="Write(string, CancellationToken)"/>
    internal static string Write(string folder, ReportOptions options, CancellationToken cancellation)
    {
        RequireFolder(folder);

        // No other process changes the results between their reading and their report.
        using var update = new FolderUpdate(folder, cancellation);
        return PageFiles.Write(update, Read(folder, options, cancellation), options, cancellation);
    }

    /// <summary>Writes the trajectories, the measured passages, the commands and the controller's series beside every recording in a folder of results.</summary>
    /// <returns>The paths of the files.</returns>
    /// <exception cref="InputException">The folder holds no recording, or a damaged one.</exception>
    /// <exception cref="RunFailedException">The files cannot be written.</exception>
    public static IReadOnlyList<string> Export(string folder, ExportFormat format, CancellationToken cancellation = default) =>
        Export(folder, format, CsvStyle.DecimalPoint, cancellation);

    /// <inheritdoc cref="Export(string, ExportFormat, CancellationToken)"/>
    internal static IReadOnlyList<string> Export(string folder, ExportFormat format, CsvStyle csv, CancellationToken cancellation)
    {
        RequireFolder(folder);
        FolderLock.Take(folder, cancellation).Dispose();

        // A run that is under way has no summary yet.
        var runs = Directory.EnumerateFiles(folder, RunFiles.Recording, SearchOption.AllDirectories)
            .Select(recording => Path.GetDirectoryName(recording)!).Where(run => Has(run, RunFiles.Summary)).Order(StringComparer.Ordinal).ToList();
        return runs.Count > 0
            ? [.. runs.SelectMany(run => RecordingExport.Write(run, format, csv, cancellation))]
            : throw new InputException($"{folder} holds no recording to export. Run a scenario.json from it with \"mergetraci run\", without --no-report, to make one.");
    }

    /// <summary>Writes the report of a folder, and those of the papers that "reproduce" has put into it.</summary>
    internal static IReadOnlyList<string> WriteAll(string folder, IEnumerable<string> paperKeys, ReportOptions options, CancellationToken cancellation)
    {
        var papers = paperKeys.Select(key => Path.Combine(folder, key)).Where(paper => HoldsReproduction(paper, cancellation)).ToList();
        var onlyPapers = papers.Count > 0 && !Array.Exists(OwnResults, name => Has(folder, name));
        return [.. (onlyPapers ? papers : papers.Prepend(folder)).Select(each => Write(each, options, cancellation))];
    }

    private static Page Read(string folder, ReportOptions options, CancellationToken cancellation)
    {
        if (Has(folder, RunFiles.Summary) && !Has(folder, ReproductionResult.FileName) && !Has(folder, StudyResult.FileName))
        {
            return RunReport.Read(folder, options, cancellation);
        }

        var page = ReadManyRuns(folder);
        return options.HasWindow
            ? throw new InputException($"--from and --to choose a time within one run, and {folder} holds many. Leave them out, or name one run's folder.")
            : page;
    }

    private static Page ReadManyRuns(string folder) =>
        Has(folder, ReproductionResult.FileName) ? ReproductionReport.Of(ReproductionResult.Read(folder))
            : Has(folder, StudyResult.FileName) ? StudyReport.Of(StudyResult.Read(folder))
            : Has(folder, CapacityResult.FileName) ? CapacityReport.Of(CapacityFolder.Read(folder))
            : Has(folder, CalibrationResult.FileName) ? CalibrationReport.Of(CalibrationFolder.Read(folder))
            : Has(folder, BenchmarkResult.FileName) ? BenchmarkReport.Of(BenchmarkFolder.Read(folder))
            : throw new InputException($"{folder} holds no results: it has no {Spelling.List(OwnResults)} or {ReproductionResult.FileName}. {Mend}");

    private static bool HoldsReproduction(string folder, CancellationToken cancellation)
    {
        // Taking the lock brings back a result whose replacement was cut short.
        using var held = File.Exists(OutputFolder.MarkerOf(folder, ReproductionResult.Kind)) ? FolderLock.Take(folder, cancellation) : null;
        return Has(folder, ReproductionResult.FileName);
    }

    private static bool Has(string folder, string name) => File.Exists(Path.Combine(folder, name));

    private static void RequireFolder(string folder)
    {
        if (!Directory.Exists(folder))
        {
            throw new InputException($"\"{folder}\" is not a folder. {Mend}");
        }
    }
}

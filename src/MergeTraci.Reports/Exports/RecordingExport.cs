using MergeTraci.Studies;
using MergeTraci.Studies.Recordings;
using Parquet;
using Parquet.Schema;

namespace MergeTraci.Reports;

/// <summary>Writes a recording's contents as tables beside it, a piece at a time.</summary>
internal static class RecordingExport
{
    private const int RowsPerGroup = 1 << 17;

    /// <summary>Returns the paths of the files. The tables after the first two are written only for a run that has such rows.</summary>
    public static string[] Write(string runFolder, ExportFormat format, CsvStyle csv, CancellationToken cancellation)
    {
        using var update = new FolderUpdate(runFolder, cancellation);
        var merges = File.Exists(Path.Combine(RunFiles.FolderOf(runFolder, 1), RunFiles.Recording)) ? RunFiles.ReadSummary(runFolder).Merges : null;
        (string Merge, Recording Recording)[] recordings = merges is null
            ? [("", Recording.Open(Path.Combine(runFolder, RunFiles.Recording)))]
            : [.. RecordedMerge.AllIn(runFolder, merges).Select(merge => (merge.Summary.Id, merge.Recording))];
        var signal = Rows<Frame>(entry => entry.Frame is { } frame ? [frame] : null);
        string[] paths =
        [
            Table("trajectories", ExportTables.Trajectories, Rows(entry => entry.Frame is { } frame ? ExportTables.TrajectoryRows(frame) : null)),
            Table("passages", ExportTables.Passages, Rows<PassageEntry>(entry => entry.Passage is { } passage ? [passage] : null)),
            .. IfAny("commands", ExportTables.Commands, Rows(entry => entry.Asked?.Vehicles.Select(vehicle => (entry.Asked.Time, vehicle)))),
            .. IfAny("limits", ExportTables.Limits, Rows(entry => entry.Asked?.Limits.Select(limit => (entry.Asked.Time, limit)))),
            .. IfAny("trace", ExportTables.Trace, Rows(entry => entry.Trace?.Commands.Select(command => (entry.Trace.Time, command)))),
            .. IfAny("series", ExportTables.Series, Rows<SeriesValue>(entry => entry.Series is { } logged ? [logged] : null)),
            .. signal.Any(each => each.Row.RampSignalRed) ? IfAny("signal", ExportTables.Signal, signal) : [],
        ];

        // Left beside a later run's summary, they would pass for its trajectories.
        Disk.Writing(runFolder, () => RunFolder.Adopt(runFolder, paths.Select(path => Path.GetFileName(path))));
        update.Commit();
        return paths;

        IEnumerable<(string Merge, TRow Row)> Rows<TRow>(Func<Entry, IEnumerable<TRow>?> rowsOf) =>
            from each in recordings from entry in each.Recording.Entries() from row in rowsOf(entry) ?? [] select (each.Merge, row);

        string[] IfAny<TRow>(string name, ExportColumns<TRow> own, IEnumerable<(string Merge, TRow Row)> rows) => rows.Any() ? [Table(name, own, rows)] : [];

        string Table<TRow>(string name, ExportColumns<TRow> own, IEnumerable<(string Merge, TRow Row)> rows)
        {
            var columns = own.AtMerges(showsMerge: merges is not null);
            var file = $"{name}.{OptionText.NameOf(format)}";
            var groups = rows.Chunk(RowsPerGroup).Select(group =>
            {
                cancellation.ThrowIfCancellationRequested();
                return group;
            });
            Action<string> write = format == ExportFormat.Csv ? draft => WriteCsv(draft, csv, columns, groups) : draft => Task.Run(() => WriteParquet(draft, columns, groups)).GetAwaiter().GetResult();
            Disk.Writing(runFolder, () => write(update.Draft(file)));
            return Path.Combine(runFolder, file);
        }
    }

    private static void WriteCsv<TRow>(string path, CsvStyle style, ExportColumns<TRow> columns, IEnumerable<TRow[]> groups)
    {
        using var csv = new CsvWriter(path, style);
        csv.Row(columns.Select(column => column.Field.Name));
        foreach (var row in groups.SelectMany(group => group))
        {
            csv.Row(columns.Select(column => column.Cell(row)));
        }
    }

    private static async Task WriteParquet<TRow>(string path, ExportColumns<TRow> columns, IEnumerable<TRow[]> groups)
    {
        await using var file = File.Create(path);
        await using var writer = await ParquetWriter.CreateAsync(new ParquetSchema(columns.Select(column => column.Field)), file, new ParquetOptions { CompressionMethod = CompressionMethod.Zstd, CompressionLevel = System.IO.Compression.CompressionLevel.Fastest });
        writer.CustomMetadata = new Dictionary<string, string> { ["mergetraci.formatVersion"] = "1" };
        foreach (var rows in groups)
        {
            using var group = writer.CreateRowGroup();
            foreach (var column in columns)
            {
                await column.WriteParquet(group, rows);
            }
        }
    }
}

using MergeTraci.Studies;
using MergeTraci.Studies.Recordings;
using Parquet;
using Parquet.Schema;

namespace MergeTraci.Reports;

/// <summary>Writes a recording's trajectories, passages, commands and speed limits as tables beside it, a piece at a time.</summary>
internal static class RecordingExport
{
    private const int RowsPerGroup = 1 << 17;

    private static readonly ExportColumns<(double Time, RecordedVehicle Vehicle)> Trajectories = new()
    {
        { "timeSeconds", row => row.Time },
        { "id", row => row.Vehicle.Id },
        { "lane", row => row.Vehicle.Lane },
        { "positionMetres", row => row.Vehicle.Position },
        { "speedMps", row => row.Vehicle.Speed },
        { "accelerationMps2", row => row.Vehicle.Acceleration },
        { "lengthMetres", row => row.Vehicle.Length },
        { "origin", row => Origin(row.Vehicle.FromRamp) },
        { "cav", row => row.Vehicle.IsCav },
        { "commanded", row => row.Vehicle.IsCommanded },
        { "role", row => RoleName(row.Vehicle.Role) },
    };

    private static readonly ExportColumns<PassageEntry> Passages = new()
    {
        { "id", passage => passage.Id },
        { "origin", passage => Origin(passage.FromRamp) },
        { "cav", passage => passage.IsCav },
        { "enterSeconds", passage => passage.EnterTime },
        { "leaveSeconds", passage => passage.LeaveTime },
        { "delaySeconds", passage => passage.Delay },
    };

    private static readonly ExportColumns<(double Time, AskedOfVehicle Asked)> Commands = new()
    {
        { "timeSeconds", row => row.Time },
        { "id", row => row.Asked.Id },
        { "command", row => OptionText.NameOf(row.Asked.CommandCase) },
        { "value", row => ValueOf(row.Asked) },
        { "exact", row => row.Asked.Exact },
    };

    private static readonly ExportColumns<(double Time, Limit Limit)> Limits = new()
    {
        { "timeSeconds", row => row.Time },
        { "road", row => Origin(row.Limit.Ramp) },
        { "state", row => row.Limit.Shown ? "shown" : "asked" },
        { "startMetres", row => row.Limit.Start },
        { "endMetres", row => row.Limit.End },
        { "speedMps", row => row.Limit.Speed },
    };

    /// <summary>Returns the paths of the files. The commands and the limits are written only for a run that has some.</summary>
    public static string[] Write(string runFolder, ExportFormat format, CsvStyle csv, CancellationToken cancellation)
    {
        using var update = new FolderUpdate(runFolder, cancellation);
        var merges = File.Exists(Path.Combine(RunFiles.FolderOf(runFolder, 1), RunFiles.Recording)) ? RunFiles.ReadSummary(runFolder).Merges : null;
        (string Merge, Recording Recording)[] recordings = merges is null
            ? [("", Recording.Open(Path.Combine(runFolder, RunFiles.Recording)))]
            : [.. RecordedMerge.AllIn(runFolder, merges).Select(merge => (merge.Summary.Id, merge.Recording))];
        var commands = Rows(entry => entry.Asked?.Vehicles.Select(vehicle => (entry.Asked.Time, vehicle)));
        var limits = Rows(entry => entry.Asked?.Limits.Select(limit => (entry.Asked.Time, limit)));
        string[] paths =
        [
            Table("trajectories", Trajectories, Rows(entry => entry.Frame?.Vehicles().Select(vehicle => (entry.Frame.Time, vehicle)))),
            Table("passages", Passages, Rows<PassageEntry>(entry => entry.Passage is { } passage ? [passage] : null)),
            .. commands.Any() ? [Table("commands", Commands, commands)] : Array.Empty<string>(),
            .. limits.Any() ? [Table("limits", Limits, limits)] : Array.Empty<string>(),
        ];

        // Left beside a later run's summary, they would pass for its trajectories.
        Disk.Writing(runFolder, () => RunFolder.Adopt(runFolder, paths.Select(path => Path.GetFileName(path))));
        update.Commit();
        return paths;

        IEnumerable<(string Merge, TRow Row)> Rows<TRow>(Func<Entry, IEnumerable<TRow>?> rowsOf) =>
            from each in recordings from entry in each.Recording.Entries() from row in rowsOf(entry) ?? [] select (each.Merge, row);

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

    private static string Origin(bool fromRamp) => fromRamp ? "ramp" : "mainline";

    private static double ValueOf(AskedOfVehicle asked) => asked.CommandCase switch
    {
        AskedOfVehicle.CommandOneofCase.Speed => asked.Speed,
        AskedOfVehicle.CommandOneofCase.Acceleration => asked.Acceleration,
        _ => asked.Lane,
    };

    private static string RoleName(Role role) => role switch
    {
        Role.PlatoonLeader => "platoon-leader",
        Role.PlatoonFollower => "platoon-follower",
        Role.Facilitator => "facilitator",
        _ => "none",
    };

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

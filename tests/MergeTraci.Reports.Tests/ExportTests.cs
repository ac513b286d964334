using System.Globalization;
using MergeTraci.Studies;
using MergeTraci.Studies.Recordings;
using Parquet;

namespace MergeTraci.Reports.Tests;

public sealed class ExportTests(StoredResults results)
{
    [Fact]
    public void A_new_run_into_the_folder_removes_the_old_runs_exports()
    {
        using var folder = new TempFolder();
        var scenario = Scenario.Load("shanghai-outer-lane").With("engine=builtin", "duration=20");
        Runner.Run(scenario, folder: folder.Path);
        var exports = Report.Export(folder.Path, ExportFormat.Csv);
        Assert.Contains(folder["passages.csv"], exports);
        Assert.All(exports, path => Assert.True(File.Exists(path)));

        Runner.Run(scenario.With("seed=2"), folder: folder.Path);
        Assert.DoesNotContain(exports, File.Exists);
    }

    [Fact]
    public void The_exported_passages_give_the_summarys_delays()
    {
        using var copy = StoredResults.CopyOf(results.Run);

        Assert.Equal([copy["trajectories.csv"], copy["passages.csv"]], Report.Export(copy.Path, ExportFormat.Csv).Take(2));

        var passages = Csv(copy["passages.csv"]);
        Assert.Equal(results.Summary.Vehicles.Measured, passages["id"].Length);
        Assert.Equal(results.Summary.DelaySeconds.Overall.Value, passages["delaySeconds"].Average(Number), 1e-9);
        Assert.Equal(results.Summary.DelaySeconds.Ramp.Value, passages["delaySeconds"].Where((_, i) => passages["origin"][i] == "ramp").Average(Number), 1e-9);
    }

    [Fact]
    public void What_was_asked_is_exported_apart_from_what_was_done()
    {
        using var folder = new TempFolder();
        using (var run = Runner.Start(Scenario.Load("freeway").With("engine=builtin", "duration=20", "cav=1", "mainline=0", "Site.FeederMetres=0"), folder: folder.Path))
        {
            run.Commands.MainlineSpeedLimit = new Core.SpeedZone(-100, 0, 5);
            for (; !run.IsOver; run.Step())
            {
                if (run.Snapshot.Ramp.Ids is [var first, ..])
                {
                    run.Commands.SetAcceleration(first, -8, Core.CommandMode.Exact);
                }
            }

            run.Finish();
        }

        Report.Export(folder.Path, ExportFormat.Csv);

        var (commands, limits) = (Csv(folder["commands.csv"]), Csv(folder["limits.csv"]));
        Assert.Equal([("acceleration", "-8")], commands["command"].Zip(commands["value"]).Distinct());
        Assert.InRange(Csv(folder["trajectories.csv"])["accelerationMps2"].Min(Number), -3.5, -3);
        Assert.Equal([("asked", "5"), ("shown", "25")], limits["state"].Zip(limits["speedMps"]).Distinct());

        var trace = Csv(folder["trace.csv"]);
        Assert.Equal([("-8", "true", "false")], trace["asked"].Zip(trace["limits"], trace["radio"]).Distinct());
        Assert.InRange(trace["done"].Min(Number), -3.5, -3);
    }

    [Fact]
    public void The_exported_signal_follows_the_exported_metering_rate()
    {
        using var folder = new TempFolder();
        Runner.Run(Scenario.Load("freeway").With("engine=builtin", "controller=pi-alinea", "duration=600", "mainline=1950"), folder: folder.Path);

        Report.Export(folder.Path, ExportFormat.Csv);

        var (series, signal) = (Csv(folder["series.csv"]), Csv(folder["signal.csv"]));
        var rates = series["timeSeconds"].Select(Number).Zip(series["value"].Select(Number)).Where((_, i) => series["name"][i] == "Metering rate (veh/h)").ToList();
        var firstRed = Number(signal["timeSeconds"][Array.IndexOf(signal["red"], "true")]);
        Assert.InRange(firstRed - rates.First(rate => rate.Second < rates[0].Second).First, 0, 120);
    }

    [Fact]
    public async Task Parquet_and_csv_hold_every_recorded_vehicle_alike()
    {
        using var copy = StoredResults.CopyOf(results.Run);
        var csv = Csv(Report.Export(copy.Path, ExportFormat.Csv)[0]);
        await using var file = File.OpenRead(Report.Export(copy.Path, ExportFormat.Parquet)[0]);
        await using var parquet = await ParquetReader.CreateAsync(file);
        using var group = parquet.OpenRowGroupReader(0);
        var positions = new double[group.RowCount];
        await group.ReadAsync<double>(parquet.Schema.FindDataField("positionMetres"), positions);

        var recorded = Recording.Open(copy[RunFiles.Recording]).Entries().SelectMany(entry => entry.Frame?.Vehicles() ?? []).Select(vehicle => vehicle.Position);
        Assert.Equal(csv.Keys, parquet.Schema.DataFields.Select(field => field.Name));
        Assert.Equal(recorded, positions);
        Assert.Equal(recorded, csv["positionMetres"].Select(Number));
        Assert.Equal(["facilitator", "none", "platoon-follower", "platoon-leader"], csv["role"].Distinct().Order());
    }

    [Fact]
    public void A_recording_that_breaks_off_leaves_no_export()
    {
        using var copy = StoredResults.CopyOf(results.Run);
        File.WriteAllBytes(copy[RunFiles.Recording], File.ReadAllBytes(copy[RunFiles.Recording])[..^500]);
        var before = Directory.GetFiles(copy.Path).Order().ToList();

        Assert.Throws<Core.InputException>(() => Report.Export(copy.Path, ExportFormat.Parquet));
        Assert.Equal(before, Directory.GetFiles(copy.Path).Order());
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static OrderedDictionary<string, string[]> Csv(string path)
    {
        var rows = File.ReadLines(path).Select(line => line.Split(',')).ToList();
        return new(rows[0].Select((name, i) => KeyValuePair.Create(name, rows.Skip(1).Select(row => row[i]).ToArray())));
    }
}

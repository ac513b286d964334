using System.Globalization;
using MergeTraci.Core;
using MergeTraci.Studies;
using MergeTraci.Studies.Recordings;

namespace MergeTraci.Reports.Tests;

public sealed class ReportTests(StoredResults results)
{
    [Theory]
    [InlineData("run")]
    [InlineData("study")]
    [InlineData("reproduction")]
    public void Stored_results_alone_give_the_same_report_again_in_any_locale(string kind)
    {
        using var copy = StoredResults.CopyOf(results[kind]);
        File.Delete(copy[RunFiles.Report]);
        var before = CultureInfo.CurrentCulture;
        var comma = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (comma.NumberFormat.NumberDecimalSeparator, comma.NumberFormat.NumberGroupSeparator, comma.NumberFormat.NegativeSign) = (",", ".", "~");
        CultureInfo.CurrentCulture = comma;
        try
        {
            Assert.Equal(File.ReadAllText(Path.Combine(results[kind], RunFiles.Report)), File.ReadAllText(Report.Write(copy.Path)));
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Fact]
    public void A_run_without_a_recording_keeps_its_warnings_and_loses_only_its_own_old_figures()
    {
        using var copy = StoredResults.CopyOf(results.Run);
        File.Delete(copy[RunFiles.Recording]);
        File.WriteAllText(copy[RunFiles.Summary], ResultJson.Write(results.Summary with { Warnings = ["Teleports: 3."] }));
        Directory.CreateDirectory(copy[RunFiles.Figures]);
        File.WriteAllText(copy["figures/time-space.png"], "");
        File.WriteAllText(copy["figures/mine.png"], "");

        var html = File.ReadAllText(Report.Write(copy.Path));

        Assert.Contains("<li>Teleports: 3.</li>", html);
        Assert.Contains("has no recording", html);
        Assert.Equal(["mine.png"], Directory.GetFiles(copy[RunFiles.Figures]).Select(Path.GetFileName));
    }

    [Theory]
    [InlineData("run", RunFiles.Recording, "not a recording")]
    [InlineData("run", RunFiles.Summary, "{}")]
    [InlineData("study", StudyResult.FileName, "{}")]
    [InlineData("reproduction", ReproductionResult.FileName, "{}")]
    [InlineData("reproduction", ReproductionResult.FileName, """{"formatVersion": 2}""")]
    public void A_damaged_file_is_named_and_the_old_report_stays(string kind, string file, string contents)
    {
        using var copy = StoredResults.CopyOf(results[kind]);
        File.WriteAllText(copy[file], contents);

        Assert.Contains(copy[file], Assert.Throws<InputException>(() => Report.Write(copy.Path)).Message);
        Assert.Equal(File.ReadAllText(Path.Combine(results[kind], RunFiles.Report)), File.ReadAllText(copy[RunFiles.Report]));
    }

    [Fact]
    public void A_run_of_one_second_on_an_empty_road_has_a_report()
    {
        using var folder = new TempFolder();
        Runner.Run(StoredResults.Brief.With("controller=none", "mainline=0", "ramp=0", "duration=1"), folder: folder.Path);

        Assert.Contains("Nothing was measured", File.ReadAllText(Report.Write(folder.Path)));
    }

    [Fact]
    public void A_folder_without_results_is_refused()
    {
        using var empty = new TempFolder();

        Assert.Contains("holds no results", Assert.Throws<InputException>(() => Report.Write(empty.Path)).Message);
        Assert.Contains("holds no recording", Assert.Throws<InputException>(() => Report.Export(empty.Path, ExportFormat.Csv)).Message);
        Assert.Contains("is not a folder", Assert.Throws<InputException>(() => Report.Write(empty["nowhere"])).Message);
    }

    [Fact]
    public void A_studys_page_states_its_baseline_and_shows_its_stored_numbers()
    {
        var study = StudyResult.Read(results.Study);
        var page = StudyReport.Of(study);

        Assert.StartsWith("none", page.Findings.Setup.Single(fact => fact.Name == "Baseline").Value);
        Assert.Equal("1, 2", page.Findings.Setup.Single(fact => fact.Name == "Seeds").Value);
        var delays = page.Tables.First();
        var overall = delays.Columns.ToList().FindIndex(column => column.Name == "Overall (s)");
        Assert.Equal(study.Cases.Select(each => each.Measures.GetValueOrDefault(SummaryMeasure.OverallDelay)?.Value.Format(1) ?? "N/A"), delays.Rows.Select(row => row[overall].Text));
        Assert.Contains(delays.Rows, row => row[overall].Text == "N/A");
    }

    [Fact]
    public void A_study_of_many_cases_is_drawn_as_distributions_and_says_what_it_leaves_out()
    {
        var study = StudyResult.Read(results.Study);
        var cases = Enumerable.Range(0, 900).Select(i => study.Cases[0] with { Options = new Dictionary<string, string> { ["mainline"] = $"{i / 30}", ["ramp"] = $"{i % 30}" } });

        var findings = StudyReport.Of(study with { Cases = [.. cases], CaseCount = 50_000 }).Findings;

        Assert.All(findings.Exhibits.OfType<Figure>().Single().Panels, panel => Assert.Equal(100, Assert.IsType<Series>(Assert.Single(panel.Layers)).Y[^1]));
        Assert.Contains(findings.Warnings, warning => warning.Contains("first 900 of 50000", StringComparison.Ordinal));
    }

    [Fact]
    public void The_replay_of_an_endless_run_stops_at_its_limit_and_says_so()
    {
        var recording = Recording.Open(Path.Combine(results.Run, RunFiles.Recording));
        var entry = recording.Entries().Last(each => each.Frame is not null);
        var clip = new ReplayClip(recording.Header, new TimeWindow(0, 1e6));
        for (entry.Frame.Time = 0; entry.Frame.Time < 1e6; entry.Frame.Time++)
        {
            clip.Read(entry);
        }

        using var frames = new System.IO.Compression.GZipStream(new MemoryStream(Convert.FromBase64String(clip.Frames)), System.IO.Compression.CompressionMode.Decompress);
        var bytes = frames.ReadAtLeast(new byte[20 * ReplayClip.MaxPositions], 20 * ReplayClip.MaxPositions, throwOnEndOfStream: false);
        Assert.InRange((double)bytes / ReplayClip.MaxPositions, 7, 8);
        Assert.Contains("as much as keeps this page small", clip.Caption);
    }

    [Fact]
    public void Markdown_shares_a_cause_between_cells_and_keeps_text_as_text()
    {
        var delay = new Quantity("Delay (s)", 1, new Tolerance(1));
        ComparisonRow Row(string key, double ours) => new([key], [delay.Compare(10, new Measured(ours, 0.5, 5), "Too slow.")]);
        var table = new ComparisonTable { Title = "T", Keys = ["Case"], Quantities = [delay], Rows = [Row("a|<b>*", 10.9), Row("v_C", 11.4), Row("c", 11.6)] };

        var markdown = MarkdownPage.Render(new Page("Title", "", new Findings { Exhibits = [table] }));

        Assert.EndsWith(
            """
            | T | 1 | 1 | 1 |

            ## T

            | Case | Delay (s): published | Ours | Verdict |
            | --- | --: | --: | --- |
            | a\|\<b>\* | 10.0 | 10.9 ± 0.5 | reproduced |
            | v_C | 10.0 | 11.4 ± 0.5 | inconclusive (1) |
            | c | 10.0 | 11.6 ± 0.5 | differs (1) |

            - Tolerance: within 1 s.
            - (1) Too slow.

            """,
            markdown);
    }
}

using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;
using MergeTraci.Core;
using MergeTraci.Studies;
using MergeTraci.Studies.Recordings;
using SkiaSharp;

namespace MergeTraci.Reports.Tests;

/// <summary>Poppler reads the PDF files, and pdflatex sets the tables.</summary>
public sealed class PaperFigureTests(StoredResults results)
{
    private static readonly ReportOptions ForColumn = new() { Figures = new() { WidthInches = 3.5, HasPdf = true }, HasLatex = true };

    [Fact]
    public void Even_a_short_axis_has_two_ticks_that_show_its_scale()
    {
        var random = new Random(29);
        using var paint = ScottPlot.Paint.NewDisposablePaint();
        for (var round = 0; round < 300; round++)
        {
            var low = random.Next(-7000, 7000);
            var range = new ScottPlot.CoordinateRange(low, low + Math.Pow(10, (6 * random.NextDouble()) - 2));
            var axis = new NumberTicks();

            axis.Regenerate(range, ScottPlot.Edge.Left, random.Next(60, 120), paint, new());

            Assert.InRange(axis.Ticks.Count(tick => tick.IsMajor && range.Contains(tick.Position)), 2, 8);
        }
    }

    [Fact]
    public void A_figure_has_the_chosen_width_in_each_format_and_its_pdf_has_the_text()
    {
        using var copy = StoredResults.CopyOf(results.Run);

        Report.Write(copy.Path, ForColumn, default);

        using var png = SKBitmap.Decode(copy["figures/speed-contour.png"]);
        Assert.Equal(3.5 * 300, png.Width);
        Assert.Contains("width=\"3.5in\"", File.ReadAllText(copy["figures/speed-contour.svg"]));
        Assert.Matches(@"Pages: +1\n(.|\n)*Page size: +252 x ", Run("pdfinfo", copy.Path, "figures/speed-contour.pdf"));
        Assert.Matches(@"Roboto.* yes yes", Run("pdffonts", copy.Path, "figures/speed-contour.pdf"));
        Assert.Contains("Mainline, CAV", Run("pdftotext", copy.Path, "figures/time-space.pdf", "-"));
        Assert.DoesNotContain("jpeg", Run("pdfimages", copy.Path, "-list", "figures/speed-contour.pdf"));
    }

    [Fact]
    public void A_plain_report_removes_the_files_for_a_paper()
    {
        using var copy = StoredResults.CopyOf(results.Run);
        Report.Write(copy.Path, ForColumn, default);
        Assert.Contains(copy["figures/table-measures.tex"], Directory.GetFiles(copy["figures"]));

        Report.Write(copy.Path);

        Assert.Equal([".png", ".svg"], Directory.GetFiles(copy["figures"]).Select(Path.GetExtension).Distinct().Order());
    }

    [Theory]
    [InlineData("run", "Total delay, waiting to enter included")]
    [InlineData("study", "<script>document.title=")]
    [InlineData("reproduction", "reproduced")]
    public void Every_table_is_set_by_latex_within_the_page(string kind, string text)
    {
        using var copy = StoredResults.CopyOf(results[kind]);
        Report.Write(copy.Path, ForColumn, default);

        Assert.Contains(text, Typeset(copy, Directory.GetFiles(copy["figures"], "*.tex").Select(File.ReadAllText)));
    }

    [Fact]
    public void Any_text_stays_text_in_latex()
    {
        using var folder = new TempFolder();
        var everyLetter = Enumerable.Range(1, 0x400).Select(code => (char)code).Chunk(30).Select(letters => (string[])[new string(letters), "1"]);
        var table = new PlainTable
        {
            Title = @"100% of \input{x}",
            Headers = ["a_b", "c#"],
            Rows = [["[1] $x$ & y", "-1.5 ± 0.2"], ["*上匝道", "2"], .. everyLetter],
        };

        var printed = Typeset(folder, [LatexTable.Render(TextTable.From(table), "odd")]);

        Assert.All([@"100% of \input{x}", "[1] $x$ & y", "−1.5 ± 0.2", @"*\u4E0A"], text => Assert.Contains(text, printed));
    }

    [Fact]
    public void A_window_bounds_every_figure_over_time_and_the_delays()
    {
        var page = RunReport.Read(results.Run, new ReportOptions { FromSeconds = 200, ToSeconds = 260 }, default);

        var figures = page.Findings.Exhibits.OfType<Figure>().ToDictionary(figure => figure.Name);
        var overTime = figures.Values.SelectMany(figure => figure.Panels).Where(panel => panel.X.Label == "Time (s)").ToList();
        Assert.Equal([(200, 260)], overTime.Select(panel => (panel.X.Min, panel.X.Max)).Distinct());
        Assert.Contains("from 200 s to 260 s.", page.Replay[0].Caption);

        var entries = Recording.Open(Path.Combine(results.Run, RunFiles.Recording)).Entries().ToList();
        var longest = entries.Where(entry => entry.Passage is { FromRamp: false, LeaveTime: >= 200 and <= 260 }).Max(entry => entry.Passage.Delay);
        Assert.Equal(longest, ((Series)figures["delay-distribution"].Panels[1].Layers[0]).X[^1], 0.1);

        // The window's first cell holds the frames from 200 s to 202 s.
        var contour = (HeatMap)figures["speed-contour"].Panels[0].Layers[0];
        var (row, half) = (Array.FindIndex(contour.Values, cells => double.IsFinite(cells[0])), (contour.Y[1] - contour.Y[0]) / 2);
        var inCell = entries.Where(entry => entry.Frame?.Time is >= 200 and < 203)
            .SelectMany(entry => entry.Frame.Vehicles(1, 1))
            .Where(vehicle => Math.Abs(vehicle.Position - contour.Y[row]) < half);
        Assert.Equal(3.6 * inCell.Average(vehicle => vehicle.Speed), contour.Values[row][0], 0.06);
    }

    [Theory]
    [InlineData("8.89cm", 3.5)]
    [InlineData(" 88,9 MM ", 3.5)]
    [InlineData("3.5in", 3.5)]
    [InlineData("252.945pt", 3.5)]
    public void A_width_is_read_in_any_unit(string text, double inches) => Assert.Equal(inches, FigureFormat.InchesOf("--width", text), 1e-9);

    [Theory]
    [InlineData("800", "units")]
    [InlineData("800px", "units")]
    [InlineData("1cm", "from 6 cm to 50 cm")]
    public void A_width_that_would_need_a_guess_is_refused(string text, string hint) =>
        Assert.Contains(hint, Assert.Throws<InputException>(() => FigureFormat.InchesOf("--width", text)).Message);

    /// <summary>The text of the pages. Nothing may stick out of them.</summary>
    private static string Typeset(TempFolder folder, IEnumerable<string> tables)
    {
        var body = string.Join("\\clearpage\n", tables);
        File.WriteAllText(folder["paper.tex"], $"\\documentclass{{article}}\\usepackage{{booktabs,graphicx}}\\begin{{document}}\n{body}\\end{{document}}\n");
        var log = Run("pdflatex", folder.Path, "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "paper.tex");
        var overhangs = Regex.Matches(log, @"Overfull \\hbox \(([\d.]+)pt").Select(match => double.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture));
        Assert.DoesNotContain("Float too large", log);
        Assert.DoesNotContain(overhangs, points => points > 30);
        return Run("pdftotext", folder.Path, "-layout", "paper.pdf", "-");
    }

    private static string Run(string program, string folder, params string[] arguments)
    {
        using var process = Process.Start(new ProcessStartInfo(Needs.Program(program), arguments) { WorkingDirectory = folder, RedirectStandardOutput = true });
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Assert.True(process.ExitCode == 0, output);
        return output;
    }
}

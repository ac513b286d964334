using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using MergeTraci.Core;
using MergeTraci.Studies;

namespace MergeTraci.Reports;

/// <summary>Writes a page into a folder: report.html, and each figure as PNG and SVG.</summary>
internal static class PageFiles
{
    /// <summary>A figure's pixels take some 20 MB.</summary>
    private const int MostAtOnce = 4;

    public static string FigurePath(Figure figure, string extension) => $"{RunFiles.Figures}/{Disk.SafeName(figure.Name)}.{extension}";

    /// <summary>Commits the update, and returns the path of the page.</summary>
    public static string Write(FolderUpdate update, Page page, CancellationToken cancellation)
    {
        var figures = page.Findings.Exhibits.OfType<Figure>().ToList();
        var images = DrawAll(figures, page.Replay, cancellation);
        var files = figures.SelectMany(figure => new Dictionary<string, byte[]>
        {
            [FigurePath(figure, "png")] = images[figure.Name].Png,
            [FigurePath(figure, "svg")] = images[figure.Name].Svg,
        }).ToDictionary();
        bool Exists(string file) => page.Companions.ContainsKey(file) || File.Exists(Path.Combine(update.Folder, file));
        var html = HtmlPage.Render(page with { Files = [.. page.Files.Where(Exists)] }, images);
        foreach (var (name, bytes) in files)
        {
            Disk.Writing(update.Folder, () => File.WriteAllBytes(update.Draft(name), bytes));
        }

        foreach (var (name, text) in page.Companions)
        {
            update.Write(name, text);
        }

        update.Write(RunFiles.Report, html);
        update.RemoveReport();
        update.Commit();
        return Path.Combine(update.Folder, RunFiles.Report);
    }

    /// <summary>Draws the figures and packs the replay, on all cores.</summary>
    private static ConcurrentDictionary<string, FigureImage> DrawAll(List<Figure> figures, IReadOnlyList<ReplayClip> replay, CancellationToken cancellation)
    {
        var images = new ConcurrentDictionary<string, FigureImage>();
        Action[] jobs = [.. figures.Select(figure => (Action)(() => images[figure.Name] = Draw(figure))), .. replay.Select(clip => (Action)(() => _ = (clip.Frames, clip.Road)))];
        var options = new ParallelOptions { MaxDegreeOfParallelism = Math.Min(Environment.ProcessorCount, MostAtOnce), CancellationToken = cancellation };
        try
        {
            Parallel.Invoke(options, jobs);
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }

        return images;
    }

    private static FigureImage Draw(Figure figure)
    {
        try
        {
            return FigureImage.Draw(figure);
        }
        catch (Exception error) when (error.GetBaseException() is DllNotFoundException or BadImageFormatException)
        {
            throw new RunFailedException(
                $"Figures cannot be drawn here: the drawing library has no build for {System.Runtime.InteropServices.RuntimeInformation.RuntimeIdentifier}. "
                + "The results are stored. Add --no-report, and run \"mergetraci report\" on their folder on another machine.", error);
        }
    }
}

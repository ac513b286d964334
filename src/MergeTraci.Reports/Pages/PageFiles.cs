using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using MergeTraci.Core;
using MergeTraci.Studies;

namespace MergeTraci.Reports;

/// <summary>Writes a page into a folder: report.html, its figures, and on request its tables as LaTeX.</summary>
internal static class PageFiles
{
    /// <summary>A figure's pixels take some 20 MB.</summary>
    private const int MostAtOnce = 4;

    private const int MaxWordsInName = 6;

    public static string FigurePath(Figure figure, string extension) => $"{RunFiles.Figures}/{Disk.SafeName(figure.Name)}.{extension}";

    /// <summary>Commits the update, and returns the path of the page.</summary>
    public static string Write(FolderUpdate update, Page page, ReportOptions options, CancellationToken cancellation)
    {
        var figures = page.Findings.Exhibits.OfType<Figure>().ToList();
        var images = DrawAll(figures, options.Figures, page.Replay, cancellation);
        foreach (var figure in figures)
        {
            foreach (var (extension, bytes) in images[figure.Name].Files)
            {
                Disk.Writing(update.Folder, () => File.WriteAllBytes(update.Draft(FigurePath(figure, extension)), bytes));
            }
        }

        bool Exists(string file) => page.Companions.ContainsKey(file) || File.Exists(Path.Combine(update.Folder, file));
        var latex = options.HasLatex ? WriteLatex(update, page) : [];
        var html = HtmlPage.Render(page with { Files = [.. page.Files.Where(Exists)], LatexFiles = latex }, images);
        foreach (var (name, text) in page.Companions)
        {
            update.Write(name, text);
        }

        update.Write(RunFiles.Report, html);
        update.RemoveReport();
        update.Commit();
        return Path.Combine(update.Folder, RunFiles.Report);
    }

    /// <summary>Returns the files' paths, in the order of the page's tables.</summary>
    private static List<string> WriteLatex(FolderUpdate update, Page page)
    {
        var paths = new List<string>();
        var names = new HashSet<string>();
        foreach (var table in page.AllTables)
        {
            var words = string.Concat(table.Title.Select(letter => char.IsAsciiLetterOrDigit(letter) ? char.ToLowerInvariant(letter) : ' '));
            var title = string.Join('-', words.Split(' ', StringSplitOptions.RemoveEmptyEntries).SkipWhile(word => word == "table").Take(MaxWordsInName));
            var name = Enumerable.Range(1, int.MaxValue).Select(number => number == 1 ? title : FormattableString.Invariant($"{title}-{number}")).First(names.Add);
            paths.Add($"{RunFiles.Figures}/table-{name}.tex");
            update.Write(paths[^1], LatexTable.Render(table, name));
        }

        return paths;
    }

    /// <summary>Draws the figures and packs the replay, on all cores.</summary>
    private static ConcurrentDictionary<string, FigureImage> DrawAll(
        List<Figure> figures, FigureFormat format, IReadOnlyList<ReplayClip> replay, CancellationToken cancellation)
    {
        var images = new ConcurrentDictionary<string, FigureImage>();
        Action[] jobs =
        [
            .. figures.Select(figure => (Action)(() => images[figure.Name] = Draw(figure, format))),
            .. replay.Select(clip => (Action)(() => _ = (clip.Frames, clip.Road))),
        ];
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

    private static FigureImage Draw(Figure figure, FigureFormat format)
    {
        try
        {
            return FigureImage.Draw(figure, format);
        }
        catch (Exception error) when (error.GetBaseException() is DllNotFoundException or BadImageFormatException)
        {
            throw new RunFailedException(
                $"Figures cannot be drawn here: the drawing library has no build for {System.Runtime.InteropServices.RuntimeInformation.RuntimeIdentifier}. "
                + "The results are stored. Add --no-report, and run \"mergetraci report\" on their folder on another machine.", error);
        }
    }
}

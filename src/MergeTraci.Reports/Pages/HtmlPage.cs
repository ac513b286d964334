using System.Globalization;
using System.Net;
using System.Runtime.CompilerServices;
using System.Text;

namespace MergeTraci.Reports;

/// <summary>Lays out a page as one HTML file that needs nothing else and may load nothing else.</summary>
internal sealed class HtmlPage
{
    /// <summary>A longer table scrolls in its own box.</summary>
    private const int LongTable = 45;

    /// <summary>In the order in which they use each other.</summary>
    private static readonly string[] ReplayScripts = ["replay-clip.js", "replay-road.js", "replay-vehicle.js", "replay.js"];

    private readonly StringBuilder _html = new();
    private readonly Queue<string> _latexFiles;

    private HtmlPage(Page page) => _latexFiles = new Queue<string>(page.LatexFiles);

    public static string Render(Page page, IReadOnlyDictionary<string, FigureImage> images)
    {
        var html = new HtmlPage(page);
        html.Head(page);
        html.Body(page, images);
        return html._html.ToString();
    }

    private void Head(Page page)
    {
        Add($"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <link rel="icon" href="data:,">
            <title>{page.Title}</title>
            """);
        _html.Append("<style>\n").Append(Resources.Text("report.css")).Append("</style>\n</head>\n");
    }

    private void Body(Page page, IReadOnlyDictionary<string, FigureImage> images)
    {
        var findings = page.Findings;
        Add($"<body><main><h1>{page.Title}</h1><p class=\"subtitle\">{page.Subtitle}</p>");
        List("headlines", null, findings.Headlines);
        List("warnings", "Warnings", findings.Warnings);
        Add($"<section><h2>Setup</h2><dl>");
        foreach (var fact in findings.Setup)
        {
            Add($"<dt>{fact.Name}</dt><dd>{fact.Value}</dd>");
        }

        Add($"</dl></section>");
        if (TextTable.Tally(page.Tables) is { } tally)
        {
            Table(tally);
        }

        if (page.Replay.Count > 0)
        {
            Replay(page.Replay);
        }

        foreach (var exhibit in findings.Exhibits)
        {
            if (exhibit is Figure figure)
            {
                Picture(figure, images[figure.Name]);
            }
            else
            {
                Table(TextTable.From(exhibit)!);
            }
        }

        List("notes", "Notes", findings.Notes);
        Add($"<footer>");
        foreach (var file in page.Files)
        {
            Link(file, file);
        }

        Add($"</footer></main></body></html>");
    }

    private void List(string kind, string? heading, IReadOnlyList<string> lines)
    {
        if (lines.Count == 0)
        {
            return;
        }

        Add($"<section class=\"{kind}\">");
        if (heading is not null)
        {
            Add($"<h2>{heading}</h2>");
        }

        Add($"<ul>");
        foreach (var line in lines)
        {
            Add($"<li>{line}</li>");
        }

        Add($"</ul></section>");
    }

    private void Open(string title, string? caption) => Add($"<section><h2>{title}</h2><p class=\"caption\">{caption}</p>");

    private void Link(string path, string text) => Add($"<a href=\"{string.Join('/', path.Split('/').Select(Uri.EscapeDataString))}\">{text}</a>");

    private void Picture(Figure figure, FigureImage image)
    {
        Open(figure.Title, figure.Caption);
        var (type, bytes) = image.Svg.Length < image.Png.Length ? ("svg+xml", image.Svg) : ("png", image.Png);
        var source = $"data:image/{type};base64,{Convert.ToBase64String(bytes)}";
        var style = FormattableString.Invariant($"max-width: {image.Width * 9 / 8}px");
        Add($"<img alt=\"{figure.Title}\" width=\"{image.Width}\" height=\"{image.Height}\" style=\"{style}\" src=\"{source}\"><p class=\"files\">");
        foreach (var (extension, _) in image.Files)
        {
            Link(PageFiles.FigurePath(figure, extension), extension.ToUpperInvariant());
        }

        Add($"</p></section>");
    }

    private void Replay(IReadOnlyList<ReplayClip> clips)
    {
        Open("Replay", clips[0].Caption);
        Add($"<div id=\"replay\">");
        foreach (var clip in clips)
        {
            Add($"<template data-merge=\"{clip.Merge}\" data-road=\"{clip.Road}\" data-frames=\"{clip.Frames}\"></template>");
        }

        _html.Append(Resources.Text("replay.html")).Append("</div>\n<script type=\"module\">\n");
        _html.AppendJoin('\n', ReplayScripts.Select(Resources.Text)).Append("</script></section>\n");
    }

    private void Table(TextTable table)
    {
        Open(table.Title, table.Caption);
        Add($"<div class=\"table{(table.Rows.Count > LongTable ? " long" : "")}\"><table><thead>");
        if (table.Columns.Any(column => column.Group is not null))
        {
            Add($"<tr>");
            foreach (var group in table.Columns.GroupBy(column => column.Group))
            {
                Add($"<th colspan=\"{group.Count()}\" class=\"{(group.Key is null ? "" : "group")}\">{group.Key}</th>");
            }

            Add($"</tr>");
        }

        string[] kinds = [.. table.Columns.Select((_, i) => table.IsNumeric(i) ? "number" : table.Rows.Any(row => row.ElementAtOrDefault(i).Text?.Length > 32) ? "prose" : "")];
        Add($"<tr>");
        foreach (var (column, kind) in table.Columns.Zip(kinds))
        {
            Add($"<th class=\"{kind}\">{column.Name}</th>");
        }

        Add($"</tr></thead><tbody>");
        foreach (var row in table.Rows)
        {
            Add($"<tr>");
            foreach (var (cell, kind) in row.Zip(kinds))
            {
                Add($"<td class=\"{cell.Verdict?.ToString().ToLowerInvariant() ?? kind}\">{cell.Text}</td>");
            }

            Add($"</tr>");
        }

        Add($"</tbody></table></div>");
        List("footnotes", null, table.Footnotes);
        if (_latexFiles.TryDequeue(out var latex))
        {
            Add($"<p class=\"files\">");
            Link(latex, "LaTeX");
            Add($"</p>");
        }

        Add($"</section>");
    }

    private void Add([InterpolatedStringHandlerArgument("")] Markup _) => _html.Append('\n');

    /// <summary>Markup whose every hole is escaped, so that a user's text cannot become markup by oversight.</summary>
    [InterpolatedStringHandler]
    private readonly ref struct Markup
    {
        private readonly StringBuilder _html;

        public Markup(int literalLength, int formattedCount, HtmlPage page) => _html = page._html;

        public void AppendLiteral(string markup) => _html.Append(markup);

        public void AppendFormatted<T>(T value) => _html.Append(WebUtility.HtmlEncode(Convert.ToString(value, CultureInfo.InvariantCulture)));
    }
}

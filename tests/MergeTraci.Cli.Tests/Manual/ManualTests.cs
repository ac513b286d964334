using System.Text.RegularExpressions;
using Markdig;
using Markdig.Extensions.AutoIdentifiers;
using Markdig.Renderers.Html;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace MergeTraci.Cli.Tests;

public sealed class ManualTests
{
    private static readonly MarkdownPipeline GitHub = new MarkdownPipelineBuilder().UsePipeTables().UseAutoIdentifiers(AutoIdentifierOptions.GitHub).Build();

    private static readonly Dictionary<string, MarkdownDocument> Pages = FilesIn("docs", "*.md")
        .Append(Repository.PathOf("README.md"))
        .ToDictionary(path => path, path => Markdown.Parse(File.ReadAllText(path), GitHub));

    [Fact]
    public void Every_link_leads_to_a_file_and_a_heading()
    {
        Assert.All(Links(), link => Assert.True(Exists(link.File, link.Anchor), $"{link.Page} links to {link.File}#{link.Anchor}"));
    }

    [Fact]
    public void Every_page_and_picture_is_linked_from_another_page()
    {
        var linked = Links().Where(link => link.File != link.Page).Select(link => link.File);

        Assert.Empty(FilesIn("docs", "*").Except(linked));
    }

    [Fact]
    public void Every_page_that_the_source_names_exists()
    {
        var sources = FilesIn("src", "*.cs").Concat(FilesIn("src", "*.py")).Concat(FilesIn("configs", "*.json"));
        var named = sources.SelectMany(path => Regex.Matches(File.ReadAllText(path), @"docs/[\w/-]+\.md")).Select(match => match.Value).ToList();

        Assert.NotEmpty(named);
        Assert.All(named, page => Assert.True(File.Exists(Repository.PathOf(page)), page));
    }

    [Fact]
    public void The_list_of_flags_is_current()
    {
        using var tool = new Tool();

        GeneratedFile.Check("docs/reference/generated/flags.md", FlagsPage.Of(tool));
    }

    [Fact]
    public void The_list_of_result_keys_is_current() => GeneratedFile.Check("docs/reference/generated/result-keys.md", ResultKeysPage.Text());

    private static IEnumerable<string> FilesIn(string folder, string pattern) => Directory.EnumerateFiles(Repository.PathOf(folder), pattern, SearchOption.AllDirectories);

    private static IEnumerable<(string Page, string File, string Anchor)> Links() =>
        from page in Pages
        from link in page.Value.Descendants<LinkInline>()
        where !link.Url.StartsWith("http", StringComparison.Ordinal)
        let parts = link.Url.Split('#')
        let file = parts[0] == "" ? page.Key : Path.GetFullPath(parts[0], Path.GetDirectoryName(page.Key))
        select (page.Key, file, parts.ElementAtOrDefault(1));

    private static bool Exists(string file, string anchor) => anchor is null
        ? Path.Exists(file)
        : Pages.TryGetValue(file, out var page) && page.Descendants<HeadingBlock>().Any(heading => heading.GetAttributes().Id == anchor);
}

using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace MergeTraci.Sumo.Tests;

public sealed class OptionTableTests
{
    /// <summary>The newest SUMO whose every option the table is known to have.</summary>
    private static readonly Version Covered = new(1, 24);

    [Fact]
    public void Every_option_and_synonym_of_the_installed_SUMO_has_its_decision()
    {
        using var folder = new TempFolder();
        using var sumo = ChildProcess.Start(Needs.Sumo(), ["--save-template", "template.xml"], folder.Path, null);
        sumo.WaitForExit(TimeSpan.FromMinutes(2), TestContext.Current.CancellationToken);
        var template = XElement.Load(folder["template.xml"]).Elements().Elements().ToList();
        Assert.True(template.Count > 300);

        var faults = template.SelectMany(Faults).ToList();
        var version = Version.Parse(Regex.Match(SumoInstallation.Require(Needs.Sumo()).Version.Replace('_', '.'), @"^\d+\.\d+").Value);
        Assert.SkipWhen(version > Covered && faults.Count > 0, $"SUMO {version} is newer than the table: {string.Join("; ", faults)}");
        Assert.True(faults.Count == 0, string.Join("\n", faults));
    }

    [Fact]
    public void No_name_is_decided_twice()
    {
        var names = OptionTable.Rules.SelectMany(rule => rule.Options).SelectMany(option => option.Synonyms.Append(option.Name));
        Assert.Empty(names.CountBy(name => name).Where(name => name.Value > 1).Select(name => name.Key));
    }

    [Fact]
    public void The_page_shows_the_table()
    {
        const string Name = "docs/reference/generated/sumo-options.md";
        var page = File.ReadAllText(Repository.PathOf(Name)).ReplaceLineEndings("\n");
        var shown = Regex.Match(page, @"^\| Own vehicles .*\n(\|.*\n)*", RegexOptions.Multiline).Value;

        GeneratedFile.Check(Name, page.Replace(shown, OptionPage.Table()));
    }

    private static IEnumerable<string> Faults(XElement option)
    {
        var name = option.Name.LocalName;
        var synonyms = (option.Attribute("synonymes")?.Value ?? "").Split(' ', StringSplitOptions.RemoveEmptyEntries);
        foreach (var spelling in synonyms.Append(name).Where(spelling => OptionTable.Find(spelling)?.Name != name))
        {
            yield return $"{spelling} does not lead to {name}";
        }

        if (OptionTable.Find(name) is not { Rule.Own: OptionFate.Carried } known)
        {
            yield break;
        }

        var type = option.Attribute("type").Value;
        var fits = type == "FILE" ? known.Rule.Kind is not (OptionKind.Value or OptionKind.List) : !type.EndsWith("[]", StringComparison.Ordinal) || known.Rule.Kind == OptionKind.List;
        if (!fits)
        {
            yield return $"{name} is a {type}, not {known.Rule.Kind}";
        }

        // At this value the option is left out, so it must be SUMO's own.
        if (known.WhenLeftOut is not null && !SumoValue.AreSame(option.Attribute("value").Value, known.WhenLeftOut))
        {
            yield return $"{name} is not {known.WhenLeftOut} by default";
        }
    }
}

using MergeTraci.Core;

namespace MergeTraci.Studies;

/// <summary>One option and the values that it takes.</summary>
internal sealed record GridAxis(OptionNode Option, IReadOnlyList<Setting> Values)
{
    public static GridAxis Of(Setting only) => new(only.Option, [only]);

    /// <summary>From a flag's list. Commas separate the values, or semicolons if there are any, which leaves room for decimal commas.</summary>
    public static GridAxis FromText(OptionNode option, string text)
    {
        var isOneValue = option.ElementType is not null && (option != OptionTree.Profile || text.TrimStart().StartsWith('['));
        var items = isOneValue ? [text] : Split(text);
        if (option.Range is not null && items.Length > 1 && Array.Find(items, item => item is ['0', >= '0' and <= '9', ..]) is not null)
        {
            throw new InputException($"{Spelling.Quote(text)} looks like one number, but commas separate a sweep's values. Write a decimal point, and no thousands separator.");
        }

        try
        {
            return new GridAxis(option, [.. items.Select(item => Setting.FromText(option, item))]);
        }
        catch (InputException error) when (option.Range is not null && items.Length > 1 && !text.AsSpan().ContainsAny(".;"))
        {
            throw new InputException($"{error.Message} Commas separate a sweep's values, so write decimals with a point.", error);
        }
    }

    public static string[] Split(string text) => File.Exists(text)
        ? [text]
        : text.Split(text.Contains(';', StringComparison.Ordinal) ? ';' : ',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) is { Length: > 0 } items ? items : [""];
}

/// <summary>Every combination of some scenarios and the values of some options. A single case is a grid with one value on each axis.</summary>
internal sealed record Grid(IReadOnlyList<ScenarioDraft> Scenarios, IReadOnlyList<GridAxis> Axes)
{
    /// <summary>As a double, because a product may be absurdly large.</summary>
    public double Size => Axes.Aggregate((double)Scenarios.Count, (size, axis) => size * axis.Values.Count);

    /// <summary>With axes that replace those of the same option.</summary>
    public Grid With(IEnumerable<GridAxis> axes) =>
        this with { Axes = axes.Aggregate(Axes, (kept, axis) => [.. kept.Where(other => other.Option != axis.Option), axis]) };

    /// <summary>The controller changes fastest, so that rows to be compared stand together.</summary>
    public IEnumerable<StudyCase> Cases() => Axes.OrderBy(axis => axis.Option == OptionTree.Controller).Aggregate(
        Scenarios.Select(scenario => new StudyCase(scenario, [])),
        (cases, axis) => cases.SelectMany(each => axis.Values.Select(value => each.With([value]))));
}

/// <summary>A scenario and a controller, to be run with each seed. It holds little, because a study may have very many.</summary>
internal sealed record StudyCase(ScenarioDraft Start, Setting[] Settings)
{
    public ScenarioDraft Draft => Start.With(Settings).CutToRun();

    public StudyCase With(IEnumerable<Setting> settings) => this with { Settings = [.. Settings, .. settings] };
}

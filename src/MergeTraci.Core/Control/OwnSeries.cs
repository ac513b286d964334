using System.Runtime.InteropServices;

namespace MergeTraci.Core;

/// <summary>One value of a controller's own series.</summary>
internal readonly record struct LoggedValue(string Name, double Value);

/// <summary>The values that a controller has logged in this step.</summary>
internal sealed class OwnSeries
{
    public const int MaxSeries = 20;
    public const int MaxNameLength = 60;

    private readonly List<string> _names = new(MaxSeries);
    private readonly List<LoggedValue> _values = new(MaxSeries);

    public ReadOnlySpan<LoggedValue> Values => CollectionsMarshal.AsSpan(_values);

    /// <summary>A later value of the same step replaces an earlier one.</summary>
    /// <returns>What is wrong, to follow "the controller". Null if the value is taken.</returns>
    public FormattableString? Add(string name, double value)
    {
        if (!_names.Contains(name) && AddName(name) is { } fault)
        {
            return fault;
        }

        if (!double.IsFinite(value))
        {
            return $"logged {value} in its series \"{name}\". Log a finite number, or nothing";
        }

        foreach (ref var earlier in CollectionsMarshal.AsSpan(_values))
        {
            if (earlier.Name == name)
            {
                earlier = new LoggedValue(name, value);
                return null;
            }
        }

        _values.Add(new LoggedValue(name, value));
        return null;
    }

    public void BeginStep() => _values.Clear();

    private FormattableString? AddName(string name)
    {
        if (string.IsNullOrWhiteSpace(name) || name.Length > MaxNameLength || name.Any(char.IsControl))
        {
            return $"logged a series whose name is empty, too long or more than one line. Use up to {MaxNameLength} characters";
        }

        if (_names.Count == MaxSeries)
        {
            return $"logged \"{name}\" as one series more than the {MaxSeries} that a merge may have. Keep a series' name the same at every step";
        }

        _names.Add(name);
        return null;
    }
}

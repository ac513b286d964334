using System.ComponentModel.DataAnnotations;
using System.Globalization;
using System.Reflection;
using MergeTraci.Control;
using MergeTraci.Core;

namespace MergeTraci.Studies;

/// <summary>One property under <see cref="Scenario"/>: a value, or a section of further options.</summary>
internal sealed class OptionNode
{
    private bool? _allowsNull;

    public OptionNode(PropertyInfo property, OptionNode? parent)
    {
        (Property, Parent) = (property, parent);
        Path = parent is null ? property.Name : $"{parent.Path}.{property.Name}";
        Type = Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType;
        var attributes = Attribute.GetCustomAttributes(property);
        Checks = [.. attributes.OfType<ValidationAttribute>()];
        IsIncidental = attributes.OfType<IncidentalAttribute>().Any() || parent?.IsIncidental == true;
        IsInputFile = attributes.OfType<InputFileAttribute>().Any();
        UsedBy = attributes.OfType<UsedByAttribute>().FirstOrDefault()?.Controllers ?? parent?.UsedBy;
        Range = attributes.OfType<RangeAttribute>().FirstOrDefault() is { } range
            ? (Convert.ToDouble(range.Minimum, CultureInfo.InvariantCulture), Convert.ToDouble(range.Maximum, CultureInfo.InvariantCulture))
            : null;
        IsSection = Type.IsClass && Type != typeof(string) && !Type.IsArray && !Type.IsGenericType;
        Children = IsSection ? Under(Type, this) : [];
    }

    public PropertyInfo Property { get; }

    public OptionNode? Parent { get; }

    /// <summary>Such as "Demand.CavShare".</summary>
    public string Path { get; }

    public string Name => Property.Name;

    /// <summary>The type of the value, without its nullability.</summary>
    public Type Type { get; }

    public Type? ElementType => Type.IsArray ? Type.GetElementType() : Type.IsGenericType ? Type.GenericTypeArguments[0] : null;

    public bool IsSection { get; }

    public IReadOnlyList<OptionNode> Children { get; }

    public IReadOnlyList<ValidationAttribute> Checks { get; }

    public (double Minimum, double Maximum)? Range { get; }

    public bool IsShare => Range is { Minimum: >= 0, Maximum: 1 } && !Name.EndsWith("Seconds", StringComparison.Ordinal);

    public bool IsIncidental { get; }

    public bool IsInputFile { get; }

    /// <summary>The controllers that read it, or null where that is not stated.</summary>
    public IReadOnlyList<string>? UsedBy { get; }

    public bool AllowsNull => _allowsNull ??= new NullabilityInfoContext().Create(Property).WriteState == NullabilityState.Nullable;

    public static IReadOnlyList<OptionNode> Under(Type section, OptionNode? parent) =>
    [
        .. section.GetProperties(BindingFlags.Public | BindingFlags.Instance)
            .Where(property => property.SetMethod?.IsPublic == true)
            .Select(property => new OptionNode(property, parent))
            .OrderBy(option => option.IsSection)
            .ThenBy(option => option.Property.MetadataToken),
    ];

    public object? Get(Scenario scenario) => Property.GetValue(Parent is null ? scenario : Parent.Get(scenario));

    public void Set(Scenario scenario, object? value) => Property.SetValue(Parent is null ? scenario : Parent.Get(scenario), value);
}

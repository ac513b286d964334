namespace MergeTraci.Control;

/// <summary>Names the only controllers that read a section of options. A stored run of any other serves whatever the section holds.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class UsedByAttribute(params string[] controllers) : Attribute
{
    public IReadOnlyList<string> Controllers => controllers;
}

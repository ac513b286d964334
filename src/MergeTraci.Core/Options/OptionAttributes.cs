namespace MergeTraci.Core;

/// <summary>Marks an option that cannot change a run's summary, so that a stored run serves whatever its value.</summary>
[AttributeUsage(AttributeTargets.Property)]
public sealed class IncidentalAttribute : Attribute;

/// <summary>
/// Marks an option that names an input file. It is read relative to the file that sets it and kept as a full path,
/// and a stored run serves only while the file's contents are the same.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
public sealed class InputFileAttribute : Attribute;

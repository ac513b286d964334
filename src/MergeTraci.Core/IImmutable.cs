namespace MergeTraci.Core;

/// <summary>A part of a run that never changes, so that copies of the run share it.</summary>
internal interface IImmutable;

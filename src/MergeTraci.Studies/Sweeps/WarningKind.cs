namespace MergeTraci.Studies;

/// <summary>Tells which warnings or failures have the same cause.</summary>
internal static class WarningKind
{
    /// <summary>Those of one kind differ only in their numbers.</summary>
    public static string Of(string message) => string.Concat(message.Where(char.IsLetter));
}

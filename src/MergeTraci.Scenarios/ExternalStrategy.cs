using MergeTraci.Control;
using MergeTraci.Core;

namespace MergeTraci.Studies.External;

/// <summary>The strategy that is the user's own program, as a scenario knows it.</summary>
internal static class ExternalStrategy
{
    public static Strategy Strategy { get; } = new(
        "external", "Your own program, in any language (--command).", 0, _ => throw new InvalidOperationException("Only a run can start the program."));

    /// <exception cref="InputException">The options name no program.</exception>
    public static void Check(ExternalOptions options)
    {
        if (CommandWords.Split(options.Command) is [] or ["", ..])
        {
            throw new InputException($"The controller \"external\" needs your program: add --command \"python3 my_controller.py\", or set {CommandWords.Option}.");
        }
    }
}

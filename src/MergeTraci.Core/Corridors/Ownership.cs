namespace MergeTraci.Core;

/// <summary>Drops a merge's commands to vehicles that it sees, but that take theirs from another merge.</summary>
internal sealed class Ownership(IMergeView view)
{
    private bool _hasDropped;

    public string? Note => _hasDropped
        ? "Some commands were for vehicles that belonged to another merge, and were not carried out. A vehicle belongs to the first merge whose acceleration lane it has not passed."
        : null;

    public void Apply(Commands commands)
    {
        KeepOwn(commands.Speeds);
        KeepOwn(commands.Lanes);
    }

    private void KeepOwn<T>(List<T> commands)
        where T : struct, IVehicleCommand
    {
        var kept = 0;
        for (var i = 0; i < commands.Count; i++)
        {
            if (view.Owns(commands[i].Vehicle))
            {
                commands[kept++] = commands[i];
            }
        }

        _hasDropped |= kept < commands.Count;
        commands.RemoveRange(kept, commands.Count - kept);
    }
}

namespace MergeTraci.Core;

/// <summary>Drops a share of a controller's commands to vehicles. Such a vehicle drives by itself for that step.</summary>
internal sealed class CommandLoss(double share, int seed, int merge = 0) : IReseedable
{
    private SeededRandom _random = new(seed, RandomPurpose.CommandLoss, merge);

    public void Apply(Commands commands)
    {
        if (share > 0)
        {
            Thin(commands.Speeds);
            Thin(commands.Lanes);
        }
    }

    public void Reseed(int newSeed) => _random = new SeededRandom(newSeed, RandomPurpose.CommandLoss, merge);

    private void Thin<T>(List<T> commands)
    {
        for (var i = commands.Count - 1; i >= 0; i--)
        {
            if (_random.Uniform() < share)
            {
                commands.RemoveAt(i);
            }
        }
    }
}

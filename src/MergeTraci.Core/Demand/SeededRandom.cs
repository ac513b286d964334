namespace MergeTraci.Core;

/// <summary>What a stream of random numbers is for. Streams are independent, so a new use changes no old one.</summary>
internal enum RandomPurpose
{
    Arrivals = 1,
    Driver = 2,
    CommandLoss = 3,
    SuddenBraking = 4,
    Dawdling = 5,
    CavChoice = 6,
    Sensing = 7,
    TimeGap = 20,
    Compliance = 30,
    MergeSpeed = 40,
    BenchmarkCase = 50,
    ExitChoice = 60,
}

/// <summary>SplitMix64 (Steele, Lea and Flood 2014). Unlike <see cref="Random"/>, it is the same on every .NET version.</summary>
internal struct SeededRandom(int seed, RandomPurpose purpose, long stream = 0)
{
    private const ulong Increment = 0x9E3779B97F4A7C15;

    private ulong _state = Mix(Mix(((ulong)(uint)seed << 32) | (uint)purpose) + ((ulong)stream * Increment));

    /// <summary>Uniform on [0, 1).</summary>
    public double Uniform() => (Mix(_state += Increment) >> 11) * (1.0 / (1UL << 53));

    /// <summary>Exponential with mean 1.</summary>
    public double Exponential() => -Math.Log(1 - Uniform());

    /// <summary>Standard normal, by Box and Muller's method.</summary>
    public double Normal() => Math.Sqrt(2 * Exponential()) * Math.Cos(Math.Tau * Uniform());

    private static ulong Mix(ulong value)
    {
        value = (value ^ (value >> 30)) * 0xBF58476D1CE4E5B9;
        value = (value ^ (value >> 27)) * 0x94D049BB133111EB;
        return value ^ (value >> 31);
    }
}

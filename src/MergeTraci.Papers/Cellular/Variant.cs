using MergeTraci.Cellular;

namespace MergeTraci.Papers.Cellular;

/// <summary>One of the paper's systems. Its "case" is the number of main lanes.</summary>
internal readonly record struct Variant(int Lanes, MergeStrategy Strategy, int SafetyCells = 1)
{
    public static readonly int[] Cases = [1, 2];

    public static readonly MergeStrategy[] Strategies = Enum.GetValues<MergeStrategy>();

    /// <summary>Strategies 1 to 3.</summary>
    public static readonly MergeStrategy[] Helping = Strategies[1..];

    /// <summary>Both cases at the usual safety distance.</summary>
    public static readonly Variant[] Usual = [.. Cases.SelectMany(lanes => Strategies.Select(strategy => new Variant(lanes, strategy)))];

    public string StrategyName => Strategy == MergeStrategy.None ? "No strategy" : $"Strategy {(int)Strategy}";

    public Variant Unhelped => this with { Strategy = MergeStrategy.None };

    /// <summary>With the larger safety distance of section 3.3.</summary>
    public Variant Cautious => this with { SafetyCells = 2 };

    public static string CaseName(int lanes) => lanes == 1 ? "one main lane" : "two main lanes";
}

/// <summary>A flow that the paper plots.</summary>
internal sealed record Flow(string Name, Func<CellularResult, double> Of)
{
    public static readonly Flow Main = new("Main-road flow", result => result.MainVehPerHour);
    public static readonly Flow Ramp = new("Ramp flow", result => result.RampVehPerHour);
    public static readonly Flow Total = new("Total flow", result => result.TotalVehPerHour);
    public static readonly Flow[] All = [Main, Ramp, Total];

    public string Label => $"{Name} (veh/h)";
}

/// <summary>The paper's areas I to IV: which roads are free, which is a mean speed above 4.5 cells a step.</summary>
internal enum Region
{
    BothFree,
    RampCongested,
    MainCongested,
    BothCongested,
}

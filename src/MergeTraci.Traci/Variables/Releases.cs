namespace MergeTraci.Traci;

/// <summary>The SUMO releases that brought commands: V16 is 1.16.</summary>
internal static class Releases
{
    public static readonly Version V16 = new(1, 16);
    public static readonly Version V17 = new(1, 17);
    public static readonly Version V18 = new(1, 18);
    public static readonly Version V19 = new(1, 19);
    public static readonly Version V20 = new(1, 20);
    public static readonly Version V21 = new(1, 21);
    public static readonly Version V22 = new(1, 22);
    public static readonly Version V23 = new(1, 23);
}

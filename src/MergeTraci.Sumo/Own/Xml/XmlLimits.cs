namespace MergeTraci.Sumo;

/// <summary>The most that is read of the user's SUMO files. Each lies far above real use, and docs/guides/own-network.md states them.</summary>
internal static class XmlLimits
{
    /// <summary>A network, route or additional file, unpacked.</summary>
    public const int FileMegabytes = 2048;

    public const int ConfigMegabytes = 4;

    /// <summary>One tag, comment or text, which is the most that is in memory at a time.</summary>
    public const int NodeMegabytes = 16;

    public const int Depth = 32;

    public const int Lanes = 5_000_000;

    /// <summary>Route and additional files, with those that they include.</summary>
    public const int Files = 1000;
}

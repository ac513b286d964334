namespace MergeTraci.Tests;

/// <summary>A file of the checkout that is made from the source.</summary>
internal static class GeneratedFile
{
    /// <summary>Fails if the file is out of date. With UPDATE_GENERATED=1 in the environment, it is rewritten instead.</summary>
    public static void Check(string name, string expected)
    {
        var path = Repository.PathOf(name);
        if (Environment.GetEnvironmentVariable("UPDATE_GENERATED") == "1")
        {
            File.WriteAllText(path, expected);
        }

        Assert.True(File.ReadAllText(path).ReplaceLineEndings("\n") == expected, $"{name} is out of date. Run this test with UPDATE_GENERATED=1 to rewrite it.");
    }
}

namespace MergeTraci.Sumo.Tests;

public sealed class SumoBuildTests
{
    [Theory]
    [InlineData("Eclipse SUMO sumo Version 1.15.0\nBuild features: Linux-6.1.0-26-amd64 x86_64 GNU 12.2.0 None FMI Proj GUI\n", "1.15.0", true)]
    [InlineData("Eclipse SUMO sumo Version 1.24.0\nBuild features: Linux-6.1.0 x86_64 Clang 14.0.6 Release Intl\n", "1.24.0", false)]
    [InlineData("Eclipse SUMO sumo v1_24_0+0123-abcdef\n", "1_24_0+0123-abcdef", true)]
    [InlineData("Eclipse SUMO sumo Version UNKNOWN\nBuild features: Linux-6.1.0 x86_64 GNU 12.2.0 Release\n", "UNKNOWN", false)]
    public void Only_a_release_build_is_taken_to_be_without_assertions(string text, string version, bool keepsAssertions) =>
        Assert.Equal(new SumoBuild(version, keepsAssertions), SumoBuild.Parse(text));
}

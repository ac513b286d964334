namespace MergeTraci.Cli.Tests;

/// <summary>Which SUMO is taken, and that it never stays behind. Scripts stand in for the installations.</summary>
public sealed class SumoProcessTests : IDisposable
{
    private const string Short = "run shanghai-outer-lane --controller none --duration 2 --no-report";

    private readonly Tool _tool = new();

    public void Dispose() => _tool.Dispose();

    [Fact]
    public void A_killed_command_takes_along_a_wrapped_SUMO_that_has_not_connected()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "It looks for the processes under /proc.");
        var sumo = _tool.Script("sumo", $$"""
            [ "$1" = --version ] && exec echo 'Eclipse SUMO sumo Version 1.20.0'
            trap '' HUP INT TERM
            sleep 600 &
            echo $$ $! > pids && mv pids '{{_tool["pids"]}}'
            wait
            """);
        var process = _tool.Start("run --controller none --set", $"Engine.SumoPath={sumo}", Repository.PathOf("tests/Cases/max-depart-delay/c.sumocfg"));
        Tool.WaitUntil(() => File.Exists(_tool["pids"]) || process.HasExited);
        var ids = File.ReadAllText(_tool["pids"]).Trim().Split(' ');
        Assert.Equal([true, true], ids.Select(IsRunning));

        process.Kill();
        Tool.WaitUntil(() => !ids.Any(IsRunning));
    }

    [Fact]
    public void A_SUMO_that_is_too_old_is_named_and_auto_goes_without_it()
    {
        UseOnlyAnOldSumo();
        const string Reason = "is too old: MergeTraci needs 1.15 or later";
        Assert.Contains("on builtin", _tool.Run(Short).Expect(0, $"builtin, because SUMO 1.8.0 at {_tool["bin/sumo"]} {Reason}").Output);
        Assert.Empty(_tool.Run(Short + " --engine sumo").Expect(1, Reason).Output);

        var doctor = _tool.Run("doctor --json").Expect(0).Json;
        Assert.Equal("builtin", doctor.GetProperty("engine").GetString());
        Assert.Contains(Reason, doctor.GetProperty("sumo").GetProperty("problem").GetString());
    }

    [Theory]
    [InlineData("UNKNOWN", "does not give its version")]
    [InlineData("1.27.0", "SUMO 1.27.0 is untried")]
    public void A_SUMO_of_an_unknown_or_a_later_version_runs_and_doctor_says_so(string version, string remark)
    {
        var sumo = Needs.Sumo();
        var renamed = _tool.Script("renamed", $"""
            [ "$1" = --version ] && echo 'Eclipse SUMO sumo Version {version}' && exit
            exec '{sumo}' "$@"
            """);

        var output = _tool.Run("doctor --set", $"Engine.SumoPath={renamed}").Expect(0).Output;

        Assert.Contains("SUMO answers", output);
        Assert.Contains(remark, output);
    }

    [Fact]
    public void A_Flatpak_SUMO_is_taken_before_an_old_one_and_is_given_the_network_and_its_folder()
    {
        var programs = Path.GetDirectoryName(Needs.Sumo());
        _tool.Script("flatpak", $$"""
            [ "$*" = 'info org.eclipse.sumo' ] && exit
            cd /
            while [ "$1" != org.eclipse.sumo ]; do
              case $1 in
                --command=*) program=${1#*=} ;;
                --share=network) network=1 ;;
                --filesystem=*) visible=${1#*=} ;;
                --cwd=*) [ "${1#*=}" = "$visible" ] && cd "$visible" ;;
              esac
              shift
            done
            shift
            [ "$network" ] && exec "{{programs}}/$program" "$@"
            """);
        UseOnlyAnOldSumo();
        Assert.Contains("on sumo", _tool.Run(Short).Expect(0, "found by Flatpak. SUMO 1.8.0 at").Output);
    }

    private static bool IsRunning(string id)
    {
        try
        {
            return !File.ReadAllText($"/proc/{id}/stat").Contains(") Z ", StringComparison.Ordinal);
        }
        catch (IOException)
        {
            return false;
        }
    }

    private void UseOnlyAnOldSumo()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Elsewhere SUMO is also found in its usual folder.");
        _tool.Script("sumo", "echo 'Eclipse SUMO sumo Version 1.8.0'");
        _tool.Variables["PATH"] = _tool["bin"];
        _tool.Variables["SUMO_HOME"] = null;
    }
}

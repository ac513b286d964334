using System.Xml.Linq;

namespace MergeTraci.Sumo.Tests;

/// <summary>The states that a controller gives the user's signal keep its priorities.</summary>
public sealed class SignalStateTests : IDisposable
{
    private readonly CaseFiles _case = new("two-lane-meter-collides");

    public void Dispose() => _case.Dispose();

    [Theory]
    [InlineData("", "gG")]
    [InlineData("gg yy rr", "gg")]
    [InlineData("sG rr", "sG")]
    [InlineData("Gr yr rG ry", "gG")]
    [InlineData("rr", "gG")]
    public void Of_two_ramp_lanes_that_join_one_gives_way(string program, string green)
    {
        AddProgram("s", program);
        var light = _case.Open().Merge.SiteRoad.Light;
        Assert.Equal((green, "yy", "rr"), (light.Green, light.Yellow, light.Red));
    }

    [Theory]
    [InlineData(1, 1, "", "gG", "rG")]
    [InlineData(1, 1, "gG yG rG", "gG", "rG")]
    [InlineData(3, 2, "", "GgG", "rGG")]
    [InlineData(1, 2, "Gr rG", "GG", "rG")]
    public void At_the_merge_itself_the_junctions_right_of_way_holds(int rampPriority, int lanesAfter, string program, string green, string red)
    {
        BuildSignalAtMerge(rampPriority, lanesAfter);
        AddProgram("m", program);
        var light = _case.Open().Merge.SiteRoad.Light;
        Assert.Equal((green, red), (light.Green, light.Red));
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(3, 2)]
    public void Roads_that_the_program_keeps_apart_do_not_collide_under_a_controller(int rampPriority, int lanesAfter)
    {
        BuildSignalAtMerge(rampPriority, lanesAfter);
        using var drive = new Drive(CaseFiles.Setup, null, _case.With("collision.check-junctions=true").Open(), controlled: true);
        drive.For(300, () => drive.Commands.RampSignalGreen = drive.Snapshot.Time % 20 < 14);

        Assert.Empty(drive.Output("collisions.xml", "collision"));
        Assert.Equal(["main", "ramp"], drive.Output("tripinfo.xml", "tripinfo").Select(trip => trip.Attribute("id").Value[..4]).Distinct().Order());
    }

    [Theory]
    [InlineData(true, "", "", "stops the mainline at times")]
    [InlineData(true, "gG rG", "", "which has green for the whole run.")]
    [InlineData(false, "", "", "runs its own program")]
    [InlineData(false, "", "tls.all-off=true", "is switched off")]
    public void The_notes_say_what_becomes_of_the_mainlines_signal(bool controlled, string program, string options, string note)
    {
        BuildSignalAtMerge(rampPriority: 1, lanesAfter: 1);
        AddProgram("m", program);
        var last = _case.With(options).Inputs(controlled: controlled).Notes[^1];

        Assert.Contains(note, last);
        Assert.Equal(note.StartsWith("stops", StringComparison.Ordinal), last.Contains("gain over none", StringComparison.Ordinal));
    }

    [Fact]
    public void A_signal_whose_letter_the_ramp_shares_with_the_mainline_is_left_alone()
    {
        BuildSignalAtMerge(rampPriority: 1, lanesAfter: 2);
        File.WriteAllText(_case["n.net.xml"], File.ReadAllText(_case["n.net.xml"]).Replace("linkIndex=\"1\"", "linkIndex=\"0\""));
        var merge = _case.Open().Merge;

        Assert.Null(merge.SiteRoad.Site.RampSignal);
        Assert.Contains(merge.Notes, note => note.Contains("keeps its own program", StringComparison.Ordinal));
    }

    [Fact]
    public void A_change_of_program_by_the_clock_does_not_take_the_signal_from_the_controller()
    {
        File.WriteAllText(_case["a.add.xml"], """
            <additional>
                <tlLogic id="s" type="static" programID="open" offset="0"><phase duration="999" state="gG"/></tlLogic>
                <WAUT id="day" refTime="0" startProg="0"><wautSwitch time="10" to="open"/></WAUT>
                <wautJunction wautID="day" junctionID="s"/>
            </additional>
            """);
        using var drive = new Drive(CaseFiles.Setup, null, _case.With("a=a.add.xml").Open(), controlled: true);
        drive.For(150, () => drive.Commands.RampSignalGreen = false);

        var trips = drive.Output("tripinfo.xml", "tripinfo");
        Assert.NotEmpty(trips);
        Assert.All(trips, trip => Assert.StartsWith("main", trip.Attribute("id").Value));
    }

    /// <summary>A later program than the network's, if there are any states.</summary>
    private void AddProgram(string light, string states)
    {
        if (states.Length > 0)
        {
            var phases = states.Split(' ').Select(state => XElement.Parse($"<phase duration='10' state='{state}'/>"));
            var program = XElement.Parse($"<tlLogic id='{light}' type='static' programID='own' offset='0'/>");
            program.Add(phases);
            new XElement("additional", program).Save(_case["a.add.xml"]);
            _case.With("a=a.add.xml");
        }
    }

    /// <summary>A ramp and a mainline of priority 2 under one light, whose program gives them green in turn.</summary>
    private void BuildSignalAtMerge(int rampPriority, int lanesAfter)
    {
        // A road that gives way is the mainline only if it has more lanes.
        var lanes = rampPriority > 2 ? 2 : 1;
        var mainline = Enumerable.Range(0, lanes).Select(lane => $"<connection from='up' to='down' fromLane='{lane}' toLane='{lane + lanesAfter - lanes}'/>");
        File.WriteAllText(_case["n.nod.xml"], """
            <nodes>
                <node id="a" x="-600" y="0"/><node id="r" x="-400" y="-120"/><node id="m" x="0" y="0" type="traffic_light"/><node id="z" x="400" y="0"/>
            </nodes>
            """);
        File.WriteAllText(_case["n.edg.xml"], $"""
            <edges>
                <edge id="up" from="a" to="m" speed="25" priority="2" numLanes="{lanes}"/>
                <edge id="ramp" from="r" to="m" speed="20" priority="{rampPriority}"/>
                <edge id="down" from="m" to="z" speed="25" priority="2" numLanes="{lanesAfter}"/>
            </edges>
            """);
        File.WriteAllText(_case["n.con.xml"], $"""
            <connections>
                <connection from="ramp" to="down" fromLane="0" toLane="0"/>{string.Concat(mainline)}
            </connections>
            """);
        File.WriteAllText(_case["r.rou.xml"], """
            <routes>
                <flow id="main" end="600" probability="0.25" departSpeed="max" from="up" to="down"/>
                <flow id="ramp" end="600" probability="0.15" departSpeed="max" from="ramp" to="down"/>
            </routes>
            """);
        _case.Run("netconvert", "-n n.nod.xml -e n.edg.xml -x n.con.xml -o n.net.xml");
    }
}

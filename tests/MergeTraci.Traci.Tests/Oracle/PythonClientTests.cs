using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using static MergeTraci.Traci.Tests.Twins;

namespace MergeTraci.Traci.Tests;

/// <summary>Both clients make the same calls, each on a SUMO of its own, and everything that they get and send is compared.</summary>
public sealed partial class PythonClientTests(Town town)
{
    private static readonly Lock Gate = new();
    private static Twins _shared;

    private Twins Both
    {
        get
        {
            lock (Gate)
            {
                using var folder = new TempFolder();
                return _shared ??= Run(() => town.Start(), sumo => Drive(sumo, folder["state.xml"]));
            }
        }
    }

    [Theory]
    [InlineData("get")]
    [InlineData("set")]
    public void Every_getter_gives_the_same_value_and_every_setter_sends_the_same_bytes(string kind)
    {
        None(Both.Differences(kind));

        var members = Both.Ours.Calls.Where(call => call.Kind == kind).Select(call => call.Name).Distinct().Count();
        Assert.InRange(members, 180, int.MaxValue);
        TestContext.Current.TestOutputHelper.WriteLine($"{members} members");
    }

    [Fact]
    public void A_command_is_held_back_only_where_python_lacks_it_too_and_names_its_release() => None(Both.Ours.TooNew
        .Where(call => Both.PythonHas(call) || !Regex.IsMatch(call.Refusal, $@"{call.Member} needs SUMO 1\.\d+ or later, and this is SUMO"))
        .Select(call => $"{call.Name}: {call.Refusal}"));

    [Fact]
    public void Each_of_sumos_domains_has_a_class()
    {
        using var server = town.StartEmpty();
        using var sumo = server.Connect();

        Assert.Equal(Enum.GetValues<TraciDomain>().Except([TraciDomain.None]), Tables.AllDomains(sumo).Select(domain => domain.Kind).Order());
    }

    [Fact]
    public void The_views_of_sumo_gui_are_got_and_set_alike()
    {
        using var screen = new VirtualScreen();
        using var folder = new TempFolder();

        Twins TourBoth() => Run(() => town.StartGui(screen), sumo =>
        {
            var tour = new Tour(sumo, [sumo.Gui]);
            tour.Step(2);

            // The window takes its size and its first view on a thread of its own, which a picture waits for.
            tour.Run(sumo.Gui, nameof(GuiDomain.Screenshot), GuiDomain.DefaultView, folder["view.png"], 64, 48);
            tour.Step();
            Assert.True(File.Exists(folder["view.png"]));
            tour.GetVariables(except: ["Parameter"]);
            tour.RunCommands();
            tour.RunQueries();
            tour.SetVariables(except: ["Parameter"]);
            return tour;
        });

        // While the window repaints, a getter can catch its view at another place. A fault of the client would show in every tour.
        var both = TourBoth();
        for (var tours = 1; tours < 3 && both.Differences("get").Any(); tours++)
        {
            both = TourBoth();
        }

        None(both.Differences("get").Concat(both.Differences("set")));
        None(both.Ours.Calls.Where(call => call.Refusal is not null).Select(call => $"{call.Name}: {call.Refusal}"));
        None(Lacking(both).Where(IsOfViews));
    }

    [Fact]
    public void Sumo_accepts_every_getter_and_every_setter_that_it_has() => None(Both.Ours.Calls
        .GroupBy(call => (call.Kind, call.Name))
        .Where(calls => calls.All(call => call.Refusal is not null))
        .Where(calls => !(calls.Key.Kind == "set" && NotInSumo().IsMatch(calls.Key.Name) && calls.First().Refusal.Contains("unsupported variable")))
        .Where(calls => !(calls.Key.Name is "Edge.SetAllowed" or "Edge.SetDisallowed" or "Edge.SetFriction" && Both.Release < new Version(1, 16)))
        .Select(calls => $"{calls.Key}: {calls.First().Refusal}"));

    [Fact]
    public void Every_list_of_records_is_compared_with_something_in_it()
    {
        var filled = Both.Ours.Calls.Where(call => call.Result is JsonArray { Count: > 0 }).Select(call => call.Member).ToHashSet();

        None(new[]
        {
            "BestLanes", "NextTls", "GetStops", "GetNeighbors", "Leader", "Follower", "Links", "VehicleData", "Collisions", "ControlledLinks",
            "AllProgramLogics", "GetConstraints", "GetConstraintsByFoe", "GetTaxiReservations", "FindIntermodalRoute",
            "NextLinks", "GetJunctionFoes",
        }.Except(filled).Except(Both.Ours.TooNew.Select(call => call.Member)));
    }

    [Fact]
    public void A_variable_that_is_set_reads_back_as_set() => None(Both.Ours.Effects
        .Where(effect => effect.Name is not ("Vehicle.Speed" or "Person.Speed"))
        .Where(effect => effect.Name is not ("RouteProbe.Parameter" or "Rerouter.Parameter" or "VariableSpeedSign.Parameter"))
        .Where(effect => !(effect is ("ChargingStation.ChargeDelay", double given, double read) && read == given / 1000))
        .Where(effect => !Same(Tour.Plain(effect.Given), Tour.Plain(effect.ReadBack)))
        .Select(effect => $"{effect.Name}: set {Tour.Plain(effect.Given)}, read {Tour.Plain(effect.ReadBack)}"));

    [Fact]
    public void The_python_client_has_no_command_that_ours_lacks()
    {
        Assert.SkipWhen(Both.IsBeyondOurClient, "The client has the commands of SUMO 1.24, and this SUMO is newer.");

        None(Lacking(Both).Where(name => !IsOfViews(name)));
    }

    [GeneratedRegex("""
        # Subscriptions and their filters, which have tests of their own.
        [sS]ubscri | getParameterWithKey
        # Deprecated forms and second names.
        | getCurrentTime | getNextStops | CompleteRedYellowGreenDefinition | addFull | addLegacy | gui\.track$
        # Helpers that send nothing new: StopState, LaneChangeState, GetNeighbors and the Stage record cover them.
        | isStopped | isAt(Bus|Container)Stop | [cC]ouldChangeLane | getLaneChangeStatePretty | get(Left|Right)(Leaders|Followers) | walkingStage | domainID
        # Inherited in Python, and refused by SUMO.
        | simulation\.getID(List|Count) | gui\.[gs]etParameter | meandata\.setParameter
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex CoveredOtherwise();

    // The Python clients of SUMO 1.15 and 1.24 have these setters, and their servers do not.
    [GeneratedRegex("""
        ^( Lane\.Friction
        | Person\.(Accel|ActionStepLength|(Apparent|Emergency)?Decel|(Emission|Shape|Vehicle)Class|Imperfection|LateralAlignment|MaxSpeed|M..(Speed|Gap)Lat|Tau)
        | Person\.(Mass|Impatience|BoardingDuration) )$
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex NotInSumo();

    private static IEnumerable<string> Lacking(Twins twins) => twins.Unused().Where(name => !twins.IsBeyondOurClient && !CoveredOtherwise().IsMatch(name));

    private static bool IsOfViews(string method) => method.StartsWith("gui.", StringComparison.Ordinal);

    private Tour Drive(TraciClient sumo, string state)
    {
        var tour = new Tour(sumo, Tables.Domains(sumo));
        for (var round = 0; round < 8; round++)
        {
            tour.Step(round < 2 ? 1 : 3);
            tour.GetVariables();
        }

        tour.RunQueries();
        tour.ExecuteMove();
        tour.GetVariables();
        tour.Step();

        // A collision: one vehicle is put down, standing, on the bonnet of another.
        tour.Run(sumo.Vehicle, nameof(VehicleDomain.SetPreviousSpeed), "traffic.0", 0.0, 0.0);
        tour.Run(sumo.Vehicle, nameof(VehicleDomain.MoveTo), "traffic.0", sumo.Vehicle.LaneId["traffic.1"], sumo.Vehicle.LanePosition["traffic.1"] + 5, MoveReason.Teleport);
        tour.Step();
        tour.GetVariables();
        tour.RunCommands();
        tour.SetVariables();
        tour.Step(4);
        tour.GetVariables();
        tour.RunQueries(except: [nameof(PersonDomain.SplitTaxiReservation), nameof(TrafficLightDomain.SwapConstraints)]);
        tour.Load(town.StreetsAlone);
        tour.Run(sumo.Simulation, nameof(SimulationDomain.SaveState), state);
        tour.Run(sumo.Simulation, nameof(SimulationDomain.LoadState), state);
        return tour;
    }
}

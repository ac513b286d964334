namespace MergeTraci.Traci.Tests;

public sealed class SessionTests(Town town)
{
    [Fact]
    public void The_steady_step_allocates_nothing_even_with_a_refusal()
    {
        using var server = town.Start("--step-length", "0.01");
        using var sumo = server.Connect();
        using var cancellation = new CancellationTokenSource();
        var batch = new TraciBatch();
        sumo.Step();
        batch.Subscribe(TraciDomain.Vehicle, "car", [VariableId.Speed, VariableId.LaneId]);
        batch.SubscribeContext(TraciDomain.Vehicle, "car", TraciDomain.Vehicle, 100, [VariableId.Speed]);
        sumo.Send(batch).EnsureAccepted();

        var (before, refusals, speed) = (0L, 0, 0.0);
        for (var step = 0; step < 120; step++)
        {
            before = step == 20 ? GC.GetAllocatedBytesForCurrentThread() : before;
            batch.Set(TraciDomain.Vehicle, VariableId.Speed, "gone"u8).WriteDouble(1);
            batch.Set(TraciDomain.Vehicle, VariableId.Speed, "car").WriteDouble(9);
            batch.Step();
            var reply = sumo.Send(batch, cancellation.Token);
            refusals += reply.RefusalUtf8(0).IndexOf("gone"u8) >= 0 ? reply.RefusedCount : 0;
            var values = reply.Subscriptions[0].Values;
            speed = values.Next().ReadDouble();
        }

        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
        Assert.Equal((120, 9), (refusals, speed));
    }

    [Fact]
    public async Task Deferred_changes_travel_with_the_step_and_take_effect()
    {
        using var server = town.Start();
        using var sumo = await TraciClient.ConnectAsync("localhost", server.Port, LiveSumo.Patient);
        await sumo.StepAsync();
        var batch = new TraciBatch();
        using (sumo.Defer(batch))
        {
            sumo.Vehicle.Speed["gone"] = 1;
            sumo.Vehicle.Add("Käfer 車", "cross", departLane: "2");
            sumo.Vehicle.Speed["front"] = 2;
            sumo.Person.Speed["walker"] = 0.5;
            sumo.Vehicle.ChangeLane("parker", 2, 10);
        }

        Assert.DoesNotContain("Käfer 車", sumo.Simulation.LoadedIdList.Value);
        batch.Step(4);
        var reply = await sumo.SendAsync(batch);

        Assert.Equal((1, true), (reply.RefusedCount, reply.IsRefused(0)));
        Assert.Equal("SB_2", sumo.Vehicle.LaneId["Käfer 車"]);
        Assert.Equal(2, sumo.Vehicle.Speed["front"]);
        Assert.InRange(sumo.Person.Speed["walker"], 0.1, 0.5);
        Assert.Equal(2, sumo.Vehicle.LaneIndex["parker"]);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(20_000)]
    public void Questions_behind_the_step_see_its_result(int questions)
    {
        using var server = town.Start();
        using var sumo = server.Connect();
        var batch = new TraciBatch();
        for (var step = 1; step <= 3; step++)
        {
            var before = sumo.Simulation.Time.AddTo(batch);
            batch.StepFirst();
            var after = Enumerable.Range(0, questions).Select(_ => sumo.Simulation.Time.AddTo(batch)).ToList();

            var reply = sumo.Send(batch);

            Assert.Equal(step - 1, sumo.Simulation.Time.From(reply, before));
            Assert.All(after, question => Assert.Equal(step, sumo.Simulation.Time.From(reply, question)));
            Assert.Equal(step, sumo.Simulation.Time.Value);
        }
    }

    [Fact]
    public async Task Clients_take_their_turns_in_order()
    {
        using var server = town.Start("--num-clients", "2");

        string Act(int order)
        {
            using var sumo = server.Connect(order);
            sumo.Step();
            var note = sumo.Lane.Parameter("turns");
            var batch = new TraciBatch();
            using (sumo.Defer(batch))
            {
                note["AB_1"] += order;
            }

            batch.Step();
            sumo.Send(batch).EnsureAccepted();
            return note["AB_1"];
        }

        var seen = await Task.WhenAll(new[] { 7, 3 }.Select(order => Task.Factory.StartNew(() => Act(order), TaskCreationOptions.LongRunning)));

        Assert.Equal(["37", "37"], seen);
    }

    [Fact]
    public void A_saved_state_and_a_new_load_go_back_in_time()
    {
        using var folder = new TempFolder();
        using var server = town.StartEmpty("--save-state.precision", "12");
        using var sumo = server.Connect();
        sumo.Route.Add("route", ["AB", "BC"]);
        sumo.Vehicle.Add("car", "route");
        sumo.Step(5);
        var position = sumo.Vehicle.LanePosition["car"];
        sumo.Simulation.SaveState(folder["a state.xml"]);
        sumo.Step(10);

        sumo.Simulation.LoadState(folder["a state.xml"]);
        Assert.Equal(5, sumo.Simulation.Time.Value);
        Assert.Equal(position, sumo.Vehicle.LanePosition["car"], 6);

        sumo.Load([.. town.Arguments, "--end", "77"]);
        Assert.Equal((0, 77), (sumo.Simulation.Time.Value, sumo.Simulation.EndTime.Value));
    }

    [Fact]
    public void Variables_outside_the_tables_can_be_declared()
    {
        using var server = town.Start();
        using var sumo = server.Connect();
        var pois = sumo.Domain(TraciDomain.Poi);
        var width = new Writable<double>(pois, 0x4d);

        width["kiosk"] += 1;

        Assert.Equal(["kiosk"], pois.IdList.Value);
        Assert.Equal(4, sumo.Get(TraciDomain.Poi, 0x4d, "kiosk").ReadDouble());
        Assert.Equal(new Position2D(10, 20), new Readable<object>(pois, 0x42)["kiosk"]);
        Assert.Throws<TraciProtocolException>(() => new Readable<string>(pois, 0x4d)["kiosk"]);
        Assert.True(sumo.IsConnected);
    }

    [Fact]
    public void An_edges_permissions_are_set_or_else_refused_with_the_release_that_takes_them()
    {
        using var server = town.StartEmpty();
        using var sumo = server.Connect();

        var error = Record.Exception(() => sumo.Edge.SetAllowed("nOut", ["bus"]));

        if (sumo.Release < new Version(1, 16))
        {
            Assert.StartsWith("Edge.SetAllowed needs SUMO 1.16 or later", Assert.IsType<TraciCommandException>(error).Message);
        }
        else
        {
            Assert.Equal(["bus"], sumo.Lane.Allowed["nOut_1"]);
        }
    }

    [Fact]
    public void The_lane_change_state_tells_whether_there_is_room()
    {
        using var server = town.StartEmpty();
        using var sumo = server.Connect();
        sumo.Route.Add("route", ["AB", "BC"]);
        foreach (var (id, lane, position) in new[] { ("free", "1", "300"), ("boxed", "1", "100"), ("alongside", "2", "100") })
        {
            sumo.Vehicle.Add(id, "route", departLane: lane, departPosition: position);
        }

        sumo.Step(2);

        Assert.Equal((true, false), (sumo.Vehicle.GetLaneChangeState("free", 1).CouldChange, sumo.Vehicle.GetLaneChangeState("free", 1).WantsAndCouldChange));
        Assert.False(sumo.Vehicle.GetLaneChangeState("boxed", 1).CouldChange);
        Assert.True(sumo.Vehicle.GetLaneChangeState("boxed", 1).Own.HasFlag(LaneChangeActions.Overlapping));
    }

    [Fact]
    public void Disposing_lets_sumo_exit_cleanly()
    {
        using var server = town.Start();

        server.Connect().Dispose();

        Assert.True(server.Process.WaitForExit(30_000));
        Assert.Equal(0, server.Process.ExitCode);
    }

    [Fact]
    public void A_killed_sumo_is_a_lost_connection()
    {
        using var server = town.Start();
        using var sumo = server.Connect();

        server.Process.Kill();
        server.Process.WaitForExit();

        Assert.Throws<TraciConnectionException>(() => sumo.Step());
    }

    [Fact]
    public void The_manuals_example_is_the_code_that_runs_here()
    {
        using var server = town.Start();
        var (port, log) = (server.Port, new StringWriter());

        // example
        using var sumo = TraciClient.Connect("localhost", port, new() { WaitForServer = TimeSpan.FromSeconds(30) });
        var cars = sumo.Vehicle;
        while (sumo.Simulation.Time.Value < 45)
        {
            sumo.Step();
            foreach (var id in sumo.Simulation.DepartedIdList.Value) { cars.Subscribe(id, cars.Speed, cars.RoadId); }
            foreach (var (id, car) in cars.Subscribed) { cars.Speed[id] = car.Get(cars.RoadId) == "AB" ? 5 : -1; }
        }

        log.Write($"{sumo.Edge.LastStepVehicleNumber["AB"]} vehicles at {sumo.Edge.LastStepMeanSpeed["AB"]:0} m/s");
        // end

        Assert.Matches("^[1-9][0-9]* vehicles at 5 m/s$", log.ToString());
        var source = File.ReadAllLines(Repository.PathOf("tests/MergeTraci.Traci.Tests/Live/SessionTests.cs"));
        var example = source.SkipWhile(line => line.Trim() != "// example").Skip(1).TakeWhile(line => line.Trim() != "// end");
        Assert.Contains(string.Join('\n', example.Select(line => line[Math.Min(8, line.Length)..])), File.ReadAllText(Repository.PathOf("docs/reference/traci-client.md")));
    }
}

using System.Text.Json.Nodes;

namespace MergeTraci.Traci.Tests;

public sealed class SubscriptionTests : IDisposable
{
    private readonly LiveSumo _server;
    private readonly TraciClient _sumo;

    public SubscriptionTests(Town town)
    {
        _server = town.Start();
        _sumo = _server.Connect();
        _sumo.Step(2);
    }

    private VehicleDomain Cars => _sumo.Vehicle;

    public void Dispose()
    {
        _sumo.Dispose();
        _server.Dispose();
    }

    [Fact]
    public void Every_variable_of_every_domain_reports_what_its_getter_gives()
    {
        var all = (from domain in Tables.Domains(_sumo)
                   from entry in Tables.Variables(domain)
                   where entry.Variable.Since <= _sumo.Release
                   select (domain, entry.Variable, Id: Samples.Id(domain, entry.Name))).ToList();
        all.ForEach(entry => entry.domain.Subscribe(entry.Id, entry.Variable));

        _sumo.Step(5);

        Assert.InRange(all.Count, 250, int.MaxValue);
        Assert.All(all, entry => Assert.True(
            JsonNode.DeepEquals(Tour.Plain(Tables.Read(entry.Variable, entry.Id)), Tour.Plain((object)entry.domain.Subscribed[entry.Id].Get((dynamic)entry.Variable))),
            entry.Variable.ToString()));
    }

    [Fact]
    public void Results_come_at_once_stay_as_they_were_and_end_when_asked()
    {
        Cars.Subscribe("car", Cars.LanePosition, Cars.Parameter("owner"), Cars.Parameter("unknown"));
        var first = Cars.Subscribed["car"];
        _sumo.Step();

        Assert.True(Cars.Subscribed["car"].Get(Cars.LanePosition) > first.Get(Cars.LanePosition));
        Assert.Equal(("Ada", ""), (first.Get(Cars.Parameter("owner")), first.Get(Cars.Parameter("unknown"))));

        Cars.Unsubscribe("car");
        _sumo.Step();
        Assert.Empty(Cars.Subscribed);
    }

    [Fact]
    public void A_subscription_for_a_period_reports_only_then()
    {
        Cars.Subscribe("car", 4, 5, Cars.Speed);

        Assert.Equal([0, 1, 1, 0], Enumerable.Range(0, 4).Select(_ => _sumo.Step().Subscriptions.Count));
    }

    [Fact]
    public void A_subscription_to_a_vehicle_that_has_gone_is_refused_and_the_rest_goes_on()
    {
        var batch = new TraciBatch();
        batch.Subscribe(TraciDomain.Vehicle, "gone", [VariableId.Speed]);
        batch.Subscribe(TraciDomain.Vehicle, "car", [VariableId.Speed]);
        batch.Step();

        var reply = _sumo.Send(batch);

        Assert.Equal([true, false, false], Enumerable.Range(0, 3).Select(reply.IsRefused));
        Assert.Equal(1, reply.Subscriptions.Count);
        Assert.Throws<TraciCommandException>(() => Cars.SubscribeContext("gone", Cars, 10, [Cars.Speed]));
        Assert.True(_sumo.IsConnected);
    }

    [Fact]
    public void A_context_reports_the_objects_in_range()
    {
        Cars.SubscribeContext("car", Cars, 100, [Cars.Speed, Cars.BestLanes, Cars.Parameter("owner")]);
        Cars.SubscribeContext("car", _sumo.Person, 100, [_sumo.Person.RoadId]);
        _sumo.Step();

        var around = Cars.Context("car", Cars);
        Assert.Equal(["back", "beside", "car", "front"], around.Keys.Order());
        Assert.Equal(Cars.Speed["front"], around["front"].Get(Cars.Speed));
        Assert.Equal("Ada", around["car"].Get(Cars.Parameter("owner")));
        Assert.Equal("AB", Cars.Context("car", _sumo.Person)["walker"].Get(_sumo.Person.RoadId));

        Cars.UnsubscribeContext("car", Cars);
        _sumo.Step();
        Assert.Empty(Cars.Context("car", Cars));
    }

    [Fact]
    public void Each_filter_narrows_a_context()
    {
        (string Expected, ContextFilter[] Filters)[] cases =
        [
            ("beside", [ContextFilter.Lanes(1), ContextFilter.NoOpposite]),
            ("back front", [ContextFilter.LeadFollow(0)]),
            ("car front", [ContextFilter.Lanes(0, -1), ContextFilter.DownstreamDistance(60), ContextFilter.UpstreamDistance(1)]),
            ("", [ContextFilter.VehicleClasses("bus")]),
            ("", [ContextFilter.VehicleTypes("train")]),
            ("beside car front", [ContextFilter.FieldOfVision(90)]),
            ("car front", [ContextFilter.LateralDistance(1), ContextFilter.DownstreamDistance(60), ContextFilter.UpstreamDistance(1)]),
            ("", [ContextFilter.Turn(10)]),
        ];
        Array.ForEach(["back", "beside", "car", "front"], id => (Cars.Speed[id], Cars.LaneChangeMode[id]) = (0, 0));

        Assert.Equal(cases.Select(entry => entry.Expected), cases.Select(entry =>
        {
            Cars.SubscribeContext("car", Cars, 60, [Cars.Speed], entry.Filters);
            _sumo.Step();
            var found = string.Join(' ', Cars.Context("car", Cars).Keys.Where(id => !id.StartsWith("traffic", StringComparison.Ordinal)).Order());
            Cars.UnsubscribeContext("car", Cars);
            return found;
        }).ToList());
    }

    [Fact]
    public void What_sumo_would_misread_is_refused_before_it_is_sent()
    {
        Assert.Throws<ArgumentException>(() => Cars.Subscribe("car", _sumo.Lane.Length));
        Assert.Throws<ArgumentException>(() => Cars.Subscribe("car"));
        Assert.Throws<ArgumentException>(() => Cars.SubscribeContext("car", Cars, 10, [Cars.Leader()]));
    }
}

using MergeTraci.Core;

namespace MergeTraci.Studies.External;

/// <summary>Puts what a controller may see into the messages of controller.proto.</summary>
internal sealed class Requests
{
    public const uint ProtocolVersion = 1;

    private readonly Wire.Snapshot _snapshot = new();
    private readonly List<Wire.Vehicle> _vehicles = [];

    public static Wire.Start StartOf(ControlContext context)
    {
        var start = new Wire.Start
        {
            ProtocolVersion = ProtocolVersion,
            Site = Of(context.Site),
            Drivers = Of(context.Drivers),
            CavVehicle = context.CavVehicle is { } vehicle ? Of(vehicle) : null,
            Signs = Of(context.Signs),
            StepSeconds = context.StepSeconds,
            StatedDemand = Of(context.StatedDemand),
            DemandIsConstant = context.DemandIsConstant,
            KeepsRoadRules = context.KeepsRoadRules,
            Seed = context.Seed,
            DurationSeconds = context.DurationSeconds,
            WarmUpSeconds = context.WarmUpSeconds,
            RampQueueLoop = context.RampQueueLoop,
            Parameters = { context.Parameters.Given.ToDictionary(each => each.Key, each => ParameterOf(each.Value)) },
        };
        if (context.LoopSpacingMetres is { } spacing)
        {
            start.LoopSpacingMetres = spacing;
        }

        return start;
    }

    /// <summary>The start of one merge, with those of all.</summary>
    public static Wire.Start StartOf(CorridorContext corridor, int merge)
    {
        var start = StartOf(corridor.Merges[merge]);
        start.MergeIndex = (uint)merge;
        start.Merges.AddRange(corridor.Places.Zip(corridor.Merges, (place, context) => new Wire.Merge
        {
            Id = place.Id,
            Mainline = (uint)place.Mainline,
            PositionMetres = place.PositionMetres,
            Start = StartOf(context),
            OnRampOf = place.OnRampOf ?? "",
        }));
        return start;
    }

    /// <summary>The message for the next step. It is reused, and so are its vehicles.</summary>
    public Wire.Snapshot Next(Snapshot snapshot, Commands commands, ControlContext context)
    {
        _snapshot.Step++;
        (_snapshot.Time, _snapshot.LoopOccupancy, _snapshot.StatedDemand) = (snapshot.Time, snapshot.LoopOccupancy, Of(context.StatedDemand));
        _snapshot.RampLoopCount = (uint)snapshot.RampLoopCount;
        _snapshot.RampQueueCount = (uint)snapshot.RampQueueCount;
        _snapshot.Roadside = new()
        {
            RampSignalRed = !commands.RampSignalGreen,
            MainlineSpeedLimit = commands.MainlineSpeedLimit is { } mainline ? Of(mainline) : null,
            RampSpeedLimit = commands.RampSpeedLimit is { } ramp ? Of(ramp) : null,
        };
        _snapshot.ShownMainlineLimit = snapshot.ShownMainlineLimit is { } shownMainline ? Of(shownMainline) : null;
        _snapshot.ShownRampLimit = snapshot.ShownRampLimit is { } shownRamp ? Of(shownRamp) : null;
        _snapshot.Newcomers.Clear();
        foreach (var newcomer in snapshot.Newcomers)
        {
            _snapshot.Newcomers.Add(new Wire.Newcomer { Id = newcomer.Id, FromRamp = newcomer.Origin == Road.Ramp, IsCav = newcomer.IsCav });
        }

        var used = 0;
        foreach (var lane in snapshot.Lanes)
        {
            if (lane.Lane == _snapshot.Lanes.Count)
            {
                _snapshot.Lanes.Add(new Wire.Lane());
            }

            var listed = _snapshot.Lanes[lane.Lane].Vehicles;
            listed.Clear();
            for (var index = 0; index < lane.Count; index++)
            {
                if (used == _vehicles.Count)
                {
                    _vehicles.Add(new());
                }

                var (from, to) = (lane[index], _vehicles[used++]);
                (to.Id, to.Position, to.Speed, to.Acceleration, to.Length, to.IsCav) = (from.Id, from.Position, from.Speed, from.Acceleration, from.Length, from.IsCav);
                listed.Add(to);
            }
        }

        return _snapshot;
    }

    private static Wire.Parameter ParameterOf(object value) => value switch
    {
        double number => new() { Number = number },
        bool flag => new() { Flag = flag },
        _ => new() { Text = (string)value },
    };

    private static Wire.Site Of(Site site)
    {
        var message = new Wire.Site
        {
            MainlineLanes = site.MainlineLanes,
            MainlineStart = site.MainlineStart,
            RampStart = site.RampStart,
            AccelerationLaneEnd = site.AccelerationLaneEnd,
            End = site.End,
            MainlineSpeed = site.MainlineSpeed,
            RampSpeed = site.RampSpeed,
            LaneWidth = site.LaneWidth,
            LaneEnd = site.LaneEnd switch
            {
                LaneEnd.Zipper => Wire.Site.Types.LaneEnd.Zipper,
                LaneEnd.GiveWay => Wire.Site.Types.LaneEnd.GiveWay,
                _ => Wire.Site.Types.LaneEnd.DeadEnd,
            },
            Detector = site.Detector,
            SolidLineEnd = site.SolidLineEnd,
            RampSideLaneMetres = site.RampSideLaneMetres,
            RampLanes = site.RampLanes,
            MainlineLimits = { site.MainlineLimits.Select(Of) },
            RampLimits = { site.RampLimits.Select(Of) },
        };
        if (site.BanStart is { } ban)
        {
            message.BanStart = ban;
        }

        if (site.FeederEnd is { } feederEnd)
        {
            message.FeederEnd = feederEnd;
        }

        if (site.RampSignal is { } signal)
        {
            message.RampSignal = signal;
        }

        return message;
    }

    private static Wire.SpeedZone Of(SpeedZone zone) => new() { Start = zone.From, End = zone.To, Speed = zone.Speed };

    private static Wire.CavVehicle Of(CavVehicleOptions vehicle) => new()
    {
        DelaySeconds = vehicle.DelaySeconds,
        LagSeconds = vehicle.LagSeconds,
        MaxAccelerationMps2 = vehicle.MaxAccelerationMps2,
        MaxDecelerationMps2 = vehicle.MaxDecelerationMps2,
        MaxJerkMps3 = vehicle.MaxJerkMps3,
        LaneChangeSeconds = vehicle.LaneChangeSeconds,
        LaneChangePauseSeconds = vehicle.LaneChangePauseSeconds,
        CaccHeadwaySeconds = vehicle.CaccHeadwaySeconds,
    };

    private static Wire.Signs Of(SignOptions signs)
    {
        var message = new Wire.Signs { StepKmh = signs.StepKmh, MinKmh = signs.MinKmh, HoldSeconds = signs.HoldSeconds };
        if (signs.MaxFallKmh is { } fall)
        {
            message.MaxFallKmh = fall;
        }

        return message;
    }

    private static Wire.Drivers Of(DriverOptions drivers)
    {
        var message = WithoutOptionalFields(drivers);
        if (drivers.MergeSpeedToleranceKmh is { } tolerance)
        {
            message.MergeSpeedToleranceKmh = tolerance;
        }

        return message;
    }

    private static Wire.Drivers WithoutOptionalFields(DriverOptions drivers) => new()
    {
        FollowingModel = OptionText.Format(drivers.FollowingModel),
        W99Defaults = OptionText.Format(drivers.W99Defaults),
        LaneChangeModel = OptionText.Format(drivers.LaneChangeModel),
        Human = Of(drivers.Human),
        Cav = Of(drivers.Cav),
        BanIgnoringShare = drivers.BanIgnoringShare,
        Style = OptionText.Format(drivers.Style),
        CavPreset = OptionText.Format(drivers.CavPreset),
        TruckShare = drivers.TruckShare,
        LimitCompliance = drivers.LimitCompliance,
        LaneSpeedDifference = drivers.LaneSpeedDifference,
        JamMemory = new()
        {
            HeadwayIncrease = drivers.JamMemory.HeadwayIncrease,
            SlowKmh = drivers.JamMemory.SlowKmh,
            BuildSeconds = drivers.JamMemory.BuildSeconds,
            FadeSeconds = drivers.JamMemory.FadeSeconds,
        },
        Truck = new()
        {
            LengthMetres = drivers.Truck.LengthMetres,
            PowerKwPerTonne = drivers.Truck.PowerKwPerTonne,
            TopSpeedKmh = drivers.Truck.TopSpeedKmh,
            HeadwayFactor = drivers.Truck.HeadwayFactor,
        },
        SuddenBraking = new()
        {
            PerHour = drivers.SuddenBraking.PerHour,
            DecelerationMps2 = drivers.SuddenBraking.DecelerationMps2,
            Seconds = drivers.SuddenBraking.Seconds,
            WithinMetres = drivers.SuddenBraking.WithinMetres,
        },
    };

    private static Wire.DriverClass Of(DriverClass driver) => new()
    {
        LengthMetres = driver.LengthMetres,
        MinGapMetres = driver.MinGapMetres,
        HeadwaySeconds = driver.HeadwaySeconds,
        HeadwayDeviation = driver.HeadwayDeviation,
        ReactionSeconds = driver.ReactionSeconds,
        AccelerationMps2 = driver.AccelerationMps2,
        DecelerationMps2 = driver.DecelerationMps2,
        EmergencyDecelerationMps2 = driver.EmergencyDecelerationMps2,
        Imperfection = driver.Imperfection,
        SpeedDeviation = driver.SpeedDeviation,
        Assertiveness = driver.Assertiveness,
        Cooperation = driver.Cooperation,
        Impatience = driver.Impatience,
        TimeToImpatienceSeconds = driver.TimeToImpatienceSeconds,
        JunctionImpatience = driver.JunctionImpatience,
        JunctionMarginSeconds = driver.JunctionMarginSeconds,
    };

    private static Wire.DemandLevel? Of(DemandLevel? demand) => demand is not { } level ? null : new()
    {
        StartSeconds = level.StartSeconds,
        MainlineVehPerHour = level.MainlineVehPerHour,
        RampVehPerHour = level.RampVehPerHour,
        CavShare = level.CavShare,
    };
}

namespace MergeTraci.Control.MetanetMpc;

/// <summary>METANET's constants, in kilometres and hours. The defaults are those of Hegyi's benchmark (Hegyi, De Schutter and Hellendoorn 2005).</summary>
internal sealed record MetanetConstants
{
    /// <summary>T.</summary>
    public double Step { get; init; } = 10 / Units.SecondsPerHour;

    /// <summary>τ: the time in which drivers adapt their speed.</summary>
    public double Relaxation { get; init; } = 18 / Units.SecondsPerHour;

    /// <summary>η, in km²/h: how much they heed the density ahead.</summary>
    public double Anticipation { get; init; } = 60;

    /// <summary>κ, in veh/km: it keeps that term finite on an empty road.</summary>
    public double DensityOffset { get; init; } = 40;

    /// <summary>δ.</summary>
    public double Merging { get; init; } = 0.0122;

    /// <summary>a.</summary>
    public double Exponent { get; init; } = 1.867;

    public double CriticalDensity { get; init; } = 33.5;

    public double JamDensity { get; init; } = 180;

    /// <summary>Drivers want this multiple of a posted limit.</summary>
    public double Speeding { get; init; } = 1.1;
}

/// <summary>A stretch of the mainline. Its length is in km, and its speed in km/h.</summary>
internal sealed record Segment(double Length, int Lanes, double FreeSpeed)
{
    /// <summary>The index of the speed sign that holds on it, if one does.</summary>
    public int? Sign { get; init; }
}

/// <summary>Where vehicles enter a segment from a queue. The first is the mainline's start, and the others are ramps. Capacity is in veh/h.</summary>
internal sealed record Origin(int Segment, double Capacity)
{
    /// <summary>The index of its meter, if it has one.</summary>
    public int? Meter { get; init; }
}

/// <summary>One mainline as METANET sees it. A move has a value for each meter and then for each sign: a share of the full rate, or of the free speed.</summary>
internal sealed record MetanetRoad(Segment[] Segments, Origin[] Origins, MetanetConstants Constants)
{
    public int Meters { get; } = Origins.Count(origin => origin.Meter is not null);

    public int Signs { get; } = Segments.Max(segment => segment.Sign + 1) ?? 0;

    public int MoveLength => Meters + Signs;
}

/// <summary>The densities in veh/km a lane, the speeds in km/h, and the origins' queues in vehicles.</summary>
internal sealed record MetanetState(double[] Density, double[] Speed, double[] Queue)
{
    public static MetanetState EmptyOf(MetanetRoad road) => new(new double[road.Segments.Length], new double[road.Segments.Length], new double[road.Origins.Length]);

    public void CopyTo(MetanetState other)
    {
        Density.CopyTo(other.Density, 0);
        Speed.CopyTo(other.Speed, 0);
        Queue.CopyTo(other.Queue, 0);
    }

    public void Clear()
    {
        Array.Clear(Density);
        Array.Clear(Speed);
        Array.Clear(Queue);
    }
}

/// <summary>What acts on the road from outside in one step: each origin's demand in veh/h, and the share of the flow that leaves before each segment.</summary>
internal sealed record MetanetInputs(double[] Demand, double[] ExitShare);

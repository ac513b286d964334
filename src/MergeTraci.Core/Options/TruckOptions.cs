using System.ComponentModel.DataAnnotations;

namespace MergeTraci.Core;

/// <summary>How a truck differs from a car. In all else it drives as its class does, Human or Cav.</summary>
public sealed class TruckOptions
{
    /// <summary>Vehicle length.</summary>
    [Range(5.0, 25.0)]
    public double LengthMetres { get; set; } = 14;

    /// <summary>Power at the wheels for each tonne of weight. It gives the constant acceleration that reaches the top speed in the same time, at most a car's.</summary>
    [Range(3.0, 50.0)]
    public double PowerKwPerTonne { get; set; } = 13;

    /// <summary>The speed that a truck never exceeds of its own accord, whatever the limit.</summary>
    [Range(40.0, 140.0)]
    public double TopSpeedKmh { get; set; } = 105;

    /// <summary>A truck's desired time gap over a car's.</summary>
    [Range(1.0, 3.0)]
    public double HeadwayFactor { get; set; } = 1.2;

    internal double TopSpeed => Units.FromKmh(TopSpeedKmh);

    // At a constant power p for each kilogram, a speed v is reached after v² / (2 p) seconds.
    internal double Acceleration => 2 * PowerKwPerTonne / TopSpeed;
}

using MergeTraci.Core;

namespace MergeTraci.Studies.Tests;

/// <summary>Detector readings of two lanes whose speeds and flow are given as functions, so that every measure has a known answer.</summary>
internal static class SyntheticRoad
{
    public const double Free = 100;

    public static readonly DetectorLayout Layout = DetectorLayout.For(Site.From(new SiteOptions { MainlineLanes = 2, AccelerationLaneMetres = 300 }));

    /// <param name="speedKmh">At a time, a position and a lane.</param>
    /// <param name="flow">Over the line at a time, in veh/h a lane.</param>
    public static RunReading Read(Func<double, double, int, double> speedKmh, Func<double, double> flow)
    {
        const double Duration = 2400;
        var data = new DetectorData(Layout, Duration);
        var due = 0.0;
        for (var time = 0.5; time < Duration; time++)
        {
            for (var position = Layout.Covered.FromMetres + 25; position < Layout.Covered.ToMetres; position += DetectorLayout.CellMetres)
            {
                for (var lane = 1; lane <= Layout.Lanes; lane++)
                {
                    // Slow traffic is dense: it spends longer on a detector.
                    var speed = speedKmh(time, position, lane);
                    data.AddStep(time, lane, position, Units.FromKmh(speed), Free / speed);
                }
            }

            for (due += flow(time) * Layout.Lanes / Units.SecondsPerHour; due >= 1; due--)
            {
                data.AddCrossing(time);
            }
        }

        return new RunReading(data, thresholdKmh: 70, new Period(300, Duration));
    }

    /// <summary>Whether a place is in a queue that starts at the acceleration lane's end and grows upstream at 3 m/s.</summary>
    public static bool InQueue(double time, double position, double onset) => position < 300 && position > 300 - (3 * (time - onset));

    /// <summary>An irregular pattern about 35 km/h that travels at a speed.</summary>
    public static double Waves(double time, double position, double waveKmh)
    {
        var phase = time - (position / Units.FromKmh(waveKmh));
        return 35 + (10 * Math.Sin(phase / 11)) + (8 * Math.Sin(phase / 26.3)) + (5 * Math.Sin(phase / 6.7));
    }
}

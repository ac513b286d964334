using MergeTraci.Control.Alinea;
using MergeTraci.Core;

namespace MergeTraci.Studies.Tests.Controllers;

public class AlineaTests
{
    [Fact]
    public void Each_green_time_follows_from_the_last_period_by_the_published_law()
    {
        var signal = new WatchedRun("controller=alinea", "ramp=600", "cav=0.5", "duration=1800").Signal;
        var greens = new HashSet<double>();

        // Five steps a second. A cycle is 90 s, and the rate is set every 60 s.
        for (var start = 450; start + 450 <= signal.Count; start += 450)
        {
            var end = start / 300 * 300;
            var occupancy = 100 * signal.GetRange(end - 299, 300).Average(step => step.Occupancy);
            var passed = Enumerable.Range(end - 299, 300).Count(i => signal[i - 1].FirstBehindSignal is >= 0 and var id && id != signal[i].FirstBehindSignal);
            var expected = 90 * Math.Clamp(((60 * passed) + (70 * (28 - occupancy))) / 1800, 0.1, 1);

            Assert.Equal(expected, signal.GetRange(start, 450).Count(step => step.Green) / 5.0, 0.31);
            greens.Add(Math.Round(expected));
        }

        Assert.InRange(greens.Count, 3, 20);
    }

    [Fact]
    public void The_set_point_from_the_fundamental_diagram_meters_harder_than_the_printed_one()
    {
        static int GreenSteps(string setPoint) => new WatchedRun("controller=alinea", "ramp=600", "cav=0.5", $"Controller.Alinea.SetPoint={setPoint}").Signal.Count(step => step.Green);

        // Near capacity, at 20 m/s, the headways are 1.371 s and 0.942 s, so 4.37 m covers a loop for 18.9% of the time.
        Assert.Equal(18.9, AlineaController.OccupancyAtCapacity(new DriverOptions(), 120 / 3.6, 0.5), 0.5);
        Assert.True(GreenSteps("fundamental-diagram") < GreenSteps("fixed"));
    }
}

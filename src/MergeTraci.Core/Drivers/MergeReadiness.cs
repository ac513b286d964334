namespace MergeTraci.Core;

/// <summary>
/// Keeps a driver on the acceleration lane until it is about as fast as the traffic beside it, or the lane runs out.
/// From then on it looks for a gap as its lane-change model does. Left to that model alone, it takes the first gap at any speed.
/// </summary>
/// <param name="view">The merge.</param>
/// <param name="meanTolerance">How much slower than that traffic the average driver may be, in m/s.</param>
/// <param name="seed">With a driver's id, it gives that driver's own tolerance.</param>
internal sealed class MergeReadiness(IMergeView view, double meanTolerance, int seed) : IReseedable
{
    /// <summary>The lane runs out this long before the driver would have to brake for its end.</summary>
    private const double LastLookSeconds = 1;

    /// <summary>Vehicles on the outer lane within this distance are the traffic beside a driver.</summary>
    private const double BesideMetres = 100;

    private List<int> _ready = new(256);
    private List<int> _readyBefore = new(256);

    /// <summary>Whether a vehicle on the acceleration lane is looking for a gap.</summary>
    public bool IsReady(int id) => _ready.Contains(id);

    public void Reseed(int newSeed) => seed = newSeed;

    public void KeepLanes(Commands commands)
    {
        (_ready, _readyBefore) = (_readyBefore, _ready);
        _ready.Clear();
        var ramp = view.Snapshot.Ramp;

        // A driver may reach the lane and leave it within one step.
        for (var i = 0; i < ramp.Count && ramp.Positions[i] + (2 * ramp.Speeds[i] * view.StepSeconds) >= -1; i++)
        {
            var driver = ramp[i];
            if (driver.Position >= 0 && (_readyBefore.Contains(driver.Id) || BecomesReady(driver)))
            {
                _ready.Add(driver.Id);
            }
            else
            {
                commands.Lanes.Add(new LaneCommand(driver, 0, CommandMode.Guarded));
            }
        }
    }

    private bool BecomesReady(in Vehicle driver)
    {
        var own = view.AbilitiesOf(driver);
        var roomNeeded = (driver.Speed * LastLookSeconds) + (driver.Speed * driver.Speed / (2 * own.Deceleration));
        var isRunningOut = view.Site.AccelerationLaneEnd - driver.Position <= roomNeeded + driver.Length;

        var desiredSpeed = Math.Min(view.Site.MainlineSpeed * own.SpeedFactor, own.TopSpeed);
        var tolerance = 2 * meanTolerance * new SeededRandom(seed, RandomPurpose.MergeSpeed, driver.Id).Uniform();
        return isRunningOut || driver.Speed + tolerance >= Math.Min(desiredSpeed, SpeedBeside(driver.Position) ?? desiredSpeed);
    }

    /// <summary>The mean speed of the nearest vehicle ahead and the nearest behind, or null if neither is near.</summary>
    private double? SpeedBeside(double position)
    {
        var outer = view.Snapshot.OuterLane;
        var behind = outer.FirstBehind(position);
        var speed = default(Mean);
        for (var i = Math.Max(0, behind - 1); i <= behind && i < outer.Count; i++)
        {
            if (Math.Abs(outer.Positions[i] - position) <= BesideMetres)
            {
                speed.Add(outer.Speeds[i]);
            }
        }

        return speed.Value;
    }
}

namespace MergeTraci.Core;

/// <summary>Draws a vehicle's driver from its id alone, so that it keeps its draws when the flows or the CAV share change.</summary>
internal sealed class DriverDraw(DriverOptions drivers, int seed, int mainlineLanes = 0) : IReseedable
{
    /// <summary>Desired speeds are cut off this many standard deviations from the limit.</summary>
    private const double SpeedSpread = 3;

    /// <summary>The lowest that the spread alone can give. The outer lane's lower mean takes nobody below it.</summary>
    private const double SlowestFactor = 0.1;

    private readonly WeightedValues[] _assertiveness = [WeightedValues.Parse(drivers.Human.Assertiveness), WeightedValues.Parse(drivers.Cav.Assertiveness)];
    private readonly WeightedValues[] _cooperation = [WeightedValues.Parse(drivers.Human.Cooperation), WeightedValues.Parse(drivers.Cav.Cooperation)];

    public Arrival Draw(int id, double time, int lane, double cavShare, double? truckShare = null)
    {
        var random = new SeededRandom(seed, RandomPurpose.Driver, id);

        // CAVs and trucks take opposite ends of one draw. So both shares hold, and trucks are the last to be automated.
        var place = random.Uniform();
        var isCav = place < cavShare;
        var isTruck = place >= 1 - (truckShare ?? drivers.TruckShare);
        var assertiveness = _assertiveness[isCav ? 1 : 0].Draw(random.Uniform());
        var cooperation = _cooperation[isCav ? 1 : 0].Draw(random.Uniform());
        var ignoresBan = random.Uniform() < drivers.BanIgnoringShare && !isCav;
        var deviation = drivers.Of(isCav).SpeedDeviation;
        var spread = deviation > 0 ? deviation * Math.Clamp(random.Normal(), -SpeedSpread, SpeedSpread) : 0;
        var speedFactor = Math.Max(SlowestFactor, Math.Round(MeanSpeedFactor(lane) + spread, 3));
        return new Arrival(id, time, lane, new VehicleKind(isCav, isTruck, DrawGapLevel(id, isCav)), speedFactor, assertiveness, cooperation, ignoresBan);
    }

    public void Reseed(int newSeed) => seed = newSeed;

    /// <summary>It rises evenly from the outer lane to the innermost, and is 1 on average.</summary>
    private double MeanSpeedFactor(int lane)
    {
        var inwards = mainlineLanes > 1 ? (Math.Max(lane, 1) - 1.0) / (mainlineLanes - 1) : 0.5;
        return 1 + (drivers.LaneSpeedDifference * (inwards - 0.5));
    }

    private int DrawGapLevel(int id, bool isCav)
    {
        if (drivers.Of(isCav).HeadwayDeviation == 0)
        {
            return 0;
        }

        var level = new SeededRandom(seed, RandomPurpose.TimeGap, id).Normal() * VehicleKind.LevelsPerDeviation;
        return Math.Clamp((int)Math.Round(level), -VehicleKind.HighestLevel, VehicleKind.HighestLevel);
    }
}

namespace MergeTraci.Studies.Recordings;

/// <summary>One vehicle of a frame, in metres and seconds.</summary>
internal readonly record struct RecordedVehicle(
    int Id, int Lane, double Position, double Speed, double Acceleration, double Length, bool IsCav, bool FromRamp, bool IsCommanded, Role Role);

/// <summary>The one place that knows how a frame's columns encode a vehicle.</summary>
internal sealed partial class Frame
{
    internal const double Centi = 100;

    private const uint CavFlag = 1, RampFlag = 2, CommandedFlag = 4;
    private const int RoleShift = 3;

    internal bool IsConsistent =>
        LaneCounts.Sum(count => (long)count) == Ids.Count
        && PositionsCm.Count == Ids.Count && SpeedsCmPerS.Count == Ids.Count && AccelerationsCmPerS2.Count == Ids.Count
        && LengthsCm.Count == Ids.Count && Flags.Count == Ids.Count;

    internal IEnumerable<RecordedVehicle> Vehicles(int firstLane = 0, int lastLane = int.MaxValue)
    {
        for (int lane = 0, end = 0; lane < LaneCounts.Count && lane <= lastLane; lane++)
        {
            var start = end;
            end += (int)LaneCounts[lane];
            for (var i = start; lane >= firstLane && i < end; i++)
            {
                var flags = Flags[i];
                yield return new RecordedVehicle(
                    Ids[i], lane, PositionsCm[i] / Centi, SpeedsCmPerS[i] / Centi, AccelerationsCmPerS2[i] / Centi, LengthsCm[i] / Centi,
                    (flags & CavFlag) != 0, (flags & RampFlag) != 0, (flags & CommandedFlag) != 0, (Role)((flags >> RoleShift) & 3));
            }
        }
    }

    /// <summary>Empties the frame and keeps its buffers.</summary>
    internal void Reset(double time, int lanes)
    {
        Time = time;
        LaneCounts.Clear();
        Ids.Clear();
        PositionsCm.Clear();
        SpeedsCmPerS.Clear();
        AccelerationsCmPerS2.Clear();
        LengthsCm.Clear();
        Flags.Clear();
        for (var lane = 0; lane < lanes; lane++)
        {
            LaneCounts.Add(0);
        }
    }

    /// <summary>Vehicles must come lane by lane.</summary>
    internal void Add(in RecordedVehicle vehicle)
    {
        LaneCounts[vehicle.Lane]++;
        Ids.Add(vehicle.Id);
        PositionsCm.Add(Hundredths(vehicle.Position));
        SpeedsCmPerS.Add(Hundredths(vehicle.Speed));
        AccelerationsCmPerS2.Add(Hundredths(vehicle.Acceleration));
        LengthsCm.Add(Hundredths(vehicle.Length));
        Flags.Add((vehicle.IsCav ? CavFlag : 0) | (vehicle.FromRamp ? RampFlag : 0) | (vehicle.IsCommanded ? CommandedFlag : 0) | ((uint)vehicle.Role << RoleShift));
    }

    internal static int Hundredths(double value) => (int)Math.Round(value * Centi);
}

using MergeTraci.Core;
using MergeTraci.Studies;
using MergeTraci.Studies.Recordings;

namespace MergeTraci.Reports;

/// <summary>The columns of each table that a recording is exported as.</summary>
internal static class ExportTables
{
    public static readonly ExportColumns<(double Time, RecordedVehicle Vehicle, double? Gap)> Trajectories = new()
    {
        { "timeSeconds", row => row.Time },
        { "id", row => row.Vehicle.Id },
        { "lane", row => row.Vehicle.Lane },
        { "positionMetres", row => row.Vehicle.Position },
        { "speedMps", row => row.Vehicle.Speed },
        { "accelerationMps2", row => row.Vehicle.Acceleration },
        { "lengthMetres", row => row.Vehicle.Length },
        { "origin", row => Origin(row.Vehicle.FromRamp) },
        { "cav", row => row.Vehicle.IsCav },
        { "commanded", row => row.Vehicle.IsCommanded },
        { "role", row => RoleName(row.Vehicle.Role) },
        { "gapMetres", row => row.Gap },
    };

    public static readonly ExportColumns<PassageEntry> Passages = new()
    {
        { "id", passage => passage.Id },
        { "origin", passage => Origin(passage.FromRamp) },
        { "cav", passage => passage.IsCav },
        { "enterSeconds", passage => passage.EnterTime },
        { "leaveSeconds", passage => passage.LeaveTime },
        { "delaySeconds", passage => passage.Delay },
    };

    public static readonly ExportColumns<(double Time, AskedOfVehicle Asked)> Commands = new()
    {
        { "timeSeconds", row => row.Time },
        { "id", row => row.Asked.Id },
        { "command", row => OptionText.NameOf(row.Asked.CommandCase) },
        { "value", row => ValueOf(row.Asked) },
        { "exact", row => row.Asked.Exact },
    };

    public static readonly ExportColumns<(double Time, Limit Limit)> Limits = new()
    {
        { "timeSeconds", row => row.Time },
        { "road", row => Origin(row.Limit.Ramp) },
        { "state", row => row.Limit.Shown ? "shown" : "asked" },
        { "startMetres", row => row.Limit.Start },
        { "endMetres", row => row.Limit.End },
        { "speedMps", row => row.Limit.Speed },
    };

    public static readonly ExportColumns<(double Time, TracedCommand Command)> Trace = new()
    {
        { "timeSeconds", row => row.Time },
        { "id", row => row.Command.Id },
        { "command", row => OptionText.NameOf(row.Command.Kind) },
        { "asked", row => row.Command.Asked },
        { "done", row => row.Command.Done },
        { "exact", row => row.Command.IsExact },
        { "radio", row => row.Command.Causes.HasFlag(Causes.Radio) },
        { "limits", row => row.Command.Causes.HasFlag(Causes.Limits) },
        { "safety", row => row.Command.Causes.HasFlag(Causes.Safety) },
        { "rule", row => row.Command.Causes.HasFlag(Causes.Rule) },
    };

    public static readonly ExportColumns<Frame> Signal = new()
    {
        { "timeSeconds", frame => frame.Time },
        { "red", frame => frame.RampSignalRed },
    };

    public static readonly ExportColumns<SeriesValue> Series = new()
    {
        { "timeSeconds", logged => logged.Time },
        { "name", logged => logged.Name },
        { "value", logged => logged.Value },
    };

    /// <summary>The first vehicle of a lane has no gap.</summary>
    public static IEnumerable<(double Time, RecordedVehicle Vehicle, double? Gap)> TrajectoryRows(Frame frame)
    {
        RecordedVehicle? last = null;
        foreach (var vehicle in frame.Vehicles())
        {
            double? gap = last is { } leader && leader.Lane == vehicle.Lane ? Math.Round(leader.Position - leader.Length - vehicle.Position, 2) : null;
            yield return (frame.Time, vehicle, gap);
            last = vehicle;
        }
    }

    private static string Origin(bool fromRamp) => fromRamp ? "ramp" : "mainline";

    private static double ValueOf(AskedOfVehicle asked) => asked.CommandCase switch
    {
        AskedOfVehicle.CommandOneofCase.Speed => asked.Speed,
        AskedOfVehicle.CommandOneofCase.Acceleration => asked.Acceleration,
        _ => asked.Lane,
    };

    private static string RoleName(Role role) => role switch
    {
        Role.PlatoonLeader => "platoon-leader",
        Role.PlatoonFollower => "platoon-follower",
        Role.Facilitator => "facilitator",
        _ => "none",
    };
}

using System.IO.Compression;
using Google.Protobuf;
using MergeTraci.Core;

namespace MergeTraci.Studies.Recordings;

/// <summary>Streams a run to disk. It holds one frame at a time, and marks the file complete only if the run reached its end.</summary>
internal sealed class RecordingWriter : IRunObserver, IDisposable
{
    private readonly BufferedStream _file;
    private readonly CodedOutputStream _output;
    private readonly FramePacker _packer = new();
    private readonly double _frameSeconds;
    private readonly MergeShare? _share;
    private readonly Frame _frame = new();
    private readonly Entry _passage = new() { Passage = new() };
    private readonly Entry _cycle = new() { Cycle = new() };
    private readonly Entry _counts = new() { RampCounts = new() };
    private readonly Entry _trace = new() { Trace = new() };
    private readonly Entry _series = new() { Series = new() };
    private readonly AskedEntries _asked = new();
    private readonly HashSet<int> _fromRamp = new(1024);
    private readonly HashSet<int> _commanded = new(256);
    private readonly Dictionary<int, Role> _roles = new(256);
    private double _slack;
    private double _duration = double.PositiveInfinity;
    private double _time;
    private double _nextFrame;
    private ulong _frames;
    private bool _closed;

    public RecordingWriter(string path, double frameSeconds, MergeShare? share = null)
    {
        _share = share;
        _frameSeconds = frameSeconds;
        _file = new BufferedStream(new GZipStream(File.Create(path), new ZLibCompressionOptions { CompressionLevel = 2 }), 1 << 16);
        _output = new CodedOutputStream(_file);
    }

    public bool WantsTrace { get; init; }

    public void OnStart(Site site, MeasuredSection section, double stepSeconds)
    {
        (_slack, _duration) = (stepSeconds / 1000, section.DurationSeconds);
        var header = new Header
        {
            FormatVersion = Recording.FormatVersion,
            StepSeconds = stepSeconds,
            FrameSeconds = Math.Max(_frameSeconds, stepSeconds),
            WarmUpSeconds = section.WarmUpSeconds,
            DurationSeconds = section.DurationSeconds,
            MainlineLanes = (uint)site.MainlineLanes,
            MainlineStart = _share?.Start ?? site.MainlineStart,
            RampStart = site.RampStart,
            AccelerationLaneEnd = site.AccelerationLaneEnd,
            End = _share?.End ?? site.End,
            MainlineSpeed = site.MainlineSpeed,
            RampSpeed = site.RampSpeed,
            ZipperEnd = site.LaneEnd == LaneEnd.Zipper,
            GiveWayEnd = site.LaneEnd == LaneEnd.GiveWay,
            SectionMainlineStart = section.MainlineStartMetres,
            SectionRampStart = section.RampStartMetres,
            SectionEnd = section.EndMetres,
            HasTrace = WantsTrace,
        };
        if (site.RampSignal is { } signal)
        {
            header.RampSignal = signal;
        }

        if (site.BanStart is { } ban)
        {
            header.BanStart = ban;
        }

        _output.WriteMessage(new Entry { Header = header });
    }

    public void OnStep(Snapshot snapshot, Commands commands)
    {
        FollowOrigins(snapshot);
        _time = snapshot.Time;
        if (_time + _slack >= _nextFrame)
        {
            _nextFrame = (Math.Floor((_time + _slack) / _frameSeconds) + 1) * _frameSeconds;
            WriteFrame(snapshot, commands);
        }
    }

    public void OnTrace(double time, ReadOnlySpan<TracedCommand> commands)
    {
        _trace.Trace.Fill(Math.Round(time, 6), commands);
        _output.WriteMessage(_trace);
    }

    public void OnLog(double time, LoggedValue logged)
    {
        _series.Series.Time = Math.Round(time, 6);
        _series.Series.Name = logged.Name;
        _series.Series.Value = logged.Value;
        _output.WriteMessage(_series);
    }

    public void OnPassage(Passage passage)
    {
        var entry = _passage.Passage;
        (entry.Id, entry.FromRamp, entry.IsCav) = (passage.Id, passage.Origin == Road.Ramp, passage.IsCav);
        (entry.EnterTime, entry.LeaveTime, entry.Delay) = (passage.EnterTime, passage.LeaveTime, passage.Delay);
        _output.WriteMessage(_passage);
    }

    public void OnCycle(Cycle cycle)
    {
        var entry = _cycle.Cycle;
        (entry.Number, entry.StartTime, entry.EndTime) = ((uint)cycle.Number, cycle.StartTime, cycle.EndTime);
        (entry.SpeedChangePosition, entry.PlannedArrival) = (cycle.SpeedChangePosition, cycle.PlannedArrival);
        entry.Outcome = cycle.Outcome switch
        {
            CycleOutcome.Completed => CycleEntry.Types.Result.Completed,
            CycleOutcome.MergedBehind => CycleEntry.Types.Result.MergedBehind,
            CycleOutcome.Stopped => CycleEntry.Types.Result.Stopped,
            _ => CycleEntry.Types.Result.Open,
        };
        entry.Platoon.Clear();
        entry.Platoon.AddRange(cycle.Platoon);
        entry.ClearFacilitator();
        entry.ClearArrivalError();
        if (cycle.Facilitator is { } facilitator)
        {
            entry.Facilitator = facilitator;
        }

        if (cycle.ArrivalError is { } error)
        {
            entry.ArrivalError = error;
        }

        _output.WriteMessage(_cycle);
    }

    public void Dispose()
    {
        if (_closed)
        {
            return;
        }

        _closed = true;
        if (_time + _slack >= _duration)
        {
            _output.WriteMessage(new Entry { End = new End { Frames = _frames } });
        }

        _output.Dispose();
    }

    private void FollowOrigins(Snapshot snapshot)
    {
        foreach (var entry in snapshot.Entered)
        {
            if (entry.Origin == Road.Ramp)
            {
                _fromRamp.Add(entry.Id);
            }
        }

        foreach (var exit in snapshot.Exited)
        {
            _fromRamp.Remove(exit.Id);
        }
    }

    private void WriteFrame(Snapshot snapshot, Commands commands)
    {
        NoteControl(commands);
        _frame.Reset(Math.Round(snapshot.Time, 6), snapshot.Lanes.Length);
        _frame.RampSignalRed = !commands.RampSignalGreen;
        foreach (var lane in snapshot.Lanes)
        {
            var (first, end) = _share is null || lane.Lane == 0 ? (0, lane.Count) : _share.On(lane);
            for (var i = first; i < end; i++)
            {
                var vehicle = lane[i];
                _frame.Add(new RecordedVehicle(
                    vehicle.Id, vehicle.Lane, vehicle.Position, vehicle.Speed, vehicle.Acceleration, vehicle.Length, vehicle.IsCav,
                    _fromRamp.Contains(vehicle.Id), _commanded.Contains(vehicle.Id), _roles.GetValueOrDefault(vehicle.Id)));
            }
        }

        _output.Flush();
        _file.Write(_packer.Pack(_frame));
        _frames++;
        if (_asked.Of(snapshot, commands) is { } asked)
        {
            _output.WriteMessage(asked);
        }

        if (_share is not null && commands.Site.RampSignal is not null)
        {
            _counts.RampCounts.Time = _frame.Time;
            _counts.RampCounts.Passed = (uint)snapshot.RampLoopCount;
            _counts.RampCounts.Queue = (uint)snapshot.RampQueueCount;
            _output.WriteMessage(_counts);
        }
    }

    private void NoteControl(Commands commands)
    {
        _commanded.Clear();
        foreach (var command in commands.Speeds)
        {
            _commanded.Add(command.Vehicle.Id);
        }

        _roles.Clear();
        for (var c = 0; c < commands.Cycles.Count; c++)
        {
            var cycle = commands.Cycles[c];
            for (var i = 0; i < cycle.Platoon.Count; i++)
            {
                _roles[cycle.Platoon[i]] = i == 0 ? Role.PlatoonLeader : Role.PlatoonFollower;
            }

            if (cycle.Facilitator is { } facilitator)
            {
                _roles[facilitator] = Role.Facilitator;
            }
        }
    }
}

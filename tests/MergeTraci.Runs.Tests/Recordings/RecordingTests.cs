using System.IO.Compression;
using CsCheck;
using Google.Protobuf;
using MergeTraci.Core;
using MergeTraci.Studies.Recordings;

namespace MergeTraci.Studies.Tests.Recordings;

public sealed class RecordingTests : IDisposable
{
    private static readonly string Sample = Repository.PathOf("tests/MergeTraci.Runs.Tests/Fixtures/recording-1.pb.gz");

    private readonly TempFolder _folder = new();

    private static Scenario Short => Scenario.Load("shanghai-outer-lane").With("engine=builtin", "Demand.DurationSeconds=300", "Measure.WarmUpSeconds=100");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_recording_holds_what_the_run_saw()
    {
        var seen = new Witness();
        var summary = new PreparedRun(Short.With("Measure.RecordEverySeconds=2")) { Record = true, Observer = seen }.RunInto(_folder.Path, default);

        var entries = Recording.Open(_folder[Recording.FileName]).Entries().ToList();
        var frames = entries.Select(entry => entry.Frame).OfType<Frame>().ToList();
        Assert.Equal(Enumerable.Range(0, 151).Select(i => 2.0 * i), frames.Select(frame => frame.Time));
        Assert.All(frames, frame => Assert.Equal(seen.Vehicles[frame.Time].Count, frame.Ids.Count));
        Assert.All(frames.SelectMany(frame => frame.Vehicles().Zip(seen.Vehicles[frame.Time])), pair =>
        {
            var (stored, real) = pair;
            Assert.Equal((real.Id, real.Lane, real.IsCav, seen.FromRamp.Contains(real.Id)), (stored.Id, stored.Lane, stored.IsCav, stored.FromRamp));
            Assert.Equal([real.Position, real.Speed, real.Acceleration, real.Length], [stored.Position, stored.Speed, stored.Acceleration, stored.Length], (a, b) => Math.Abs(a - b) <= 0.00501);
        });

        var cycles = entries.Select(entry => entry.Cycle).OfType<CycleEntry>().ToList();
        Assert.Equal(summary.Cycles.Started, cycles.Count);
        var cycle = cycles.First(each => each.Platoon.Count > 1 && each.HasFacilitator);
        var roles = frames.First(frame => frame.Time >= cycle.StartTime).Vehicles().ToDictionary(vehicle => vehicle.Id, vehicle => vehicle.Role);
        Assert.Equal([Role.PlatoonLeader, Role.PlatoonFollower, Role.Facilitator], [roles[cycle.Platoon[0]], roles[cycle.Platoon[^1]], roles[cycle.Facilitator]]);
    }

    [Fact]
    public void The_ramp_signal_is_recorded()
    {
        Runner.Run(Short.With("controller=alinea"), folder: _folder.Path);

        var reds = Recording.Open(_folder[Recording.FileName]).Entries().Select(entry => entry.Frame?.RampSignalRed).OfType<bool>();
        Assert.Equal([false, true], reds.Distinct().Order());
    }

    [Fact]
    public void The_stored_sample_of_format_1_is_still_read()
    {
        var recording = Recording.Open(Sample);
        var entries = recording.Entries().ToList();

        // The expected values are what Protobuf's Python library reads from the file.
        var (header, frames) = (recording.Header, entries.Select(entry => entry.Frame).OfType<Frame>().ToList());
        Assert.Equal((1u, 20, -3000, 230, -200, false, 730), (header.MainlineLanes, header.FrameSeconds, header.MainlineStart, header.AccelerationLaneEnd, header.RampSignal, header.HasBanStart, header.SectionEnd));
        Assert.Equal((11, 624), (frames.Count, frames.Sum(frame => frame.Vehicles().Count())));
        Assert.Equal(new RecordedVehicle(0, 0, -184.22, 21.13, 1.62, 4.37, IsCav: false, FromRamp: true, IsCommanded: false, Role.None), frames[4].Vehicles().First());

        // These are from the run's summary and its log of cycles.
        Assert.Equal(3.2071689699587482, entries.Select(entry => entry.Passage).OfType<PassageEntry>().Average(passage => passage.Delay), 1e-9);
        Assert.Equal(
            [(58, 1, 11, CycleEntry.Types.Result.Completed), (177, 9, 641, CycleEntry.Types.Result.Open)],
            entries.Select(entry => entry.Cycle).OfType<CycleEntry>().Select(cycle => (Math.Round(cycle.StartTime), cycle.Platoon.Count, cycle.Facilitator, cycle.Outcome)));
    }

    [Fact]
    public void A_cut_or_a_changed_byte_gives_a_clear_error_or_changes_nothing()
    {
        var (bytes, intact) = (File.ReadAllBytes(Sample), Recording.Open(Sample).Entries().ToList());
        Gen.Select(Gen.Int[0, bytes.Length - 1], Gen.Byte[0, 255]).Sample((place, mask) =>
        {
            File.WriteAllBytes(_folder["bad"], mask < 64 ? bytes[..place] : [.. bytes[..place], (byte)(bytes[place] ^ mask), .. bytes[(place + 1)..]]);
            try
            {
                // The gzip header has a few bytes that mean nothing, and its trailer comes after the data.
                Assert.Equal(intact, Recording.Open(_folder["bad"]).Entries().ToList());
                Assert.True(place < 10 || place >= bytes.Length - 16);
            }
            catch (InputException error)
            {
                Assert.Contains(_folder["bad"], error.Message);
            }
        }, seed: "0000000000a1", iter: 200, threads: 1);
    }

    [Fact]
    public void A_run_that_did_not_end_is_not_taken_for_a_whole_one()
    {
        using (var writer = new RecordingWriter(_folder["cut"], 1))
        {
            writer.OnStart(Site.From(new SiteOptions()), new MeasuredSection(-1500, -1000, 730, 300, 1500), 0.2);
        }

        Assert.Contains("breaks off", Assert.Throws<InputException>(() => Recording.Open(_folder["cut"]).Play([])).Message);
    }

    [Fact]
    public void A_later_format_asks_for_an_update()
    {
        using (var file = new GZipStream(File.Create(_folder["later"]), CompressionLevel.Fastest))
        {
            new Entry { Header = new Header { FormatVersion = 2 } }.WriteDelimitedTo(file);
        }

        Assert.Contains("format 2", Assert.Throws<InputException>(() => Recording.Open(_folder["later"])).Message);
    }

    [Fact]
    public void Recording_a_longer_run_takes_no_more_memory()
    {
        long Allocated(int seconds, bool record)
        {
            var run = new PreparedRun(Short.With($"Demand.DurationSeconds={seconds}")) { Record = record };
            var before = GC.GetAllocatedBytesForCurrentThread();
            run.RunInto(_folder[$"{seconds}-{record}-{before}"], default);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Allocated(300, true);
        var (brief, lengthy) = (Allocated(300, true) - Allocated(300, false), Allocated(1500, true) - Allocated(1500, false));

        // The further 1,200 frames hold over 100,000 vehicles.
        Assert.InRange(lengthy - brief, long.MinValue, 100_000);
    }

    private sealed class Witness : RunObserver
    {
        public Dictionary<double, List<Vehicle>> Vehicles { get; } = [];

        public HashSet<int> FromRamp { get; } = [];

        public override void OnStep(Snapshot snapshot, Commands commands)
        {
            Vehicles[Math.Round(snapshot.Time, 3)] = [.. snapshot.Lanes.ToArray().SelectMany(lane => Enumerable.Range(0, lane.Count).Select(i => lane[i]))];
            FromRamp.UnionWith(snapshot.Ramp.Ids.ToArray());
        }
    }
}

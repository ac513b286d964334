using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MergeTraci.Core;

namespace MergeTraci.Builtin;

/// <summary>
/// <see cref="ScalarMotion"/>, several vehicles at a time. Every operation is one that IEEE 754 rounds exactly, in the
/// reference's order and never across vehicles, so the results are the same for every vector width. The last vector
/// runs into the lane's padding.
/// </summary>
internal sealed class VectorMotion(DriverModel human, DriverModel cav) : IMotion
{
    private readonly ByClass _minGap = new(human.MinGap, cav.MinGap);
    private readonly ByClass _timeGap = new(human.TimeGap, cav.TimeGap);
    private readonly ByClass _approachFactor = new(human.ApproachFactor, cav.ApproachFactor);
    private readonly ByClass _acceleration = new(human.Acceleration, cav.Acceleration);
    private readonly ByClass _deceleration = new(human.Deceleration, cav.Deceleration);
    private readonly ByClass _emergencyLoss = new(human.EmergencyDeceleration * human.Step, cav.EmergencyDeceleration * cav.Step);
    private readonly ByClass _ownStopFactor = new(human.OwnStopFactor, cav.OwnStopFactor);
    private readonly ByClass _clearance = new(human.Clearance, cav.Clearance);
    private readonly ByClass _reactionSteps = new(human.ReactionSteps, cav.ReactionSteps);
    private readonly ByClass _decisionShare = new(human.DecisionShare, cav.DecisionShare);

    private static int Width => Vector<double>.Count;

    public void Follow(Lane lane, int from, int to, double limit)
    {
        if (from == 0 && to > 0)
        {
            ScalarMotion.Follow(lane, from++, limit);
        }

        if (human.Following is IdmFollowing idm)
        {
            FollowByIdm(idm, lane, from, to, limit);
        }
        else if (human.Following is GippsFollowing)
        {
            FollowByGipps(lane, from, to, limit);
        }
        else
        {
            FollowByKrauss(lane, from, to, limit);
        }
    }

    [MethodImpl(Hot.Loop)]
    public void Decide(Lane lane, long step)
    {
        var count = lane.Count;
        if (count == 0)
        {
            return;
        }

        var (positions, lengths, speeds, accelerations) = (lane.Position, lane.Length, lane.Speed, lane.Acceleration);
        var (classes, decisions, safe, next) = (lane.CavMask, lane.DecisionStep, lane.Safe, lane.Next);
        var (now, seconds, leaderStopFactor) = (Vector.Create((double)step), Vector.Create(human.Step), Vector.Create(human.LeaderStopFactor));
        var halfStep = Vector.Create(human.Step / 2);
        ScalarMotion.Decide(lane, 0, step);
        for (var i = 1; i < count; i += Width)
        {
            var isCav = Load(classes, i);
            var speed = Load(speeds, i);
            var leaderSpeed = Load(speeds, i - 1);
            var planned = Vector.ConditionalSelect(Vector.LessThanOrEqual(Load(decisions, i), now), Load(safe, i), speed + (Load(accelerations, i) * seconds));
            planned = Vector.MaxNative(planned, Positive(speed - _emergencyLoss.Of(isCav)));
            Store(planned, next, i);

            var room = Gap(positions, lengths, i) + (leaderSpeed * leaderSpeed * leaderStopFactor) - _clearance.Of(isCav);
            var tooFast = Vector.GreaterThan(((speed + planned) * halfStep) + (planned * planned * _ownStopFactor.Of(isCav)), room);
            if ((tooFast & Within(count - i)) != Vector<long>.Zero)
            {
                DecideOneByOne(lane, i, Math.Min(i + Width, count), step);
            }
        }
    }

    [MethodImpl(Hot.Loop)]
    public bool Move(Lane lane, long step)
    {
        var (count, positions, lengths, speeds, accelerations) = (lane.Count, lane.Position, lane.Length, lane.Speed, lane.Acceleration);
        var (classes, decisions, nextSpeeds) = (lane.CavMask, lane.DecisionStep, lane.Next);
        var (now, halfStep, perSecond) = (Vector.Create((double)step), Vector.Create(human.Step / 2), Vector.Create(1 / human.Step));
        for (var i = 0; i < count; i += Width)
        {
            var speed = Load(speeds, i);
            var next = Load(nextSpeeds, i);
            var decision = Load(decisions, i);
            Store(Load(positions, i) + ((speed + next) * halfStep), positions, i);
            Store((next - speed) * perSecond, accelerations, i);
            Store(next, speeds, i);
            Store(decision + (_reactionSteps.Of(Load(classes, i)) & Vector.AsVectorDouble(Vector.LessThanOrEqual(decision, now))), decisions, i);
        }

        var overlaps = Vector<long>.Zero;
        for (var i = 1; i < count; i += Width)
        {
            overlaps |= Vector.LessThan(Gap(positions, lengths, i), Vector<double>.Zero) & Within(count - i);
        }

        return overlaps != Vector<long>.Zero;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void DecideOneByOne(Lane lane, int from, int to, long step)
    {
        for (var i = from; i < to; i++)
        {
            ScalarMotion.Decide(lane, i, step);
        }
    }

    [MethodImpl(Hot.Inline)]
    private static Vector<T> Load<T>(T[] column, int i) => Vector.LoadUnsafe(ref MemoryMarshal.GetArrayDataReference(column), (nuint)i);

    [MethodImpl(Hot.Inline)]
    private static void Store(Vector<double> values, double[] column, int i) => values.StoreUnsafe(ref MemoryMarshal.GetArrayDataReference(column), (nuint)i);

    [MethodImpl(Hot.Inline)]
    private static Vector<double> Gap(double[] positions, double[] lengths, int i) => Load(positions, i - 1) - Load(lengths, i - 1) - Load(positions, i);

    [MethodImpl(Hot.Inline)]
    private static Vector<double> Positive(Vector<double> values) => Vector.MaxNative(values, Vector<double>.Zero);

    /// <summary>Marks the first elements of a vector.</summary>
    [MethodImpl(Hot.Inline)]
    private static Vector<long> Within(int count) => Vector.LessThan(Vector<long>.Indices, Vector.Create((long)count));

    [MethodImpl(Hot.Inline)]
    private static Vector<double> Capped(TraitColumns? traits, Vector<double> speed, int i) => traits is null ? speed : Vector.MinNative(speed, Load(traits.TopSpeed, i));

    [MethodImpl(Hot.Inline)]
    private Vector<double> TimeGap(TraitColumns? traits, Vector<long> isCav, int i) => traits is null ? _timeGap.Of(isCav) : Load(traits.TimeGap, i);

    [MethodImpl(Hot.Inline)]
    private Vector<double> Acceleration(TraitColumns? traits, Vector<long> isCav, int i) => traits is null ? _acceleration.Of(isCav) : Load(traits.Acceleration, i);

    [MethodImpl(Hot.Loop)]
    private void FollowByIdm(IdmFollowing idm, Lane lane, int from, int to, double limit)
    {
        var (positions, lengths, speeds, factors, classes, safe) = (lane.Position, lane.Length, lane.Speed, lane.SpeedFactor, lane.CavMask, lane.Safe);
        var traits = lane.Traits;
        var (parts, seconds) = (idm.Parts, Vector.Create(idm.PartSeconds));
        for (var i = from; i < to; i += Width)
        {
            var isCav = Load(classes, i);
            var speed = Load(speeds, i);
            var leaderSpeed = Load(speeds, i - 1);
            var gap = Gap(positions, lengths, i);
            var timeGap = TimeGap(traits, isCav, i);
            var acceleration = Acceleration(traits, isCav, i);
            var approachFactor = traits is null ? _approachFactor.Of(isCav) : Load(traits.ApproachFactor, i);
            var desiredSpeed = Vector.MaxNative(Capped(traits, Load(factors, i) * limit, i), speed - (_deceleration.Of(isCav) * human.Step));
            for (var part = 0; part < parts; part++)
            {
                var wanted = _minGap.Of(isCav) + Positive(speed * (timeGap + ((speed - leaderSpeed) * approachFactor)));
                var crowding = wanted / Vector.MaxNative(gap, Vector.Create(CarFollowing.LeastGap));
                var share = speed / desiredSpeed;
                share *= share;
                speed = Positive(speed + (acceleration * seconds * (Vector<double>.One - (share * share) - (crowding * crowding))));
                gap -= Positive((speed - leaderSpeed) * seconds);
            }

            Store(Vector.MinNative(speed, desiredSpeed), safe, i);
        }
    }

    [MethodImpl(Hot.Loop)]
    private void FollowByKrauss(Lane lane, int from, int to, double limit)
    {
        var (positions, lengths, speeds, factors, classes, safe) = (lane.Position, lane.Length, lane.Speed, lane.SpeedFactor, lane.CavMask, lane.Safe);
        var traits = lane.Traits;
        var seconds = Vector.Create(human.Step);
        for (var i = from; i < to; i += Width)
        {
            var isCav = Load(classes, i);
            var speed = Load(speeds, i);
            var leaderSpeed = Load(speeds, i - 1);
            var deceleration = _deceleration.Of(isCav);
            var share = _decisionShare.Of(isCav);
            var lag = deceleration * TimeGap(traits, isCav, i);
            var stopping = (leaderSpeed * leaderSpeed) + (2 * deceleration * (Gap(positions, lengths, i) - _minGap.Of(isCav)));
            var highest = Vector.SquareRoot((lag * lag) + Positive(stopping)) - lag;
            var free = Vector.MaxNative((Capped(traits, Load(factors, i) * limit, i) - speed) * share, -(deceleration * seconds));
            Store(speed + Vector.MinNative(Vector.MinNative((highest - speed) * share, free), Acceleration(traits, isCav, i) * seconds), safe, i);
        }
    }

    [MethodImpl(Hot.Loop)]
    private void FollowByGipps(Lane lane, int from, int to, double limit)
    {
        var (positions, lengths, speeds, factors, classes, safe) = (lane.Position, lane.Length, lane.Speed, lane.SpeedFactor, lane.CavMask, lane.Safe);
        var traits = lane.Traits;
        var seconds = Vector.Create(human.Step);
        var leastGap = Vector.Create(CarFollowing.LeastGap);
        for (var i = from; i < to; i += Width)
        {
            var isCav = Load(classes, i);
            var speed = Load(speeds, i);
            var leaderSpeed = Load(speeds, i - 1);
            var deceleration = _deceleration.Of(isCav);
            var lag = TimeGap(traits, isCav, i);
            var twiceGap = 2 * (Gap(positions, lengths, i) - _minGap.Of(isCav));
            var twiceRoom = Vector.MaxNative(twiceGap + (leaderSpeed * leaderSpeed / deceleration), leastGap);
            var spare = twiceRoom - (speed * lag);
            var half = deceleration * lag * 0.5;
            var goesOn = Vector.GreaterThan(spare, Vector<double>.Zero);
            var change = Vector.ConditionalSelect(goesOn, Vector.SquareRoot((half * half) + (deceleration * Positive(spare))) - half - speed, -(speed * speed));
            var acceleration = change / Vector.ConditionalSelect(goesOn, lag, twiceRoom);
            var hardest = Vector.MaxNative(deceleration, GippsFollowing.BrakingMargin * ((speed * speed) - (leaderSpeed * leaderSpeed)) / Vector.MaxNative(twiceGap, leastGap));
            var free = Vector.MaxNative((Capped(traits, Load(factors, i) * limit, i) - speed) * _decisionShare.Of(isCav), -(deceleration * seconds));
            acceleration = Vector.MinNative(Vector.MaxNative(acceleration, -hardest), Acceleration(traits, isCav, i));
            Store(Positive(speed + Vector.MinNative(acceleration * seconds, free)), safe, i);
        }
    }

    /// <summary>A parameter of both classes of driver.</summary>
    private readonly struct ByClass(double human, double cav)
    {
        private readonly double _human = human;
        private readonly double _cav = cav;

        [MethodImpl(Hot.Inline)]
        public Vector<double> Of(Vector<long> isCav) => Vector.ConditionalSelect(isCav, Vector.Create(_cav), Vector.Create(_human));
    }
}

using System.Runtime.CompilerServices;

namespace MergeTraci.Core;

/// <summary>
/// Commercial adaptive cruise control: u = k₁ (s - s₀ - h v) + k₂ (v_leader - v), which the vehicle carries out after a delay and a lag.
/// The values are fitted to four cars of the Open ACC Database (Makridis et al. 2021), by tests/Tuning/fit_cruise_control.py.
/// </summary>
internal sealed class MeasuredAcc : IImmutable
{
    /// <summary>k₁, in 1/s².</summary>
    private const double GapGain = 0.083;

    /// <summary>k₂, in 1/s.</summary>
    private const double SpeedGain = 0.338;

    private const double DelaySeconds = 0.6;
    private const double LagSeconds = 0.1;

    /// <summary>The fit's step, and the shortest time between two of the control's cycles.</summary>
    private const double CycleSeconds = 0.1;

    private const int HistoryLength = 8;

    private readonly int _stepsPerCycle;
    private readonly int _wholeCycles;
    private readonly double _partCycle;
    private readonly double _lagShare;

    public MeasuredAcc(double stepSeconds)
    {
        _stepsPerCycle = Math.Max(1, (int)Math.Ceiling((CycleSeconds / stepSeconds) - 1e-6));
        var cycle = _stepsPerCycle * stepSeconds;

        // A value that is held for a cycle is half a cycle old on average, so a longer cycle is part of the delay.
        var cycles = Math.Max(0, DelaySeconds - ((cycle - CycleSeconds) / 2)) / cycle;
        _wholeCycles = (int)cycles;
        _partCycle = cycles - _wholeCycles;
        _lagShare = 1 - Math.Exp(-stepSeconds / LagSeconds);
    }

    /// <summary>u, in m/s².</summary>
    [MethodImpl(Hot.Inline)]
    public static double Demand(double gapError, double speedDifference) => (GapGain * gapError) + (SpeedGain * speedDifference);

    /// <summary>Takes in this step's u, and gives the acceleration for the next step.</summary>
    [MethodImpl(Hot.Inline)]
    public double Respond(ref State state, double demand)
    {
        if (--state.StepsToCycle <= 0)
        {
            state.StepsToCycle = _stepsPerCycle;
            state.Newest = (state.Newest + 1) % HistoryLength;
            state.Demands[(int)state.Newest] = demand;
        }

        var due = state.Newest + HistoryLength - (uint)_wholeCycles;
        var later = state.Demands[(int)(due % HistoryLength)];
        var earlier = state.Demands[(int)((due - 1) % HistoryLength)];
        var delayed = later + ((earlier - later) * _partCycle);
        return state.Acceleration += (delayed - state.Acceleration) * _lagShare;
    }

    /// <summary>What one vehicle's control holds between steps.</summary>
    public struct State
    {
        public History Demands;
        public uint Newest;
        public int StepsToCycle;
        public double Acceleration;
    }

    [InlineArray(HistoryLength)]
    public struct History
    {
        private double _first;
    }
}

using MergeTraci.Core;

namespace MergeTraci.Studies;

/// <summary>Sums up one case's runs as they pass, without keeping them.</summary>
internal sealed class CaseTally(IEnumerable<SummaryMeasure> measures)
{
    private const int MostWarnings = 10;

    private readonly (SummaryMeasure Measure, Sample Values, PairedSample Pairs)[] _measures = [.. measures.Select(measure => (measure, new Sample(), new PairedSample()))];
    private readonly OrderedDictionary<string, string> _warnings = [];
    private RunCounts _runs = new();
    private string? _reason;
    private int _warned;
    private bool _hidesDelay;
    private bool _baselineHidesDelay;
    private bool _lacksARoad;

    public void Add(FinishedRun run, RunSummary? baseline)
    {
        (_runs, _reason) = (_runs.With(run), _reason ?? run.Reason);
        if (run.Summary is not { } summary)
        {
            return;
        }

        foreach (var (measure, values, pairs) in _measures)
        {
            if (measure.Of(summary) is { } value)
            {
                values.Add(value);
                pairs.Add(value, baseline is null ? null : measure.Of(baseline));
            }
        }

        _hidesDelay |= RunWarnings.HidesDelay(summary);
        if (baseline is not null)
        {
            _baselineHidesDelay |= RunWarnings.HidesDelay(baseline);
            _lacksARoad |= CoverOtherRoads(summary.DelaySeconds, baseline.DelaySeconds);
        }

        _warned += summary.Warnings.Count > 0 ? 1 : 0;
        foreach (var warning in summary.Warnings.TakeWhile(_ => _warnings.Count < MostWarnings))
        {
            _warnings.TryAdd(WarningKind.Of(warning), $"Seed {summary.Seed}: {warning}");
        }
    }

    public CaseResult Result(IReadOnlyDictionary<string, string> options, string controller, string engine) => new()
    {
        Options = options,
        Controller = controller,
        Engine = engine,
        Runs = _runs,
        Reason = _reason,
        RunsWithWarnings = _warned,
        Warnings = [.. _warnings.Values],
        DelayCaveat = _lacksARoad ? "In a run of this case or its baseline, no vehicle of one road got through, so the delays are not compared. See the total delay."
            : _hidesDelay ? "The delays leave out vehicles that were held up, so they are too low and a reduction may be too high. See the total delay."
            : _baselineHidesDelay ? "The baseline's delays leave out vehicles that were held up, so a reduction may be too low."
            : null,
        Measures = _measures.Where(each => each.Values.Count > 0).ToDictionary(
            each => each.Measure.Name,
            each => _lacksARoad && each.Measure.CountsFinishersOnly
                ? new MeasureResult(each.Values.Estimate!, null, null)
                : new MeasureResult(each.Values.Estimate!, each.Pairs.Difference, each.Pairs.ReductionPercent)),
    };

    private static bool CoverOtherRoads(Delays one, Delays other) => one.Mainline.HasValue != other.Mainline.HasValue || one.Ramp.HasValue != other.Ramp.HasValue;
}

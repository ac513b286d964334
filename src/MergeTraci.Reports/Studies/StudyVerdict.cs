using MergeTraci.Studies;
using static System.FormattableString;

namespace MergeTraci.Reports;

/// <summary>What a study says of the total delay, in a sentence for each controller. It is the same on the console and in the report.</summary>
internal static class StudyVerdict
{
    public static IReadOnlyList<string> Of(StudyResult study)
    {
        var compared = study.Cases
            .Where(each => TotalDelay(each)?.Difference?.HalfWidth is not null)
            .GroupBy(each => each.Controller, each => TotalDelay(each)!.Difference!)
            .Select(same => $"Against the baseline ({study.Baseline}), {same.Key} {Compare([.. same])}")
            .ToList();
        return compared.Count > 0 ? compared : [Range(study)];
    }

    private static MeasureResult? TotalDelay(CaseResult each) => each.Measures.GetValueOrDefault(SummaryMeasure.TotalDelay);

    private static string Compare(Measured[] differences)
    {
        var less = differences.Count(change => change.Mean + change.HalfWidth < 0);
        var more = differences.Count(change => change.Mean - change.HalfWidth > 0);
        if (differences is [var only])
        {
            var size = (only with { Mean = Math.Abs(only.Mean) }).Format(1);
            return less + more == 0
                ? $"makes no clear difference to the total delay: {only.Format(1)} s."
                : $"has {size} s {(less > 0 ? "less" : "more")} total delay.";
        }

        var unclear = differences.Length - less - more;
        return Invariant($"has less total delay in {less} of {differences.Length} cases, more in {more}, and no clear difference in {unclear}, by 95% intervals.");
    }

    private static string Range(StudyResult study) => study.Cases.Select(each => TotalDelay(each)?.Value).OfType<Measured>().OrderBy(delay => delay.Mean).ToList() switch
    {
        [] => "No case has a result.",
        [var only] => $"The total delay is {only.Format(1)} s.",
        [var least, .., var most] => $"The total delay ranges from {least.Format(1)} s to {most.Format(1)} s.",
    };
}

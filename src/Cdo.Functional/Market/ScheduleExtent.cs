namespace Cdo.Functional.Market;

/// <summary>How long a schedule runs, and how often it pays.</summary>
/// <param name="Years">The time to maturity.</param>
/// <param name="PaymentsPerYear">The number of full periods in a year.</param>
internal readonly record struct ScheduleExtent(double Years, int PaymentsPerYear);

namespace Cdo.Functional;

/// <summary>
/// One thread's running total of work, for loops too tight to share a counter. It is passed on to the
/// <see cref="WorkMeter"/> in batches.
/// </summary>
internal sealed class WorkBatch(WorkMeter meter)
{
    /// <summary>
    /// A few microseconds: enough to hide the cost of the shared counter, and no delay to cancelling.
    /// </summary>
    private const double BatchSteps = 5000;

    private double unreported;

    public void Add(double steps)
    {
        unreported += steps;
        if (unreported > BatchSteps)
            ReportToMeter();
    }

    private void ReportToMeter()
    {
        meter.Spend(unreported);
        unreported = 0;
    }
}

namespace Cdo.Functional;

/// <summary>One thread's running total with a <see cref="WorkMeter"/>, for loops too tight to share a counter.</summary>
internal sealed class WorkBatch(WorkMeter meter)
{
    private const double Credit = 5000;

    private double owed;

    public void Add(double steps)
    {
        if ((owed += steps) > Credit)
            Settle();
    }

    private void Settle()
    {
        meter.Spend(owed);
        owed = 0;
    }
}

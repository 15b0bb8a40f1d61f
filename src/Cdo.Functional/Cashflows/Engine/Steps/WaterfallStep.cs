namespace Cdo.Functional.Cashflows;

/// <summary>
/// One line of a <see cref="PriorityOfPayments"/>. A step holds only terms of the deal, so all threads share it, and
/// all that changes is in the state. It runs for each period of each path, and must not allocate.
/// </summary>
internal abstract record WaterfallStep
{
    public abstract void Apply(WaterfallState state);
}

namespace Cdo.Functional.Cashflows;

/// <summary>
/// One line of a <see cref="PriorityOfPayments"/>. A step holds only terms of the deal, so all threads share it, and
/// all that changes is in the state. It runs for each period of each path, and must not allocate.
/// </summary>
/// <remarks>
/// At maturity, and in every period under the fast rule, <see cref="MergeAllCash"/> has made all cash principal. A
/// step that stands after it must pay from principal, since it will find no interest.
/// </remarks>
internal abstract record WaterfallStep
{
    public abstract void Apply(WaterfallState state);
}

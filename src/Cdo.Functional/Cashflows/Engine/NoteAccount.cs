using System.Runtime.CompilerServices;
using Cdo.Functional.Products;

namespace Cdo.Functional.Cashflows;

/// <summary>What a note is owed as its waterfall runs, and what it has been paid in the period, in money.</summary>
internal sealed class NoteAccount(Note note)
{
    private readonly bool floats = note.Floats;
    private double couponOrMargin;
    private double face;
    private double interestDue;

    /// <summary>The principal still owed.</summary>
    public double Balance { get; private set; }

    /// <summary>
    /// The part of the balance on which coupons accrue. Write-downs cut it, and it is never restored.
    /// </summary>
    public double Face => face;

    /// <summary>Coupon and arrears. A negative rate makes it negative, and it is then netted from principal.</summary>
    public double InterestDue => interestDue;

    /// <summary>The note's rate times the period's accrual.</summary>
    public double PeriodRate { get; private set; }

    public double InterestPaid { get; private set; }

    public double PrincipalPaid { get; private set; }

    /// <summary>Whether one of its coverage tests failed in the period.</summary>
    public bool TestFailed { get; set; }

    /// <summary>Goes back to the note's issue, at this coupon or margin.</summary>
    public void Reset(double rate)
    {
        couponOrMargin = rate;
        Balance = note.Principal;
        face = note.Principal;
        interestDue = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void BeginPeriod()
    {
        InterestPaid = 0;
        PrincipalPaid = 0;
        TestFailed = false;
    }

    /// <summary>Adds the period's coupon. Arrears bear the same rate.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Accrue(in CashPeriod period)
    {
        var indexRate = floats ? period.Forward : 0;
        PeriodRate = (couponOrMargin + indexRate) * period.Accrual;
        interestDue += PeriodRate * (interestDue + face);
    }

    /// <summary>Pays what it can of the interest due out of <paramref name="cash"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void PayInterest(ref double cash) => InterestPaid += Claims.Settle(ref interestDue, ref cash);

    /// <summary>Repays what it can of the balance out of <paramref name="cash"/>, up to a limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void RepayPrincipal(double limit, ref double cash)
    {
        var netBalance = Balance + double.MinNative(0, interestDue);
        var claim = double.MinNative(limit, netBalance);
        var paid = Claims.Settle(ref claim, ref cash);
        PrincipalPaid += paid;
        Balance -= paid;
        face = double.MinNative(face, Balance);
    }

    /// <summary>Takes what it can of <paramref name="losses"/> off the face. The balance stays whole.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void WriteDown(ref double losses) => Claims.Settle(ref losses, ref face);
}

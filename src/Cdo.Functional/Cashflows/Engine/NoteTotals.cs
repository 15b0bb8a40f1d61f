using System.Runtime.CompilerServices;

namespace Cdo.Functional.Cashflows;

/// <summary>Running sums of what a note is paid on one path.</summary>
internal struct NoteTotals()
{
    /// <summary>What 1 has grown to so far at the note's own rate.</summary>
    private double compounded = 1;

    /// <summary>The present value of its payments.</summary>
    public double Value { get; private set; }

    /// <summary>The same payments, discounted at its own rate.</summary>
    public double ValueAtOwnRate { get; private set; }

    /// <summary>
    /// Each repayment of principal times its time in years. Principal that is lost counts at maturity.
    /// </summary>
    public double PrincipalYears { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddPeriod(NoteAccount note, in CashPeriod period, bool isLastPeriod)
    {
        var paid = note.InterestPaid + note.PrincipalPaid;
        var lostPrincipal = isLastPeriod ? note.Balance : 0;
        compounded *= 1 + note.PeriodRate;
        Value += paid * period.Discount;
        ValueAtOwnRate += paid / compounded;
        PrincipalYears += (note.PrincipalPaid + lostPrincipal) * period.End;
    }
}

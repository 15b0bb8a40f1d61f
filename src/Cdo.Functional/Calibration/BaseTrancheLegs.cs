namespace Cdo.Functional.Calibration;

/// <summary>
/// The legs and outstanding notional of a base tranche, in shares of the pool, so that those of any tranche are the
/// difference of two.
/// </summary>
internal readonly record struct BaseTrancheLegs(double Protection, double Annuity, double Notional)
{
    public static BaseTrancheLegs operator +(BaseTrancheLegs a, BaseTrancheLegs b) =>
        new(a.Protection + b.Protection, a.Annuity + b.Annuity, a.Notional + b.Notional);

    public static BaseTrancheLegs operator -(BaseTrancheLegs a, BaseTrancheLegs b) =>
        new(a.Protection - b.Protection, a.Annuity - b.Annuity, a.Notional - b.Notional);

    public static BaseTrancheLegs operator *(double factor, BaseTrancheLegs legs) =>
        new(factor * legs.Protection, factor * legs.Annuity, factor * legs.Notional);
}

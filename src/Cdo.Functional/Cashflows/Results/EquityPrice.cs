namespace Cdo.Functional.Cashflows;

/// <summary>The equity of a cash-flow CDO.</summary>
public sealed record EquityPrice
{
    /// <summary>The present value, in money.</summary>
    public required double Value { get; init; }

    /// <summary>The standard error of <see cref="Value"/>, in its unit.</summary>
    public required double ValueError { get; init; }

    /// <summary>
    /// The rate, compounded yearly, at which its expected cash is worth the collateral's face less the notes'. Null if
    /// there is none.
    /// </summary>
    public double? InternalRateOfReturn { get; init; }

    /// <summary>The standard error of <see cref="InternalRateOfReturn"/>, in its unit.</summary>
    public double? InternalRateOfReturnError { get; init; }
}

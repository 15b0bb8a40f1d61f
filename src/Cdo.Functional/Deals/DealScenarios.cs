using Cdo.Functional.Calibration;
using Cdo.Functional.Market;
using Cdo.Functional.Models;
using Cdo.Functional.Products;
using Cdo.Functional.Risk;

namespace Cdo.Functional.Deals;

/// <summary>
/// Pure functions from deal to deal, which compose with <c>Bind</c>. Rows count from 0, and null means all.
/// A change that takes a number out of its range is an error.
/// </summary>
public static class DealScenarios
{
    /// <summary>
    /// Moves par spreads: each quoted tenor's, or for a name given by its hazard, that of the deal's own CDS.
    /// Names first take on any adjustment to the index, and the index quote is dropped, since it would undo the move.
    /// </summary>
    public static Fin<Deal> ShiftSpreads(
        this Deal deal,
        double bp,
        ValueArray<int>? rows = null,
        Execution? execution = null
    ) => Call.Run(execution, call => Change(deal, "bp", bp, rows, call, () =>
            {
                if (deal.Model is Affine)
                    throw new AbortException(
                        FaultKind.Conflict,
                        "model",
                        "a model that supplies the spreads itself",
                        "names with credits of their own"
                    );

                // Quoted spreads move as they are, so a deal of those alone need not be bootstrapped.
                var (book, check) = (new Lazy<ResolvedDeal>(() => DealResolution.Of(deal, call)), new Check());
                var shifted = ChangeNames(
                    deal.Index is null ? deal : deal with { Portfolio = book.Value.Curves, Index = null },
                    rows,
                    (name, row) =>
                    {
                        using var path = check.At("portfolio.names", row);
                        return name with
                        {
                            Credit = name.Credit switch
                            {
                                ParSpread quote => new ParSpread(quote.SpreadBp + bp),
                                SpreadCurve quotes => new SpreadCurve([
                                    .. quotes.Spreads.Select(point => point with { SpreadBp = point.SpreadBp + bp }),
                                ]),
                                _ => CdsMarket
                                    .Of(book.Value.Context)
                                    .Shifted(name.Credit!, book.Value.Curves.Names[row], bp, check),
                            },
                        };
                    }
                );
                check.AbortIfFailed();
                return shifted;
            }));

    /// <summary>
    /// Defaults one name of a row now, at the recovery given or its mean one. From a row of several, it moves to a new last row.
    /// Other names keep their curves: they take on any adjustment to the index, whose quote is dropped.
    /// </summary>
    public static Fin<Deal> DefaultName(
        this Deal deal,
        int row,
        double? recovery = null,
        Execution? execution = null
    ) => Call.Run(execution, call => Change(deal, "recovery", recovery ?? 0, [row], call, () =>
            {
                var portfolio = deal.Index is null ? deal.Portfolio : DealResolution.Of(deal, call).Curves;
                var name = portfolio.Names[row];
                return name.Defaulted
                    ? throw new AbortException(
                        FaultKind.Conflict,
                        "rows[0]",
                        $"{portfolio.DescribeRow(row)}, which has already defaulted",
                        "a surviving name"
                    )
                    : deal with
                    {
                        Index = null,
                        Portfolio = portfolio.ChangeOneName(row, one => one.AfterDefault(recovery)),
                    };
            }));

    /// <summary>Moves the mean recovery of surviving names. Quoted names keep their quotes, and others their hazards.</summary>
    public static Fin<Deal> ShiftRecovery(
        this Deal deal,
        double by,
        ValueArray<int>? rows = null,
        Execution? execution = null
    ) =>
        Call.Run(execution, call =>
            Change(deal, "by", by, rows, call, () =>
                ChangeNames(deal, rows, (name, _) => name with { Recovery = name.Recovery.Shifted(by) })
            )
        );

    /// <summary>Moves the model's correlation or other measure of dependence, or every base correlation. Names' own loadings stay.</summary>
    public static Fin<Deal> ShiftCorrelation(this Deal deal, double by, Execution? execution = null) =>
        Call.Run(execution, call => Change(deal, "by", by, null, call, () => deal with { Model = deal.Model switch
                    {
                        BaseCorrelation curve => curve with
                        {
                            Points =
                            [
                                .. curve.Points.Select(point => point with { Correlation = point.Correlation + by }),
                            ],
                        },
                        Copula copula => copula.Parameters()[0] is var first
                            ? first.WithValue(first.Value + by)
                            : copula,
                        _ => throw new AbortException(
                            FaultKind.Missing,
                            "model",
                            deal.Model is null ? "nothing" : "a matrix",
                            "a model whose correlation can move"
                        ),
                    } }));

    /// <summary>Moves every rate of the discount curve, as it is quoted. Quoted names keep their quotes.</summary>
    public static Fin<Deal> ShiftRates(this Deal deal, double bp, Execution? execution = null) =>
        Call.Run(execution, call =>
            Change(deal, "bp", bp, null, call, () =>
                deal with
                {
                    Discount = deal.Discount.Shifted(bp / 1e4, deal.DatingOf()),
                }
            )
        );

    /// <summary>Fixes a mapped base correlation's strikes where they are now, so that later scenarios and deltas hold them. Any other deal stays as it is.</summary>
    public static Fin<Deal> FixStrikes(this Deal deal, Execution? execution = null) =>
        Call.Run(execution, call =>
            Change(deal, "", 0, null, call, () => deal with { Model = DealResolution.Of(deal, call).Model })
        );

    private static Deal ChangeNames(Deal deal, ValueArray<int>? rows, Func<Obligor, int, Obligor> change)
    {
        var chosen = rows?.ToHashSet();
        return deal with
        {
            Portfolio = new([
                .. deal.Portfolio.Names.Select(
                    (name, row) => !name.Defaulted && (chosen?.Contains(row) ?? true) ? change(name, row) : name
                ),
            ]),
        };
    }

    private static Fin<Deal> Change(
        Deal deal,
        string key,
        double size,
        ValueArray<int>? rows,
        Call execution,
        Func<Deal> change
    )
    {
        var check = Deal.Checked(deal, execution, needsModel: false);
        check.Within(key, size, new(-1e7, 1e7));
        return check
            .And(check =>
                _ =
                    rows is null or []
                    || check.Each("rows", rows.Value, Limits.Rows, (row, check) =>
                        check.Within("", row, new(0, deal.Portfolio.Names.Count - 1))
                    )
            )
            .Then(change)
            .Bind(changed => changed.Validate(execution.Settings));
    }
}

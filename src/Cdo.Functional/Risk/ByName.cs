using Cdo.Functional.Valuation;

namespace Cdo.Functional.Risk;

/// <summary>Tables with an entry for each row of the portfolio, each of which has a figure for each swap.</summary>
internal static class ByName
{
    /// <summary>Works out each row's entry, on the call's threads.</summary>
    public static Fin<T[]> Compute<T>(ResolvedDeal deal, Func<int, Fin<T>> computeRow, Call call)
    {
        var rows = deal.Market.Curves.Names.Count;
        call.Meter.SpendOnTable(WorkCost.RisksByNameTable(rows, deal.Swaps.Length), "risks by name and product");
        return call.Map(rows, computeRow);
    }

    /// <summary>One figure from each row's entry, such as that of one swap.</summary>
    public static ValueArray<TFigure> TakeColumn<T, TFigure>(T[] table, Converter<T, TFigure> figure, WorkMeter meter)
    {
        meter.Spend(WorkCost.CopyRiskColumn(table.Length));
        return new ValueArray<TFigure>(Array.ConvertAll(table, figure));
    }
}

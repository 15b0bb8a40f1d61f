using Cdo.Functional.Market;

namespace Cdo.Functional.Products;

/// <summary>The names whose defaults a product pays on.</summary>
/// <param name="Names">The rows. Results by name come in the same order.</param>
public sealed record Portfolio(ValueArray<Obligor> Names) : IValidated
{
    // Both sums can be read before validation, so they pass over a row that is null.

    /// <summary>The number of names in all rows, defaulted ones included.</summary>
    public long NameCount => Names.Sum(static name => name is null ? 0L : name.Count);

    /// <summary>Their notional before any defaults, in money. Strikes are shares of it.</summary>
    public double Notional => Names.Sum(static name => name is null ? 0 : name.Count * name.Notional);

    /// <summary>The values that a number of names may take.</summary>
    internal static Interval NameCountRange => new(1, Limits.Names);

    /// <summary><paramref name="count"/> identical names.</summary>
    public static Portfolio Homogeneous(int count, Credit credit, double recovery = 0.4, double notional = 1)
    {
        var row = new Obligor
        {
            Count = count,
            Credit = credit,
            Recovery = recovery,
            Notional = notional,
        };
        return new Portfolio([row]);
    }

    void IValidated.Validate(Check check)
    {
        if (!check.Each("names", Names, Limits.Rows, static (name, check) => name.Validate(check)))
            return;

        if (NameCount > Limits.Names)
        {
            var found = $"{Text.Show(NameCount)} names";
            check.Fail(FaultKind.TooLarge, "names", found, $"at most {Text.Show(Limits.Names)}");
        }

        if (Names.All(name => name.Defaulted))
            check.Fail(FaultKind.Conflict, "names", "only names that have defaulted", "at least one that survives");
    }

    /// <summary>
    /// The portfolio with one name of a row changed. From a row of several, that name moves to a new last row.
    /// </summary>
    internal Portfolio ChangeOneName(int row, Func<Obligor, Obligor> change)
    {
        if (Names[row].Count != 1)
            return MoveOneNameLast(row, change);

        var changed = change(Names[row]);
        return new Portfolio(Names.SetItem(row, changed));
    }

    /// <summary>The portfolio with one name of a row changed and made the last row. An emptied row goes.</summary>
    internal Portfolio MoveOneNameLast(int row, Func<Obligor, Obligor> change)
    {
        var source = Names[row];
        var restOfRow = source with { Count = source.Count - 1 };
        var otherNames = Names.SetItem(row, restOfRow).Where(name => name.Count > 0);
        var moved = change(source with { Count = 1 });
        return new Portfolio([.. otherNames, moved]);
    }

    /// <summary>A row's path, with its label if it has one.</summary>
    internal string DescribeRow(int row)
    {
        var path = $"portfolio.names[{Text.Show(row)}]";
        return Names[row].Id is { } id ? $"{path} ({Text.Quoted(id)})" : path;
    }

    /// <summary>Runs a check on each row of a valid portfolio, at that row's path.</summary>
    internal void CheckRows(Check check, Action<Obligor, Check> validate, string path = "portfolio")
    {
        using var atPortfolio = check.At(path);
        for (var i = 0; i < Names.Count; i++)
        {
            check.CountEntry(i, Names.Count);
            check.Subject = Names[i].Id;
            using var atRow = check.At("names", i);
            validate(Names[i], check);
        }

        check.Subject = null;
    }

    /// <summary>Whether any surviving name's credit is not yet a curve.</summary>
    internal bool HasQuotes() => Names.Any(name => !name.Defaulted && name.Credit is not CreditCurve);

    /// <summary>Faults the surviving names whose rating the table does not have.</summary>
    internal void CheckRatings(Check check, RatingTable table)
    {
        void RequireKnownRating(Obligor name, Check check)
        {
            if (name is { Defaulted: false, Credit: Rated rated })
                table.FindCurve(rated.Rating, check);
        }

        if (HasQuotes())
            CheckRows(check, RequireKnownRating);
    }

    /// <summary>
    /// Faults the names whose credit is still a quote, for functions that have no market to bootstrap it in.
    /// </summary>
    internal void RequireCurves(Check check, string path = "portfolio") => CheckRows(check, RequireCurve, path);

    private static void RequireCurve(Obligor name, Check check)
    {
        if (name.Defaulted || name.Credit is null or CreditCurve)
            return;

        const string Allowed = "a credit curve: call Bootstrap on the portfolio first";
        check.Fail(FaultKind.Conflict, "", "a quote or a rating", Allowed);
    }
}

using Cdo.Functional.Market;

namespace Cdo.Functional.Products;

/// <summary>The names whose defaults a product pays on.</summary>
/// <param name="Names">The rows. Results by name come in the same order.</param>
public sealed record Portfolio(ValueArray<Obligor> Names) : IValidated
{
    /// <summary>The number of names in all rows, defaulted ones included.</summary>
    public long NameCount => Names.Sum(static name => (long?)name?.Count ?? 0);

    /// <summary>Their notional before any defaults, in money. Strikes are shares of it.</summary>
    public double Notional => Names.Sum(static name => name?.Count * name?.Notional ?? 0);

    /// <summary><paramref name="count"/> identical names.</summary>
    public static Portfolio Homogeneous(int count, Credit credit, double recovery = 0.4, double notional = 1) =>
        new([
            new Obligor
            {
                Count = count,
                Credit = credit,
                Recovery = recovery,
                Notional = notional,
            },
        ]);

    void IValidated.Validate(Check check)
    {
        if (!check.Each("names", Names, Limits.Rows, static (name, check) => name.Validate(check)))
            return;
        if (NameCount > Limits.Names)
            check.Fail(
                FaultKind.TooLarge,
                "names",
                $"{Text.Show(NameCount)} names",
                $"at most {Text.Show(Limits.Names)}"
            );
        if (Names.All(name => name.Defaulted))
            check.Fail(FaultKind.Conflict, "names", "only names that have defaulted", "at least one that survives");
    }

    /// <summary>The portfolio with one name of a row changed. From a row of several, it moves to a new last row.</summary>
    internal Portfolio ChangeOneName(int row, Func<Obligor, Obligor> change) =>
        Names[row].Count == 1 ? new(Names.SetItem(row, change(Names[row]))) : MoveOneNameLast(row, change);

    /// <summary>The portfolio with one name of a row changed and made the last row.</summary>
    internal Portfolio MoveOneNameLast(int row, Func<Obligor, Obligor> change) =>
        new([
            .. Names.SetItem(row, Names[row] with { Count = Names[row].Count - 1 }).Where(name => name.Count > 0),
            change(Names[row] with { Count = 1 }),
        ]);

    /// <summary>A row's path, with its label if it has one.</summary>
    internal string DescribeRow(int row) =>
        $"portfolio.names[{Text.Show(row)}]{(Names[row].Id is { } id ? $" ({Text.Quoted(id)})" : "")}";

    /// <summary>Runs a check on each row of a valid portfolio, at that row's path.</summary>
    internal void CheckRows(Check check, Action<Obligor, Check> validate, string path = "portfolio")
    {
        using var portfolio = check.At(path);
        for (var i = 0; i < Names.Count; i++)
        {
            check.CountEntry(i, Names.Count);
            check.Subject = Names[i].Id;
            using (check.At("names", i))
                validate(Names[i], check);
        }

        check.Subject = null;
    }

    /// <summary>Whether any surviving name's credit is not yet a curve.</summary>
    internal bool HasQuotes() => Names.Any(name => !name.Defaulted && name.Credit is not CreditCurve);

    internal void CheckRatings(Check check, RatingTable table)
    {
        if (HasQuotes())
            CheckRows(check, (name, check) =>
                _ = name is { Defaulted: false, Credit: Rated rated } ? table.Find(rated.Rating, check) : null
            );
    }

    /// <summary>Faults the names whose credit is still a quote, for functions that have no market to bootstrap it in.</summary>
    internal void RequireCurves(Check check, string path = "portfolio") => CheckRows(check, RequireCurve, path);

    private static void RequireCurve(Obligor name, Check check)
    {
        if (!name.Defaulted && name.Credit is not (null or CreditCurve))
            check.Fail(
                FaultKind.Conflict,
                "",
                "a quote or a rating",
                "a credit curve: call Bootstrap on the portfolio first"
            );
    }
}

using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Text.RegularExpressions;
using Cdo.Cli.Output;
using Cdo.Cli.Packs;

namespace Cdo.Validation;

/// <summary>A published figure in a case pack, with ours, and with the words that place it in a table.</summary>
/// <param name="Case">The case that holds it.</param>
/// <param name="CaseName">The case's name, as a pattern matched it.</param>
/// <param name="Expected">The published figure, its tolerance, and its path in the command's output.</param>
/// <param name="Computed">Ours, if the command gave one.</param>
internal sealed record PackFigure(Case Case, Match CaseName, Expectation Expected, double? Computed)
{
    /// <summary>More places than a paper prints, so that rounding to them removes only the noise of scaling.</summary>
    private const int NoiselessDecimals = 8;

    /// <summary>The label of the product that the figure is for, such as "3-6%" or "Fast senior".</summary>
    public string Product
    {
        get
        {
            // The path is results.<product>.<field>, or results.<product>.notes.<note>.<field> in a cash-flow CDO.
            var path = Expected.Path.Split('.');
            var productIndex = int.Parse(path[1], CultureInfo.InvariantCulture);
            var product = Packs.ParseDeal(Case).Products[productIndex];
            if (product is not CashflowCdo cdo)
                return Show.Product(product);

            var scheme = cdo.Waterfall == Waterfall.Fast ? "Fast" : "Uniform";
            var note = path[3] == "0" ? "senior" : "mezzanine";
            return $"{scheme} {note}";
        }
    }

    /// <summary>What a named group of the pattern found in the case's name.</summary>
    public string this[string group] => CaseName.Groups[group].Value;

    /// <summary>The published figures of a pack, in its order.</summary>
    /// <param name="packs">The project's packs.</param>
    /// <param name="pack">The name of one of them.</param>
    /// <param name="casePattern">Only cases whose names match it are taken.</param>
    /// <param name="field">Only figures whose paths contain it are taken.</param>
    public static IEnumerable<PackFigure> Find(
        Packs packs,
        string pack,
        [StringSyntax(StringSyntaxAttribute.Regex)] string casePattern = "",
        string field = ""
    )
    {
        var uncomputed =
            from packCase in packs.Load(pack).Cases
            let caseName = Regex.Match(packCase.Name, casePattern)
            from expected in packCase.Expect
            select new PackFigure(packCase, caseName, expected, Computed: null);

        // The pack's checks come in the same order, one for each expectation.
        var figures = uncomputed.Zip(packs.RunChecks(pack), (figure, check) =>
            figure with
            {
                Computed = check.Computed,
            }
        );

        return figures.Where(figure =>
            figure.Expected.Published is not null
            && figure.CaseName.Success
            && figure.Expected.Path.Contains(field, StringComparison.Ordinal)
        );
    }

    /// <summary>The figure as a cell of a table.</summary>
    /// <param name="row">Its row's label.</param>
    /// <param name="column">Its column's label.</param>
    /// <param name="scale">What turns the pack's unit into the table's.</param>
    /// <param name="publishedDecimals">The places to which the published figure is rounded, once scaled.</param>
    public Cell ToCell(string row, string column, double scale = 1, int publishedDecimals = NoiselessDecimals) =>
        new(
            row,
            column,
            Published: Math.Round(scale * Expected.Published!.Value, publishedDecimals),
            Ours: scale * Computed,
            Tolerance: scale * (Expected.PublishedTolerance ?? 0),
            Excuse: Expected.NotReproduced
        );
}

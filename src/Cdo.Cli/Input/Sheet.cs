namespace Cdo.Cli.Input;

/// <summary>What the user says of a file: other headings for its columns, and its decimal mark.</summary>
internal sealed record SheetOptions(IReadOnlyDictionary<string, string> Columns, char? DecimalMark);

/// <summary>A grid under its headings. It reads numbers, refuses what is ambiguous, and remembers which columns were used.</summary>
internal sealed class Sheet
{
    private readonly Grid grid;
    private readonly SheetOptions options;
    private readonly Lazy<char?> mark;
    private readonly SortedDictionary<int, string> used = [];

    /// <summary>The headings are in the first of the top rows that has the most known ones. With no test for those, there are none.</summary>
    public Sheet(Grid grid, SheetOptions options, Func<Header, bool>? known, string wanted)
    {
        (this.grid, this.options, mark) = (grid, options, new(() => options.DecimalMark ?? Evidence()));
        static string Key(string text) => string.Concat(text.Where(c => !char.IsWhiteSpace(c))).ToUpperInvariant();
        Header[] Read(Line line) =>
            [
                .. line.Cells.Select(
                    (cell, i) =>
                        Header.Of(
                            i,
                            cell.Text,
                            options.Columns.FirstOrDefault(pair => Key(pair.Key) == Key(cell.Text)).Value ?? cell.Text
                        )
                ),
            ];
        var top = known is null ? null : grid.Lines.Take(50).MaxBy(line => Read(line).Count(known));
        (Headers, Rows) = (
            top is null ? [] : Read(top),
            [.. grid.Lines.Where(line => line.Number > (top?.Number ?? 0))]
        );
        if (Rows is [] || (known is not null && !Headers.Any(known)))
            throw new InputException(
                FaultKind.Missing,
                Name,
                Rows is [] && grid.Lines.Length < 2 ? "no rows of data" : "no known heading",
                $"{wanted}; {Remap}"
            );
        if (
            options.Columns.Keys.FirstOrDefault(key => !Headers.Any(header => Key(header.Text) == Key(key))) is
            { } absent
        )
            throw new InputException(
                FaultKind.Unrecognised,
                Name,
                $"no column {InputException.Quote(absent)} to map",
                $"one of {string.Join(", ", Headers.Select(header => header.Text))}"
            );
        if (known is not null && Array.Find(Rows, row => row.Cells.Length > Headers.Length) is { } wide)
            throw new InputException(
                FaultKind.Malformed,
                Place(wide),
                $"{wide.Cells.Length} cells under {Headers.Length} headings",
                "a heading for each, and quotes around text or numbers that hold the separator"
            );
    }

    public static string Remap => "map a column with --column \"HEADING=MEANING\", or with \"columns\" in a deal file";

    public string Name => grid.Name;

    public Header[] Headers { get; }

    public Line[] Rows { get; }

    /// <summary>How the file was read, for standard error.</summary>
    public string Account =>
        $"{Name}: {Rows.Length} rows, {grid.Separator switch { null => "from the first sheet", '\t' => "split at tabs", ';' => "split at semicolons", _ => "split at commas" }}"
        + string.Concat(used.Select(use => $"; {Headers[use.Key].Text} as {use.Value}"))
        + (
            Headers
                .Where(header => header.Text != "" && !used.ContainsKey(header.Index))
                .Select(header => header.Text)
                .ToArray()
                is [_, ..] unused
                ? $". Unused: {string.Join(", ", unused)}"
                : ""
        );

    public string Place(Line row, Header? column = null) =>
        $"{Name}, row {row.Number}{(column is null ? "" : $", column {InputException.Quote(column.Text)}")}";

    /// <summary>The one column with any of these words, if there is one.</summary>
    public Header? Single(params string[] words) =>
        Array.FindAll(Headers, header => header.Tenor is null && words.Contains(header.Word)) switch
        {
            [var first, var second, ..] => throw Twice(first, second, null),
            var found => found.FirstOrDefault(),
        };

    public InputException Twice(Header first, Header second, Line? row) =>
        new(
            FaultKind.Conflict,
            row is null ? Name : Place(row),
            $"both {InputException.Quote(first.Text)} and {InputException.Quote(second.Text)}",
            $"only one: {Remap}, giving the other the meaning \"ignore\""
        );

    public string?[] Texts(Header? column, string meaning) =>
        column is null
            ? new string?[Rows.Length]
            : [.. Use(column, meaning).Select(cell => cell.Text == "" ? null : cell.Text)];

    /// <summary>A column in the unit of which <paramref name="perOne"/> make 1. That is also the unit of bare numbers, unless <paramref name="doubtful"/> says that they look like another.</summary>
    public double?[] Values(
        Header? column,
        string meaning,
        double perOne = 1,
        bool gaps = false,
        Func<double[], bool>? doubtful = null
    )
    {
        if (column is null)
            return new double?[Rows.Length];

        var read = Use(column, meaning)
            .Select(
                (cell, i) =>
                    cell.IsGap && gaps
                        ? null
                        : ((double Value, double? PerOne)?)Number(cell, () => Place(Rows[i], column))
            )
            .ToArray();
        double[] bare =
        [
            .. read.Where(number => number is { PerOne: null } && column.PerOne is null)
                .Select(number => number!.Value.Value),
        ];
        if (
            bare.Length > 0
            && ((doubtful?.Invoke(bare) ?? false) || (perOne > 1 && read.Any(number => number?.PerOne == 100)))
        )
        {
            var first = Rows[Array.FindIndex(read, number => number is { PerOne: null })];
            throw new InputException(
                FaultKind.Conflict,
                Place(first, column),
                "numbers whose unit is in doubt",
                $"%, bp or fraction in the heading, as in \"{column.Text} %\"; or {Remap}"
            );
        }

        return
        [
            .. read.Select(number =>
                number is { } known
                    ? Numbers.Convert(known.Value, known.PerOne ?? column.PerOne ?? perOne, perOne)
                    : (double?)null
            ),
        ];
    }

    /// <summary>A column in basis points. Bare numbers that are all under 1 look like fractions.</summary>
    public double?[] Spreads(Header? column, string meaning, bool gaps = false) =>
        Values(column, meaning, 1e4, gaps, bare => bare.Max() is > 0 and < 1);

    public (double Value, double? PerOne) Number(Cell cell, Func<string> place)
    {
        if (cell.Stored is { } stored)
            return (stored, null);

        return Numbers.Read(cell.Text) switch
        {
            ({ } point, { } comma, var unit) when point == comma => (point, unit),
            ({ } point, null, var unit) when options.DecimalMark != ',' => (point, unit),
            (null, { } comma, var unit) when options.DecimalMark != '.' => (comma, unit),
            ({ } point, { } comma, var unit) => (Choose(cell, point, comma, place), unit),
            _ => throw new InputException(
                FaultKind.Malformed,
                place(),
                cell.Text == "" ? "an empty cell" : InputException.Quote(cell.Text),
                "a number"
            ),
        };
    }

    /// <summary>The value of a cell that reads differently with a decimal point and with a decimal comma.</summary>
    private double Choose(Cell cell, double point, double comma, Func<string> place)
    {
        var chosen = mark.Value
            ?? (grid.Separator == ',' && !cell.Text.Contains(',', StringComparison.Ordinal) ? '.' : null);
        if (chosen is null)
            throw new InputException(
                FaultKind.Conflict,
                place(),
                $"{cell.Text}, which may be {point} or {comma}",
                "the decimal mark, given by --decimal or by \"decimal\" in a deal file"
            );
        return chosen == '.' ? point : comma;
    }

    private IEnumerable<Cell> Use(Header column, string meaning)
    {
        used[column.Index] = meaning;
        return Rows.Select(row => row[column.Index]);
    }

    /// <summary>The decimal mark, if every number that admits only one agrees on it.</summary>
    private char? Evidence() =>
        Rows.SelectMany(row => row.Cells)
            .Where(cell => cell.Stored is null)
            .Select(cell => Numbers.Read(cell.Text))
            .Where(number => number.Point is null != number.Comma is null)
            .Select(number => number.Point is null ? ',' : '.')
            .Distinct()
            .ToArray()
            is [var only]
            ? only
            : null;
}

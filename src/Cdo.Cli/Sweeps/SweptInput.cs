using System.Globalization;

namespace Cdo.Cli.Sweeps;

/// <summary>One number of a deal, and the values that it takes in a sweep.</summary>
/// <param name="Name">A path in the deal's file, or a short name for one: see <see cref="DealEditor"/>.</param>
/// <param name="Values">In the unit of the file.</param>
internal sealed record SweptInput(string Name, double[] Values)
{
    /// <summary>A longer range is more likely a mistyped step than a wish.</summary>
    private const int MostValues = 1000;

    /// <summary>
    /// A distance under this share of a step is rounding: in doubles, 0.3 / 0.1 is just short of 3, and -0.3 + 3 × 0.1
    /// is just over 0.
    /// </summary>
    private const double NegligibleShareOfStep = 1e-9;

    /// <summary>Reads NAME=A,B,C or NAME=FROM:TO:STEP.</summary>
    public static Fin<SweptInput> Parse(string text)
    {
        if (text.Split('=') is not [var name, var valuesText])
            return Malformed(text);

        var isRange = valuesText.Contains(':', StringComparison.Ordinal);
        var values = isRange ? ParseRange(name, valuesText) : ParseNumbers(name, valuesText.Split(','));
        return values is null ? Malformed(text) : new SweptInput(name, values);
    }

    /// <summary>Null if any is not a number. The name says what unit a percentage or a spread is turned into.</summary>
    private static double[]? ParseNumbers(string name, string[] texts)
    {
        var numbers = new double[texts.Length];
        for (var i = 0; i < texts.Length; i++)
        {
            if (Numbers.ForKey(name, texts[i]) is not { } number)
                return null;

            numbers[i] = number;
        }

        return numbers;
    }

    /// <summary>FROM, FROM + STEP and so on, as far as TO. Null if the step leads away, or is too small.</summary>
    private static double[]? ParseRange(string name, string text)
    {
        if (ParseNumbers(name, text.Split(':')) is not [var first, var last, var step])
            return null;

        var steps = ((last - first) / step) + NegligibleShareOfStep;
        if (steps is not (>= 0 and < MostValues))
            return null;

        var values = new double[(int)steps + 1];
        for (var i = 0; i < values.Length; i++)
            values[i] = RemoveRoundingError(first + (i * step), step);
        return values;
    }

    /// <summary>Keeps 14 digits, so that 3 × 0.1 is 0.3 and not 0.30000000000000004.</summary>
    private static double RemoveRoundingError(double value, double step)
    {
        var isZero = Math.Abs(value) < NegligibleShareOfStep * Math.Abs(step);
        return isZero ? 0 : double.Parse($"{value:G14}", CultureInfo.InvariantCulture);
    }

    private static Fault Malformed(string text) =>
        new(
            FaultKind.Malformed,
            "--vary",
            InputException.Quote(text),
            $"NAME=A,B,C or NAME=FROM:TO:STEP, of at most {MostValues} values, such as correlation=0:0.9:0.1"
        );
}

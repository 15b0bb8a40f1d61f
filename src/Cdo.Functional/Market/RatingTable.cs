namespace Cdo.Functional.Market;

/// <summary>Default probabilities by rating. Ratings match whatever their case.</summary>
/// <param name="Grades">At least one, with distinct ratings.</param>
public sealed record RatingTable(ValueArray<RatingGrade> Grades) : IValidated
{
    /// <summary>Far more than any scale has. Each rated name searches the whole list.</summary>
    private const int MostGrades = 1000;

    /// <summary>Standard and Poor's averages for 1981 to 2004, from Neier (2009), table 3.2.</summary>
    public static RatingTable Standard { get; } =
        new([
            new("AAA", 0),
            new("AA", 0.0001),
            new("A", 0.0004),
            new("BBB", 0.0029),
            new("BB", 0.0128),
            new("B", 0.0624),
            new("CCC", 0.3235),
        ]);

    void IValidated.Validate(Check check)
    {
        if (check.Each("grades", Grades, MostGrades, ValidateGrade))
            check.Distinct("grades", Grades, "rating", grade => grade.Rating.Trim().ToUpperInvariant());
    }

    /// <summary>The rating's curve, or null after recording a fault.</summary>
    internal CreditCurve? FindCurve(string rating, Check check)
    {
        var wanted = rating.Trim();
        foreach (var grade in Grades.AsSpan())
        {
            if (grade.Rating.Trim().Equals(wanted, StringComparison.OrdinalIgnoreCase))
                return new HorizonProbability(grade.DefaultProbability);
        }

        var knownRatings = Text.OneOf(Grades.Select(grade => grade.Rating));
        var allowed = $"{knownRatings}; or a table of your own under ratings";
        check.Fail(FaultKind.Unrecognised, "rating", Text.Quoted(rating), allowed);
        return null;
    }

    private static void ValidateGrade(RatingGrade grade, Check check)
    {
        check.Present("rating", grade.Rating);
        check.Within("defaultProbability", grade.DefaultProbability, Interval.Unit);
    }
}

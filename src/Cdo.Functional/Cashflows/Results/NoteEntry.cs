namespace Cdo.Functional.Cashflows;

/// <summary>One note in one period, in money.</summary>
public sealed record NoteEntry
{
    /// <summary>The note's label, if it has one.</summary>
    public string? Id { get; init; }

    /// <summary>Interest paid, arrears included.</summary>
    public required double Interest { get; init; }

    /// <summary>Principal repaid.</summary>
    public required double Principal { get; init; }

    /// <summary>Principal still owed. After the last period, it is lost.</summary>
    public required double Balance { get; init; }

    /// <summary>Interest still owed.</summary>
    public required double Deferred { get; init; }

    /// <summary>Whether one of its coverage tests failed.</summary>
    public required bool TestFailed { get; init; }
}

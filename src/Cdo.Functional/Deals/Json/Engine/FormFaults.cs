using System.Text.Json;

namespace Cdo.Functional.Deals;

/// <summary>
/// The faults in the form of a JSON text: its keys, and the kinds of its values. One mistake can cause several faults,
/// so this also works out which would only repeat another.
/// </summary>
internal sealed class FormFaults
{
    /// <summary>
    /// Paths that are not also reported as missing, since a misspelt key or a bad tag already says why they are empty.
    /// </summary>
    private readonly List<string> explainedPaths = [];

    /// <summary>Collects the faults, and keeps the path to the value being read.</summary>
    public Check Check { get; } = new();

    /// <summary>Whether no further fault would be listed.</summary>
    public bool IsFull => Check.Faults.Count > Limits.Faults;

    /// <summary>Whether a key or a string was not text. Reading then stops, and reports that alone.</summary>
    public bool HasBadEscape { get; set; }

    /// <summary>Faults the value being read, and says what it was.</summary>
    public void RefuseValue(FaultKind kind, JsonElement json, string allowed) =>
        Check.Fail(kind, "", JsonSyntax.DescribeValue(json), allowed);

    /// <summary>Faults the keys of an object that nothing has read, with a guess at what each was meant for.</summary>
    public void RefuseKeys(IEnumerable<string> unreadKeys, string[] knownKeys)
    {
        // Guessing is slow, so it stops once the list of faults must be full.
        foreach (var key in unreadKeys.Take(Limits.Faults + 1))
        {
            var nearest = Spelling.FindNearest(key, knownKeys.Where(known => known != key));
            var isKnown = knownKeys.Contains(key);
            var found = isKnown ? "a key that does not apply here" : "an unknown key";
            var allowed = isKnown
                ? "it only with the keys that it belongs to"
                : Spelling.DescribeChoices(nearest, knownKeys);
            Check.Fail(FaultKind.Unrecognised, Text.Shortened(key), found, allowed);

            if (nearest is not null)
            {
                explainedPaths.Add(Check.PathTo(nearest));
                ExplainCurrentPath();
            }
        }
    }

    /// <summary>Notes that the value being read is absent for a reason that has been reported.</summary>
    public void ExplainCurrentPath() => explainedPaths.Add(Check.PathTo(""));

    /// <summary>The faults of form, then those that validation found in the values read, with no repeats.</summary>
    public Fault[] CombineWith(IEnumerable<Fault> valueFaults)
    {
        var newValueFaults = valueFaults.Where(fault => !ComesFromStandIn(fault));
        return [.. Check.Faults.Concat(newValueFaults).Where(fault => !IsExplained(fault))];
    }

    private static bool IsAtOrBelow(string path, string parent)
    {
        if (!path.StartsWith(parent, StringComparison.Ordinal))
            return false;

        return path.Length == parent.Length || path[parent.Length] is '.' or '[';
    }

    private bool IsExplained(Fault fault) => fault.Kind == FaultKind.Missing && explainedPaths.Contains(fault.Path);

    /// <summary>
    /// The stand-in for a value that could not be read fails validation at the same path, or below it. JSON has no NaN,
    /// so a NaN at any path comes from a stand-in too.
    /// </summary>
    private bool ComesFromStandIn(Fault valueFault) =>
        valueFault.Found.StartsWith("NaN", StringComparison.Ordinal)
        || Check.Faults.Any(formFault => IsAtOrBelow(valueFault.Path, formFault.Path));
}

using System.Diagnostics.CodeAnalysis;
using System.Text;

namespace Cdo.Functional;

/// <summary>Gathers every fault in an input with its path. A path becomes text only when a check fails.</summary>
internal sealed class Check
{
    private readonly List<(string Key, int Index)> path = [];
    private readonly List<Fault> faults = [];

    /// <summary>Counts on after the list of faults is full.</summary>
    private int failures;

    /// <summary>Why the call must end, if validation itself was cancelled or ran over the budget.</summary>
    private IReadOnlyList<Fault>? stop;

    /// <summary>For work that is short whatever its input.</summary>
    public Check() => Execution = Execution.Default;

    /// <summary>Starts a call's meter, which validation already counts on.</summary>
    public Check(Execution? execution)
    {
        Execution = (execution ?? Execution.Default).Started();
        Optional("execution", execution);
    }

    public Execution Execution { get; }

    public IReadOnlyList<Fault> Faults => stop ?? faults;

    /// <summary>The label of the name being checked, which faults then mention.</summary>
    public string? Subject { get; set; }

    /// <summary>Whether the model supplies default probabilities, so that names must have no credit.</summary>
    public bool CreditSupplied { get; set; }

    public bool Passed => failures == 0;

    public Scope At(string key, int index = -1)
    {
        path.Add((key, index));
        return new Scope(this);
    }

    /// <summary>Records a fault at <paramref name="key"/> below the current path, and returns false.</summary>
    public bool Fail(FaultKind kind, string key, string found, string allowed)
    {
        failures++;
        if (faults.Count < Limits.Faults)
            faults.Add(
                new Fault(kind, PathTo(key), Subject is null ? found : $"{found} for {Text.Quoted(Subject)}", allowed)
            );
        else if (faults.Count == Limits.Faults)
            faults.Add(
                new Fault(FaultKind.TooLarge, "", "further faults, not listed", "those above to be mended first")
            );
        return false;
    }

    public bool Within(string key, double value, Interval allowed) =>
        allowed.Contains(value) || Fail(FaultKind.OutOfRange, key, Text.Show(value), allowed.ToString());

    public bool Within(string key, double? value, Interval allowed) =>
        value is not { } given || Within(key, given, allowed);

    public bool Date(string key, DateOnly date) =>
        date.Year is >= 1900 and <= 2300
        || Fail(FaultKind.OutOfRange, key, Text.Show(date), "a date from 1900 to 2300");

    public bool Defined<T>(string key, T value)
        where T : struct, Enum =>
        Enum.IsDefined(value)
        || Fail(FaultKind.OutOfRange, key, value.ToString(), Text.OneOf(Enum.GetNames<T>().Select(Text.Camel)));

    public bool Present(string key, [NotNullWhen(true)] object? value, string what = "a value") =>
        value is not null || Fail(FaultKind.Missing, key, "nothing", what);

    /// <summary>Validates a required part of the input.</summary>
    public Check Part(string key, IValidated? part)
    {
        using (At(key))
        {
            if (Present("", part))
                part.Validate(this);
        }

        return this;
    }

    /// <summary>Validates a required part, and says whether it has no fault.</summary>
    public bool Passes(string key, [NotNullWhen(true)] IValidated? part)
    {
        var before = failures;
        return Part(key, part).failures == before && part is not null;
    }

    public Check Optional(string key, IValidated? part) => part is null ? this : Part(key, part);

    /// <summary>Validates a list that must not be empty. True if it has no fault.</summary>
    public bool Each<T>(string key, ValueArray<T> items, int limit, Action<T, Check> validate)
    {
        if (items.Count == 0)
            return Fail(FaultKind.Missing, key, "an empty list", "at least one entry");
        if (items.Count > limit)
            return Fail(FaultKind.TooLarge, key, $"{Text.Show(items.Count)} entries", $"at most {Text.Show(limit)}");

        var before = failures;
        for (var i = 0; i < items.Count && Reaches(i, items.Count); i++)
        {
            using (At(key, i))
            {
                if (items[i] is null)
                    Present("", null);
                else
                    validate(items[i], this);
            }
        }

        return failures == before;
    }

    /// <summary>Faults each entry that repeats an earlier entry's <paramref name="field"/>.</summary>
    public void Distinct<T, TKey>(string key, ValueArray<T> items, string field, Func<T, TKey> select)
    {
        var seen = new System.Collections.Generic.HashSet<TKey>();
        for (var i = 0; i < items.Count; i++)
        {
            using (At(key, i))
            {
                if (select(items[i]) is var value && !seen.Add(value))
                    Fail(FaultKind.Conflict, field, $"{Text.Invariant($"{value}")} a second time", "each only once");
            }
        }
    }

    /// <summary>Runs checks that make sense only on input that has passed so far.</summary>
    public Check And(Action<Check> next)
    {
        if (Passed)
            next(this);
        return this;
    }

    /// <summary>Leaves a computation with the faults found, if there are any.</summary>
    public void AbortIfFailed()
    {
        if (!Passed)
            throw new AbortException(Faults);
    }

    /// <summary>The faults if there are any, otherwise the result of the computation.</summary>
    public Fin<T> Then<T>(Func<T> compute)
    {
        try
        {
            return Passed ? Fin<T>.Succ(compute()) : Fin<T>.Fail(FaultExtensions.Join(Faults));
        }
        catch (AbortException abort)
        {
            return Fin<T>.Fail(FaultExtensions.Join(abort.Faults));
        }
        catch (OutOfMemoryException)
        {
            return new Fault(
                FaultKind.TooLarge,
                "",
                "work that needs more memory than is free",
                "fewer names, dates or products"
            );
        }
    }

    /// <summary>The same, for a computation that runs on the call's meter.</summary>
    public Fin<T> Then<T>(Func<Execution, T> compute) => Then(() => compute(Execution));

    /// <summary>Runs a costly part of validation. False if the call has been stopped.</summary>
    public bool Metered(Action<WorkMeter> work)
    {
        try
        {
            if (stop is null)
                work(Execution.Meter);
        }
        catch (AbortException abort)
        {
            stop = abort.Faults;
        }

        failures += stop is null ? 0 : 1;
        return stop is null;
    }

    public bool Affords(double steps) => Metered(meter => meter.Spend(steps));

    /// <summary>Whether a walk over a list may go on to an index.</summary>
    public bool Reaches(int index, int count) =>
        index % 256 > 0 && stop is null || Affords(50 * Math.Min(256, count - index));

    public string PathTo(string last)
    {
        var text = new StringBuilder();
        foreach (var (key, index) in path.Append((last, -1)))
        {
            text.Append(text.Length > 0 && key.Length > 0 ? "." : "").Append(key);
            if (index >= 0)
                text.Append('[').Append(Text.Show(index)).Append(']');
        }

        return text.ToString();
    }

    public readonly struct Scope(Check check) : IDisposable
    {
        public void Dispose() => check.path.RemoveAt(check.path.Count - 1);
    }
}

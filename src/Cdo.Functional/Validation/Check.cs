using System.Diagnostics.CodeAnalysis;
using System.Text;

namespace Cdo.Functional;

/// <summary>
/// The fault collector: it gathers every fault in an input, with its path. A path becomes text only when a check
/// fails. A check that returns a <c>bool</c> says whether it passed, so that checks which depend on it can be skipped.
/// </summary>
internal sealed class Check
{
    private const int NoIndex = -1;
    private const int FirstYear = 1900;
    private const int LastYear = 2300;

    /// <summary>A walk over a list reports to the meter once in this many entries.</summary>
    private const int EntriesInBatch = 256;

    private readonly List<(string Key, int Index)> path = [];
    private readonly List<Fault> faults = [];

    /// <summary>Counts on after the list of faults is full.</summary>
    private int failures;

    /// <summary>For work that is short whatever its input.</summary>
    public Check() => Meter = WorkMeter.Unlimited;

    /// <summary>Counts on the call's meter, and starts with any faults of the call's own settings.</summary>
    public Check(Call call)
    {
        Meter = call.Meter;
        Part("execution", call.Settings);
    }

    /// <summary>Costly checks report here.</summary>
    public WorkMeter Meter { get; }

    public IReadOnlyList<Fault> Faults => faults;

    /// <summary>The label of the name being checked, which faults then mention.</summary>
    public string? Subject { get; set; }

    /// <summary>Whether the model supplies default probabilities, so that names must have no credit.</summary>
    public bool CreditSupplied { get; set; }

    public bool Passed => failures == 0;

    /// <summary>Goes down to a key, or to an entry of a list, until the scope is disposed of.</summary>
    public Scope At(string key, int index = NoIndex)
    {
        path.Add((key, index));
        return new Scope(this);
    }

    /// <summary>Records a fault at <paramref name="key"/> below the current path, and returns false.</summary>
    public bool Fail(FaultKind kind, string key, string found, string allowed)
    {
        failures++;
        if (faults.Count < Limits.Faults)
        {
            var foundForSubject = Subject is null ? found : $"{found} for {Text.Quoted(Subject)}";
            faults.Add(new Fault(kind, PathTo(key), foundForSubject, allowed));
        }
        else if (faults.Count == Limits.Faults)
        {
            faults.Add(
                new Fault(FaultKind.TooLarge, "", "further faults, not listed", "those above to be mended first")
            );
        }

        return false;
    }

    public bool Within(string key, double value, Interval allowed) =>
        allowed.Contains(value) || Fail(FaultKind.OutOfRange, key, Text.Show(value), allowed.ToString());

    /// <summary>A number that is left out passes.</summary>
    public bool Within(string key, double? value, Interval allowed) =>
        value is null || Within(key, value.Value, allowed);

    public bool Date(string key, DateOnly date) =>
        date.Year is >= FirstYear and <= LastYear
        || Fail(
            FaultKind.OutOfRange,
            key,
            Text.Show(date),
            $"a date from {Text.Show(FirstYear)} to {Text.Show(LastYear)}"
        );

    public bool Defined<T>(string key, T value)
        where T : struct, Enum =>
        Enum.IsDefined(value)
        || Fail(FaultKind.OutOfRange, key, value.ToString(), Text.OneOf(Enum.GetNames<T>().Select(Text.ToCamelCase)));

    public bool Present(string key, [NotNullWhen(true)] object? value, string what = "a value") =>
        value is not null || Fail(FaultKind.Missing, key, "nothing", what);

    /// <summary>Validates a required part of the input.</summary>
    public Check Part(string key, IValidated? part)
    {
        using var scope = At(key);
        if (Present("", part))
            part.Validate(this);
        return this;
    }

    /// <summary>Validates a required part, and says whether it has no fault.</summary>
    public bool Passes(string key, [NotNullWhen(true)] IValidated? part)
    {
        var failuresBefore = failures;
        Part(key, part);
        return failures == failuresBefore && part is not null;
    }

    public Check Optional(string key, IValidated? part) => part is null ? this : Part(key, part);

    /// <summary>Validates a list that must not be empty. True if it has no fault.</summary>
    public bool Each<T>(string key, ValueArray<T> items, int limit, Action<T, Check> validate)
    {
        if (items.Count == 0)
            return Fail(FaultKind.Missing, key, "an empty list", "at least one entry");
        if (items.Count > limit)
            return Fail(FaultKind.TooLarge, key, $"{Text.Show(items.Count)} entries", $"at most {Text.Show(limit)}");

        var failuresBefore = failures;
        for (var i = 0; i < items.Count; i++)
        {
            CountEntry(i, items.Count);
            using var scope = At(key, i);
            if (items[i] is null)
                Present("", null);
            else
                validate(items[i], this);
        }

        return failures == failuresBefore;
    }

    /// <summary>Faults each entry that repeats an earlier entry's <paramref name="field"/>.</summary>
    public void Distinct<T, TKey>(string key, ValueArray<T> items, string field, Func<T, TKey> select)
    {
        var seen = new System.Collections.Generic.HashSet<TKey>();
        for (var i = 0; i < items.Count; i++)
        {
            using var scope = At(key, i);
            var value = select(items[i]);
            if (!seen.Add(value))
                Fail(FaultKind.Conflict, field, Text.Invariant($"{value} a second time"), "each only once");
        }
    }

    /// <summary>The value of a step, or null once its faults are recorded below the current path.</summary>
    public T? Collect<T>(Fin<T> outcome)
        where T : class
    {
        if (!outcome.Failed(out var value, out var error))
            return value;

        foreach (var fault in error.Faults())
            Fail(fault.Kind, fault.Path, fault.Found, fault.Allowed);
        return null;
    }

    /// <summary>Runs checks that make sense only on input that has passed so far.</summary>
    public Check And(Action<Check> next)
    {
        if (Passed)
            next(this);
        return this;
    }

    /// <summary>The faults if there are any, otherwise the input that was checked.</summary>
    public Fin<T> Outcome<T>(T? valid) => Passed ? Fin<T>.Succ(valid!) : FaultExtensions.Join(faults);

    /// <summary>The faults, if there are any.</summary>
    public Fin<Unit> Outcome() => Outcome(Unit.Default);

    /// <summary>The faults if there are any, otherwise the result of a computation that cannot fail.</summary>
    public Fin<T> Then<T>(Func<T> compute) => Passed ? Fin<T>.Succ(compute()) : FaultExtensions.Join(faults);

    /// <summary>Reports the progress of a walk over a list to the meter.</summary>
    public void CountEntry(int index, int count)
    {
        if (index % EntriesInBatch == 0)
            Meter.Spend(WorkCost.ValidateEntries(Math.Min(EntriesInBatch, count - index)));
    }

    /// <summary>The current path as in a deal file, down to <paramref name="lastKey"/>.</summary>
    public string PathTo(string lastKey)
    {
        var text = new StringBuilder();
        foreach (var (key, index) in path.Append((lastKey, NoIndex)))
        {
            if (text.Length > 0 && key.Length > 0)
                text.Append('.');
            text.Append(key);
            if (index != NoIndex)
                text.Append('[').Append(Text.Show(index)).Append(']');
        }

        return text.ToString();
    }

    /// <summary>Returns to the path above when it is disposed of.</summary>
    public readonly struct Scope(Check check) : IDisposable
    {
        public void Dispose() => check.path.RemoveAt(check.path.Count - 1);
    }
}

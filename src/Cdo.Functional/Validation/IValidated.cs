namespace Cdo.Functional;

/// <summary>Input that can report its own faults.</summary>
internal interface IValidated
{
    void Validate(Check check);
}

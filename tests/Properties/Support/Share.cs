namespace Cdo.Properties;

/// <summary>A number drawn evenly from 0 to 1, which a property scales to the range that it needs.</summary>
public readonly record struct Share(double Value);

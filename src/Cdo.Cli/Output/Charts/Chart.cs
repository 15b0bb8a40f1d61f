namespace Cdo.Cli.Output;

/// <summary>Lines over two axes, each titled with its unit. <see cref="SvgChart"/> draws it.</summary>
internal sealed record Chart(string XTitle, string YTitle, Trace[] Traces)
{
    /// <summary>Whether the upright axis is logarithmic. Points far below the highest are then left out.</summary>
    public bool IsLogarithmic { get; init; }

    /// <summary>Whether each point is a stem from the axis, as for a distribution.</summary>
    public bool HasStems { get; init; }
}

/// <summary>A named line of a chart.</summary>
internal sealed record Trace(string Label, ChartPoint[] Points);

/// <summary>A point of a line, in the units of the axes.</summary>
internal sealed record ChartPoint(double X, double Y);

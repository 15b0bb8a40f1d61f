using System.Text.RegularExpressions;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace Cdo.Cli.Output;

/// <summary>Draws a chart as SVG that can be a file of its own or a part of a page. Sizes are in pixels.</summary>
internal static partial class SvgChart
{
    private const int Width = 480;
    private const int BaseHeight = 320;

    // The legend lies beneath the plot, so the picture grows by a line for every few entries.
    private const int LegendLineHeight = 20;
    private const int EntriesPerLegendLine = 3;

    /// <summary>On a line of more points than this, markers would run together.</summary>
    private const int MostMarkers = 25;

    /// <summary>A logarithmic axis shows six decades. Smaller values, and zeros, would flatten the rest.</summary>
    private const double LeastShareOfHighest = 1e-6;

    private const int MostLabelCharacters = 70;

    /// <summary>The colours of Okabe and Ito, which colour-blind readers can tell apart.</summary>
    private static readonly OxyColor[] Colours = Array.ConvertAll(
        ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000"],
        OxyColor.Parse
    );

    /// <summary>Each time that the colours run out, the lines take the next style.</summary>
    private static readonly LineStyle[] LineStyles =
    [
        LineStyle.Solid,
        LineStyle.Dash,
        LineStyle.Dot,
        LineStyle.DashDot,
    ];

    public static string Draw(Chart chart)
    {
        var height = BaseHeight + (LegendLineHeight * (chart.Traces.Length / EntriesPerLegendLine));
        var exported = SvgExporter.ExportToString(CreatePlot(chart), Width, height, isDocument: false);

        // Clip paths go, since their ids would repeat among the charts of one page.
        var svg = ClipPaths().Replace(exported, "");

        // The root's fixed size gives way to a view box, which lets the picture scale to its page.
        var rootStart = svg.IndexOf("<svg", StringComparison.Ordinal);
        var content = svg[(svg.IndexOf('>', rootStart) + 1)..];
        return $"""<svg xmlns="http://www.w3.org/2000/svg" role="img" viewBox="0 0 {Width} {height}">{content}""";
    }

    private static PlotModel CreatePlot(Chart chart)
    {
        var highest = chart.Traces.SelectMany(trace => trace.Points).Select(point => point.Y).DefaultIfEmpty().Max();
        var isLogarithmic = chart.IsLogarithmic && highest > 0;
        bool IsShown(ChartPoint point) => !isLogarithmic || point.Y > LeastShareOfHighest * highest;

        var plot = new PlotModel
        {
            DefaultFont = "sans-serif",
            DefaultFontSize = 13,
            PlotAreaBorderThickness = new OxyThickness(left: 1, top: 0, right: 0, bottom: 1),
            Background = OxyColors.White,
        };
        plot.Axes.Add(CreateYAxis(chart, isLogarithmic));
        plot.Axes.Add(CreateXAxis(chart));
        plot.Legends.Add(CreateLegend());
        foreach (var (index, trace) in chart.Traces.Index())
        {
            var series = CreateSeries(trace, index, chart.HasStems);
            series.Points.AddRange(trace.Points.Where(IsShown).Select(point => new DataPoint(point.X, point.Y)));
            plot.Series.Add(series);
        }

        return plot;
    }

    private static Axis CreateYAxis(Chart chart, bool isLogarithmic)
    {
        Axis axis = isLogarithmic ? new LogarithmicAxis() : new LinearAxis();
        axis.Title = CleanLabel(chart.YTitle);
        axis.AxisTitleDistance = 12;
        axis.MajorGridlineStyle = LineStyle.Dot;
        axis.MaximumPadding = 0.04;
        if (chart.HasStems)
            axis.Minimum = 0;
        return axis;
    }

    private static LinearAxis CreateXAxis(Chart chart) =>
        new()
        {
            Position = AxisPosition.Bottom,
            Title = CleanLabel(chart.XTitle),
            MinimumPadding = 0.02,
            MaximumPadding = 0.02,
        };

    private static Legend CreateLegend() =>
        new()
        {
            LegendPlacement = LegendPlacement.Outside,
            LegendPosition = LegendPosition.BottomLeft,
            LegendOrientation = LegendOrientation.Horizontal,
        };

    private static LineSeries CreateSeries(Trace trace, int index, bool hasStems)
    {
        var series = hasStems ? new StemSeries { StrokeThickness = 3 } : CreateLine(trace, index);
        series.Title = CleanLabel(trace.Label);
        series.Color = Colours[index % Colours.Length];
        series.MarkerFill = series.Color;
        return series;
    }

    private static LineSeries CreateLine(Trace trace, int index)
    {
        var roundsOfColours = index / Colours.Length;
        return new LineSeries
        {
            MarkerType = trace.Points.Length <= MostMarkers ? MarkerType.Circle : MarkerType.None,
            MarkerSize = 2.5,
            LineStyle = LineStyles[roundsOfColours % LineStyles.Length],
        };
    }

    /// <summary>XML forbids U+FFFE and U+FFFF, and the plotter reads ^{ and _{ as markup.</summary>
    private static string CleanLabel(string text)
    {
        var characters = SafeText.Escape(text).EnumerateRunes().Take(MostLabelCharacters);
        var label = string.Concat(characters.Where(rune => rune.Value is not (0xFFFE or 0xFFFF)));
        return label.Replace("^{", "^ {", StringComparison.Ordinal).Replace("_{", "_ {", StringComparison.Ordinal);
    }

    /// <summary>Matches the definition of a clip path, or a group's reference to one.</summary>
    [GeneratedRegex(@"<clipPath.*?</clipPath>|(?<=<g) clip-path=""[^""]*""", RegexOptions.Singleline)]
    private static partial Regex ClipPaths();
}

namespace Cdo.Cli.Commands;

/// <summary>The values of <c>--format</c>. The first is the default.</summary>
internal enum OutputFormat
{
    Table,
    Json,
    Csv,
}

using Cdo.Validation;

const int AllExplained = 0;
const int SomeFigureMissed = 1;
const int WrongDirectory = 2;

if (!Directory.Exists(Packs.Folder))
{
    Console.Error.WriteLine("Run this from the root of the repository.");
    return WrongDirectory;
}

var packs = new Packs(Environment.CurrentDirectory);
var tables = Page.CollectTables(packs);
File.WriteAllText(Page.Path, Page.Write(tables, packs));

var missedCells = tables.SelectMany(table => table.Misses);
var failedChecks = packs.Names.SelectMany(packs.RunChecks).Where(check => !check.Passed);
string[] misses = [.. missedCells, .. failedChecks.Select(check => check.ToString())];

var verdict = $"Wrote {Page.Path}, with {misses.Length} unexplained misses.";
Console.WriteLine(string.Join('\n', misses.Append(verdict)));
return misses is [] ? AllExplained : SomeFigureMissed;

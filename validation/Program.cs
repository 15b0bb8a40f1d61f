using Cdo.Validation;

if (!Directory.Exists(Packs.Folder))
{
    Console.Error.WriteLine("Run this from the root of the repository.");
    return 2;
}

var packs = new Packs(Environment.CurrentDirectory);
var tables = Page.Tables(packs);
File.WriteAllText(Page.Path, Page.Write(tables, packs));

string[] misses =
[
    .. tables.SelectMany(table => table.Misses),
    .. packs.Names.SelectMany(packs.Checks).Where(check => !check.Passed).Select(check => check.ToString()),
];
Console.WriteLine(string.Join('\n', misses.Append($"Wrote {Page.Path}, with {misses.Length} unexplained misses.")));
return misses is [] ? 0 : 1;

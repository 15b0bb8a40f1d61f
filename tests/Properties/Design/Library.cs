using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace Cdo.Properties;

/// <summary>
/// The library as the design tests see it: its source files, its types and what their code refers to.
/// </summary>
internal static partial class Library
{
    public const BindingFlags OwnMembers =
        BindingFlags.Public
        | BindingFlags.NonPublic
        | BindingFlags.Instance
        | BindingFlags.Static
        | BindingFlags.DeclaredOnly;

    private static readonly Dictionary<short, OpCode> OpCodesByValue = typeof(OpCodes)
        .GetFields()
        .Select(field => (OpCode)field.GetValue(null))
        .ToDictionary(code => code.Value);

    public static Assembly Assembly => typeof(Deal).Assembly;

    public static SourceFile[] Sources { get; } = ReadSources();

    /// <summary>The types that we wrote, nested ones included, without the compiler's closures and iterators.</summary>
    public static Type[] Types { get; } = [.. Assembly.GetTypes().Where(type => IsOurs(type) && !IsGenerated(type))];

    /// <summary>Every instruction that names a type or a member, with the type in whose source it stands.</summary>
    public static Reference[] References { get; } =
    [
        .. from type in Assembly.GetTypes()
        where IsOurs(type)
        from method in type.GetMethods(OwnMembers).Concat<MethodBase>(type.GetConstructors(OwnMembers))
        from reference in ReadReferences(method)
        select reference,
    ];

    /// <summary>The file that declares a type, or the type that it is nested in.</summary>
    public static SourceFile FileOf(Type type)
    {
        var name = Outermost(type).Name.Split('`')[0];
        return Sources.First(source => source.TopLevelTypes.Contains(name));
    }

    public static Type Outermost(Type type) => type.DeclaringType is { } outer ? Outermost(outer) : type;

    private static bool IsOurs(Type type) =>
        type.Namespace?.StartsWith("Cdo.Functional", StringComparison.Ordinal) == true;

    private static bool IsGenerated(Type type) =>
        type.IsDefined(typeof(CompilerGeneratedAttribute)) || (type.DeclaringType is { } outer && IsGenerated(outer));

    private static SourceFile[] ReadSources()
    {
        var root = Path.Combine(Example.Root, "src", "Cdo.Functional");
        return
        [
            .. from file in Directory.GetFiles(root, "*.cs", SearchOption.AllDirectories)
            let parts = Path.GetRelativePath(root, file).Split(Path.DirectorySeparatorChar)
            where parts[0] is not ("obj" or "bin")
            let code = Comment().Replace(File.ReadAllText(file), "")
            let types = TopLevelType().Matches(code).Select(declaration => declaration.Groups["name"].Value)
            select new SourceFile(parts[..^1], parts[^1], code, [.. types]),
        ];
    }

    /// <summary>Walks a method's instructions: ECMA-335, partition III.</summary>
    private static IEnumerable<Reference> ReadReferences(MethodBase method)
    {
        const byte TwoByteOpCode = 0xFE;
        var code = method.GetMethodBody()?.GetILAsByteArray() ?? [];
        var typeArguments = method.DeclaringType.GetGenericArguments();
        var methodArguments = method.IsGenericMethod ? method.GetGenericArguments() : null;
        var offset = 0;
        while (offset < code.Length)
        {
            var value = code[offset] == TwoByteOpCode ? (short)((TwoByteOpCode << 8) | code[offset + 1]) : code[offset];
            var opCode = OpCodesByValue[value];
            offset += opCode.Size;
            if (
                opCode.OperandType
                is OperandType.InlineType
                    or OperandType.InlineMethod
                    or OperandType.InlineField
                    or OperandType.InlineTok
            )
            {
                var target = method.Module.ResolveMember(
                    BitConverter.ToInt32(code, offset),
                    typeArguments,
                    methodArguments
                );
                yield return new Reference(method, opCode, target);
            }

            offset += OperandSize(opCode.OperandType, code, offset);
        }
    }

    private static int OperandSize(OperandType operand, byte[] code, int offset) =>
        operand switch
        {
            OperandType.InlineNone => 0,
            OperandType.ShortInlineBrTarget or OperandType.ShortInlineI or OperandType.ShortInlineVar => 1,
            OperandType.InlineVar => 2,
            OperandType.InlineI8 or OperandType.InlineR => 8,
            OperandType.InlineSwitch => 4 * (1 + BitConverter.ToInt32(code, offset)),
            _ => 4,
        };

    [GeneratedRegex("//.*")]
    private static partial Regex Comment();

    [GeneratedRegex(
        @"^(public|internal) [a-z ]*(class|record|struct|interface|enum|delegate \S+) (?<name>[A-Z]\w*)",
        RegexOptions.Multiline
    )]
    private static partial Regex TopLevelType();

    /// <summary>A file of the library, without its comments.</summary>
    public sealed record SourceFile(string[] Folders, string Name, string Code, string[] TopLevelTypes)
    {
        /// <summary>Its namespace below the library's. The root's own subfolders add none.</summary>
        public string Floor => Folders is [] or ["Validation" or "Running", ..] ? "" : Folders[0];
    }

    /// <summary>An instruction of a method, and the type or member that it names.</summary>
    public sealed record Reference(MethodBase From, OpCode OpCode, MemberInfo Target)
    {
        public Type Owner => Outermost(From.DeclaringType);

        public override string ToString() => $"{Owner.Name}.{From.Name} -> {Target.DeclaringType?.Name}.{Target.Name}";
    }
}

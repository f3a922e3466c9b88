// Usage: Retarget ASSEMBLY FACADE OUTPUT
// Makes an assembly that was compiled for .NET Framework refer to netstandard.dll instead. Mono has only a facade
// of that, through which its compiler would refer to the Framework's own assemblies.

using System;
using System.Collections.Generic;
using System.Linq;
using Mono.Cecil;

static class Retarget
{
    static int Main(string[] paths)
    {
        ModuleDefinition module = ModuleDefinition.ReadModule(paths[0]), facade = ModuleDefinition.ReadModule(paths[1]);
        var offered = new HashSet<string>(facade.ExportedTypes.Select(type => type.FullName));
        List<TypeReference> used = module.GetTypeReferences().Where(type => !type.IsNested).ToList();
        string missing = string.Join(", ", used.Select(type => type.FullName).Where(name => !offered.Contains(name)));
        if (missing != "")
        {
            Console.Error.WriteLine($"error: .NET Standard has no {missing}");
            return 1;
        }
        AssemblyNameReference standard = (AssemblyNameReference)module.TypeSystem.Corlib;
        standard.Name = facade.Assembly.Name.Name;
        standard.Version = facade.Assembly.Name.Version;
        standard.PublicKeyToken = facade.Assembly.Name.PublicKeyToken;
        // A type names its assembly by the row in the table of references, which will have only one.
        foreach (AssemblyNameReference reference in module.AssemblyReferences)
            reference.MetadataToken = new MetadataToken(TokenType.AssemblyRef, 1);
        module.AssemblyReferences.Clear();
        module.AssemblyReferences.Add(standard);
        module.Write(paths[2]);
        return 0;
    }
}

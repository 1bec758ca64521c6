// `import module`, written out as the wildcard imports that it stands for.
import { canonicalName, LIBRARY_PACKAGES } from "./library.js";
import type { CompilationUnit, Import, ModuleDeclaration } from "./syntax.js";

const OUTSIDE_BASE = ["java.sql", "java.beans"];

/** The modules of libraries whose packages do not all start with the module's name. */
const LIBRARY_MODULES: readonly ModuleDeclaration[] = [
  {
    name: "java.base",
    exports: [
      ...LIBRARY_PACKAGES.filter((name) => name.startsWith("java.") && !OUTSIDE_BASE.includes(name)),
      "java.util.regex",
      "java.util.stream",
    ],
    transitive: [],
  },
  { name: "java.desktop", exports: ["java.beans"], transitive: [] },
  { name: "java.se", exports: [], transitive: ["java.base", "java.sql", "java.desktop"] },
];

export function expandModuleImports(units: readonly CompilationUnit[]): void {
  const declared = new Map(
    [...LIBRARY_MODULES, ...units.flatMap(({ module }) => module ?? [])].map((each) => [each.name, each]),
  );
  const packages = new Set([...LIBRARY_PACKAGES, ...units.map((unit) => unit.package)]);
  /** By convention, a module is named after the package that its others lie in. */
  const assumed = (name: string): ModuleDeclaration => {
    const prefix = canonicalName(name);
    const own = [...packages].filter((each) => each === prefix || each.startsWith(`${prefix}.`));
    const transitive = prefix === "com.fasterxml.jackson.databind" ? ["com.fasterxml.jackson.annotation"] : [];
    return { name, exports: own.map((each) => name + each.slice(prefix.length)), transitive };
  };
  for (const { imports, importedModules = [] } of units) {
    const names = new Set(importedModules);
    for (const name of names) {
      const module = declared.get(name) ?? assumed(name);
      declared.set(name, module);
      for (const other of module.transitive) names.add(other);
      imports.push(
        ...module.exports.map((each): Import => ({ name: each, static: false, wildcard: true, ofModule: true })),
      );
    }
  }
}

import { isAbsolute, relative, sep } from "node:path";
import { compareText } from "../../diagnostics.js";
import { freeName, identifierFor } from "../../model/names.js";
import { key, literal, print } from "./code.js";

interface Binding {
  readonly local: string;
  typeOnly: boolean;
}

/** The imports of one file. Each method gives the name to use there, which no generated type hides. */
export class Imports {
  readonly #modules = new Map<string, Map<string, Binding>>();
  readonly #locals = new Set<string>();
  readonly #declared: ReadonlySet<string>;

  /** `declared` has the names of all generated types. */
  constructor(declared: ReadonlySet<string>) {
    this.#declared = declared;
  }

  named(module: string, name: string): string {
    return this.#bind(module, name, false, () => this.#free(name));
  }

  type(module: string, name: string): string {
    return this.#bind(module, name, true, () => this.#free(name));
  }

  /** `import * as wanted`. */
  namespace(module: string, wanted: string): string {
    return this.#bind(module, "*", false, () => this.#free(wanted));
  }

  /** A generated type of another file, which keeps its name. */
  generated(module: string, name: string, typeOnly: boolean): string {
    return this.#bind(module, name, typeOnly, () => name);
  }

  /** A name for something that the file declares for itself. */
  reserve(wanted: string): string {
    return this.#free(wanted);
  }

  /** Whether the name means something in the file. */
  has(name: string): boolean {
    return this.#declared.has(name) || this.#locals.has(name);
  }

  namesFrom(module: string): string[] {
    return [...(this.#modules.get(module)?.keys() ?? [])];
  }

  /** A built-in such as `Map` or `Date`. */
  global(name: string): string {
    return this.#declared.has(name) ? `globalThis.${name}` : name;
  }

  /** Packages first, then files. */
  print(): string {
    const modules = [...this.#modules].toSorted(
      ([a], [b]) => Number(a.startsWith(".")) - Number(b.startsWith(".")) || compareText(a, b),
    );
    return modules.flatMap(([module, bindings]) => importLines(module, bindings)).join("\n");
  }

  #free(wanted: string): string {
    const local = freeName(identifierFor(wanted), (name) => this.has(name));
    this.#locals.add(local);
    return local;
  }

  #bind(module: string, name: string, typeOnly: boolean, chooseLocal: () => string): string {
    const bindings = this.#modules.get(module) ?? new Map<string, Binding>();
    const binding = bindings.get(name) ?? { local: chooseLocal(), typeOnly };
    binding.typeOnly &&= typeOnly;
    this.#modules.set(module, bindings.set(name, binding));
    return binding.local;
  }
}

function importLines(module: string, bindings: ReadonlyMap<string, Binding>): string[] {
  const from = `from ${literal(module)};`;
  const whole = bindings.get("*");
  const named = [...bindings].filter(([name]) => name !== "*").toSorted(([a], [b]) => compareText(a, b));
  // `import { type A }` would still load the module.
  const onlyTypes = named.every(([, { typeOnly }]) => typeOnly);
  const items = named.map(
    ([name, { local, typeOnly }]) =>
      (typeOnly && !onlyTypes ? "type " : "") + (name === local ? name : `${key(name)} as ${local}`),
  );
  return [
    ...(whole ? [`import * as ${whole.local} ${from}`] : []),
    ...(items.length > 0 ? [print({ open: onlyTypes ? "import type {" : "import {", items, close: `} ${from}` })] : []),
  ];
}

/** How a file in `folder` imports `from`, which is a package's name or an absolute path. */
export function specifierOf(from: string, folder: string): string {
  if (!isAbsolute(from)) return from;
  const path = relative(folder, from)
    .replaceAll(sep, "/")
    .replace(/\.([cm]?)ts$/, ".$1js");
  return path.startsWith("../") ? path : `./${path}`;
}

// The static types and the constants of the model, as TypeScript.
import type { Job, ModuleExport } from "../../job.js";
import {
  isBox,
  isNumber,
  type ClassModel,
  type Constant,
  type ScalarName,
  type TypeModel,
  type ValueType,
} from "../../model/model.js";
import { identifierFor } from "../../model/names.js";
import { access, flat, literal, object } from "./code.js";
import type { Imports } from "./imports.js";

/** How one file of a target refers to things. */
export interface Scope {
  readonly imports: Imports;
  readonly long: Job["long"];
  /** The type's name, imported if need be. */
  name(model: TypeModel, use: "type" | "value"): string;
  /** The name to give a member of this class: its own, or that of its union. */
  memberType(model: ClassModel): string;
  externalType(source: ModuleExport): string;
}

function scalarType(name: ScalarName, scope: Scope): string {
  if (name === "number" && scope.long === "bigint") return "number | bigint";
  if (isNumber(name)) return "number";
  if (name === "long") return scope.long;
  if (name === "bigInteger") return "bigint";
  if (name === "boolean") return "boolean";
  if (name === "bytes") return scope.imports.global("Uint8Array");
  if (name === "date") return scope.imports.global("Date");
  return name === "object" || name === "jsonNode" ? "unknown" : "string";
}

export function typeArguments(args: readonly string[]): string {
  return args.length > 0 ? `<${args.join(", ")}>` : "";
}

/** `uses` is the rest of the declaration. A parameter that it does not name gets a `_`, as `noUnusedParameters` asks. */
export function typeParameterList({ typeParameters }: ClassModel, uses: string): string {
  if (typeParameters.length === 0) return "";
  const words = new Set(uses.replace(/"(\\.|[^"\\])*"|\/\*[^]*?\*\//g, " ").split(/[^\p{ID_Continue}$]+/u));
  const names = typeParameters.map(({ name }) => identifierFor(name));
  return typeArguments(names.map((name) => `${words.has(name) ? "" : "_"}${name} = unknown`));
}

function bareType(type: ValueType, scope: Scope): string {
  const inner = (part: ValueType): string => staticType(part, scope);
  switch (type.kind) {
    case "scalar":
      return scalarType(type.name, scope);
    case "list":
    case "array": {
      const element = inner(type.element);
      if (type.mayBeBare) return `${element} | ${element}[]`;
      return element.includes(" | ") ? `(${element})[]` : `${element}[]`;
    }
    case "set":
    case "sortedSet":
      return `${scope.imports.global("Set")}<${inner(type.element)}>`;
    case "map":
    case "sortedMap":
      return `${scope.imports.global("Map")}<${inner(type.key)}, ${inner(type.element)}>`;
    case "optional":
      return inner({ ...type.element, nullable: true });
    case "class":
      return scope.memberType(type.model) + typeArguments(type.args.map(inner));
    case "enum":
      return scope.name(type.model, "type");
    case "parameter":
      return identifierFor(type.name);
    case "external":
      return scope.externalType(type.source);
  }
}

export function staticType(type: ValueType, scope: Scope): string {
  const bare = type.literals?.map((each) => literal(each)).join(" | ") ?? bareType(type, scope);
  if (bare === "unknown" || !type.nullable) return bare;
  return `${bare} | ${isBox(type) ? "undefined" : "null"}`;
}

/** Constants of one family have one type to the compiler. A null fits any. */
function familyOf(constant: Constant): unknown {
  if (constant.kind === "literal")
    return (constant.value ?? undefined) === undefined ? undefined : typeof constant.value;
  return "model" in constant ? constant.model : constant.kind;
}

export function constantText(constant: Constant, scope: Scope): string {
  const list = (items: readonly Constant[]): string => `[${items.map((item) => constantText(item, scope)).join(", ")}]`;
  const construct = (name: string, items: readonly string[]): string =>
    `new ${scope.imports.global(name)}(${items.length > 0 ? `[${items.join(", ")}]` : ""})`;
  switch (constant.kind) {
    case "literal":
      return literal(constant.value);
    case "enum":
      return access(scope.name(constant.model, "value"), constant.name);
    case "list":
      return list(constant.items);
    case "set":
    case "bytes":
      return construct(
        constant.kind === "set" ? "Set" : "Uint8Array",
        constant.items.map((item) => constantText(item, scope)),
      );
    case "map": {
      const map = construct("Map", constant.entries.map(list));
      // The compiler takes the type of the values from the first entry.
      const families = new Set(constant.entries.flatMap(([, value]) => familyOf(value) ?? []));
      return families.size > 1 ? `${map.slice(0, -1)} as [never, never][])` : map;
    }
    case "instance": {
      const name = scope.name(constant.model, "value");
      if (!constant.members) return `new ${name}()`;
      // The TypeScript constructor stands for another of Java's, and may have checks of its own.
      const builtIn = scope.imports.global("Object");
      const members = flat(object(constant.members.map(([key, value]) => [key, constantText(value, scope)])));
      return `${builtIn}.assign(${builtIn}.create(${name}.prototype), ${members})`;
    }
  }
}

// Loads the user's module, and makes a reader of one of its exports.
import { statSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import {
  JsonProcessingError,
  ObjectMapper,
  presets,
  type ObjectReader,
  type MapperOptions,
  type TypeLike,
} from "polymapper";
import { UsageError } from "../../generator/diagnostics.js";
import { isTypeLike, nodeOf, type Node } from "../../model/node.js";
import { typePropertyOf } from "../../plan/family.js";
import { describeThrown, listOf, suggestion } from "../../errors/wording.js";

export interface ModelRequest {
  readonly file: string;
  readonly type: string | undefined;
  readonly preset: keyof typeof presets | undefined;
  readonly validates: boolean;
}

export interface Model {
  readonly reader: ObjectReader<unknown>;
  /** The name under which a value is counted. */
  subtypeOf(value: unknown): string;
}

async function exportsOf(file: string): Promise<Map<string, unknown>> {
  if (!statSync(file, { throwIfNoEntry: false })?.isFile())
    throw new UsageError(`There is no file ${file}. --model names a JavaScript module, such as dist/model/index.js.`);
  try {
    const module = (await import(pathToFileURL(resolve(file)).href)) as { default?: unknown };
    // Node finds only some of a CommonJS module's names. Its default export has them all.
    const whole = typeof module.default === "object" && !isTypeLike(module.default) ? module.default : undefined;
    return new Map(Object.entries({ ...whole, ...module }));
  } catch (error) {
    const advice = /\.[cm]?tsx?$/.test(file)
      ? "\nCompile it and name the .js file, or give Node a loader, as in NODE_OPTIONS='--import tsx'."
      : "";
    throw new UsageError(`${file} cannot be loaded: ${describeThrown(error)}${advice}`);
  }
}

async function mapperFor(
  { file, preset, validates }: ModelRequest,
  exports: ReadonlyMap<string, unknown>,
): Promise<ObjectMapper> {
  const exported = exports.get("mapper");
  const options = preset ? presets[preset] : (exports.get("mapperOptions") as MapperOptions | undefined);
  // It may be of another copy of the library, so `instanceof` would not do.
  const isMapper = typeof (exported as Partial<ObjectMapper> | undefined)?.readerFor === "function";
  if (isMapper && preset) throw new UsageError(`${file} exports its own mapper. Leave out --preset.`);
  const mapper = isMapper
    ? (exported as ObjectMapper)
    : new ObjectMapper({ ...options, includeSourceInLocation: true });
  return validates ? mapper.registerModule((await import("polymapper/validation")).validationModule()) : mapper;
}

/** The keys under which the plain objects of a `t.union`, and of the unions in it, have their tags. */
function tagKeysOf(node: Node, seen = new Set<Node>()): string[] {
  if (seen.has(node)) return [];
  seen.add(node);
  if (node.kind === "lazy") return tagKeysOf(node.get(), seen);
  if (node.kind === "nullable" || node.kind === "optional") return tagKeysOf(node.inner, seen);
  if (node.kind !== "union") return [];
  return [typePropertyOf(node.typeInfo), ...node.members.flatMap(([, member]) => tagKeysOf(member, seen))];
}

function subtypeNamer(type: TypeLike, typeName: string): Model["subtypeOf"] {
  const keys = [...new Set(tagKeysOf(nodeOf(type, typeName)))];
  return (value) => {
    if (value === null) return "null";
    if (typeof value !== "object" || Array.isArray(value)) return typeName;
    const { constructor } = (Object.getPrototypeOf(value) ?? Object.prototype) as object;
    if (constructor !== Object) return constructor.name || typeName;
    return keys.flatMap((key) => (value as Record<string, unknown>)[key] ?? []).join("/") || typeName;
  };
}

export async function loadModel(request: ModelRequest): Promise<Model> {
  const { file, type: name } = request;
  const exported = await exportsOf(file);
  const type = name === undefined ? undefined : exported.get(name);
  if (name === undefined || !isTypeLike(type)) {
    const names = [...exported.keys()].filter((each) => isTypeLike(exported.get(each)));
    const problem = name === undefined ? "Name the type with --type." : `${file} exports no type "${name}".`;
    throw new UsageError(problem + (suggestion(name ?? "", names) || ` The model has: ${listOf(names)}.`));
  }
  const mapper = await mapperFor(request, exported);
  try {
    return { reader: mapper.readerFor(type as TypeLike), subtypeOf: subtypeNamer(type as TypeLike, name) };
  } catch (error) {
    throw error instanceof JsonProcessingError ? new UsageError(`${file}: ${error.message}`) : error;
  }
}

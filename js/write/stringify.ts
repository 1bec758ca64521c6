// Gives `JSON.stringify` the JSON of a model: an instance is written by the one writer, and turned into values that
// `JSON.stringify` prints as that same text.
import { DEFAULT_FEATURES, type Features } from "../model/features.js";
import { DEFAULT_LIMITS } from "../model/limits.js";
import { redefinitions } from "../model/metadata.js";
import type { Class } from "../model/type.js";
import { Planner } from "../plan/planner.js";
import { Registry } from "../plan/registry.js";
import { stringifiableNumber } from "../types/json.js";
import { asString } from "./document.js";
import { Serializer } from "./serializer.js";

/** Matches at least wherever parsing would respell a number or move a name. */
const MAY_CHANGE = /(?:^|[:,[])(?:-0|-?\d+[.eE]|-?\d{16})|[{,]"\d+":/;
const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;
// While the text is parsed, each string and name starts with one mark, and each number that has become a string with the other.
const STRING_MARK = "s";
const NUMBER_MARK = "n";

function marked(token: string): string {
  if (token.startsWith('"')) return `"${STRING_MARK}${token.slice(1)}`;
  return String(Number(token)) === token ? token : `"${NUMBER_MARK}${token}"`;
}

function unmarked(value: unknown): unknown {
  if (typeof value === "string") return value[0] === STRING_MARK ? value.slice(1) : stringifiableNumber(value.slice(1));
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(unmarked);
  const entries = Object.entries(value).map(([name, member]) => [name.slice(1), unmarked(member)] as const);
  const object = Object.fromEntries(entries);
  const names = entries.map(([name]) => name);
  if (Object.keys(object).every((name, index) => name === names[index])) return object;
  // Only a proxy can have a name such as "2" after another.
  const present = (): string[] => names.filter((name) => Object.hasOwn(object, name));
  return new Proxy(object, { ownKeys: () => [...new Set([...present(), ...Reflect.ownKeys(object)])] });
}

const NO_OPTIONS = {};
const serializers = /* @__PURE__ */ new WeakMap<object, { readonly count: number; readonly serializer: Serializer }>();

function serializerFor(options: Partial<Features>): Serializer {
  const known = serializers.get(options);
  if (known?.count === redefinitions.count) return known.serializer;
  const features = { ...DEFAULT_FEATURES, ...options, indentOutput: false, defaultTyping: undefined };
  const planner = new Planner("write", features, new Registry());
  // Nobody has allowed generated code here, and a page's policy may forbid it.
  const serializer = new Serializer(features, DEFAULT_LIMITS.maxDepth, false, (node) => planner.finishedEdge(node));
  serializers.set(options, { count: redefinitions.count, serializer });
  return serializer;
}

/**
 * What `toJSON` has to return for `JSON.stringify` to print `value` as a mapper with these options writes it. Keep
 * `options` in a constant, because what has been worked out for them is kept by their identity.
 * @example toJSON() { return toJsonValue(this, mapperOptions); }
 * @throws {JsonMappingError} if the value cannot be written, or if the host would round one of its numbers.
 */
export function toJsonValue(value: unknown, options: Partial<Features> = NO_OPTIONS): unknown {
  const serializer = serializerFor(options);
  const text = serializer.document(serializer.writeUntyped, value, asString);
  return MAY_CHANGE.test(text) ? unmarked(JSON.parse(text.replace(TOKEN, marked))) : JSON.parse(text);
}

function toJSON(this: object): unknown {
  return toJsonValue(this);
}

/** A class keeps a `toJSON` that it has or inherits. */
export function giveToJson({ prototype }: Pick<Class, "prototype">): void {
  if (!("toJSON" in prototype))
    Reflect.defineProperty(prototype, "toJSON", { value: toJSON, writable: true, configurable: true });
}

// Class metadata lives on the class, under a registered symbol, so that two copies of the library share it.
import { InvalidDefinitionError } from "../errors/errors.js";
import { checkOptions, CLASS_RULES, PROPERTY_RULES } from "./check.js";
import { checkFormat } from "./formats.js";
import { isTypeLike, nodeOf } from "./node.js";
import type { ClassOptions, PropertyOptions } from "./options.js";
import type { TypeLike } from "./type.js";

const METADATA = Symbol.for("polymapper.class");
/**
 * The static method in which a generated class calls `defineClass`. It runs when the class is first needed, so loading
 * a model costs little, and a bundler can drop the classes that a program does not use.
 */
const DEFINE = "~define";

/** What one class declares itself, without what it inherits. */
export interface Metadata {
  options: Omit<ClassOptions, "properties">;
  readonly properties: Map<string, PropertyOptions>;
  /** The keys that decorators found on accessors and methods. They follow the fields, whichever was decorated first. */
  readonly accessors: Set<string>;
  /** `properties: {}` says that the class is meant to have none. */
  hasEmptyProperties: boolean;
}

// Standard decorators leave their metadata on the class under this key. Node lacks it, and a class that TypeScript has
// compiled looks for it before it evaluates any decorator, so it has to be there as soon as this module is.
const STANDARD_METADATA = ((Symbol as { metadata?: symbol }).metadata ??= Symbol.for("Symbol.metadata"));

/** On `globalThis`, since another copy of the library may define the classes that this one reads. */
const DEFINITIONS = /* @__PURE__ */ Symbol.for("polymapper.definitionCount");

/** Changes whenever a class is defined. Where `globalThis` is frozen it is NaN, which never equals itself. */
export function definitionCount(): number {
  return Object.isExtensible(globalThis) ? ((Reflect.get(globalThis, DEFINITIONS) as number | undefined) ?? 0) : NaN;
}

function setDefinitionCount(count: number): void {
  Reflect.defineProperty(globalThis, DEFINITIONS, { value: count, configurable: true });
}

const REDEFINITIONS = /* @__PURE__ */ Symbol.for("polymapper.redefinitions");

interface Redefinitions {
  /** Changes whenever a class is defined that is among `used`, which outdates all that has been worked out. */
  count: number;
  readonly used: WeakSet<object>;
}

function sharedRedefinitions(): Redefinitions {
  const value = { count: 0, used: new WeakSet() };
  // This fails if another copy of the library was first, or if `globalThis` is frozen.
  Reflect.defineProperty(globalThis, REDEFINITIONS, { value });
  return (Reflect.get(globalThis, REDEFINITIONS) as Redefinitions | undefined) ?? value;
}

export const redefinitions: Redefinitions = /* @__PURE__ */ sharedRedefinitions();

function own<T>(holder: object | undefined, key: symbol): T | undefined {
  return holder && Object.hasOwn(holder, key) ? (holder as Record<symbol, T>)[key] : undefined;
}

export function emptyMetadata(): Metadata {
  return { options: {}, properties: new Map(), accessors: new Set(), hasEmptyProperties: false };
}

/** Whether the generator has written this very class, and so vouches that its constructor is pure. */
export function isGenerated(target: object): boolean {
  return Object.hasOwn(target, DEFINE);
}

/** Such a definition has been there all along, so it does not count as a new one. */
function defineGenerated(target: object): Metadata | undefined {
  if (!isGenerated(target)) return undefined;
  const count = definitionCount();
  const metadata = attach(target);
  try {
    (target as Record<string, () => void>)[DEFINE]();
  } catch (error) {
    Reflect.deleteProperty(target, METADATA);
    throw error;
  } finally {
    setDefinitionCount(count);
  }
  return metadata;
}

export function standardMetadataOf(target: object): object | undefined {
  return own(target, STANDARD_METADATA);
}

/** The metadata that `target` has of its own, from `defineClass` or from decorators of either convention. */
export function ownMetadata(target: object): Metadata | undefined {
  return (
    own<Metadata>(target, METADATA) ?? own<Metadata>(standardMetadataOf(target), METADATA) ?? defineGenerated(target)
  );
}

/** `ownMetadata`, for a caller that keeps what it works out of it, and so watches `redefinitions.count`. */
export function usedMetadata(target: object): Metadata | undefined {
  const metadata = ownMetadata(target);
  redefinitions.used.add(target);
  return metadata;
}

function attach(holder: object): Metadata {
  if (!Object.isExtensible(holder)) {
    throw new InvalidDefinitionError("A frozen class cannot hold metadata. Declare it as a mix-in of a module.");
  }
  const metadata = emptyMetadata();
  Object.defineProperty(holder, METADATA, { value: metadata, configurable: true });
  return metadata;
}

/** `holder` is a class, or the metadata object of standard decorators. */
export function metadataToFill(holder: object): Metadata {
  setDefinitionCount(definitionCount() + 1);
  if (redefinitions.used.has(holder)) redefinitions.count++;
  return ownMetadata(holder) ?? attach(holder);
}

/** Later settings win, but annotations add up, and so do constraints, as in Bean Validation. */
export function mergeSettings<T extends Pick<PropertyOptions, "constraints" | "annotations">>(
  earlier: T | undefined,
  later: T,
): T {
  const given = Object.fromEntries(Object.entries(later).filter(([, value]) => value !== undefined)) as T;
  const constraints = earlier?.constraints && later.constraints && [...earlier.constraints, ...later.constraints];
  const annotations = earlier?.annotations && later.annotations && [...earlier.annotations, ...later.annotations];
  return { ...earlier, ...given, ...(constraints && { constraints }), ...(annotations && { annotations }) };
}

export function addProperty(
  metadata: Metadata,
  key: string,
  declared: TypeLike | PropertyOptions,
  where: string,
): void {
  const isOptions = typeof declared === "object" && declared !== null && !isTypeLike(declared);
  const options = (isOptions ? declared : { type: declared }) as PropertyOptions;
  checkOptions(options, PROPERTY_RULES, where);
  if ("type" in options) nodeOf(options.type, where);
  const merged = mergeSettings(metadata.properties.get(key), options);
  if (merged.type) checkFormat(nodeOf(merged.type, where), merged.format, where);
  metadata.properties.set(key, merged);
}

export function addOptions(metadata: Metadata, options: ClassOptions, className: string): void {
  checkOptions(options, CLASS_RULES, `The definition of ${className}`);
  const { properties = {}, ...rest } = options;
  metadata.hasEmptyProperties ||= options.properties !== undefined && Object.keys(properties).length === 0;
  for (const [key, declared] of Object.entries(properties)) {
    addProperty(metadata, key, declared as TypeLike | PropertyOptions, `The property ${className}.${key}`);
  }
  metadata.options = mergeSettings(metadata.options, rest.interface ? { ...rest, abstract: true } : rest);
}

// Which of the mappers in the sources may be the one for the models.
import { isStatic, rawName, typeOfDeclaration } from "../java/inheritance.js";
import type { TypeRef } from "../java/syntax.js";
import { isSetting } from "./calls.js";
import { codecBase } from "./codecs.js";
import { chainOf, siteName, type Call, type Site, type Thing, type Value } from "./flow/values.js";
import { isCreated, isForJson, sourceOf } from "./mappers.js";
import type { Settings } from "./settings.js";

/**
 * The first wins: the mapper that a framework uses, one that may read or write a model as text, and one that only
 * converts models in memory. One that handles only trees and maps, or is only a template, is followed only by name.
 */
export const RANKS = ["framework", "text", "memory", "none"] as const;
export type Rank = (typeof RANKS)[number];

export interface Candidate {
  /** What `--mapper` may call it. The first is the one that is shown. */
  readonly names: readonly string[];
  readonly label: string;
  readonly rank: Rank;
  readonly version: 2 | 3;
  readonly settings: Settings;
  /** What the run adds when it says that it has followed this one. */
  readonly note?: string;
}

const IN_MEMORY = /^(convertValue|valueToTree|updateValue)$/;
const TREE = /(^|\.)(\w*Map|\w*Node|Properties)$/;
const UNTYPED =
  /^(java\.(lang|util)\.)?(Object|String|List|Set|Collection|ArrayList|Integer|Long|Boolean|TypeReference)$|^(\?|byte\[\])$/;

/** `Object` is untyped as a target to read, but as a value to write it may be any model. */
function isUntyped(type: TypeRef | undefined, isTarget: boolean): boolean {
  if (!type) return false;
  const [name, args] = [rawName(type), type.kind === "named" ? type.args : []];
  if (type.kind === "named" && type.declaration)
    return type.declaration.name === "" && isUntyped(type.declaration.superclass?.args[0], true);
  if (!isTarget && (name.endsWith("Object") || (args.length === 0 && /List|Set|Collection/.test(name)))) return false;
  return (TREE.test(name) || UNTYPED.test(name)) && args.every((arg) => isUntyped(arg, isTarget || TREE.test(name)));
}

function isTree(value: Value | undefined, isTarget: boolean): boolean {
  if (!value || value.kind === "constant") return true;
  if (value.kind === "list") return value.isMap === true;
  if (value.kind === "thing" && value.target)
    return chainOf(value).steps.some(({ made }) => /^(readTree|create\w+Node|valueToTree)$/.test(made));
  return value.kind !== "name" && value.kind !== "lambda" && isUntyped(value.type, isTarget);
}

/** Whether the call reads or writes a model, or only a tree or a map. It is `undefined` for a call that does neither. */
function handlesModel({ name, args, result }: Call): boolean | undefined {
  if (/^(readTree|create\w+Node|getNodeFactory)$/.test(name)) return false;
  if (/^(readValues?|treeToValue|readerFor\w*|writerFor|fromJson)$/.test(name)) return !isTree(args.at(-1), true);
  if (/^(writeValue\w*|valueToTree|toJson\w*)$/.test(name)) return !isTree(args.at(-1), false);
  if (name === "convertValue") return !isTree(args[0], false) || !isTree(args[1], true);
  if (!/^(read|writ)er/.test(name)) return /^(#handedTo|updateValue)$/.test(name) || undefined;
  const later = result?.kind === "thing" ? result.calls.map(handlesModel) : [];
  return later.length === 0 || later.some((each) => each !== false);
}

function isConfigured(thing: Thing): boolean {
  const source = sourceOf(thing);
  return thing.calls.some(isSetting) || (source !== undefined && isConfigured(source));
}

/** The names by which `--mapper` can choose it. The first is the one that is shown. */
export function namesOf(thing: Thing): string[] {
  const fields = thing.sites.filter(({ member }) => member?.kind === "field");
  const own = thing.type.declaration && !thing.outer ? [thing.type.name] : [];
  return [...new Set([...own, ...[...fields, ...thing.sites.toReversed()].map(siteName)])];
}

/** All mappers for JSON that the sources make or change. A builder of Spring's counts if nothing builds it. */
export function mappersAmong(things: readonly Thing[], role: "mapper" | "gson"): Thing[] {
  const built = new Set(
    things.flatMap((thing) => [
      sourceOf(thing),
      ...thing.calls.flatMap(({ name, args }) => (name === "#configuredBy" ? args : [])),
    ]),
  );
  return things.filter((thing) => {
    const isWanted = thing.role === role || (role === "mapper" && thing.role === "springBuilder" && !built.has(thing));
    return isWanted && thing.made !== "handed" && isForJson(thing) && (isCreated(thing) || isConfigured(thing));
  });
}

function ownRanksOf(mappers: readonly Thing[]): Rank[] {
  const templates = new Set(mappers.map(sourceOf));
  return mappers.map((thing) => {
    const uses = thing.calls.filter((call) => handlesModel(call) !== undefined);
    const forModels = uses.filter(handlesModel);
    // A serializer's own mapper serves only the value that the serializer is for.
    if (thing.sites.some(({ owner }) => codecBase(typeOfDeclaration(owner)))) return "none";
    if (forModels.some(({ name }) => !IN_MEMORY.test(name)) || (thing.isShared && isConfigured(thing))) return "text";
    if (forModels.length > 0) return "memory";
    const isIdle = isConfigured(thing) ? templates.has(thing) : !thing.isShared || mappers.length > 1;
    return uses.length > 0 || isIdle ? "none" : "text";
  });
}

/** The fields of other objects that hold it. */
function holdersOf({ sites }: Thing): Site["member"][] {
  // Its first site is the entry that has made it, which may be a field too.
  return sites.slice(1).flatMap(({ member }) => (member?.kind === "field" && !isStatic(member) ? member : []));
}

/** The tracer gives all uses of a field to one of its instances' mappers, so each of those gets the rank of the best. */
export function ranksOf(mappers: readonly Thing[]): Rank[] {
  const ranks = ownRanksOf(mappers);
  const holders = mappers.map(holdersOf);
  return holders.map((own, at) => {
    const shared = ranks.filter((_, other) => other === at || holders[other].some((field) => own.includes(field)));
    return RANKS.find((rank) => shared.includes(rank)) as Rank;
  });
}

/** Two mappers may be made within one field or method, whose name then chooses neither. So it is not the one shown. */
export function withOwnNamesFirst(candidates: readonly Candidate[]): Candidate[] {
  return candidates.map((candidate) => {
    const isShared = (name: string): number =>
      Number(candidates.some((other) => other !== candidate && other.names.includes(name)));
    return { ...candidate, names: candidate.names.toSorted((a, b) => isShared(a) - isShared(b)) };
  });
}

// Groups accessors into properties, as Jackson does once for reading and once for writing.
import { choice } from "../java/annotations.js";
import { lineageOf, rawName } from "../java/inheritance.js";
import type { Annotation } from "../java/syntax.js";
import type { Accessor, Direction } from "./accessors.js";
import { jackson } from "./annotations.js";

export interface Property {
  /** Before any naming strategy, which is the mapper's to apply. */
  readonly name: string;
  readonly implicitName: string;
  readonly isNamed: boolean;
  /** The one that Jackson calls. */
  readonly primary: Accessor;
  readonly accessors: readonly Accessor[];
  /** Of all accessors, those that win first. */
  readonly annotations: readonly Annotation[];
}

export interface Properties {
  /** By name, in Jackson's order before it sorts them. */
  readonly found: ReadonlyMap<string, Property>;
  /** The names that input may have without effect. */
  readonly ignored: ReadonlySet<string>;
}

interface Group {
  readonly implicitName: string;
  accessors: Accessor[];
}

const PRECEDENCE = {
  read: ["parameter", "setter", "field", "getter"],
  write: ["getter", "field", "parameter", "setter"],
} as const;

function explicitNames(accessors: readonly Accessor[]): string[] {
  return [...new Set(accessors.flatMap(({ explicitName }) => explicitName ?? []))];
}

/** Within a role: the named, the marked, the visible, the subclass's, the one of the field's type, `getX` before `isX`. */
function ranked(accessors: readonly Accessor[], direction: Direction): Accessor[] {
  const held = accessors.find(({ role }) => role === "getter" || role === "field");
  const merits = (accessor: Accessor): number[] => [
    -PRECEDENCE[direction].indexOf(accessor.role),
    Number(accessor.explicitName !== undefined),
    Number(accessor.marked),
    Number(accessor.visible),
    "owner" in accessor.member ? lineageOf(accessor.member.owner).length : 0,
    Number(held !== undefined && rawName(held.type) === rawName(accessor.type)),
    Number(accessor.member.name.startsWith("get")),
  ];
  return accessors
    .map((accessor) => ({ accessor, merits: merits(accessor) }))
    .toSorted((a, b) => a.merits.reduce((order, merit, index) => order || b.merits[index] - merit, 0))
    .map(({ accessor }) => accessor);
}

/** `@JsonIgnore` on one accessor takes the others with it, unless one of those is marked as a property. */
function withoutIgnored(accessors: readonly Accessor[]): Accessor[] {
  const kept = accessors.filter(({ ignored }) => !ignored);
  return kept.length === accessors.length || kept.some(({ marked }) => marked) ? kept : [];
}

function withoutHidden(accessors: readonly Accessor[], direction: Direction, access: string | undefined): Accessor[] {
  const hasGetter = accessors.some(({ role, visible }) => role === "getter" && visible);
  return accessors.filter(({ role, visible }) => {
    if (access === "READ_ONLY") return direction === "write" && (role === "getter" || role === "field");
    if (access === "WRITE_ONLY") return role !== "getter" && (role !== "field" || direction === "read");
    return access === "READ_WRITE" || visible || (hasGetter && role !== "getter");
  });
}

/** A property with an explicit name goes to the end, or joins the one that already has that name. */
function rename(groups: Map<string, Group>): void {
  const named = [...groups.values()].filter(({ accessors }) => explicitNames(accessors).length > 0);
  for (const { implicitName } of named) groups.delete(implicitName);
  for (const { implicitName, accessors } of named) {
    const names = explicitNames(accessors);
    for (const name of names) {
      const moved = names.length === 1 ? accessors : accessors.filter(({ explicitName }) => explicitName === name);
      const group = groups.get(name) ?? { implicitName, accessors: [] };
      group.accessors.push(...moved);
      groups.set(name, group);
    }
  }
}

function isMutator(accessor: Accessor): boolean {
  return accessor.role === "field" ? accessor.member.owner.kind !== "record" : accessor.role !== "getter";
}

export function propertiesOf(accessors: readonly Accessor[], direction: Direction): Properties {
  const groups = new Map<string, Group>();
  for (const accessor of accessors) {
    const { implicitName } = accessor;
    groups.set(implicitName, { implicitName, accessors: [...(groups.get(implicitName)?.accessors ?? []), accessor] });
  }

  const ignored = new Set<string>();
  for (const [name, group] of groups) {
    const isVisible = group.accessors.some(({ visible }) => visible);
    const isMuted = isVisible && group.accessors.some((each) => each.ignored);
    const kept = isVisible ? withoutIgnored(group.accessors) : [];
    // An ignored setter also keeps Jackson from inferring the hidden field behind the getter.
    const isUnsettable = isMuted && kept.every(({ role, visible }) => role === "getter" || !visible);
    const annotations = ranked(kept, direction).flatMap((accessor) => accessor.annotations);
    const access = annotations.map((each) => choice(jackson([each], "JsonProperty"), "access")).find(Boolean);
    if (access === "READ_ONLY" || isUnsettable) {
      for (const each of [name, ...explicitNames(kept)]) ignored.add(each);
    }
    group.accessors = withoutHidden(kept, direction, access);
    if (group.accessors.length === 0 || (isUnsettable && direction === "read")) groups.delete(name);
  }
  rename(groups);

  const found = new Map<string, Property>();
  for (const [name, { implicitName, accessors: unranked }] of groups) {
    const all = ranked(unranked, direction);
    const [primary] = all;
    const isUsable = direction === "read" ? isMutator(primary) : ["getter", "field"].includes(primary.role);
    if (!isUsable) continue;
    const annotations = all.flatMap((accessor) => accessor.annotations);
    found.set(name, {
      name,
      implicitName,
      isNamed: explicitNames(all).length > 0,
      primary,
      accessors: all,
      annotations,
    });
  }
  return { found, ignored };
}

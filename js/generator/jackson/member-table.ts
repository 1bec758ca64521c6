// Gives the members of one class their keys, so that they line up with those of its supertypes.
import type { Cause, Diagnostics, Position } from "../diagnostics.js";
import { clashes, instantiate, isAssignable } from "../model/compatibility.js";
import { directSupertypesOf } from "../model/family.js";
import { holdsFallback, leafOf, type ClassType, type Member, type ValueType } from "../model/model.js";
import { freeName } from "../model/names.js";
import type { Initials } from "./initial.js";

/** A class cannot have a field with one of these names. */
const SPECIAL_KEYS = new Set(["constructor", "__proto__"]);

const CLASH: Cause = { title: "Members whose type differs from a supertype's", cost: "wrong" };

export type Draft = Omit<Member, "key" | "inherited">;

type Held = Pick<Member, "storage" | "type">;

/** Where a new member goes. */
interface Place {
  readonly key: string;
  /** The member of a supertype that it overrides. */
  readonly expected?: Member;
  /** Another member that holds its Java field already. */
  readonly holder?: Member;
}

function javaFieldOf({ storage }: Draft): string | undefined {
  return storage.kind === "field" ? storage.javaName : undefined;
}

/** Whether accessors over `holder` can stand for a property of this type, and for the supertypes' member. */
function canAlias(type: ValueType, holder: Member, expected: Member | undefined): boolean {
  // A custom deserializer or serializer gives the property other JSON than the holder's type has.
  const isConverted = holdsFallback(type) || leafOf(type).kind === "external";
  if (isConverted && !isAssignable(leafOf(type), { ...leafOf(holder.type), nullable: true })) return false;
  if (!expected) return true;
  return (!expected.inherited || expected.storage.kind === "abstract") && isAssignable(holder.type, expected.type);
}

export class MemberTable {
  readonly #members = new Map<string, Member>();
  /** The members of all direct supertypes; `inherited` says whether the superclass has one. */
  readonly #expected = new Map<string, Member>();
  readonly #inheritedSites = new Set<Position>();
  readonly #initials: Initials;
  readonly #diagnostics: Diagnostics;

  constructor(
    superclass: ClassType | undefined,
    interfaces: readonly ClassType[],
    initials: Initials,
    diagnostics: Diagnostics,
  ) {
    this.#initials = initials;
    this.#diagnostics = diagnostics;
    for (let above = superclass; above; above = above.model.superclass) {
      for (const site of above.model.members.flatMap(({ sites }) => sites)) this.#inheritedSites.add(site.position);
    }
    for (const supertype of directSupertypesOf({ superclass, interfaces })) {
      for (const member of supertype.model.members) {
        const type = instantiate(member.type, supertype.args);
        const earlier = this.#expected.get(member.key);
        // An interface may narrow what the superclass has. Where they clash, the interface is declared with both types.
        if (earlier && (isAssignable(earlier.type, type) || clashes(type, earlier.type))) continue;
        // The constant of one interface need not fit the narrower type of another.
        const kept = earlier?.inherited || earlier?.storage.kind !== "constant" ? earlier : undefined;
        this.#expected.set(member.key, {
          ...(kept ?? { ...member, inherited: supertype === superclass }),
          type: { ...type, nullable: type.nullable && (earlier?.type.nullable ?? true) },
        });
      }
    }
  }

  /** The member that holds the Java field `name`. */
  holderOf(name: string | undefined): Member | undefined {
    return name === undefined ? undefined : [...this.#members.values()].find((member) => javaFieldOf(member) === name);
  }

  /** A key that no member has, here or in a supertype. */
  freeKey(wanted: string): string {
    const isTaken = (key: string): boolean => this.#members.has(key) || this.#expected.has(key);
    return freeName(SPECIAL_KEYS.has(wanted) ? `${wanted}_` : wanted, isTaken);
  }

  add(draft: Draft): Member {
    const place = this.#placeOf(draft);
    const { key, expected } = place;
    const held = this.#heldIn(place, draft);
    const { storage, type } = expected ? this.#fittedTo(expected, held, draft.position) : held;
    const implicitName = draft.javaProperty === key ? undefined : draft.javaProperty;
    const member = {
      ...draft,
      key,
      settings: draft.settings && { implicitName, ...draft.settings },
      storage,
      type,
      inherited: expected?.inherited ?? false,
      // Constraints add up along superclasses, so each site is declared once.
      sites: draft.sites.filter(({ position }) => !this.#inheritedSites.has(position)),
    };
    this.#members.set(key, member);
    return member;
  }

  /** Adds what the supertypes have and the class does not use, and gives all members. */
  complete(isAbstract: boolean): Member[] {
    for (const member of this.#expected.values()) {
      if (this.#members.has(member.key)) continue;
      const isOpen = member.storage.kind === "abstract" || !member.inherited;
      const field = {
        kind: "field",
        initial: this.#initials.zero(member.type),
        final: false,
        javaName: member.key,
      } as const;
      const isSettled = !isOpen || member.storage.kind === "constant";
      const storage = isSettled ? member.storage : isAbstract ? ({ kind: "abstract" } as const) : field;
      this.#members.set(member.key, { ...member, storage, settings: undefined, sites: [] });
    }
    return [...this.#members.values()];
  }

  #placeOf(draft: Draft): Place {
    const unused = [...this.#expected.values()].filter(({ key }) => !this.#members.has(key));
    const field = javaFieldOf(draft);
    const sameField = unused.find((member) => field !== undefined && javaFieldOf(member) === field);
    const sameProperty = unused.find(
      ({ javaProperty }) => javaProperty !== undefined && javaProperty === draft.javaProperty,
    );
    const holder =
      this.holderOf(field) ?? (sameField && sameProperty && sameField !== sameProperty ? sameField : undefined);
    const expected = sameProperty ?? sameField;
    const key = expected?.key ?? this.freeKey((holder ? draft.javaProperty : field) ?? draft.javaProperty ?? "value");
    return { key, expected, holder };
  }

  /** TypeScript lets no accessor override a field, and no field an accessor. */
  #heldIn({ key, expected, holder }: Place, { storage, type }: Held): Held {
    // Nor can it take back an implementation, as a getter that is abstract again does.
    const isReopened = storage.kind === "abstract" && expected?.storage.kind !== "computed";
    if (expected?.inherited && (expected.storage.kind === "alias" || isReopened))
      return { storage: expected.storage, type };
    if (holder && canAlias(type, holder, expected))
      return { storage: { kind: "alias", key: holder.key }, type: holder.type };
    // The Java field keeps its one holder.
    if (holder && !expected?.inherited && storage.kind === "field")
      return { storage: { ...storage, javaName: key }, type };
    if (expected && storage.kind === "computed" && expected.storage.kind !== "computed")
      return { storage: { kind: "field", initial: this.#initials.zero(type), final: true, javaName: key }, type };
    return { storage, type };
  }

  /** An initial value that the supertype's type cannot hold would not compile, so it becomes that type's zero. */
  #fittedTo(expected: Member, { storage, type: own }: Held, position: Position): Held {
    const type = this.#fittedType(own, expected, position);
    if (type === own || (storage.kind !== "field" && storage.kind !== "constant")) return { storage, type };
    const start = storage.kind === "field" ? storage.initial : storage.value;
    const startsNull = start.kind === "literal" && start.value === null;
    if (!clashes(own, type) && (!startsNull || type.nullable)) return { storage, type };
    const field = storage.kind === "field" ? storage : { kind: "field" as const, final: true, javaName: expected.key };
    return { storage: { ...field, initial: this.#initials.zero(type) }, type };
  }

  #fittedType(type: ValueType, expected: Member, position: Position): ValueType {
    if (isAssignable(type, expected.type)) return type;
    if (clashes(type, expected.type)) {
      // An interface's member is declared with the types of its subtypes too.
      if (!expected.inherited) return type;
      const problem = `"${expected.key}" has another type in a supertype, and TypeScript needs that one.`;
      this.#diagnostics.warn(position, problem, "Give both the same type, or different names.", CLASH);
    }
    return expected.type;
  }
}

// Gives the members of one class their keys, so that they line up with those of its supertypes.
import type { Cause, Diagnostics, Position } from "../diagnostics.js";
import { clashes, instantiate, isAssignable } from "../model/compatibility.js";
import { holdsFallback, leafOf, type ClassType, type Member, type ValueType } from "../model/model.js";
import { freeName } from "../model/names.js";
import type { Initials } from "./initial.js";

/** A class cannot have a field with one of these names. */
const SPECIAL_KEYS = new Set(["constructor", "__proto__"]);

const CLASH: Cause = { title: "Members whose type differs from a supertype's", cost: "wrong" };

export type Draft = Omit<Member, "key" | "inherited">;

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
    for (const supertype of superclass ? [superclass, ...interfaces] : interfaces) {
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

    let { storage, type } = draft;
    // TypeScript lets no accessor override a field, and no field an accessor.
    // Nor can it take back an implementation, as a getter that is abstract again does.
    const isReopened = storage.kind === "abstract" && expected?.storage.kind !== "computed";
    if (expected?.inherited && (expected.storage.kind === "alias" || isReopened)) storage = expected.storage;
    else if (holder && canAlias(type, holder, expected)) {
      [storage, type] = [{ kind: "alias", key: holder.key }, holder.type];
    } else if (holder && !expected?.inherited && storage.kind === "field") {
      // The Java field keeps its one holder.
      storage = { ...storage, javaName: key };
    }
    if (expected && storage.kind === "computed" && expected.storage.kind !== "computed") {
      storage = { kind: "field", initial: this.#initials.zero(type), final: true, javaName: key };
    }
    const fitted = expected ? this.#fitted(type, expected, draft) : type;
    // An initial value that the supertype's type cannot hold would not compile.
    const start = storage.kind === "field" ? storage.initial : storage.kind === "constant" ? storage.value : undefined;
    const startsNull = start?.kind === "literal" && start.value === null;
    if (fitted !== type && (clashes(type, fitted) || (startsNull && !fitted.nullable))) {
      const initial = this.#initials.zero(fitted);
      if (storage.kind === "field") storage = { ...storage, initial };
      if (storage.kind === "constant") storage = { kind: "field", initial, final: true, javaName: key };
    }
    const implicitName = draft.javaProperty === key ? undefined : draft.javaProperty;
    const member = {
      ...draft,
      key,
      settings: draft.settings && { implicitName, ...draft.settings },
      storage,
      type: fitted,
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

  #fitted(type: ValueType, expected: Member, { position }: Draft): ValueType {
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

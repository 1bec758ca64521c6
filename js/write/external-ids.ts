// Type ids that stand beside their values. Several values may share one, and the owner may have a property for it.
import { writeParts } from "../compile/interpret-write.js";
import { Failure, misfit } from "../compile/write-failure.js";
import type { Part } from "../compile/write-operations.js";
import type { Write } from "../core/output.js";
import { JsonMappingError } from "../errors/errors.js";
import { quote } from "../errors/wording.js";
import type { Constant } from "../model/node.js";
import type { HierarchyPlan, ObjectPlan, Variant, WriteProperty } from "../plan/plan.js";
import { propertyNamed } from "../plan/unwrapping.js";
import { writeName } from "./labels.js";
import type { Serializing } from "./context.js";
import { omission } from "./inclusion.js";
import { writeConstant } from "./leaves.js";
import { idAsDeclared, jsonOf, namesVariant } from "./type-ids.js";
import { variantChooser } from "./variants.js";

const itself = (instance: object): object => instance;

/** One id of an object, with the properties whose subtypes it names. */
export class ExternalId {
  readonly #users: {
    readonly property: WriteProperty;
    readonly plan: HierarchyPlan;
    readonly choose: ReturnType<typeof variantChooser>;
  }[];
  readonly #own: WriteProperty | undefined;

  /** `spell` gives a name of the owner's as it is written. `ownerId` is set if the owner's own type id has the same name. */
  constructor(
    readonly owner: ObjectPlan,
    readonly name: string,
    readonly spell: (name: string) => string,
    readonly ownerId: string | undefined,
  ) {
    const { properties } = owner.writing;
    this.#own = propertyNamed(properties, name);
    this.#users = properties.flatMap((property) => {
      const plan = property.external;
      return plan?.property === name ? { property, plan, choose: variantChooser(plan) } : [];
    });
  }

  #stated(instance: object): unknown {
    return this.ownerId ?? (this.#own && jsonOf(this.#own.edge.plan, this.#own.get(instance)));
  }

  /** The id that has to be written; undefined if what the owner states will do. */
  #needed(instance: object): Constant | undefined {
    const stated = this.#stated(instance);
    const chosen = this.#users.flatMap(({ property, plan, choose }): [HierarchyPlan, Variant][] => {
      const value = property.get(instance);
      return value === null || value === undefined ? [] : [[plan, choose(value, stated)]];
    });
    const namesAll = (id: unknown): boolean =>
      chosen.every(([plan, variant]) =>
        id === null || id === undefined ? variant.ids.length === 0 : namesVariant(plan, variant, id),
      );
    if (namesAll(stated)) return undefined;
    const id = chosen.flatMap(([, { ids }]) => ids).find(namesAll);
    if (id !== undefined && this.ownerId === undefined) return idAsDeclared(this.owner, this.name, id);
    throw new Failure(
      JsonMappingError,
      `No type id in ${quote(this.name)} would name the subtype of each value that it stands for in ${this.owner.label}.`,
    );
  }

  /** Writes a value. The id follows the first that is there, unless the owner has a property for it. */
  valuePart(serializing: Serializing, property: WriteProperty): Part {
    const name = this.spell(property.name);
    const isOmitted = omission(property.edge, property.include, property.defaultValue);
    const index = this.#users.findIndex((user) => user.property === property);
    const write: Write = (out, start, owner) => {
      const instance = owner as object;
      const value = property.get(instance);
      if (value === null || value === undefined) {
        // Beside an external id, null is the property's own, and never a member's.
        if (value === null && !property.edge.nullable) throw misfit(property.edge.plan, value);
        return isOmitted(value)
          ? start
          : serializing.edgeWriter(property.edge)(out, writeName(out, start, name), value);
      }
      const { edge } = this.#users[index].choose(value, this.#stated(instance));
      const at = serializing.edgeWriter(edge)(out, writeName(out, start, name), value);
      const isWritten = this.#users.slice(0, index).some((user) => (user.property.get(instance) ?? null) !== null);
      const id = (this.#own && this.ownerId === undefined) || isWritten ? undefined : this.#needed(instance);
      return id === undefined ? at : writeConstant(out, writeName(out, at, this.spell(this.name)), id);
    };
    return { kind: "call", name, get: itself, write };
  }

  /** The owner's property for the id, corrected if it does not name the subtypes. */
  ownPart(plain: Part): Part {
    const write: Write = (out, at, instance) => {
      const id = this.#needed(instance as object);
      if (id === undefined) return writeParts(out, at, instance as object, [plain]);
      return writeConstant(out, writeName(out, at, this.spell(this.name)), id);
    };
    return { kind: "call", name: undefined, get: itself, write };
  }
}

// Java's constructors and factories, reduced to the members that they set.
import { effectsOf, fieldStoring, type Effects } from "../java/bodies.js";
import { rawName } from "../java/inheritance.js";
import type { Method } from "../java/syntax.js";
import type { Constant, Creator, CreatorParameter, Member } from "../model.js";
import { markedMembers } from "./accessors.js";
import { unbundled } from "./annotations.js";
import { warnNotRun } from "./backing.js";
import { isAssignable } from "./compatibility.js";
import type { Context } from "./context.js";
import { parameterAccessors } from "./creators.js";
import { literal } from "./initial.js";
import type { Introspection } from "./introspection.js";
import type { MemberBuilder } from "./members.js";
import { scalar } from "./types.js";

/** A delegating creator, and the member that gets its argument. */
export interface Delegate {
  readonly method: Method;
  readonly parameter: CreatorParameter;
}

export class Construction {
  readonly #owner: Introspection;
  readonly #builder: MemberBuilder;
  readonly #context: Context;

  constructor(owner: Introspection, builder: MemberBuilder, context: Context) {
    this.#owner = owner;
    this.#builder = builder;
    this.#context = context;
  }

  /** It may add members, so it comes before the table is complete. */
  delegates(): Delegate[] {
    const { table, types, initials } = this.#builder;
    const hasValue = markedMembers(this.#owner.members, "JsonValue").length > 0;
    const methods = this.#owner.builder ? [] : this.#owner.creators.delegating;
    const [, narrower] = methods.filter(({ parameters: [{ type }] }) =>
      /^(int|long|double|java\.\w+\.(Integer|Long|Double|Big\w+))$/.test(rawName(type)),
    );
    if (narrower) {
      const problem = `${narrower.owner.name} has several creators from a number, and only one of them is used.`;
      this.#context.diagnostics.warn(narrower.position, problem, "Mark the others @JsonCreator(mode = DISABLED).");
    }
    const fieldOf = (method: Method) => this.#builder.fieldNamed(fieldStoring(effectsOf(method), 0));
    // Only one member can be written. If code would bring several forms together, it holds whichever was read.
    const isMixed = hasValue && methods.length > 1 && !methods.every(fieldOf);
    return methods.flatMap((method): Delegate[] => {
      const [given] = method.parameters;
      const field = isMixed ? undefined : fieldOf(method);
      if (!field && !hasValue) {
        const problem = `The delegating creator of ${method.owner.name} does not store its argument, so it is left out.`;
        this.#context.diagnostics.warn(
          method.position,
          problem,
          'Give the class a converter under "mappings" in the config.',
        );
        return [];
      }
      const type = types.convert(given.type, unbundled(given.annotations));
      const holder = field
        ? this.#builder.holder(field.member.name)
        : (table.holderOf("value") ?? this.#builder.holder("value", isMixed ? scalar("object") : type));
      const fitted = isAssignable(type, holder.type) ? type : holder.type;
      return [{ method, parameter: { key: holder.key, type: fitted, fallback: initials.zero(fitted) } }];
    });
  }

  fromDelegate({ method, parameter }: Delegate, members: readonly Member[]): Creator {
    return { parameters: [parameter], constants: this.#constants(this.#trace(method), members) };
  }

  /** `byName` has the members that are properties, by Jackson's names for them. */
  forObjects(byName: ReadonlyMap<string, Member>, members: readonly Member[]): Creator | undefined {
    const { builder, creators } = this.#owner;
    const method = creators.forObjects;
    if (creators.rival) {
      const problem = `${creators.rival.owner.name} has two creators that take properties, which Jackson refuses.`;
      this.#context.diagnostics.error(creators.rival.position, problem, "Mark exactly one of them @JsonCreator.");
    }
    if (!method && !builder) return undefined;
    const effects = method && !builder ? this.#trace(method) : undefined;
    const constants = effects ? this.#constants(effects, members) : this.#builderDefaults(members);
    const parameters = parameterAccessors(method).flatMap((accessor): CreatorParameter[] => {
      const { explicitName, implicitName } = accessor;
      const member =
        byName.get(explicitName ?? "") ?? members.find(({ javaProperty }) => javaProperty === implicitName);
      // Jackson loses track of a parameter that is read-only and renamed, and writes it as any other property.
      if (
        !member?.settings ||
        (member.settings.access === "READ_ONLY" && (member.settings.name ?? implicitName) !== implicitName)
      )
        return [];
      const { key, type } = member;
      const origins = [...(effects?.stored.values() ?? [])].filter((origin) => origin.kind === "argument");
      const orElse = origins.find(({ index }) => accessor.role === "parameter" && index === accessor.index)?.orElse;
      const { initials } = this.#builder;
      // Jackson passes an empty Optional for an absent one, where a field would stay null.
      const absent = type.kind === "optional" ? literal(null) : initials.zero(type);
      const fallback = orElse ? initials.orZero(orElse, type) : ((builder && constants.get(key)) ?? absent);
      constants.delete(key);
      return [{ key, type, fallback, replacesNull: orElse !== undefined }];
    });
    return { parameters, constants, byBuilder: builder !== undefined };
  }

  #trace(method: Method): Effects {
    const effects = effectsOf(method);
    if (effects.unread.length > 0) warnNotRun(method, effects.unread[0], this.#context.diagnostics);
    return effects;
  }

  #constants({ stored }: Effects, members: readonly Member[]): Map<string, Constant> {
    const constants = new Map<string, Constant>();
    for (const { key, storage, type } of members) {
      const origin = storage.kind === "field" ? stored.get(storage.javaName) : undefined;
      if (origin?.kind === "written") constants.set(key, this.#builder.initials.orZero(origin, type));
    }
    return constants;
  }

  #builderDefaults(members: readonly Member[]): Map<string, Constant> {
    const defaults = this.#owner.builder?.defaults;
    const constants = new Map<string, Constant>();
    for (const { key, storage, type, settings } of members) {
      if (storage.kind !== "field" || !settings || !defaults?.has(storage.javaName)) continue;
      constants.set(key, this.#builder.initials.ofField(defaults.get(storage.javaName), type));
    }
    return constants;
  }
}

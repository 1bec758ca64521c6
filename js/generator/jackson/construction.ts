// Java's constructors and factories, reduced to the members that they set.
import { effectsOf, fieldStoring, type Effects } from "../java/effects.js";
import { rawName } from "../java/inheritance.js";
import type { Method } from "../java/syntax.js";
import { isAssignable } from "../model/compatibility.js";
import { scalar, type Constant, type Creator, type CreatorParameter, type Member } from "../model/model.js";
import { Refusal } from "../translate/refusal.js";
import { markedMembers } from "./accessors.js";
import { unbundled } from "./annotations.js";
import { storedField } from "./backing.js";
import type { Context } from "./context.js";
import { parameterAccessors } from "./creators.js";
import type { Introspection } from "./introspection.js";
import type { MemberBuilder } from "./members.js";
import { CONVERTER, UNTRANSLATED } from "./untranslated.js";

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
      this.#context.diagnostics.warn(
        narrower.position,
        problem,
        "Mark the others @JsonCreator(mode = DISABLED).",
        UNTRANSLATED,
      );
    }
    const fieldOf = (method: Method) => this.#builder.fieldNamed(fieldStoring(effectsOf(method), 0));
    // Only one member can be written. If code would bring several forms together, it holds whichever was read.
    const isMixed = hasValue && methods.length > 1 && !methods.every(fieldOf);
    return methods.flatMap((method): Delegate[] => {
      const [given] = method.parameters;
      const field = isMixed ? undefined : fieldOf(method);
      if (!field && !hasValue) {
        const problem = `The delegating creator of ${method.owner.name} does not store its argument.`;
        if (!this.#owner.creators.forObjects) this.#context.keepWhole(method.owner, method.position, problem);
        else
          this.#context.diagnostics.warn(method.position, `${problem} Only objects are read.`, CONVERTER, UNTRANSLATED);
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
    return { parameters: [parameter], constants: this.#constants(effectsOf(method), members) };
  }

  /** `byName` has the members that are properties, by Jackson's names for them. */
  forObjects(byName: ReadonlyMap<string, Member>, members: readonly Member[]): Creator | undefined {
    const { builder, creators } = this.#owner;
    const method = creators.forObjects;
    if (creators.rival) {
      const problem = `${creators.rival.owner.name} has two creators that take properties, so Jackson cannot read it.`;
      this.#context.keepWhole(creators.rival.owner, creators.rival.position, problem);
    }
    if (!method && !builder) return undefined;
    const effects = method && !builder ? effectsOf(method) : undefined;
    const constants = effects ? this.#constants(effects, members) : this.#builderDefaults(byName, members);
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
      const replacement = orElse && initials.of(orElse.expression, orElse.owner, type);
      const fallback = replacement ?? (builder && constants.get(key)) ?? initials.absent(type);
      constants.delete(key);
      const index = accessor.role === "parameter" ? accessor.index : undefined;
      return [{ key, type, index, fallback, replacesNull: replacement !== undefined }];
    });
    return { parameters, constants, byBuilder: builder !== undefined };
  }

  #constants({ stored }: Effects, members: readonly Member[]): Map<string, Constant> {
    const constants = new Map<string, Constant>();
    for (const { key, storage, type } of members) {
      const origin = storage.kind === "field" ? stored.get(storage.javaName) : undefined;
      const constant = origin?.kind === "written" && this.#builder.initials.of(origin.expression, origin.owner, type);
      if (constant) constants.set(key, constant);
    }
    return constants;
  }

  #builderDefaults(byName: ReadonlyMap<string, Member>, members: readonly Member[]): Map<string, Constant> {
    const { builder, properties } = this.#owner;
    const { initials } = this.#builder;
    // A builder that is written by hand has its own names for the fields, and its constructor may set them.
    const written = builder?.declaration ? properties : [];
    const names = new Map(written.map(({ main, read }) => [byName.get(main.name), read && storedField(read.primary)]));
    const constructor = builder?.declaration?.constructors.find(({ parameters }) => parameters.length === 0);
    const started = builder?.start?.fields instanceof Refusal ? undefined : builder?.start?.fields;
    const stored = constructor && effectsOf(constructor).stored;
    const constants = new Map<string, Constant>();
    for (const member of members) {
      const { key, storage, type, settings } = member;
      const name = storage.kind === "field" ? (names.get(member) ?? storage.javaName) : undefined;
      if (name === undefined || !settings || !builder?.defaults.has(name)) continue;
      const [origin, field] = [stored?.get(name), builder.defaults.get(name)];
      const known = field && started?.get(field);
      constants.set(
        key,
        (known && initials.converted(known, type)) ??
          (origin?.kind === "written" ? initials.orZero(origin, type) : initials.ofField(field, type)),
      );
    }
    return constants;
  }
}

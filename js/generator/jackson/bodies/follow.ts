// Puts the translated code of each class into the draft of its model, and reports what is left out.
import { familyOf } from "../../java/inheritance.js";
import type { Field, TypeDeclaration } from "../../java/syntax.js";
import type { Routine } from "../../model/code.js";
import type { JavaType } from "../../model/java-type.js";
import {
  memberAt,
  type ClassModel,
  type Creator,
  type Member,
  type TypeModel,
  type ValueType,
} from "../../model/model.js";
import { capitalize, freeName } from "../../model/names.js";
import { valueTypeOf } from "../../translate/fields.js";
import { World, type Models } from "../../translate/frame.js";
import { fieldType } from "../../translate/instances.js";
import { read } from "../../translate/terms.js";
import { VOID } from "../../translate/types.js";
import type { Context } from "../context.js";
import { revise } from "../drafts.js";
import { Initials } from "../initial.js";
import { translateClass, type Modelling, type Translation } from "./classes.js";
import { assignment, overwritten, resets, type Mutation } from "./mutators.js";
import { holderAt } from "./reading.js";
import { reportGaps, reportUnapplied } from "./reports.js";
import type { Sources } from "./sources.js";

function routineOf({ inputs, steps }: Mutation): Routine {
  return { parameters: inputs.map(({ variable }) => variable), steps, result: VOID };
}

function ancestorsOf({ superclass }: ClassModel): ClassModel[] {
  return superclass ? [superclass.model, ...ancestorsOf(superclass.model)] : [];
}

class Follower {
  readonly #context: Context;
  readonly #models: ReadonlyMap<TypeDeclaration, TypeModel>;
  readonly #sources: ReadonlyMap<TypeDeclaration, Sources>;
  readonly #initials: Initials;
  readonly #world: World;
  readonly #translations = new Map<ClassModel, Translation>();
  readonly #families = new Map<ClassModel, ClassModel[]>();
  readonly #holderKeys = new Map<ClassModel, Map<Field, string>>();

  constructor(types: readonly TypeModel[], sources: ReadonlyMap<TypeDeclaration, Sources>, context: Context) {
    this.#context = context;
    this.#sources = sources;
    this.#models = new Map(types.map((model) => [model.declaration, model]));
    // The output is complete, so only a class that it has can be a default.
    this.#initials = new Initials(context, (declaration) => this.#classOf(declaration));
    const models: Models = {
      long: context.job.long,
      classOf: (declaration) => this.#classOf(declaration),
      creatorOf: (declaration) => {
        const { builder, creators } = sources.get(declaration)?.owner ?? {};
        return builder ? undefined : creators?.forObjects;
      },
      constantOf: (expression, owner, type) => this.#initials.of(expression, owner, type),
    };
    this.#world = new World(context.program.evaluator.index, { models });
  }

  run(classes: readonly ClassModel[]): void {
    for (const model of classes) {
      const { declaration, abstract, creator, delegates } = model;
      const sources = this.#sources.get(declaration);
      if (!sources) continue;
      const isCreated = !abstract && (creator !== undefined || delegates.length > 0);
      if (isCreated) this.#translations.set(model, translateClass(model, sources, this.#modelling(model)));
      reportGaps(model, sources, this.#translations.get(model), this.#context);
    }
    for (const [model, translation] of this.#translations) {
      if (this.#context.job.target === "polymapper") this.#apply(model, translation);
      else reportUnapplied(translation, this.#context);
    }
    if (this.#context.job.target === "polymapper") for (const model of classes) this.#settleMembers(model);
  }

  #classOf(declaration: TypeDeclaration): ClassModel | undefined {
    const model = this.#models.get(declaration);
    return model?.kind === "class" && !model.isWrapper ? model : undefined;
  }

  /** The class and those that extend it. */
  #family(model: ClassModel): ClassModel[] {
    const known = this.#families.get(model);
    const family =
      known ??
      familyOf(model.declaration)
        .flatMap((each) => this.#models.get(each) ?? [])
        .filter((each) => each.kind === "class");
    this.#families.set(model, family);
    return family;
  }

  /** A name that no member has in any class which shares a superclass with this one. */
  #freeName(model: ClassModel, wanted: string, isTaken: (name: string) => boolean = () => false): string {
    const relatives = this.#family(ancestorsOf(model).at(-1) ?? model);
    const isDeclared = (name: string): boolean =>
      relatives.some(
        (each) => each.ignored.has(name) || each.members.some(({ key, isHidden }) => key === name && !isHidden),
      );
    return freeName(wanted, (name) => name in Object.prototype || isTaken(name) || isDeclared(name));
  }

  #modelling(model: ClassModel): Modelling {
    const typeFor = (type: JavaType): ValueType | undefined =>
      valueTypeOf(type, (declaration) => {
        const named = this.#models.get(declaration);
        const common = { nullable: true, annotations: [] };
        if (named?.kind === "enum") return { kind: "enum", model: named, ...common };
        return named && !named.isWrapper && named.typeParameters.length === 0
          ? { kind: "class", model: named, args: [], ...common }
          : undefined;
      });
    const top = ancestorsOf(model).at(-1) ?? model;
    const keys = this.#holderKeys.get(top) ?? new Map<Field, string>();
    this.#holderKeys.set(top, keys);
    const makeHolder = (field: Field): Member | undefined => {
      const { name, initializer, owner, position } = field;
      const type = typeFor(fieldType(field, this.#world));
      const initial = type && (initializer ? this.#initials.of(initializer, owner, type) : this.#initials.zero(type));
      if (!type || !initial) return undefined;
      const key = keys.get(field) ?? this.#freeName(model, name, (each) => [...keys.values()].includes(each));
      keys.set(field, key);
      const storage = { kind: "field", javaName: key, initial, final: false } as const;
      return { key, type, storage, inherited: false, isHidden: true, sites: [], position, doc: field.doc };
    };
    return { world: this.#world, makeHolder, valueTypeOf: typeFor };
  }

  #creator(creator: Creator, model: ClassModel, { creators, fields }: Translation): Creator {
    const mutation = creators.get(creator);
    if (!mutation || mutation.isPlain) return creator;
    const routine = routineOf(mutation);
    // A subclass and a second creator call the constructor too, so it can only be this creator's if there is neither.
    if (creators.size === 1 && this.#family(model).length === 1) {
      const parameters = creator.parameters.map((parameter) => {
        const { type, replacesNull } = parameter;
        return replacesNull && type.nullable
          ? { ...parameter, fallback: this.#initials.absent(type), replacesNull: false }
          : parameter;
      });
      return { parameters, constants: new Map(), code: { routine, overwrites: overwritten(routine.steps) } };
    }
    const primary = model.creator ?? (model.delegates.length === 1 ? creator : undefined);
    const keys = [
      ...(primary?.parameters.flatMap(({ key }) => holderAt(model, key)?.key ?? []) ?? []),
      ...(primary?.constants.keys() ?? []),
    ];
    return { ...creator, factory: { ...routine, steps: [...resets(keys, routine.steps, fields), ...routine.steps] } };
  }

  /** Superclasses come first. */
  #apply(model: ClassModel, translation: Translation): void {
    const { fields, setters, getters, build, anySetter, anyGetter, value } = translation;
    const methods = new Map<string, Routine>();
    const addMethod = (wanted: string, routine: Routine): string => {
      const name = this.#freeName(model, wanted, (each) => methods.has(each));
      methods.set(name, routine);
      return name;
    };
    const members = model.members.map((member): Member => {
      const { key, settings } = member;
      const holder = holderAt(model, key);
      const variable = holder && fields.variableOf(holder);
      // The mapper inherits the names of methods, so a class overrides those of its superclasses in any case.
      const above = ancestorsOf(model).map((each) => memberAt(each, key)?.settings);
      const computed = getters.get(key);
      if (!settings || (computed?.isComputed && this.#isAccessor(model, key))) return member;
      const held = variable && above.some((each) => each?.getter) ? read(variable) : undefined;
      const getter =
        computed?.routine ??
        (held && { parameters: [], steps: [{ op: "return" as const, term: held.term }], result: held.type });
      const isSettable = !settings.getterOnly && !computed?.isComputed && settings.access !== "READ_ONLY";
      const given = variable && { name: key, type: variable.type, mutable: false };
      const needsStore = given && ((getter && isSettable) || above.some((each) => each?.setter));
      const store = needsStore
        ? { parameters: [given], steps: [assignment(variable, read(given).term, given.type.nullable)], result: VOID }
        : undefined;
      const own = setters.get(key);
      const setter = own && !own.isPlain ? routineOf(own) : store;
      if (!getter && !setter) return member;
      const names = {
        ...(getter && { getter: addMethod(`get${capitalize(key)}`, getter) }),
        ...(setter && { setter: addMethod(`set${capitalize(key)}`, setter) }),
      };
      return { ...member, settings: { ...settings, ...names, ...(computed?.isComputed && SKIPPED_IN_INPUT) } };
    });

    const isIntact = !translation.failures.some(({ method }) =>
      method.annotations.some(({ name }) => /\.JsonAny\w+$/.test(name)),
    );
    const isAlone = !model.superclass && this.#family(model).length === 1 && !model.anySetter;
    const dropped = anyGetter === "empty" && isAlone ? model.anyGetter?.member : undefined;
    const isUnneeded = (member: Member): boolean => member.key === dropped && !fields.fieldOf(member);
    const inherited = ancestorsOf(model).flatMap((each) => each.members.filter(({ isHidden }) => isHidden));
    const hidden = new Map(
      [...fields.holders, ...inherited.map((each) => ({ ...each, inherited: true }))].map((each) => [each.key, each]),
    );
    revise(model, {
      creator: model.creator && this.#creator(model.creator, model, translation),
      delegates: model.delegates.map((each) => this.#creator(each, model, translation)),
      members: [...members.filter((member) => !isUnneeded(member)), ...hidden.values()],
      build: build && build.steps.length > 0 ? routineOf(build) : undefined,
      methods,
      ...(value && { value: { member: addMethod("toJsonValue", value.routine), type: value.type } }),
      ...(dropped !== undefined && { anyGetter: undefined }),
      ...(model.anySetter &&
        anySetter &&
        !anySetter.isPlain &&
        isIntact && {
          anySetter: { ...model.anySetter, member: addMethod("setOtherProperty", routineOf(anySetter)) },
        }),
      ...(model.anyGetter &&
        typeof anyGetter === "object" &&
        isIntact && {
          anyGetter: { ...model.anyGetter, member: addMethod("getOtherProperties", anyGetter) },
        }),
    });
  }

  /** The classes that have the member `key` through one declaration, which TypeScript wants them to agree on. */
  #sharing(model: ClassModel, key: string): ClassModel[] {
    return this.#family(ancestorsOf(model).findLast((each) => memberAt(each, key)) ?? model);
  }

  /** Whether the member can be a `get` accessor, which no field may override or be overridden by. */
  #isAccessor(model: ClassModel, key: string): boolean {
    const classes = this.#sharing(model, key);
    return (
      classes.some((each) => this.#translations.has(each)) &&
      classes.every((each) =>
        each.abstract
          ? /^(abstract|computed|getter)$/.test(memberAt(each, key)?.storage.kind ?? "")
          : this.#translations.get(each)?.getters.get(key)?.isComputed,
      )
    );
  }

  #isPresent(model: ClassModel, { key, type }: Member): boolean {
    if (!this.#context.job.nonNull || !type.nullable || type.kind === "optional") return false;
    const sharing = this.#sharing(model, key);
    // A constant is declared with the whole type, which must fit that of the superclass.
    if (sharing.some((each) => memberAt(each, key)?.storage.kind === "constant")) return false;
    const classes = sharing.filter(({ abstract }) => !abstract);
    return (
      classes.length > 0 &&
      classes.every((each) => {
        const translation = this.#translations.get(each);
        const getter = translation?.getters.get(key);
        if (each.members.some(({ storage }) => storage.kind === "alias" && storage.key === key)) return false;
        return getter?.isComputed
          ? this.#isAccessor(each, key) && !getter.routine.result.nullable
          : translation?.present.has(key);
      })
    );
  }

  /** What depends on the translations of a whole family. */
  #settleMembers(model: ClassModel): void {
    if (model.declaration.kind === "interface") return;
    const members = model.members.map((member): Member => {
      const { key, storage, settings } = member;
      const getter = this.#translations.get(model)?.getters.get(key);
      const isAccessor =
        (getter?.isComputed || (model.abstract && storage.kind === "computed")) && this.#isAccessor(model, key);
      const isPresent =
        (isAccessor ? !model.abstract : storage.kind === "field" && !member.isHidden) && this.#isPresent(model, member);
      if (!isAccessor) return isPresent ? { ...member, isPresent } : member;
      if (!getter) {
        // An abstract member may not override an accessor.
        const above = memberAt(model.superclass?.model, key);
        return above?.storage.kind === "getter"
          ? { ...above, inherited: true }
          : { ...member, storage: { kind: "abstract" } };
      }
      return {
        ...member,
        isPresent,
        storage: { kind: "getter", routine: getter.routine },
        settings: { ...settings, ...SKIPPED_IN_INPUT },
      };
    });
    revise(model, { members });
  }
}

/** Jackson does not know a computed property in input. The service writes it, though, so here it is passed over. */
const SKIPPED_IN_INPUT = { access: "READ_ONLY", getterOnly: undefined } as const;

/** For complete models, each after its supertypes. */
export function followBodies(
  types: readonly TypeModel[],
  sources: ReadonlyMap<TypeDeclaration, Sources>,
  context: Context,
): void {
  new Follower(types, sources, context).run(types.filter((model) => model.kind === "class"));
}

// Translates the creators, the setters and the builder of one class.
import { annotationNamed, strings } from "../../java/annotations.js";
import { instanceFields, lineageOf } from "../../java/inheritance.js";
import { builderAnnotation, lombok } from "../../java/lombok.js";
import type { Field, Method, TypeDeclaration } from "../../java/syntax.js";
import { assignedWithin, reachable } from "../../java/walk.js";
import { nodesWithin, variableOf, type Steps, type Typed, type Variable } from "../../model/code.js";
import { isNullConstant, type ClassModel, type Creator, type Member } from "../../model/model.js";
import { inlined } from "../../translate/calls.js";
import { checked, zeroOf } from "../../translate/conversions.js";
import type { Fields } from "../../translate/fields.js";
import type { Binding, Frame, Instance } from "../../translate/frame.js";
import { fieldType } from "../../translate/instances.js";
import { resolve } from "../../translate/names.js";
import { Refusal, refuse } from "../../translate/refusal.js";
import { effects } from "../../translate/statements.js";
import { literal, read } from "../../translate/terms.js";
import { withoutUnread } from "../../translate/tidy.js";
import { isMarked, jackson, unbundled } from "../annotations.js";
import { storedField } from "../backing.js";
import { lombokBuilderSource } from "../generated-builders.js";
import type { Sides } from "../introspection.js";
import { filledField } from "../special-members.js";
import {
  assignment,
  initiallyPresent,
  inputFor,
  mutationOf,
  resets,
  running,
  storesOf,
  type Input,
  type Mutation,
  type Task,
} from "./mutators.js";
import { markedMethod, type Sources } from "./sources.js";

export type Translated = Mutation & { readonly isPlain: boolean };

/** The member that holds the value of the member `key`, which may be a second name for it. */
export function holderAt({ members }: ClassModel, key: string): Member | undefined {
  const member = members.find((each) => each.key === key);
  const { storage } = member ?? {};
  return storage?.kind === "alias"
    ? members.find((each) => each.key === storage.key)
    : storage?.kind === "field"
      ? member
      : undefined;
}

export function creatorMutation(creator: Creator, method: Method, sources: Sources, fields: Fields): Translated {
  const { model, world } = fields;
  const inputs = creator.parameters.map(({ key, type, index = 0 }): Input => ({
    variable: inputFor(method, index, type, fields),
    member: holderAt(model, key),
  }));
  const argumentAt = (index: number, frame: Frame): Binding | Variable => {
    const input = inputs[creator.parameters.findIndex((each) => (each.index ?? 0) === index)];
    if (input) return input.variable;
    const { name, annotations, type } = method.parameters[index];
    const rest =
      isMarked(unbundled(annotations), "JsonAnySetter") && model.anySetter && holderAt(model, model.anySetter.member);
    // The mapper puts the other properties into that member once the instance is there.
    if (rest) return frame.flow.read(fields.variableOf(rest));
    const declared = resolve(type, { ...world.frame(method.owner), methods: [method] });
    // Jackson passes null for a property that it ignores. Any other value comes from where the model does not look.
    const isIgnored =
      sources.owner.ignored.includes(name) || model.members.some(({ javaProperty }) => javaProperty === name);
    const isSupplied = ["JacksonInject", "JsonBackReference", "JsonUnwrapped"].some((each) =>
      jackson(annotations, each),
    );
    const isAbsent = !isSupplied && (isIgnored || isMarked(unbundled(annotations), "JsonIgnore"));
    return isAbsent ? { term: zeroOf(declared), type: declared } : new Refusal(`the parameter ${name}`);
  };
  const task: Task = {
    method,
    inputs,
    present: initiallyPresent(fields),
    translate: (frame) =>
      running(
        method,
        fields.self(),
        method.parameters.map((_, index) => argumentAt(index, frame)),
        frame,
      ),
  };
  // The model has constructors that store arguments, defaults and constants, and needs no code for those.
  return mutationOf(task, fields, (mutation) => {
    const stores = storesOf(mutation);
    const isKnown = stores?.every(({ key, input, orElse }) => {
      const parameter = input && creator.parameters[inputs.indexOf(input)];
      return parameter
        ? input.member?.key === key && Boolean(parameter.replacesNull) === orElse
        : creator.constants.has(key);
    });
    return Boolean(isKnown) && inputs.every((input) => !input.member || stores?.some((each) => each.input === input));
  });
}

/** The member for each field of a builder that is written by hand. */
function builderMembers(builder: TypeDeclaration, sources: Sources, fields: Fields): Map<Field, Member> {
  const { model, world } = fields;
  const own = instanceFields(builder);
  const anySetter = markedMethod(sources, "JsonAnySetter", 2);
  const pairs = [
    ...sources.properties.map(([{ read: side }, key]) => [side && storedField(side.primary), key] as const),
    [anySetter && filledField(anySetter), model.anySetter?.member] as const,
  ];
  return new Map(
    pairs.flatMap(([name = "", key = ""]): [Field, Member][] => {
      const [field, member] = [own.get(name), holderAt(model, key)];
      // A member that has no null cannot say that the builder's field is still null.
      const isWider = field && member?.type.kind === "scalar" && member.type.primitive && fieldType(field, world).boxed;
      return field && member && !isWider ? [[field, member]] : [];
    }),
  );
}

/** What Jackson calls the setters on: the instance, or its builder if that is written by hand. */
function receiver(sources: Sources, fields: Fields): Instance {
  const builder = sources.owner.builder?.declaration;
  if (!builder) return fields.self();
  const members = builderMembers(builder, sources, fields);
  return fields.instance(builder, (field) => members.get(field));
}

function lombokCheck(value: Typed, message: string, frame: Frame): Steps {
  return effects(checked(value, literal(message)).term, frame);
}

export function setterMutation(method: Method, member: Member, sources: Sources, fields: Fields): Translated {
  const { builder } = sources.owner;
  const variable = inputFor(method, 0, member.type, fields);
  const input = { variable, member };
  const stores = (): Steps => [assignment(fields.variableOf(member), read(variable).term, variable.type.nullable)];
  const translate = (frame: Frame): Steps => {
    const { name, annotations } = method.parameters[0];
    // Of Lombok's builder methods, that for one element of a @Singular is written for the class's own fields.
    const isOwn = method.body?.[0]?.kind === "expression";
    const isGenerated = builder && !builder.declaration && !builder.checks && !isOwn;
    if (!isGenerated) return running(method, receiver(sources, fields), [variable], frame);
    const singular = lombok(method, "Singular");
    const isStrict = singular && singular.attributes.get("ignoreNullCollections")?.kind !== "boolean";
    if (isStrict) return [...lombokCheck(read(variable), `${name} cannot be null`, frame), ...stores()];
    if (singular)
      return [
        {
          op: "if",
          term: { op: "operator", name: "!=", parts: [read(variable).term, literal(null)] },
          body: stores(),
          other: [],
        },
      ];
    const isChecked = annotationNamed(annotations, "lombok.NonNull");
    return [
      ...(isChecked ? lombokCheck(read(variable), `${name} is marked non-null but is null`, frame) : []),
      ...stores(),
    ];
  };
  // A builder's setter puts the value into the builder's own field, which the same member stands for.
  const isInPlace = builder?.declaration !== undefined;
  const task: Task = { method, inputs: [input], translate, isInPlace };
  const isPlain = (mutation: Mutation): boolean => {
    const all = storesOf(mutation);
    return all?.length === 1 && all[0].input === input && all[0].key === member.key && !all[0].orElse;
  };
  const mutation = mutationOf(task, fields, isPlain);
  const isStored = nodesWithin(mutation.steps).some(
    (node) => node.op === "assign" && node.variable.name === member.key && node.variable.isMember,
  );
  if (!isInPlace || isStored) return mutation;
  const whole = { ...mutation, steps: [...stores(), ...mutation.steps] };
  return { ...whole, isPlain: isPlain(whole) };
}

export function anySetterMutation(method: Method, sources: Sources, fields: Fields): Translated {
  const { anySetter } = fields.model;
  const text = { kind: "scalar", name: "string", primitive: false, nullable: false, annotations: [] } as const;
  const inputs = [text, anySetter?.type ?? text].map((type, index) => ({
    variable: inputFor(method, index, type, fields),
  }));
  const translate = (frame: Frame): Steps =>
    running(
      method,
      receiver(sources, fields),
      inputs.map(({ variable }) => variable),
      frame,
    );
  return mutationOf({ method, inputs, translate }, fields, ({ steps: [first, ...rest] }) => {
    const term = first?.op === "evaluate" && rest.length === 0 ? first.term : undefined;
    const [map, ...args] = term?.op === "method" && term.name === "set" ? term.parts.map(variableOf) : [];
    return map?.name === anySetter?.member && args.every((arg, index) => arg === inputs[index].variable);
  });
}

/** The method that makes the instance of a builder that is written by hand. */
export function buildMethodOf(builder: TypeDeclaration): Method | undefined {
  const name = strings(jackson(unbundled(builder.annotations), "JsonPOJOBuilder"), "buildMethodName").at(0) ?? "build";
  return lineageOf(builder)
    .flatMap(({ methods }) => methods)
    .find((each) => each.name === name && each.parameters.length === 0 && each.body);
}

/** What Lombok's `build()` calls. That of a `@SuperBuilder` has no counterpart in the sources. */
export function lombokCreatorOf({ owner: { builder, members } }: Sources): Method | undefined {
  const source =
    builder && !builder.declaration && !builder.checks ? lombokBuilderSource(members.declaration) : undefined;
  if (!source || "parameters" in source) return source;
  const isPlain = builderAnnotation(source)?.name === "lombok.Builder";
  return isPlain
    ? source.constructors.find(({ parameters }) => parameters.length === builder?.defaults.size)
    : undefined;
}

/**
 * While it is read, the instance stands for its builder. So `build` takes the builder's fields from the members, and
 * runs Java's constructor on the same instance. `present` has the keys of those that are not null by then.
 */
export function buildMutation(sources: Sources, fields: Fields, present: ReadonlySet<string>): Translated | undefined {
  const { model } = fields;
  const { builder } = sources.owner;
  const [written, generated] = [builder?.declaration && buildMethodOf(builder.declaration), lombokCreatorOf(sources)];
  const method =
    written ??
    generated ??
    builder?.checks?.at(0) ??
    builder?.declaration?.constructors[0] ??
    model.declaration.constructors[0];
  if (!builder || !method) return undefined;
  const generatedSetters = sources.properties.flatMap(([{ read: side }, key]: readonly [Sides, string]) => {
    const member = holderAt(model, key);
    return side?.primary.role === "setter" && member ? [[side.primary.member.parameters[0], member] as const] : [];
  });
  const byField = builder.declaration ? builderMembers(builder.declaration, sources, fields) : new Map<Field, Member>();
  const taken = builder.declaration
    ? [...byField]
    : builder.checks
      ? []
      : generatedSetters.map(([, member]) => [undefined, member] as const);
  const helpers = builder.declaration ? lineageOf(builder.declaration).flatMap(({ methods }) => methods) : [];
  const changed: ReadonlySet<string | undefined> = assignedWithin(written ? reachable([written], helpers) : []);
  const inputs = new Map(
    taken.map(([field, member]) => {
      const { name, type } = fields.variableOf(member, field);
      const variable: Variable = {
        name: field?.name ?? name,
        type,
        mutable: changed.has(field?.name) || changed.has(`this.${field?.name}`),
      };
      return [member, { variable, member, source: fields.variableOf(member, field) }];
    }),
  );

  const translate = (frame: Frame): Steps => {
    const start = [...inputs.values()].map(({ variable, source, member }): Steps[number] => {
      if (present.has(member.key)) frame.flow.trust(variable);
      return { op: "declare", variable, term: read(source).term };
    });
    const self = fields.self();
    if (builder.checks) return builder.checks.flatMap((check) => running(check, self, [], frame));
    if (builder.declaration) {
      const base = fields.instance(builder.declaration, () => undefined);
      const local = (field: Field): Variable | undefined => inputs.get(byField.get(field) as Member)?.variable;
      const view: typeof base = {
        ...base,
        read: (field, inner) =>
          local(field) && !fields.lost.has(field) ? inner.flow.read(local(field) as Variable) : base.read(field, inner),
        target: (field) => local(field) ?? base.target?.(field),
      };
      return [
        ...start,
        ...inlined(
          { method: written ?? refuse("a builder without a method to build"), self: view, args: [] },
          frame,
          self,
        ),
      ];
    }
    const names = [...builder.defaults.keys()];
    const argumentFor = (name: string): Binding => {
      const input = inputs.get(generatedSetters.find(([parameter]) => parameter.name === name)?.[1] as Member);
      const field = instanceFields(model.declaration).get(name);
      const declared = resolve(field?.type, frame);
      if (input) return frame.flow.read(input.variable);
      return builder.defaults.get(name)
        ? new Refusal(`the default of ${name}`)
        : { term: zeroOf(declared), type: declared };
    };
    if (generated) return [...start, ...running(generated, self, names.map(argumentFor), frame)];
    return generatedSetters.flatMap(([{ name, annotations }, member]) =>
      annotationNamed(annotations, "lombok.NonNull")
        ? lombokCheck(frame.flow.read(fields.variableOf(member)), `${name} is marked non-null but is null`, frame)
        : [],
    );
  };

  const constructs = Boolean(written ?? generated);
  const known = model.members.filter(({ key }) => present.has(key)).map((member) => fields.variableOf(member));
  const task: Task = {
    method,
    inputs: [...inputs.values()],
    present: constructs ? initiallyPresent(fields) : known,
    isInPlace: true,
    translate,
  };
  const finish = ({ steps, gaps }: Mutation): Steps => {
    const keys = [...[...inputs.keys()].map(({ key }) => key), ...(model.creator?.constants.keys() ?? [])];
    const count = steps.findIndex(({ op }) => op !== "declare");
    const [start, rest] = [steps.slice(0, count < 0 ? undefined : count), count < 0 ? [] : steps.slice(count)];
    const targets = nodesWithin(steps).flatMap((node) => (node.op === "assign" ? [node.variable] : []));
    const isIdle = (step: Steps[number]): boolean => {
      const input =
        step.op === "assign"
          ? [...inputs.values()].find(({ variable }) => variable === variableOf(step.term))
          : undefined;
      if (step.op !== "assign" || !step.variable.isMember || input?.member.key !== step.variable.name) return false;
      return !targets.includes(input.variable) && targets.filter((each) => each === step.variable).length === 1;
    };
    const isKept = new Set(rest.filter(isIdle).map((step) => (step as { variable: Variable }).variable.name));
    const prelude =
      constructs && gaps.length === 0
        ? resets(
            keys.filter((key) => !isKept.has(key)),
            rest,
            fields,
          )
        : [];
    return withoutUnread([...start, ...prelude, ...rest.filter((step) => !isIdle(step))]);
  };
  const mutation = mutationOf(task, fields, (bare) => finish(bare).length === 0);
  return { ...mutation, inputs: [], steps: finish(mutation) };
}

/** The keys of the members that are not null in a new instance, before Java's `build()` has run. */
export function presentInBuilder({ model }: Fields): Set<string> {
  const members = model.members.filter(({ key, storage }) => {
    const start = model.creator?.constants.get(key) ?? (storage.kind === "field" ? storage.initial : undefined);
    return start && !isNullConstant(start) && !model.creator?.parameters.some((parameter) => parameter.key === key);
  });
  return new Set(members.map(({ key }) => key));
}

// All the code of one class that Jackson runs, translated.
import { effectsOf, fieldStoring, returned, returnedField } from "../../java/effects.js";
import { instanceFields, rawName } from "../../java/inheritance.js";
import type { Field, Method } from "../../java/syntax.js";
import { syntaxWithin } from "../../java/walk.js";
import { nodesWithin, type Routine, type Steps } from "../../model/code.js";
import type { JavaType } from "../../model/java-type.js";
import { PRIMITIVES } from "../../model/library-types.js";
import type { ClassModel, Creator, Member, ValueType } from "../../model/model.js";
import { Fields, type MakeHolder } from "../../translate/fields.js";
import type { World } from "../../translate/frame.js";
import { fieldType } from "../../translate/instances.js";
import { attempt, Refusal, refuse } from "../../translate/refusal.js";
import { isMarked, unbundled } from "../annotations.js";
import type { Gap } from "./mutators.js";
import {
  anySetterMutation,
  buildMethodOf,
  buildMutation,
  creatorMutation,
  holderAt,
  lombokCreatorOf,
  presentInBuilder,
  setterMutation,
  type Translated,
} from "./reading.js";
import { markedMethod, type Sources } from "./sources.js";
import { getterOf, givesMember, givesNothing, resultOfGetter, returnType } from "./writing.js";

/** A getter that is not translated. `isComputed` says that no field holds its property. */
export interface Failure extends Gap {
  readonly member?: Member;
  readonly isComputed?: boolean;
}

export interface Getter {
  readonly method: Method;
  readonly routine: Routine;
  readonly isComputed: boolean;
}

export interface Translation {
  readonly fields: Fields;
  readonly creators: Map<Creator, Translated & { readonly method: Method }>;
  /** These two are by the member's key, and lack what only stores or returns. */
  readonly setters: Map<string, Translated & { readonly method: Method }>;
  readonly getters: Map<string, Getter>;
  build?: Translated;
  anySetter?: Translated;
  /** `"empty"` if it never has an entry. */
  anyGetter?: Routine | "empty";
  value?: { readonly routine: Routine; readonly type: ValueType };
  readonly failures: Failure[];
  /** The keys of the members that are null in no instance which the mapper has read. */
  readonly present: Set<string>;
}

export interface Modelling {
  readonly world: World;
  readonly makeHolder: MakeHolder;
  valueTypeOf(type: JavaType): ValueType | undefined;
}

/** Whether the body is `this.field = parameter` for the member's own field, which needs no closer look. */
function onlyStores({ body = [], parameters: [parameter], annotations }: Method, field: Field | undefined): boolean {
  const [first, second, ...rest] = body;
  const isStore = first?.kind === "assign" && !first.operator && first.value.text === parameter.name;
  const isUnchecked = ![...annotations, ...parameter.annotations].some(({ name }) =>
    /^lombok\.(NonNull|Singular)$/.test(name),
  );
  const isEnd = rest.length === 0 && (!second || (second.kind === "return" && second.value?.text === "this"));
  const unboxes = field && PRIMITIVES.has(rawName(field.type)) && !PRIMITIVES.has(rawName(parameter.type));
  return isStore && isUnchecked && isEnd && !unboxes && first.target.text === `this.${field?.name}`;
}

/** Whether the method gives a field, or a copy or a view that has the same elements in the same order. */
function onlyReturns(method: Method): boolean {
  const field = instanceFields(method.owner).get(returnedField(method) ?? "");
  const [text, type] = [returned(method)?.text ?? "", field ? rawName(field.type) : ""];
  const isSorted = /\b(Tree|ImmutableSorted)(Set|Map)\b/.test(text) && !/Tree|Sorted|Navigable/.test(type);
  const isThinned = /Set\b\s*(<|\(|\.copyOf)/.test(text) && !type.endsWith("Set");
  return field !== undefined && !isSorted && !isThinned;
}

/** A builder's constructor that takes arguments is looked at only for what it stores. */
function builderGaps({ owner: { builder } }: Sources): Gap[] {
  if (builder?.start) {
    const { method, fields: reason } = builder.start;
    return reason instanceof Refusal ? [{ reason, method, position: method.position }] : [];
  }
  const constructors = builder?.declaration?.constructors ?? [];
  const method =
    constructors.find(({ annotations }) => isMarked(unbundled(annotations), "JsonCreator")) ??
    constructors.find(({ parameters }) => parameters.length === 0);
  const checks = syntaxWithin(method?.body ?? []).some(
    (node) => node.kind === "call" && /N(on|ot)Null$/.test(node.name),
  );
  if (!method || (effectsOf(method).unread.length === 0 && !checks)) return [];
  return [{ reason: new Refusal("the code in a builder's constructor"), method, position: method.position }];
}

function translateReading(result: Translation, sources: Sources): void {
  const { fields, setters, present } = result;
  const { model } = fields;
  const { builder, creators } = sources.owner;
  const nullable = new Set<string>();
  const noteNulls = (steps: Steps): void => {
    for (const node of nodesWithin(steps))
      if (node.op === "assign" && node.variable.isMember && node.mayBeNull) nullable.add(node.variable.name);
  };
  for (const [{ read }, key] of sources.properties) {
    const member = holderAt(model, key);
    const settings = model.members.find((each) => each.key === key)?.settings;
    if (!read || !member || (read.primary.role === "parameter" && !builder) || read.primary.role === "getter") continue;
    const method = read.primary.role === "setter" && read.primary.member.body ? read.primary.member : undefined;
    const isPlain = method && !builder?.declaration && onlyStores(method, fields.fieldOf(member));
    const mutation = method && !isPlain ? setterMutation(method, member, sources, fields) : undefined;
    if (method && mutation) setters.set(key, { ...mutation, method });
    if (mutation && !mutation.isPlain) noteNulls(mutation.steps);
    else if (!/^(SKIP|FAIL|AS_EMPTY)$/.test(settings?.nulls ?? "")) nullable.add(member.key);
  }
  const anySetter = model.anySetter && markedMethod(sources, "JsonAnySetter", 2);
  result.anySetter = anySetter && anySetterMutation(anySetter, sources, fields);
  noteNulls(result.anySetter?.steps ?? []);

  if (builder) {
    const before = new Set([...presentInBuilder(fields)].filter((key) => !nullable.has(key)));
    result.build = buildMutation(sources, fields, before);
    for (const member of model.members)
      if (result.build?.leavesPresent(member) ?? before.has(member.key)) present.add(member.key);
    return;
  }
  const pairs = model.delegates.map((delegate, index) => [delegate, sources.delegates[index]] as const);
  for (const [creator, method] of [[model.creator, creators.forObjects] as const, ...pairs]) {
    if (creator && method)
      result.creators.set(creator, { ...creatorMutation(creator, method, sources, fields), method });
  }
  const all = [...result.creators.values()];
  for (const member of model.members) {
    if (!nullable.has(member.key) && all.every((each) => each.leavesPresent(member))) present.add(member.key);
  }
}

function translateWriting(result: Translation, sources: Sources, modelling: Modelling): void {
  const { fields, failures } = result;
  const { model } = fields;
  const tried = <T>(method: Method, details: Partial<Failure>, translate: () => T): T | undefined => {
    const outcome = attempt(translate);
    if (!(outcome instanceof Refusal)) return outcome;
    failures.push({ reason: outcome, method, position: method.position, ...details });
    return undefined;
  };
  const giveUp = (field: Field | undefined): void => {
    if (field && !fields.lost.has(field)) fields.lost.set(field, (failures.at(-1) as Failure).reason);
  };

  for (const [{ read, write }, key] of sources.properties) {
    const member = model.members.find((each) => each.key === key) as Member;
    const method = write?.primary.role === "getter" ? write.primary.member : undefined;
    if (!method?.body || member.storage.kind === "constant" || onlyReturns(method)) continue;
    const field = fields.fieldOf(holderAt(model, key) ?? member);
    const isComputed = !read && !field;
    const routine = tried(method, { member, isComputed }, () => {
      const declared = [returnType(method, fields), ...(field ? [fieldType(field, fields.world)] : [])];
      return getterOf(resultOfGetter(method, fields, isComputed), member.type, declared, fields);
    });
    // A setter and a getter often undo each other, so the one is of no use without the other.
    if (!routine) giveUp(read && field);
    else if (!givesMember(routine, member)) result.getters.set(key, { method, routine, isComputed });
  }

  const value = markedMethod(sources, "JsonValue", 0);
  const isStored = sources.delegates.every((method) => fieldStoring(effectsOf(method), 0) !== undefined);
  if (value && (!onlyReturns(value) || !isStored)) {
    result.value = tried(value, {}, () => {
      const declared = returnType(value, fields);
      const type = modelling.valueTypeOf(declared) ?? refuse(`the result of ${value.name}`);
      return { routine: getterOf(resultOfGetter(value, fields, false), type, [declared], fields), type };
    });
    const holder = model.value && holderAt(model, model.value.member);
    if (!result.value) giveUp(holder && fields.fieldOf(holder));
    else if (holder && givesMember(result.value.routine, holder)) result.value = undefined;
  }

  const anyGetter = model.anyGetter && markedMethod(sources, "JsonAnyGetter", 0);
  const holder = model.anyGetter && holderAt(model, model.anyGetter.member);
  if (anyGetter && holder && returnedField(anyGetter) === undefined) {
    result.anyGetter = tried(anyGetter, {}, () => {
      const entries = resultOfGetter(anyGetter, fields, false);
      if (givesNothing(entries)) return "empty";
      const routine = getterOf(entries, { ...holder.type, nullable: true }, [returnType(anyGetter, fields)], fields);
      return givesMember(routine, holder) ? undefined : routine;
    });
  }
}

export function mutationsOf({ creators, setters, build, anySetter }: Translation): Translated[] {
  return [...creators.values(), ...setters.values(), build, anySetter].filter((each) => each !== undefined);
}

function mutatorsOf(sources: Sources): Method[] {
  const { builder, creators } = sources.owner;
  return [
    ...sources.properties.map(([{ read }]) => (read?.primary.role === "setter" ? read.primary.member : undefined)),
    ...sources.delegates,
    builder ? undefined : creators.forObjects,
    builder?.declaration ? buildMethodOf(builder.declaration) : lombokCreatorOf(sources),
    markedMethod(sources, "JsonAnySetter", 2),
  ].filter((method) => method !== undefined);
}

/** Which fields code needs, and which it cannot be trusted with, shows only in the translation. So that is repeated. */
export function translateClass(model: ClassModel, sources: Sources, modelling: Modelling): Translation {
  const fields = new Fields(model, modelling.world, mutatorsOf(sources), modelling.makeHolder);
  const { lost, kept } = fields;
  // A later round no longer tries to set a field that is lost, and so would not say why.
  const earlier = builderGaps(sources);
  for (;;) {
    const [lostCount, keptCount] = [lost.size, kept.size];
    const result: Translation = {
      fields,
      creators: new Map(),
      setters: new Map(),
      getters: new Map(),
      failures: [],
      present: new Set(),
    };
    translateWriting(result, sources, modelling);
    translateReading(result, sources);
    const { value, anyGetter, getters } = result;
    const routines = [
      ...mutationsOf(result),
      ...[...getters.values()].map(({ routine }) => routine),
      value?.routine,
      anyGetter,
    ];
    for (const node of nodesWithin(routines.flatMap((each) => (typeof each === "object" ? each.steps : [])))) {
      const field = node.op === "variable" ? fields.hiddenBehind(node.variable) : undefined;
      if (field) kept.add(field);
    }
    earlier.push(...mutationsOf(result).flatMap(({ gaps }) => gaps));
    if (lost.size > lostCount) kept.clear();
    else if (kept.size === keptCount) return { ...result, failures: [...earlier, ...result.failures] };
  }
}

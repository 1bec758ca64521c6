// The fields and methods of a class that could be part of a property, and the names that they imply.
import { annotationNamed, flag, text } from "../java/annotations.js";
import { bindingsOf, instanceFields, isStatic, lineageOf, rawName, substitute } from "../java/inheritance.js";
import type { Annotation, Field, Method, Parameter, TypeDeclaration, TypeRef } from "../java/syntax.js";
import { isMarked, jackson } from "./annotations.js";
import { annotationsIn } from "./mix-ins.js";
import { visibilityIn, type MapperRules, type Visibility } from "./visibility.js";

export type Direction = "read" | "write";

/** A field, or a method together with those that it overrides. */
export interface Annotated<M> {
  readonly member: M;
  /** With those of the overridden methods. */
  readonly annotations: readonly Annotation[];
  /** The value's, with the class's type arguments filled in: a setter's is that of its last parameter. */
  readonly type: TypeRef;
  readonly overridden: readonly Method[];
}

interface Naming {
  readonly implicitName: string;
  readonly explicitName?: string;
  /** An annotation makes it a property, with or without naming it. */
  readonly marked: boolean;
  readonly visible: boolean;
  readonly ignored: boolean;
}

export type Accessor = Naming &
  (
    | (Annotated<Field> & { readonly role: "field" })
    | (Annotated<Method> & { readonly role: "getter" | "setter" })
    | (Annotated<Parameter> & { readonly role: "parameter"; readonly creator: Method; readonly index: number })
  );

export interface ClassMembers {
  readonly declaration: TypeDeclaration;
  readonly fields: readonly Annotated<Field>[];
  readonly methods: readonly Annotated<Method>[];
  /** Fills the class's type arguments into the type of an inherited member. */
  readonly specialize: (type: TypeRef) => TypeRef;
}

/** Of methods with one signature, the one that a call runs: a class's before an interface's, a subtype's first. */
function implementation(methods: readonly Method[]): Method {
  const inClasses = methods.filter(({ owner }) => owner.kind !== "interface");
  const candidates = inClasses.length > 0 ? inClasses : methods;
  const isOverridden = (method: Method): boolean =>
    candidates.some((other) => other !== method && lineageOf(other.owner).includes(method.owner));
  return candidates.find((method) => !isOverridden(method)) ?? candidates[0];
}

export function membersOf(declaration: TypeDeclaration): ClassMembers {
  const bindings = bindingsOf(declaration);
  const specialize = (type: TypeRef): TypeRef => substitute(type, bindings);
  const bySignature = new Map<string, Method[]>();
  for (const method of lineageOf(declaration).flatMap((owner) => owner.methods)) {
    if (isStatic(method) || method.parameters.length > 2) continue;
    const signature = `${method.name}(${method.parameters.map(({ type }) => rawName(specialize(type))).join()})`;
    bySignature.set(signature, [...(bySignature.get(signature) ?? []), method]);
  }
  const methods = [...bySignature.values()].map((same): Annotated<Method> => {
    const member = implementation(same);
    const annotations = same.flatMap((method) => annotationsIn(declaration, method));
    const type = specialize((member.parameters.at(-1) ?? member).type);
    return { member, annotations, type, overridden: same.filter((method) => method !== member) };
  });
  const fields = [...instanceFields(declaration).values()].map((member): Annotated<Field> => ({
    member,
    annotations: annotationsIn(declaration, member),
    type: specialize(member.type),
    overridden: [],
  }));
  return { declaration, fields, methods, specialize };
}

const MARKERS = [
  "JsonView",
  "JsonFormat",
  "JsonTypeInfo",
  "JsonUnwrapped",
  "JsonBackReference",
  "JsonManagedReference",
];
const MARKERS_BY_DIRECTION = {
  read: ["JsonSetter", "JsonProperty", "JsonDeserialize", "JsonMerge", ...MARKERS],
  write: ["JsonGetter", "JsonProperty", "JsonSerialize", "JsonRawValue", ...MARKERS],
};

export function explicitName(annotations: readonly Annotation[], direction: Direction): string | undefined {
  const [specific, general] = MARKERS_BY_DIRECTION[direction];
  return text(jackson(annotations, specific)) ?? text(jackson(annotations, general));
}

function naming(annotations: readonly Annotation[], direction: Direction): Omit<Naming, "implicitName" | "visible"> {
  const transient = annotationNamed(annotations, "java.beans.Transient");
  return {
    explicitName: explicitName(annotations, direction),
    marked: MARKERS_BY_DIRECTION[direction].some((name) => jackson(annotations, name)),
    ignored: isMarked(annotations, "JsonIgnore") || (transient !== undefined && flag(transient, "value") !== false),
  };
}

/** `getURLPath` is `urlpath` to Jackson 2. It is `URLPath` to Jackson 3, for which `getaway` is no getter. */
function withoutPrefix(name: string, prefix: string, version: 2 | 3): string | undefined {
  if (!name.startsWith(prefix) || name === prefix) return undefined;
  const rest = name.slice(prefix.length);
  if (version === 2) return rest.replace(/^\p{Lu}+/u, (capitals) => capitals.toLowerCase());
  if (prefix !== "" && !/^(?!\p{Ll})\p{L}/u.test(rest)) return undefined;
  return rest.replace(/^\p{Lu}(?!\p{Lu})/u, (capital) => capital.toLowerCase());
}

/** Jackson 3 joins `getETag` to a field `eTag` that has no accessor of its own, and keeps the field's name. */
function namedAsFields(methods: readonly Accessor[], fields: readonly Accessor[]): Accessor[] {
  const [ofMethods, ofFields] = [methods, fields].map((list) => new Set(list.map(({ implicitName }) => implicitName)));
  const lone = fields.filter(
    ({ implicitName: name, explicitName: given }) => !given && !ofMethods.has(name) && /^.?\P{Ll}/u.test(name),
  );
  const names = new Map(lone.map(({ implicitName }) => [implicitName.toLowerCase(), implicitName]));
  return methods.map((method) => {
    const implicitName = ofFields.has(method.implicitName) ? undefined : names.get(method.implicitName.toLowerCase());
    return implicitName === undefined ? method : { ...method, implicitName };
  });
}

type Detected = readonly [implicitName: string, kind: "getter" | "isGetter" | "setter"];

function detectGetter(method: Annotated<Method>, owner: TypeDeclaration, version: 2 | 3): Detected | undefined {
  const { name } = method.member;
  const regular = owner.components.some((component) => component.name === name)
    ? name
    : withoutPrefix(name, "get", version);
  if (regular !== undefined) return [regular, "getter"];
  const flagName =
    /^boolean$|^java\..*\.(Atomic)?Boolean$/.test(rawName(method.type)) && withoutPrefix(name, "is", version);
  return flagName ? [flagName, "isGetter"] : undefined;
}

function methodAccessor(method: Annotated<Method>, detected: Detected | undefined, isVisible: Visibility): Accessor[] {
  const role = method.member.parameters.length === 0 ? "getter" : "setter";
  const names = naming(method.annotations, role === "getter" ? "write" : "read");
  if (!detected && !names.marked) return [];
  const visible = names.marked || (detected !== undefined && isVisible(detected[1], method.member));
  // What is made for every member starts with a key of its own. In Node 20 an object that starts with a spread and
  // gains keys has a hidden class to itself, and all code that reads such objects is several times slower.
  return [{ role, ...method, ...names, implicitName: detected?.[0] ?? method.member.name, visible }];
}

/** Members with one of these annotations have a job of their own, and make no property. */
function hasOtherRole({ annotations, member }: Annotated<Field | Method>): boolean {
  // A record's accessor gets the annotations of its component, but is a getter all the same.
  const isAccessor = member.kind !== "field" && member.parameters.length === 0;
  const roles = ["JsonValue", "JsonAnyGetter", ...(isAccessor ? [] : ["JsonAnySetter"])];
  return roles.some((name) => isMarked(annotations, name));
}

/** Fields first, then methods. `setterPrefix` is another only for a builder. */
export function accessorsOf(
  members: ClassMembers,
  direction: Direction,
  rules: MapperRules,
  setterPrefix = "set",
): Accessor[] {
  const isVisible = visibilityIn(members.declaration, rules);
  const fields = members.fields.flatMap((field): Accessor[] => {
    const names = naming(field.annotations, direction);
    if (hasOtherRole(field) || (field.member.modifiers.has("transient") && !names.marked && !names.ignored)) return [];
    const visible = names.marked || isVisible("field", field.member);
    return [{ role: "field", ...field, ...names, implicitName: field.member.name, visible }];
  });
  const methods = members.methods.flatMap((method): Accessor[] => {
    const { name, parameters } = method.member;
    if (hasOtherRole(method) || parameters.length > 1) return [];
    if (parameters.length === 1) {
      const implicitName = withoutPrefix(name, setterPrefix, rules.jackson);
      return methodAccessor(method, implicitName === undefined ? undefined : [implicitName, "setter"], isVisible);
    }
    if (/^(void|java\.lang\.Void)$/.test(rawName(method.type))) return [];
    return methodAccessor(method, detectGetter(method, members.declaration, rules.jackson), isVisible);
  });
  return [...fields, ...(rules.jackson === 3 ? namedAsFields(methods, fields) : methods)];
}

/** The members with the marker `name`. A method wins over a field, and so comes first. */
export function markedMembers({ fields, methods }: ClassMembers, name: string): Annotated<Field | Method>[] {
  return [...methods, ...fields.toReversed()].filter(({ annotations }) => isMarked(annotations, name));
}

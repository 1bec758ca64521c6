// Which constructors and factories Jackson would call, given that it knows the names of parameters.
import { annotationNamed, choice, strings } from "../java/annotations.js";
import { isCanonical } from "../java/implied.js";
import { declarationOf, isStatic, rawName } from "../java/inheritance.js";
import type { Method, TypeDeclaration } from "../java/syntax.js";
import { isThrowable } from "../model/library-classes.js";
import { CONTAINERS } from "../model/library-types.js";
import { explicitName, markedMembers, type Accessor, type ClassMembers } from "./accessors.js";
import { isMarked, jackson, unbundled } from "./annotations.js";
import { visibilityIn, type MapperRules } from "./visibility.js";

export interface Creators {
  /** Reads a JSON object: it takes properties, or has no parameters. */
  readonly forObjects?: Method;
  readonly delegating: readonly Method[];
  /** A second creator that claims to take properties, which Jackson refuses. */
  readonly rival?: Method;
}

/** The types that a constructor or `valueOf` takes a JSON scalar as, with no annotation. */
const SCALARS =
  /^(int|long|double|boolean|java\.lang\.(String|CharSequence|Integer|Long|Double|Boolean)|java\.math\.Big\w+)$/;

function constructorProperties(creator: Method): string[] | undefined {
  const annotation = annotationNamed(creator.annotations, "java.beans.ConstructorProperties");
  return annotation && strings(annotation, "value");
}

export function parameterAccessors(creator: Method | undefined): Accessor[] {
  if (!creator) return [];
  return creator.parameters.flatMap((member, index): Accessor[] => {
    const annotations = unbundled(member.annotations);
    if (isMarked(annotations, "JsonAnySetter")) return [];
    const name = explicitName(annotations, "read");
    const implicitName = constructorProperties(creator)?.[index] ?? member.name;
    const ignored = isMarked(annotations, "JsonIgnore");
    const naming = { implicitName, explicitName: name, marked: name !== undefined, visible: true, ignored };
    return [{ role: "parameter", ...naming, member, annotations, type: member.type, overridden: [], creator, index }];
  });
}

function modeOf(creator: Method): string | undefined {
  const annotation = jackson(unbundled(creator.annotations), "JsonCreator");
  if (annotation) return choice(annotation, "mode") ?? "DEFAULT";
  return constructorProperties(creator) && "PROPERTIES";
}

function hasNamedParameter(creator: Method): boolean {
  return parameterAccessors(creator).some(({ marked, annotations }) => marked || jackson(annotations, "JacksonInject"));
}

function isImplicitFactory({ name, parameters, type, owner }: Method): boolean {
  if (parameters.length !== 1 || declarationOf(type) !== owner) return false;
  return name === "valueOf" || (name === "fromString" && /String$|CharSequence$/.test(rawName(parameters[0].type)));
}

/** Infobip's module lets the sole parameter of a sole constructor be a property if a field has its name. */
function matchesField({ parameters: [parameter], owner }: Method): boolean {
  return owner.fields.some(({ name, type }) => name === parameter.name && rawName(type) === rawName(parameter.type));
}

function priorityOf({ parameters: [{ type }] }: Method): number {
  return [/int/i, /long/i, /BigInteger/, /double/i, /BigDecimal/, /boolean/i, /String|Char/].findLastIndex((name) =>
    name.test(rawName(type)),
  );
}

/** Such a delegate gets every JSON object, whatever other creators the class has. */
function takesObjects({ parameters: [{ type }] }: Method): boolean {
  const container = CONTAINERS.get(rawName(type));
  return type.kind !== "array" && !SCALARS.test(rawName(type)) && !(container && /list|set/i.test(container));
}

/** The index of the parameter that gets the properties which the class does not declare, or -1. */
export function anySetterIndex(creator: Method | undefined): number {
  return creator?.parameters.findIndex(({ annotations }) => isMarked(unbundled(annotations), "JsonAnySetter")) ?? -1;
}

export function factoriesOf(declaration: TypeDeclaration): Method[] {
  return declaration.methods.filter(
    (method) => isStatic(method) && modeOf(method) !== "DISABLED" && (modeOf(method) || isImplicitFactory(method)),
  );
}

/** Whether the creator's first parameter has the name of a property that is in use. */
function namesProperty(
  { parameters: [{ name }] }: Method,
  accessors: readonly Accessor[],
  orExplicit: boolean,
): boolean {
  const named = accessors.filter((each) => each.implicitName === name || (orExplicit && each.explicitName === name));
  return named.some(({ visible }) => visible) && !named.some(({ ignored }) => ignored);
}

/** In order: annotated creators, named parameters, a record's canonical constructor, and a sole constructor. */
export function creatorsOf(
  members: ClassMembers,
  accessors: readonly Accessor[],
  withInfobip: boolean,
  rules: MapperRules,
): Creators {
  const { declaration } = members;
  const isVisible = visibilityIn(declaration, rules);
  const hasValue = markedMembers(members, "JsonValue").length > 0;
  const usable = declaration.constructors.filter((each) => !isMarked(unbundled(each.annotations), "JsonIgnore"));
  const noArguments = usable.find(({ parameters }) => parameters.length === 0);
  const constructors = usable.filter((each) => each.parameters.length > 0 && modeOf(each) !== "DISABLED");
  const factories = factoriesOf(declaration);
  const takesProperties = (creator: Method): boolean => {
    if (modeOf(creator) && creator.parameters.length === 0) return true;
    if (modeOf(creator) !== "DEFAULT") return modeOf(creator) === "PROPERTIES";
    if (hasNamedParameter(creator) || creator.parameters.length === 0) return true;
    return !hasValue && (creator.parameters.length > 1 || namesProperty(creator, accessors, true));
  };

  const delegating = [...constructors, ...factories].filter((creator) => modeOf(creator) && !takesProperties(creator));
  let byProperties = [constructors, factories]
    .map((list) => list.filter(takesProperties))
    .find((list) => list.length > 0);
  const plain = constructors.filter((creator) => !modeOf(creator));
  const canonical = plain.find(isCanonical);
  const named = plain.filter(hasNamedParameter);
  if (!byProperties && named.length > 0) byProperties = canonical && named.includes(canonical) ? [canonical] : named;
  if (canonical && !byProperties?.includes(canonical)) {
    if (!hasValue || canonical.parameters.length > 1) byProperties ??= [canonical];
    else if (delegating.length === 0) delegating.push(canonical);
  }
  // For Jackson 3, an unmarked constructor without parameters is no rival of the sole other one.
  const hasRival = noArguments !== undefined && (rules.jackson === 2 || modeOf(noArguments) !== undefined);
  const sole = plain.length === 1 && !hasRival && delegating.length === 0 ? plain[0] : undefined;
  if (sole && isVisible("creator", sole)) {
    const isProperty = namesProperty(sole, accessors, false) || (withInfobip && !hasValue && matchesField(sole));
    if (sole.parameters.length > 1 || isProperty) byProperties ??= [sole];
  }

  // Jackson hands an exception's message to a constructor from text, and still reads the exception from an object.
  const implicit = isThrowable(declaration)
    ? []
    : [
        ...(declaration.modifiers.has("abstract") ? [] : plain),
        ...(delegating.length === 0 ? factories.filter((factory) => !modeOf(factory)) : []),
      ].filter((creator) => creator !== canonical && !byProperties?.includes(creator) && isVisible("creator", creator));
  // The first delegate that can take a JSON value gets it, and numbers can be coerced from anything.
  for (const creator of implicit.toSorted((a, b) => priorityOf(b) - priorityOf(a))) {
    const type = rawName(creator.parameters[0].type);
    const isTaken = delegating.some(({ parameters }) => parameters.some((each) => rawName(each.type) === type));
    if (creator.parameters.length === 1 && SCALARS.test(type) && !isTaken) delegating.push(creator);
  }
  const forObjects = delegating.some(takesObjects) ? undefined : (byProperties?.[0] ?? noArguments);
  return { forObjects, delegating, rival: byProperties?.[1] };
}

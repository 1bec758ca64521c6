// Jackson's default typing, as Spring Data Redis sets it up: a value whose declared Java type leaves its class open gets
// that class's name, in "@class" or in an array around it. Input only ever picks among classes that the mapper was given.
import { InvalidDefinitionError } from "../../errors/errors.js";
import { idOf } from "../../model/intern.js";
import type { ClassNode } from "../../model/lineage.js";
import { NO_CONTEXT, UNTYPED, type Context, type Planning, type Typing } from "../../plan/context.js";
import type { Edge, Plan } from "../../plan/plan.js";
import { ABSTRACT, ALWAYS, getsId, javaTypeOf, OBJECT, type JavaType } from "./java-types.js";
import { acceptCachedNull, numberReaderPlan, objectReaderPlan, readerPlan } from "./read.js";
import { idWriter, objectWriter, writerPlan } from "./write.js";

function classPlan(planning: Planning, node: ClassNode, context: Context, { name, level }: JavaType): Plan {
  if (name === "" && level !== ABSTRACT)
    throw new InvalidDefinitionError(`${node.class.name} needs a className, which defaultTyping uses as its type id.`);
  const subtypes = planning.registry
    .namedSubtypes(node.class)
    .map(({ id, class: target }) => ({ [id as string]: target }));
  const { plan } = planning.edge(node, { ...context, bare: context, typeInfo: { use: "CLASS" }, subtypes });
  if (planning.direction === "read" && plan.kind === "hierarchy") acceptCachedNull(planning, plan);
  return plan;
}

function hasTypeIds({ registry }: Planning, { class: target }: ClassNode): boolean {
  const options = [
    "typeInfo",
    "simpleHierarchy",
    "presentPropertyHierarchy",
    "sealedHierarchies",
    "resolveWith",
  ] as const;
  return registry.dynamicHierarchies.has(target) || options.some((option) => registry.inherited(target, option));
}

const bareContexts = /* @__PURE__ */ new WeakMap<Context, Context[]>();

/** Plans are kept by their contexts, so each has its bare forms only once. */
function bareOf(context: Context, hasTypedContent: boolean): Context {
  let forms = bareContexts.get(context);
  if (!forms) bareContexts.set(context, (forms = [UNTYPED, context].map((bare) => ({ ...context, bare }))));
  return forms[Number(hasTypedContent)];
}

export const defaultTyping: Typing = (planning, given, givenContext) => {
  const context = givenContext === ALWAYS ? NO_CONTEXT : givenContext;
  const { node, rules } = planning.declarationOf(given);
  const type = javaTypeOf(planning, given);
  const isContainer = type?.collection !== undefined || node.kind === "array";
  // What a conversion makes of a scalar, such as the array of a date, has no ids.
  const bare = (): Edge => planning.edge(given, bareOf(context, isContainer || node.kind === "class"));
  const isAnnotated = !isContainer && (context.typeInfo || (node.kind === "class" && hasTypeIds(planning, node)));
  const { features } = planning;
  const isNumber =
    type?.name === "java.lang.Number" || (node.kind === "scalar" && node.name === "number" && !rules.primitive);
  if (isNumber && planning.direction === "read" && getsId({ name: "", level: ABSTRACT }, features))
    return { ...rules, plan: numberReaderPlan(planning, bare()) };
  if (!type || (givenContext !== ALWAYS && (!getsId(type, features) || isAnnotated))) return bare();

  const plan = planning.shared(node, `typed ${idOf(context)}`, (): Plan => {
    if (node.kind === "class") return classPlan(planning, node, context, type);
    const edge = bare();
    const isObject = type.level === OBJECT;
    if (planning.direction === "write")
      return writerPlan(edge, isObject ? objectWriter(planning, node) : idWriter(planning, edge, type));
    return isObject ? objectReaderPlan(planning, node, edge) : readerPlan(planning, edge, type);
  });
  return { ...rules, plan };
};

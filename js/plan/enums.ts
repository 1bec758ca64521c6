// Decides which JSON names each constant of an enum.
import { InvalidDefinitionError } from "../errors/errors.js";
import { describeValue } from "../errors/wording.js";
import type { EnumNode } from "../model/enum.js";
import { NO_VALUE, type EnumConstant, type Node } from "../model/node.js";
import { NO_CONTEXT, type Context, type Planning } from "./context.js";
import { strictEdge, type ConvertPlan, type EnumPlan, type Plan } from "./plan.js";

/** What an error calls the result of an enum's creator. */
export const ENUM_LABEL = "An enum's constant";

/** The shapes for which Jackson writes ordinals. */
const ORDINAL_SHAPES = ["NUMBER", "NUMBER_INT", "NUMBER_FLOAT", "ARRAY"];
/** The shapes that leave the choice to the enum. */
const OPEN_SHAPES = [undefined, "ANY", "SCALAR", "OBJECT"];

function constantsOf({ direction, features }: Planning, { constants, texts }: EnumNode): readonly EnumConstant[] {
  const usesTexts = direction === "read" ? features.readEnumsUsingToString : features.writeEnumsUsingToString;
  if (!texts || !usesTexts) return constants;
  return constants.map((constant, index) => ({ ...constant, json: texts[index] ?? constant.json }));
}

function planNames(planning: Planning, node: EnumNode, { format, enumDefaultValue }: Context): EnumPlan {
  const { features } = planning;
  const { literal = false } = node;
  const constants = constantsOf(planning, node);
  const names = new Map<string, number>();
  constants.forEach(({ aliases }, index) => aliases.forEach((alias) => names.set(alias, index)));
  // Of two constants with one text, the first is read.
  const spellings = constants.map(({ json }) => json);
  spellings.forEach((json, index) => {
    if (typeof json === "string" && spellings[names.get(json) ?? -1] !== json) names.set(json, index);
  });

  const defaultValue = enumDefaultValue ?? node.defaultValue;
  if (defaultValue !== undefined && !constants.some(({ value }) => value === defaultValue)) {
    throw new InvalidDefinitionError(
      `The enumDefaultValue ${JSON.stringify(defaultValue)} is no constant of its enum.`,
    );
  }
  const fallback = features.readUnknownEnumValuesUsingDefaultValue ? defaultValue : undefined;
  const isNamed = !literal && spellings.every((json) => typeof json === "string");
  const shape = OPEN_SHAPES.includes(format?.shape) ? node.format?.shape : format?.shape;
  const writesOrdinals = isNamed && ORDINAL_SHAPES.includes(shape as string);
  const [foldCase = features.acceptCaseInsensitiveEnums] = [format, node.format].flatMap(
    (given) => given?.acceptCaseInsensitiveValues ?? given?.acceptCaseInsensitiveProperties ?? [],
  );
  return {
    kind: "enum",
    constants,
    names,
    literal,
    foldCase: !literal && foldCase,
    readsOrdinals: writesOrdinals || (isNamed && !features.failOnNumbersForEnums),
    writesOrdinals,
    ifUnknown: literal ? undefined : (fallback ?? (features.readUnknownEnumValuesAsNull ? null : undefined)),
  };
}

/** `factory` with Jackson's rule for unknown values. It gives a constant or NO_VALUE. */
function checked({ constants, ifUnknown }: EnumPlan, factory: (value: never) => unknown): (json: unknown) => unknown {
  const values = new Set<unknown>(constants.map(({ value }) => value));
  return (json) => {
    let value: unknown;
    try {
      value = factory(json as never);
    } catch (thrown) {
      if (ifUnknown === undefined || (thrown as Error | null)?.name !== "IllegalArgumentException") throw thrown;
      value = ifUnknown;
    }
    if (value === null || values.has(value)) return value ?? NO_VALUE;
    throw new TypeError(`its factory gave ${describeValue(value)}, which is none of the constants`);
  };
}

/** The core goes on matching the texts that are written, each to what the creator makes of it. */
function withTextCreator(plan: EnumPlan, create: (text: string) => unknown): EnumPlan {
  const indexes = new Map<unknown, number>(plan.constants.map(({ value }, index) => [value, index]));
  const names = new Map<string, number>();
  for (const { json } of plan.constants) {
    try {
      const index = indexes.get(create(String(json)));
      if (index !== undefined) names.set(String(json), index);
    } catch {
      // Input that has this text meets the same error, and gives it a place.
    }
  }
  return { ...plan, names, create };
}

function planCreated(planning: Planning, inner: Node, convert: ConvertPlan["convert"]): ConvertPlan {
  const plan = { kind: "convert", convert, instantiates: ENUM_LABEL } as ConvertPlan;
  planning.later(plan, () => (plan.inner = planning.edge(inner, NO_CONTEXT)));
  return plan;
}

function planObjects(plan: EnumPlan, objects: readonly unknown[]): ConvertPlan {
  const byValue = new Map<unknown, unknown>(plan.constants.map(({ value }, index) => [value, objects[index]]));
  const convert = (value: unknown): unknown => {
    if (byValue.has(value)) return byValue.get(value);
    throw new TypeError(`${describeValue(value)} is no constant of its enum`);
  };
  return { kind: "convert", convert, inner: strictEdge({ kind: "scalar", name: "unknown", quoted: false }) };
}

/** Whether an enum has a constant that, as a type id, may come with or without quotes. */
export function mayHoldBareId(plan: Plan): plan is EnumPlan {
  return plan.kind === "enum" && plan.constants.some(({ json }) => /^(-?\d|true$|false$)/.test(`${json}`));
}

export function planEnum(planning: Planning, node: EnumNode, context: Context): Plan {
  const plan = planNames(planning, node, context);
  const { creator, objects } = node;
  if (planning.direction === "write")
    return objects && OPEN_SHAPES.includes(context.format?.shape) ? planObjects(plan, objects) : plan;
  if (!creator) return plan;
  const create = checked(plan, creator.factory);
  const type = creator.node.kind === "nullable" ? creator.node.inner : creator.node;
  const isText = type.kind === "scalar" && type.name === "string";
  // As in Jackson, only a creator from text reads keys.
  if (context.isKey) return isText ? withTextCreator(plan, create) : plan;
  if (!creator.fromObject) return isText ? withTextCreator(plan, create) : planCreated(planning, type, create);
  const other = strictEdge(planCreated(planning, type, create));
  const object = strictEdge(
    planCreated(planning, { kind: "scalar", name: "unknown" }, checked(plan, creator.fromObject)),
  );
  return {
    kind: "shapes",
    label: "an enum's constant",
    cases: { object, string: other, number: other, boolean: other },
  };
}

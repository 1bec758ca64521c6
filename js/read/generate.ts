// The second tier: one generated function for each class, array and hierarchy. Each handles slots that hold what
// their type expects, and hands every other slot to the closures, so no rule is stated here.
import { CHUNK_BITS, CHUNK_LIMIT, TAG_ABSENT, TAG_FIRST, TAG_NULL } from "../../assembly/layout.js";
import { commaSeparated, js, local, Scope, type Code } from "../compile/code.js";
import type { Scan } from "../core/scan.js";
import { NO_VALUE } from "../model/node.js";
import type { ArrayPlan, Edge, HierarchyPlan, ObjectPlan, ReadProperty } from "../plan/plan.js";
import { instantiationError } from "./conversions.js";
import type { Materializing } from "./context.js";
import type { ObjectSteps } from "./objects.js";
import { stringOrTag, type Read } from "./slots.js";
import {
  FORM_BOOLEAN,
  FORM_DOUBLE,
  FORM_INT,
  FORM_STRING,
  FORM_VALUE,
  formOf,
  isAssigned,
  isPlain,
  keepsNull,
  stepFailure,
} from "./usual.js";

/** Chosen by the events and the webhooks of the benchmark. */
const MAX_NARROW_PROPERTIES = 12;
const PARAMETERS = js`scan, slot`;
const VIEWS = js`const { i32, f64, chunks } = scan;`;

class Generator {
  readonly scope = new Scope();

  constructor(readonly materializing: Materializing) {}

  /** The value in a slot whose high word, already in `high`, is below TAG_FIRST. `word` is twice the slot. */
  plainValue(edge: Edge, slot: Code, word: Code): Code {
    const { plan } = edge;
    if (plan.kind === "enum")
      return js`${this.scope.use(
        plan.constants.map(({ value }) => value),
        "constants",
      )}[i32[${word}]]`;
    const form = formOf(plan);
    if (form === FORM_STRING)
      return js`chunks[high >> ${CHUNK_BITS}].substring(high & ${CHUNK_LIMIT - 1}, i32[${word}])`;
    if (form === FORM_DOUBLE) return js`f64[${slot}]`;
    if (form === FORM_INT) return js`i32[${word}]`;
    if (form === FORM_BOOLEAN) return js`i32[${word}] === 1`;
    const cell = this.scope.use(this.materializing.cellOf(plan), "cell");
    if (form === FORM_VALUE) return js`${cell}.read(scan, ${slot})`;
    const ifNull = this.scope.use(this.materializing.nullReader(edge), "ifNull");
    return js`(made = ${cell}.read(scan, ${slot})) !== ${this.noValue} ? made : ${ifNull}(scan, ${slot})`;
  }

  /** The value in any slot that is not absent. */
  value(edge: Edge, slot: Code, word: Code): Code {
    const other = js`${this.scope.use(this.materializing.edgeReader(edge), "read")}(scan, ${slot})`;
    return js`(high = i32[${word} + 1]) < ${TAG_FIRST} ? (${this.plainValue(edge, slot, word)}) : ${other}`;
  }

  get noValue(): Code {
    return this.scope.use(NO_VALUE, "noValue");
  }

  compile(label: string, body: Code): Read | undefined {
    const start = js`${VIEWS}
      let high = i32[slot * 2 + 1], made;
      if (high >= ${TAG_FIRST}) return ${this.noValue};`;
    return this.scope.compile("read", label, PARAMETERS, js`${start}\n${body}`);
  }
}

function propertyValue(generator: Generator, { edge, slot }: ReadProperty): Code {
  return generator.plainValue(edge, js`record + ${slot}`, js`words + ${slot * 2}`);
}

const holdsValue = ({ slot }: ReadProperty): Code => js`(high = i32[words + ${slot * 2 + 1}]) < ${TAG_FIRST}`;

function creation(generator: Generator, plan: ObjectPlan, steps: ObjectSteps): Code {
  const { scope, materializing } = generator;
  const { properties, factory } = plan.reading.creator;
  const names = properties.map((_, index) => local("argument", index));
  const declarations = properties.map((property, index) => {
    const step = js`${scope.use(steps.args[index], "argument")}(scan, slot, record)`;
    if (!property || !isPlain(property) || materializing.features.failOnNullCreatorProperties)
      return js`const ${names[index]} = ${step};`;
    const other = keepsNull(property.edge) ? js`high === ${TAG_NULL} ? null : ${step}` : step;
    return js`const ${names[index]} = ${holdsValue(property)} ? (${propertyValue(generator, property)}) : ${other};`;
  });
  const general = js`instance = ${scope.use(steps.instantiate, "instantiate")}(scan, slot, [${commaSeparated(names)}]);`;
  if (factory || !plan.class) return js`${declarations}\n${general}`;

  const failure = (cause: unknown, scan: Scan, slot: number): Error =>
    instantiationError(plan.label, cause, scan, slot);
  const direct = js`try { instance = new ${scope.use(plan.class, "Class")}(${commaSeparated(names)}); }
    catch (cause) { throw ${scope.use(failure, "failure")}(cause, scan, slot); }`;
  if (names.length === 0) return direct;
  const omissions = names.map((name) => js`${name} === undefined ||`);
  return js`${declarations}\nif (${omissions} false) ${general}\nelse ${direct}`;
}

/** A plain object starts as a literal of its leading required properties, so that it is allocated with room for them. */
function literal(plan: ObjectPlan): Code | undefined {
  if (plan.class || plan.tag?.[0] === "__proto__") return undefined;
  const { properties } = plan.reading;
  const end = properties.findIndex(({ edge, isDirect }) => edge.optional || !isDirect);
  const fields = properties.slice(0, end < 0 ? undefined : end).map(({ key }) => js`${key}: undefined`);
  return js`instance = { ${commaSeparated(plan.tag ? [js`${plan.tag[0]}: ${plan.tag[1]}`, ...fields] : fields)} };`;
}

function assignment(generator: Generator, property: ReadProperty, index: number, bind: Code, isWide: boolean): Code {
  const { edge, key, required } = property;
  if (!isAssigned(property)) return bind;
  const needsNothing = required ? js`false` : edge.optional ? js`true` : js`instance[${key}] !== undefined`;
  const branches = [js`step = ${index};`];
  if (isWide && formOf(edge.plan) === FORM_STRING) {
    // A large model has many functions that stay cold. One shared helper is hot for all of them.
    const text = js`${generator.scope.use(stringOrTag, "string")}(scan, record + ${property.slot})`;
    branches.push(js`if (typeof (high = ${text}) === "string") instance[${key}] = high;`);
  } else {
    branches.push(js`if (${holdsValue(property)}) instance[${key}] = ${propertyValue(generator, property)};`);
  }
  if (keepsNull(edge)) branches.push(js`else if (high === ${TAG_NULL}) instance[${key}] = null;`);
  return js`${branches}\nelse if (!(high === ${TAG_ABSENT} && ${needsNothing})) ${bind}`;
}

export function generateObjectReader(
  materializing: Materializing,
  plan: ObjectPlan,
  steps: ObjectSteps,
): Read | undefined {
  const generator = new Generator(materializing);
  const { scope } = generator;
  const { properties } = plan.reading;
  const assignments = steps.binders.map((binder, index) => {
    const bind = js`${scope.use(binder, "bind")}(scan, slot, record, instance);`;
    return index < properties.length
      ? assignment(generator, properties[index], index, bind, properties.length > MAX_NARROW_PROPERTIES)
      : bind;
  });
  const failure = stepFailure.bind(undefined, plan);
  return generator.compile(
    plan.label,
    js`const record = i32[slot * 2], words = record * 2;
    let instance, step = -1;
    ${literal(plan) ?? creation(generator, plan, steps)}
    try {
      ${assignments}
    } catch (cause) { throw ${scope.use(failure, "failure")}(cause, scan, record, step); }
    return instance;`,
  );
}

/** Coordinates and ranges: arrays of so few doubles are made in one step. */
const POINT_SIZES = [2, 3];

function point(size: number): Code {
  const indexes = Array.from({ length: size }, (_, index) => index);
  const checks = indexes.map((index) => js`&& i32[first * 2 + ${index * 2 + 1}] < ${TAG_FIRST}`);
  const values = indexes.map((index) => js`f64[first + ${index}]`);
  return js`if (count === ${size} ${checks}) return new Array(${commaSeparated(values)});`;
}

export function generateArrayReader(materializing: Materializing, { element, container }: ArrayPlan): Read | undefined {
  if (container !== "array" || element.nulls === "skip") return undefined;
  const generator = new Generator(materializing);
  // No array literals: the engine may decide to allocate those in the old generation, which is several times slower.
  // The two stores stay apart, because a double that shared an expression with the other case would be boxed.
  return generator.compile(
    "Array",
    js`const count = high, first = i32[slot * 2];
    ${formOf(element.plan) === FORM_DOUBLE ? POINT_SIZES.map(point) : []}
    const array = new Array(count);
    for (let index = 0; index < count; index++) {
      const at = first + index;
      if ((high = i32[at * 2 + 1]) < ${TAG_FIRST}) array[index] = ${generator.plainValue(element, js`at`, js`at * 2`)};
      else array[index] = ${generator.scope.use(materializing.edgeReader(element), "read")}(scan, at);
    }
    return array;`,
  );
}

export function generateHierarchyReader(
  materializing: Materializing,
  { variants, label }: HierarchyPlan,
): Read | undefined {
  const generator = new Generator(materializing);
  const cases = variants.map(
    ({ edge }, index) => js`case ${index}: return ${generator.value(edge, js`box`, js`box * 2`)};`,
  );
  return generator.compile(label, js`const box = i32[slot * 2];\nswitch (high) {\n${cases}\n}`);
}

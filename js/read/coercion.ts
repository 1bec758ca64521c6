// Scalars and enums. The core has converted those of the declared kind; what it left as a token is coerced here.
import {
  KIND_BIG_INTEGER,
  KIND_BOOLEAN,
  KIND_DOUBLE,
  KIND_INT,
  KIND_LONG,
  ROUNDED_MARK,
  TAG_FIRST,
  TAG_NULL,
} from "../../assembly/layout.js";
import { QUOTE } from "../core/ascii.js";
import { keyOf } from "../core/keys.js";
import type { Scan } from "../core/scan.js";
import {
  InputCoercionError,
  InvalidFormatError,
  MismatchedInputError,
  StreamConstraintsError,
} from "../errors/errors.js";
import type { Features } from "../model/features.js";
import { NO_VALUE } from "../model/node.js";
import { ENUM_LABEL } from "../plan/enums.js";
import { expectationOf } from "../plan/expectation.js";
import type { EnumPlan, Plan, ScalarPlan } from "../plan/plan.js";
import { quote, suggestion } from "../errors/wording.js";
import { PRIMITIVES } from "../types/primitives.js";
import { applyConversion, instantiationError } from "./conversions.js";
import { mismatchError } from "./scan-errors.js";
import { highOf, lowOf, stringOf, type Read } from "../core/slots.js";
import { describeToken, locateSlot, offsetOf, scalarAt } from "./source.js";

export interface ScalarRules {
  readonly features: Features;
  readonly maxNumberLength: number;
}

const INTEGER = /^[+-]?\d+$/;
const NON_ZERO = /[1-9]/;
const DECIMAL = /^([+-]?)(?=\.?\d)0*(\d*)(?:\.(\d*))?(e[+-]?\d+)?$/i;
const NON_FINITE = new Map([
  ["NaN", Number.NaN],
  ["Infinity", Infinity],
  ["+Infinity", Infinity],
  ["INF", Infinity],
  ["-Infinity", -Infinity],
  ["-INF", -Infinity],
]);
const BOOLEANS = new Map(["true", "True", "TRUE", "false", "False", "FALSE"].map((word) => [word, /^t/i.test(word)]));

function refuse(
  type: typeof MismatchedInputError,
  plan: ScalarPlan | EnumPlan,
  scan: Scan,
  slot: number,
  advice = "",
): never {
  const found = describeToken(scan, offsetOf(scan, slot));
  throw new type(`Expected ${expectationOf(plan)}, but found ${found}.`, {
    ...locateSlot(scan, slot),
    advice: advice.trim(),
  });
}

/** The whole part of a decimal number, exactly, unless it has more than `maxLength` digits. */
function truncated(text: string, maxLength: number): { whole: string | undefined; hasFraction: boolean } {
  const [, sign, before, after = "", exponent = "e0"] = DECIMAL.exec(text) as RegExpExecArray;
  const digits = before + after;
  const length = NON_ZERO.test(digits) ? Math.max(before.length + Number(exponent.slice(1)), 0) : 0;
  return {
    whole: length > maxLength ? undefined : `${sign}0${digits.padEnd(length, "0").slice(0, length)}`,
    hasFraction: NON_ZERO.test(digits.slice(length)),
  };
}

function toInteger(plan: ScalarPlan, text: string, scan: Scan, slot: number): number | bigint {
  if (plan.name === "bigint") return BigInt(text);
  // Adding 0 turns -0 into 0.
  const value = Number(text) + 0;
  if (plan.name === "int" ? value === (value | 0) : Number.isSafeInteger(value)) return value;
  return refuse(
    InputCoercionError,
    plan,
    scan,
    slot,
    ` Use ${plan.name === "int" ? "t.long or " : ""}t.bigint for it, or generate the model with --long bigint.`,
  );
}

/** A scalar from text that stands for it: a quoted value, or a map's key. */
function parseScalar(plan: ScalarPlan, rules: ScalarRules, text: string, scan: Scan, slot: number): unknown {
  const { name } = plan;
  if (name === "string" || name === "unknown") return text;
  if (name === "boolean") return BOOLEANS.get(text) ?? refuse(InvalidFormatError, plan, scan, slot);
  if (text.length > rules.maxNumberLength) {
    throw new StreamConstraintsError(
      `A number is longer than limits.maxNumberLength (${rules.maxNumberLength}) allows.`,
      locateSlot(scan, slot),
    );
  }
  if (name === "number" || name === "javaDouble") {
    return NON_FINITE.get(text) ?? (DECIMAL.test(text) ? Number(text) : refuse(InvalidFormatError, plan, scan, slot));
  }
  if (name !== "decimal")
    return INTEGER.test(text) ? toInteger(plan, text, scan, slot) : refuse(InvalidFormatError, plan, scan, slot);
  // Java's spellings, such as +.5, become JSON's, since the text is written back without quotes.
  const [, sign, whole, fraction, exponent = ""] = DECIMAL.exec(text) ?? refuse(InvalidFormatError, plan, scan, slot);
  return `${sign === "-" ? sign : ""}${whole || "0"}${fraction ? `.${fraction}` : ""}${exponent}`;
}

function coerce(plan: ScalarPlan, rules: ScalarRules, scan: Scan, slot: number): unknown {
  if (highOf(scan, slot) === TAG_NULL) return NO_VALUE;
  const { name } = plan;
  const { features } = rules;
  const at = offsetOf(scan, slot);
  const text = scalarAt(scan, at);
  const isRounded = scan.isSynthetic && scan.bytes[at] !== QUOTE && scan.bytes[at + text.length] === ROUNDED_MARK;
  const isDouble = name === "number" || name === "javaDouble";
  if (isRounded && (name === "bigint" || name === "string")) {
    const message = `Expected ${expectationOf(plan)}, but found a number beyond 2^53, which may have been rounded.`;
    const advice = "Read the JSON itself with readValue, or pass a bigint or a string.";
    throw new InputCoercionError(message, { ...locateSlot(scan, slot), advice });
  }
  if (name === "string") return features.allowCoercionToStrings ? text : refuse(MismatchedInputError, plan, scan, slot);

  if (scan.bytes[at] === QUOTE) {
    const mayCoerce = features.allowCoercionOfScalars || plan.quoted || (isDouble && NON_FINITE.has(text));
    if (!mayCoerce)
      return refuse(MismatchedInputError, plan, scan, slot, " Quoted values need allowCoercionOfScalars.");
    const trimmed = text.trim();
    return trimmed === "" || trimmed === "null" ? NO_VALUE : parseScalar(plan, rules, trimmed, scan, slot);
  }
  if (BOOLEANS.has(text)) throw mismatchError(scan, at, plan);
  if (name === "boolean") {
    return features.allowCoercionOfScalars && INTEGER.test(text)
      ? Number(text) !== 0
      : refuse(MismatchedInputError, plan, scan, slot);
  }
  if (isDouble) return Number(text);
  if (INTEGER.test(text)) return toInteger(plan, text, scan, slot);
  // 12.0 and 1e2 lose nothing as integers. The digits decide that, since a double would round a small fraction away.
  const { whole, hasFraction } = truncated(text, rules.maxNumberLength);
  if (hasFraction && !features.acceptFloatAsInt)
    return refuse(InvalidFormatError, plan, scan, slot, " Only acceptFloatAsInt drops a fraction.");
  if (!features.allowCoercionOfScalars && !features.acceptFloatAsInt)
    return refuse(InvalidFormatError, plan, scan, slot, " A point or an exponent needs allowCoercionOfScalars.");
  return toInteger(plan, whole ?? refuse(InputCoercionError, plan, scan, slot), scan, slot);
}

export function scalarReader(plan: ScalarPlan, rules: ScalarRules): Read {
  const { kind } = PRIMITIVES[plan.name];
  return (scan, slot) => {
    if (highOf(scan, slot) >= TAG_FIRST) return coerce(plan, rules, scan, slot);
    if (kind === KIND_BIG_INTEGER) return BigInt(stringOf(scan, slot));
    if (kind === KIND_DOUBLE || kind === KIND_LONG) return scan.f64[slot];
    if (kind === KIND_BOOLEAN) return lowOf(scan, slot) === 1;
    return kind === KIND_INT ? lowOf(scan, slot) : stringOf(scan, slot);
  };
}

/** An enum remembers one other spelling for each of its constants, and this many more. */
const SPARE_SPELLINGS = 16;
const MAX_SPELLING_LENGTH = 64;

/** The constant for text that is not exactly one of the names; or for a map's key, which may be. */
function parseEnum(
  plan: EnumPlan,
  rules: ScalarRules,
  text: string,
  isQuoted: boolean,
  scan: Scan,
  slot: number,
): unknown {
  const { constants, names, literal, create } = plan;
  if (create) {
    if (!isQuoted && !rules.features.allowCoercionToStrings) return refuse(MismatchedInputError, plan, scan, slot);
    try {
      return create(text);
    } catch (cause) {
      throw instantiationError(ENUM_LABEL, cause, scan, slot);
    }
  }
  const trimmed = literal ? text : text.trim();
  let index = isQuoted || plan.holdsId ? (names.get(text) ?? names.get(trimmed)) : undefined;
  if (plan.foldCase) index ??= [...names].find(([name]) => name.toLowerCase() === trimmed.toLowerCase())?.[1];
  if (index !== undefined) return constants[index].value;
  if (trimmed === "" && !literal && rules.features.acceptEmptyStringAsNullObject) return NO_VALUE;

  const mayBeNumber = !isQuoted || (!literal && rules.features.allowCoercionOfScalars);
  const number = mayBeNumber && DECIMAL.test(trimmed) ? Number(trimmed) : undefined;
  const ordinal = plan.readsOrdinals && /^(0|-?[1-9]\d*)$/.test(trimmed) ? number : undefined;
  const found = constants.find(
    ({ json, ordinal: own }) => json === number || own === ordinal || (!isQuoted && json === BOOLEANS.get(text)),
  );
  if (found) return found.value;
  if (!isQuoted && BOOLEANS.has(text) && !literal) return refuse(MismatchedInputError, plan, scan, slot);
  const isRefusedNumber = !isQuoted && rules.features.failOnNumbersForEnums;
  if (plan.ifUnknown !== undefined && !isRefusedNumber) return plan.ifUnknown ?? NO_VALUE;
  return refuse(InvalidFormatError, plan, scan, slot, isQuoted ? suggestion(text, [...names.keys()]) : "");
}

export function enumReader(plan: EnumPlan, rules: ScalarRules): Read {
  const values = plan.constants.map(({ value }) => value);
  // A service that sends "up" for UP does so in each message, and finding that out may take a search or the user's code.
  // The same goes for one that sends each constant as a number.
  const [quoted, bare] = [new Map<string, unknown>(), new Map<string, unknown>()];
  return (scan, slot) => {
    const high = highOf(scan, slot);
    if (high < TAG_FIRST) return values[lowOf(scan, slot)];
    if (high === TAG_NULL) return NO_VALUE;
    const at = offsetOf(scan, slot);
    const text = scalarAt(scan, at);
    const isQuoted = scan.bytes[at] === QUOTE;
    const spellings = isQuoted ? quoted : bare;
    const known = spellings.get(text);
    if (known !== undefined) return known;
    const value = parseEnum(plan, rules, text, isQuoted, scan, slot);
    if (spellings.size < values.length + SPARE_SPELLINGS && text.length <= MAX_SPELLING_LENGTH)
      spellings.set(text, value);
    return value;
  };
}

function parseKey(plan: Plan, rules: ScalarRules, text: string, scan: Scan, slot: number): unknown {
  if (plan.kind === "scalar") return parseScalar(plan, rules, text, scan, slot);
  if (plan.kind !== "convert") return parseEnum(plan as EnumPlan, rules, text, true, scan, slot);
  const json = parseKey(plan.inner.plan, rules, text, scan, slot);
  return json === NO_VALUE ? json : applyConversion(plan, json, scan, slot);
}

/** Makes a map's key of its name; undefined if that is the key already. */
export function keyReader(plan: Plan, rules: ScalarRules): Read | undefined {
  if (plan.kind === "scalar" && plan.name === "string") return undefined;
  return (scan, slot) => {
    const text = keyOf(scan, slot);
    const key = parseKey(plan, rules, text, scan, slot);
    // Jackson leaves out the entry of an unknown constant that it would read as null.
    if (key !== NO_VALUE || (plan.kind === "enum" && plan.ifUnknown === null)) return key;
    throw new InvalidFormatError(
      `The key ${quote(text)} reads as null, which a key cannot be.`,
      locateSlot(scan, slot),
    );
  };
}

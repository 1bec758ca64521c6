// The numbers of `t.json`. Each is a plain number if it can be: see spellings.ts for how it keeps its text.
import { InputCoercionError, JsonMappingError } from "../errors/errors.js";
import { shorten } from "../errors/wording.js";
import type { Features } from "../model/features.js";
import { hasMark } from "../model/values.js";
import { PRIMITIVES } from "./primitives.js";

export const EXACT_MARK = "~exactNumber";
const NUMBER_PARTS = /^-?(\d+)(?:\.(\d+))?(?:e([+-]?\d+))?$/i;

/** A number with a fraction or an exponent, as its JSON text. */
export class ExactNumber {
  /** The first key: see `hasMark`. */
  readonly "~exactNumber" = undefined;
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }

  toString(): string {
    return this.text;
  }

  /** The nearest double, for arithmetic. */
  valueOf(): number {
    return Number(this.text);
  }

  toJSON(): unknown {
    return stringifiableNumber(this.text);
  }
}

/** What `JSON.stringify` prints as this number, and in this spelling where the host allows. */
export function stringifiableNumber(text: string): unknown {
  const { rawJSON } = JSON as { rawJSON?: (text: string) => unknown };
  if (rawJSON) return rawJSON(text);
  if (isKeptByDouble(text)) return Number(text);
  throw new JsonMappingError(`JSON.stringify would round the number ${shorten(text)} on this host.`, {
    advice: "Write it with mapper.writeValueAsString.",
  });
}

/** The JSON of an exact number; undefined for any other object. */
export function exactTextOf(value: object): string | undefined {
  if (!hasMark(value, EXACT_MARK)) return undefined;
  const { text } = value as ExactNumber;
  return PRIMITIVES.decimal.fits(text) ? text : undefined;
}

/** The same text for each spelling of a magnitude; undefined for `Infinity`. */
function magnitudeOf(text: string): string | undefined {
  const [, whole, fraction = "", exponent = "0"] = NUMBER_PARTS.exec(text) ?? [];
  if (whole === undefined) return undefined;
  const digits = whole + fraction;
  const first = digits.search(/[1-9]/);
  if (first < 0) return "0";
  let end = digits.length;
  while (digits[end - 1] === "0") end--;
  return `${digits.slice(first, end)}e${Number(exponent) + whole.length - end}`;
}

/** Whether the double that is nearest to a number prints as the same number, in whatever spelling. */
export function isKeptByDouble(text: string): boolean {
  return magnitudeOf(String(Number(text))) === magnitudeOf(text);
}

/** Whether any option changes a number that a double holds. */
export function hasNumberOptions({ useBigDecimalForFloats, useBigIntegerForInts }: Features): boolean {
  return useBigDecimalForFloats || useBigIntegerForInts;
}

/** The value of a JSON number's text. A fraction may lose digits, which its holder has to keep. */
export function exactNumberOf(text: string, features: Features): unknown {
  const double = Number(text);
  if (/[.e]/i.test(text))
    return features.useBigDecimalForFloats || !Number.isFinite(double) ? new ExactNumber(text) : double;
  const integer = BigInt(text);
  if (features.useBigIntegerForInts) return integer;
  if (features.useLongForInts && BigInt.asIntN(64, integer) !== integer)
    throw new InputCoercionError(`The integer ${shorten(text)} does not fit a long, and useLongForInts is on.`);
  // A double has to hold the integer, and also to print as it.
  return Number.isSafeInteger(double) || (String(double) === text && BigInt(double) === integer) ? double : integer;
}

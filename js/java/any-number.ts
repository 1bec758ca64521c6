// `java.lang.Number`, which Jackson reads as an integer of any size or as a double, by the text.
import { InputCoercionError, MismatchedInputError } from "../errors/errors.js";
import { quote, shorten } from "../errors/wording.js";
import type { Features } from "../model/features.js";
import { NO_VALUE, typeOf, type Node } from "../model/node.js";
import type { Type } from "../model/type.js";
import { convert, scalar, trim } from "../types/conversion.js";
import { unreadable, unwritable } from "./convert.js";
import { parseDecimal } from "./decimal.js";

const LABEL = "a number";
/** Jackson's default limit for a number, which a quoted one would pass by. */
const MAX_QUOTED_LENGTH = 1000;

function numberType<T>(ifUnsafe: (text: string) => T, written: Node): Type<number | T> {
  const read = (text: string): number | T => {
    const value = Number(text);
    return Math.abs(value) <= Number.MAX_SAFE_INTEGER || /[.e]/i.test(text) ? value : ifUnsafe(text);
  };
  const choose = ({ allowCoercionOfScalars }: Features, { shape }: { shape?: string }): Node => {
    const readQuoted = (input: string): unknown => {
      if (/^(?:NaN|-?Infinity)$/.test(input)) return Number(input);
      if (!allowCoercionOfScalars && shape !== "STRING")
        throw new MismatchedInputError(
          `Expected ${LABEL}, but found ${quote(input)}. That needs allowCoercionOfScalars.`,
        );
      const text = trim(input);
      if (text === "" || text === "null") return NO_VALUE;
      return text.length <= MAX_QUOTED_LENGTH && parseDecimal(text) ? read(text) : unreadable(LABEL, quote(input));
    };
    const cases = {
      number: convert(scalar("decimal"), read, String),
      string: convert(scalar("string"), readQuoted, String),
    };
    return { kind: "shapes", label: LABEL, cases, written: shape === "STRING" ? quoted() : written };
  };
  return typeOf({ kind: "configured", choose, className: "java.lang.Number" });
}

function checked(value: unknown): number | bigint {
  return typeof value === "number" || typeof value === "bigint" ? value : unwritable(LABEL, value);
}

function quoted(): Node {
  return convert(scalar("string"), String, (value: unknown) => String(checked(value)));
}

function refuseUnsafe(text: string): never {
  throw new InputCoercionError(
    `Expected an integer within ±(2^53 − 1), but found ${shorten(text)}. Use java.bigNumber for it, or generate the model with --long bigint.`,
  );
}

/** A `Number`. An integer that a `number` cannot hold is an error. */
export const number: Type<number> = /* @__PURE__ */ numberType(refuseUnsafe, { kind: "scalar", name: "number" });

/** A `Number`. An integer that a `number` cannot hold is a `bigint`. */
export const bigNumber: Type<number | bigint> = /* @__PURE__ */ numberType(BigInt, {
  kind: "convert",
  inner: { kind: "scalar", name: "unknown", isExact: true },
  read: checked,
  write: checked,
});

// The scalars that the core reads by itself. Every other scalar is a conversion from one of these.
import * as L from "../../assembly/layout.js";
import { NO_VALUE, type JsonShape, type ScalarName } from "../model/node.js";

export type PrimitiveName = Exclude<ScalarName, "date" | "bytes">;

export interface Primitive {
  /** The KIND_* that the core reads it as. */
  readonly kind: number;
  /** Completes "Expected …". */
  readonly expectation: string;
  readonly shapes: readonly JsonShape[];
  /** For `AS_EMPTY`, and the zero of a Java primitive. */
  readonly empty: unknown;
  /** Whether a program's value is of this type, and the advice for one that is not. */
  readonly fits: (value: unknown) => boolean;
  readonly advice?: string;
}

const JSON_NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?$/;
const NUMBER: readonly JsonShape[] = ["number"];

const DOUBLE: Primitive = {
  kind: L.KIND_DOUBLE,
  expectation: "a number",
  shapes: NUMBER,
  empty: 0,
  fits: (value) => typeof value === "number",
};

export const PRIMITIVES: Record<PrimitiveName, Primitive> = {
  string: {
    kind: L.KIND_STRING,
    expectation: "a string",
    shapes: ["string"],
    empty: "",
    fits: (value) => typeof value === "string",
  },
  boolean: {
    kind: L.KIND_BOOLEAN,
    expectation: "true or false",
    shapes: ["boolean"],
    empty: false,
    fits: (value) => typeof value === "boolean",
  },
  number: DOUBLE,
  javaDouble: DOUBLE,
  int: {
    kind: L.KIND_INT,
    expectation: "an integer of 32 bits",
    shapes: NUMBER,
    empty: 0,
    fits: (value) => typeof value === "number" && (value | 0) === value,
  },
  long: {
    kind: L.KIND_LONG,
    expectation: "an integer within ±(2^53 − 1)",
    shapes: NUMBER,
    empty: 0,
    fits: Number.isSafeInteger,
  },
  bigint: {
    kind: L.KIND_BIG_INTEGER,
    expectation: "an integer",
    shapes: NUMBER,
    empty: 0n,
    fits: (value) => typeof value === "bigint",
    advice: " A t.bigint needs a bigint.",
  },
  decimal: {
    kind: L.KIND_DECIMAL,
    expectation: "a number",
    shapes: NUMBER,
    empty: "0",
    fits: (value) => typeof value === "string" && JSON_NUMBER.test(value),
    advice: ' A t.decimal is the text of a JSON number, such as "1.50".',
  },
  unknown: {
    kind: L.KIND_UNTYPED,
    expectation: "a JSON value",
    shapes: ["string", "number", "boolean", "array", "object"],
    empty: NO_VALUE,
    fits: () => true,
  },
};

import { SPELLING_UUID } from "../../assembly/layout.js";
import { NO_VALUE, typeOf, type Node } from "../model/node.js";
import type { Type } from "../model/type.js";
import { quote } from "../errors/wording.js";
import { convert, scalar } from "../types/conversion.js";
import { trim, unreadable, unwritable } from "./convert.js";
import { compareValues, orderedType } from "./order.js";

function charNode(): Node {
  const label = "one character (a UTF-16 unit)";
  const write = (value: unknown): string =>
    typeof value === "string" && value.length === 1 ? value : unwritable(label, value);
  const fromText = (text: string): string | typeof NO_VALUE => {
    if (text.length === 1) return text;
    return ["", "null"].includes(trim(text)) ? NO_VALUE : unreadable(label, quote(text));
  };
  const fromCode = (code: number): string =>
    code >= 0 && code <= 0xffff ? String.fromCharCode(code) : unreadable(label, String(code));
  const string = convert(scalar("string"), fromText, write);
  return { kind: "shapes", label, cases: { string, number: convert(scalar("int"), fromCode, write) }, written: string };
}

/** A `char`: a string of one UTF-16 unit, which is also read from its code. */
export const char: Type<string> = /* @__PURE__ */ typeOf(/* @__PURE__ */ charNode());

const UUID_LABEL = 'a UUID such as "0f8fad5b-d9cb-469f-a165-70867728950e"';

const LOWER_CASE_UUID = /^[\da-f]{8}-[\da-f]{4}-[\da-f]{4}-[\da-f]{4}-[\da-f]{12}$/;

function standardUuid(text: unknown): string | undefined {
  if (typeof text !== "string") return undefined;
  if (LOWER_CASE_UUID.test(text)) return text;
  const lowered = text.toLowerCase();
  return LOWER_CASE_UUID.test(lowered) ? lowered : undefined;
}

/** Jackson also takes the 16 bytes, in either alphabet of base64. */
function base64Uuid(text: string): string | undefined {
  if (!/^[\w+/-]{22}==$/.test(text)) return undefined;
  const bytes = atob(text.replaceAll("-", "+").replaceAll("_", "/"));
  const hex = Array.from(bytes, (unit) => unit.charCodeAt(0).toString(16).padStart(2, "0")).join("");
  return hex.replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
}

function readUuid(input: string): string | typeof NO_VALUE {
  if (LOWER_CASE_UUID.test(input)) return input;
  const text = trim(input);
  if (text === "") return NO_VALUE;
  return standardUuid(text) ?? base64Uuid(text) ?? unreadable(UUID_LABEL, quote(input));
}

/** Java compares the two halves as signed longs. */
function compareUuids(a: string, b: string): number {
  const half = (id: string, start: number): bigint =>
    BigInt.asIntN(64, BigInt(`0x${id.replaceAll("-", "").slice(start, start + 16)}`));
  if (!standardUuid(a) || !standardUuid(b)) return NaN;
  return compareValues(half(a, 0), half(b, 0)) || compareValues(half(a, 16), half(b, 16));
}

/** A `UUID`, in lower case. */
export const uuid: Type<string> = /* @__PURE__ */ orderedType(
  {
    kind: "convert",
    inner: { kind: "scalar", name: "string" },
    read: readUuid,
    write: (value: unknown) => standardUuid(value) ?? unwritable(UUID_LABEL, value),
    spelling: SPELLING_UUID,
  },
  compareUuids,
);

import { SPELLING_UUID } from "../../assembly/layout.js";
import { NO_VALUE, typeOf, type Node } from "../model/node.js";
import type { Type } from "../model/type.js";
import { quote } from "../errors/wording.js";
import { convert, scalar, trim } from "../types/conversion.js";
import { unreadable, unwritable } from "./convert.js";
import { orderedType } from "./order.js";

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
  const string = convert(scalar("string"), fromText, write, { schema: { minLength: 1, maxLength: 1 } });
  const cases = { string, number: convert(scalar("int"), fromCode, write) };
  return { kind: "shapes", label, cases, written: string, className: "java.lang.Character" };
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

/** Where the two halves of a UUID start. Java compares them as signed longs, so 8 to f come before 0 to 7 there. */
const SIGN_DIGITS = [0, 19];

function compareUuids(a: string, b: string): number {
  const left = standardUuid(a);
  const right = standardUuid(b);
  if (!left || !right) return NaN;
  let at = 0;
  while (at < left.length - 1 && left[at] === right[at]) at++;
  const bySign = SIGN_DIGITS.includes(at) ? Number(right[at] >= "8") - Number(left[at] >= "8") : 0;
  return bySign || left.charCodeAt(at) - right.charCodeAt(at);
}

/** A `UUID`, in lower case. */
export const uuid: Type<string> = /* @__PURE__ */ orderedType(
  {
    kind: "convert",
    inner: { kind: "scalar", name: "string" },
    read: readUuid,
    write: (value: unknown) => standardUuid(value) ?? unwritable(UUID_LABEL, value),
    spelling: SPELLING_UUID,
    schema: { format: "uuid" },
    className: "java.util.UUID",
  },
  compareUuids,
);

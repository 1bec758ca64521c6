// The types for which JSON's null is a value of its own: `null` stands for it, and `undefined` for Java's null.
import { MismatchedInputError } from "../errors/errors.js";
import { describeValue } from "../errors/wording.js";
import { wrap } from "../model/intern.js";
import { nodeOf, typeOf } from "../model/node.js";
import type { Infer, OptionalType, TypeLike } from "../model/type.js";
import { isPlainObject } from "../model/values.js";
import { convert } from "../types/conversion.js";
import { unwritable } from "./convert.js";

/** An `Optional`. `null` is an empty one, and `undefined` a field that holds no `Optional` at all. */
export function optional<X extends TypeLike>(content: X): OptionalType<Infer<X> | null> {
  return typeOf(wrap("box", nodeOf(content, "java.optional"))) as OptionalType<Infer<X> | null>;
}

/** A `JsonNode`: any JSON, as `JSON.parse` gives it. `null` is a `NullNode`, and `undefined` is no node at all. */
export const jsonNode = /* @__PURE__ */ typeOf({
  kind: "box",
  inner: { kind: "scalar", name: "unknown" },
}) as OptionalType<unknown>;

/** `jsonNode` with the content of a `t.json`, so that no digit is lost. */
export const jsonTree = /* @__PURE__ */ typeOf({
  kind: "box",
  inner: { kind: "scalar", name: "unknown", isExact: true },
}) as OptionalType<unknown>;

function containerNode(label: string, fits: (value: unknown) => boolean): OptionalType<unknown> {
  const read = (value: unknown): unknown => {
    if (fits(value)) return value;
    throw new MismatchedInputError(`Expected ${label}, but found ${describeValue(value)}.`);
  };
  const write = (value: unknown): unknown => (fits(value) ? value : unwritable(label, value));
  const inner = convert({ kind: "scalar", name: "unknown", isExact: true }, read, write);
  return typeOf({ kind: "box", inner }) as OptionalType<unknown>;
}

/** An `ObjectNode`: a `jsonTree` that is an object. */
export const objectNode = /* @__PURE__ */ containerNode(
  "an object",
  (value) => isPlainObject(value) || value instanceof Map,
);

/** An `ArrayNode`: a `jsonTree` that is an array. */
export const arrayNode = /* @__PURE__ */ containerNode("an array", (value) => Array.isArray(value));

// The types for which JSON's null is a value of its own: `null` stands for it, and `undefined` for Java's null.
import { wrap } from "../model/intern.js";
import { nodeOf, typeOf } from "../model/node.js";
import type { Infer, OptionalType, TypeLike } from "../model/type.js";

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

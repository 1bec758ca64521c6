import { intern } from "../model/intern.js";
import { nodeOf, typeOf } from "../model/node.js";
import type { Infer, Type, TypeLike } from "../model/type.js";

/** A Java array such as `String[]`. It differs from `t.array` only under `defaultTyping`. */
export function array<X extends TypeLike>(element: X): Type<Infer<X>[]> {
  const inner = nodeOf(element, "java.array");
  return typeOf(intern([array, inner], { kind: "array", inner, className: "[" }));
}

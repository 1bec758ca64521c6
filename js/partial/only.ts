import { InvalidDefinitionError } from "../errors/errors.js";
import { describeValue } from "../errors/wording.js";
import { intern, wrap } from "../model/intern.js";
import { nodeOf, typeOf, type Node } from "../model/node.js";
import type { Infer, OptionalType, TypeLike } from "../model/type.js";
import type { Planning } from "../plan/context.js";
import { strictEdge, type Edge, type Lowered, type Plan, type Variant } from "../plan/plan.js";
import { reachablePlans } from "../plan/reach.js";
import { partialNode } from "./partial-type.js";

/** The core checks the syntax of its value, and makes nothing of it. */
const PASSED_OVER: Plan & Lowered = {
  kind: "unusable",
  reason: "",
  lowerings: [{ read: (_program, _materializing, plan) => ({ kind: "call", plan, read: () => undefined }) }],
};

const isChoice = ({ kind }: Plan): boolean => kind === "hierarchy" || kind === "shapes" || kind === "resolver";

class Filter {
  constructor(
    readonly planning: Planning,
    readonly wanted: readonly Node[],
  ) {}

  /** Whether a subtype is this one of those that are asked for, or a subclass of it. */
  isCovered({ node, class: own }: Pick<Variant, "node" | "class">, by: Node): boolean {
    return by.kind === "class" && own ? this.planning.registry.isSubtype(own, by.class) : node === by;
  }

  #edgeFor(subtype: Pick<Variant, "node" | "class" | "edge">): Edge {
    const { edge } = subtype;
    if (this.wanted.some((each) => this.isCovered(subtype, each))) return edge;
    return isChoice(edge.plan) ? this.passingOver(edge) : strictEdge(PASSED_OVER);
  }

  passingOver(edge: Edge): Edge {
    const { plan } = edge;
    if (plan.kind === "resolver")
      return { ...edge, plan: { ...plan, planFor: (own) => this.#edgeFor({ class: own, edge: plan.planFor(own) }) } };
    if (plan.kind !== "hierarchy") return edge;
    const variants = plan.variants.map((variant) => ({ ...variant, edge: this.#edgeFor(variant) }));
    return { ...edge, plan: { ...plan, variants } };
  }
}

function requireSubtypes(filter: Filter, base: Plan): void {
  const plans = [...reachablePlans(base, isChoice)];
  if (plans.some(({ kind }) => kind === "resolver")) return;
  const variants = plans.flatMap((plan) => (plan.kind === "hierarchy" ? plan.variants : []));
  if (variants.length === 0)
    throw new InvalidDefinitionError("only needs a type that has subtypes. For a list, write t.array(only(…)).");
  const stranger = filter.wanted.find((node) => !variants.some((variant) => filter.isCovered(variant, node)));
  if (!stranger) return;
  const name = stranger.kind === "class" ? stranger.class.name : "A type";
  throw new InvalidDefinitionError(`${name} is given to only, but is none of the subtypes that its base reads.`);
}

/** A union adds its tag to a plain object, so the subtype is looked for among the base's values. */
type Subtype<Base, Wanted> = Wanted extends Base ? Wanted : Extract<Base, Wanted>;

/**
 * A type that reads some subtypes of `base`, and gives `undefined` for the others, which a stream leaves out. Those are
 * checked for their syntax only. An id that the model does not know is still an error.
 * @example mapper.readValue(json, only(Payment, [Card])) // a Card, or undefined
 * @throws {InvalidDefinitionError} on first use, for a type that is no subtype of `base`.
 */
export function only<X extends TypeLike, const S extends readonly TypeLike[]>(
  base: X,
  subtypes: S,
): OptionalType<Subtype<Infer<X>, Infer<S[number]>> | (Infer<X> & null)> {
  const inner = nodeOf(base, "only");
  if (!Array.isArray(subtypes))
    throw new InvalidDefinitionError(`only needs a list of subtypes, but got ${describeValue(subtypes)}.`);
  const wanted = subtypes.map((type) => nodeOf(type, "A subtype for only"));
  const classes = wanted.flatMap((node) => (node.kind === "class" ? node.class : []));
  const node = partialNode("only", inner, (planning, whole, mayPassOver) => {
    const filter = new Filter(planning, wanted);
    requireSubtypes(filter, whole.plan);
    // An instance that could not be passed over is dropped after it has been read.
    const isInstance = (value: object): boolean => classes.some((target) => value instanceof target);
    const drop = (value: unknown): unknown => (value === null || (value && isInstance(value)) ? value : undefined);
    const isPassing = whole.plan.kind !== "shapes" && (mayPassOver || classes.length < wanted.length);
    return isPassing ? { filters: true, inner: filter.passingOver(whole) } : { filters: true, convert: drop };
  });
  return typeOf(wrap("optional", intern([inner, "only", ...wanted], node))) as never;
}

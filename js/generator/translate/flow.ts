// What is known of the variables at the point that a translation has reached.
import { isConstant, nodesWithin, variableOf, type Term, type Typed, type Variable } from "../model/code.js";
import { defined, nullOf } from "./conversions.js";
import { refuse, type Refusal } from "./refusal.js";
import { valueOf } from "./run.js";
import { assert, isNullLiteral, literal, operator, read } from "./terms.js";
import { nonNull, nullable } from "./types.js";

/** Inlining can multiply code, so one body may come to this many expressions and statements at most. */
const MAX_PARTS = 20_000;

interface Fact {
  /** The TypeScript compiler sees what is `narrowed` too, but not what a helper has `checked`. */
  readonly nullness?: "null" | "narrowed" | "checked";
  /** The compiler may have narrowed it to some constants, and would then refuse a comparison with another. */
  readonly isPinned?: boolean;
}

export type Facts = ReadonlyMap<Variable, Fact>;

export function isPresent(facts: Facts, variable: Variable): boolean {
  const nullness = facts.get(variable)?.nullness;
  return !variable.type.nullable || nullness === "narrowed" || nullness === "checked";
}

/** What holds where several paths meet. */
export function joined(paths: readonly Facts[]): Facts {
  const facts = new Map<Variable, Fact>();
  for (const variable of new Set(paths.flatMap((path) => [...path.keys()]))) {
    const own = paths.map((path) => path.get(variable) ?? {});
    const isSame = own.every(({ nullness }) => nullness === own[0].nullness);
    const isChecked = paths.every((path) => isPresent(path, variable));
    const nullness = isSame ? own[0].nullness : isChecked ? "checked" : undefined;
    facts.set(variable, { nullness, isPinned: own.some(({ isPinned }) => isPinned) });
  }
  return facts;
}

export class Flow {
  facts: Facts = new Map();
  /** The variables that code which was left out would have set, each with the reason for that. */
  readonly unknown = new Map<Variable, Refusal>();
  /** A factory has made its instance, and keeps it in a variable. */
  hasCreated = false;
  /** A copy of a variable's collection is that collection. */
  skipsCopies = false;
  readonly #compared = new Map<Variable, Set<unknown>>();
  #parts = 0;

  count(): void {
    if (++this.#parts > MAX_PARTS) refuse("so much code");
  }

  read(variable: Variable): Typed {
    const reason = this.unknown.get(variable);
    if (reason) throw reason;
    const { term, type } = read(variable);
    if (type.mayBeUndefined) return defined({ term, type });
    const nullness = type.nullable ? this.facts.get(variable)?.nullness : undefined;
    if (nullness === "null") return { term: nullOf(type), type };
    return nullness ? { term: nullness === "checked" ? assert(term) : term, type: nonNull(type) } : { term, type };
  }

  assign(variable: Variable, { term, type }: Typed): void {
    this.learn(term);
    const isNull = isNullLiteral(term) && type.nullable;
    const nullness = isNull ? "null" : type.nullable ? undefined : type.kind === "any" ? "checked" : "narrowed";
    this.#set(variable, { nullness, isPinned: type.kind === "enum" });
  }

  trust(variable: Variable): void {
    this.#set(variable, { nullness: "checked" });
  }

  /** Takes note of the null checks that evaluating the term is sure to make. */
  learn(term: Term): void {
    if (nodesWithin([term]).some((node) => node.op === "assign" && node.variable.isMember)) return;
    this.#learn(term);
  }

  #learn(term: Term): void {
    const isLazy = term.op === "operator" && /^(\?.|&&|\|\|)$/.test(term.name);
    term.parts.slice(0, isLazy ? 1 : undefined).forEach((part, index) => {
      this.#learn(part);
      const variable = variableOf(part);
      const isCheck =
        term.op === "call"
          ? term.routine.proves?.includes(term.routine.parameters[index])
          : term.op === "support" && index === 0 && /^(requireNonNull|copyOf|copyOfMap)$/.test(term.name);
      if (variable && isCheck && !isPresent(this.facts, variable)) this.#set(variable, { nullness: "checked" });
    });
  }

  /** Goes on where `test` has given `outcome`. */
  assume(test: Term, outcome: boolean): void {
    this.learn(test);
    if (test.op !== "operator") return;
    const [left, right] = test.parts;
    if (test.name === "!") return this.assume(left, !outcome);
    if (test.name === "&&" || test.name === "||") {
      const isDecided = outcome === (test.name === "&&");
      const early = isDecided ? [] : [this.after(() => this.assume(left, outcome))];
      this.assume(left, test.name === "&&");
      this.assume(right, outcome);
      this.facts = joined([...early, this.facts]);
    } else if (/^[=!]==?$/.test(test.name)) {
      const isEqual = outcome === test.name.startsWith("=");
      for (const variable of test.parts.flatMap((part) => variableOf(part) ?? [])) {
        const isTest = isNullLiteral(right) && (test.name.length === 2 || variable.type.kind === "optional");
        const isOfContent = variable.type.kind === "optional" && test.name.length === 2;
        if (isTest && !isOfContent) this.#set(variable, { nullness: isEqual ? "null" : "narrowed" });
        else if (isEqual) this.#set(variable, { isPinned: true });
      }
    }
  }

  /** The facts after `action`, which leaves the present ones as they are. */
  after(action: () => void): Facts {
    const before = this.facts;
    try {
      action();
      return this.facts;
    } finally {
      this.facts = before;
    }
  }

  /** Translates code that may not run. */
  perhaps<T>(translate: () => T): T {
    const before = this.facts;
    const result = translate();
    this.facts = joined([before, this.facts]);
    return result;
  }

  /** Drops what is known of the variables that may have changed. */
  forget(hasChanged: (variable: Variable) => boolean): void {
    for (const variable of this.facts.keys()) if (hasChanged(variable)) this.#set(variable, { nullness: undefined });
  }

  /** Translates the body of a function that is called later, where the compiler does not trust what it knew. */
  deferred<T>(translate: () => T): T {
    const before = this.facts;
    for (const [variable, { nullness }] of before) {
      const isKept = !variable.isMember && nullness !== undefined;
      this.#set(variable, { nullness: !isKept ? undefined : nullness === "null" ? nullness : "checked" });
    }
    const result = translate();
    this.facts = before;
    return result;
  }

  /** `left === right`, in a way that the compiler takes whatever it has narrowed them to. */
  compare(left: Typed, right: Typed): Term {
    const plain = operator("===", left.term, right.term);
    if (isConstant(left.term)) {
      return isConstant(right.term) ? literal(valueOf(plain)?.value === true) : this.compare(right, left);
    }
    const isSafe = !this.#mayBeNarrow(left, right) || !this.#mayBeNarrow(right, left);
    const variable = variableOf(left.term);
    if (variable) this.#compared.set(variable, (this.#compared.get(variable) ?? new Set()).add(keyOf(right.term)));
    const wide = left.type.nullable ? nullable(left.type) : left.type;
    return isSafe ? plain : operator("===", assert(left.term, wide), right.term);
  }

  #mayBeNarrow({ term, type }: Typed, other: Typed): boolean {
    const variable = variableOf(term);
    if (isConstant(term) || type.kind === "boolean" || type.kind === "class") return true;
    if (!variable) {
      const isChoice = term.op === "operator" && term.name.startsWith("?");
      return isChoice || term.op === "assert" || term.op === "property" || term.op === "support" || term.op === "call";
    }
    const earlier = this.#compared.get(variable);
    const isExcluded = isConstant(other.term) ? earlier?.has(keyOf(other.term)) : earlier !== undefined;
    return Boolean(this.facts.get(variable)?.isPinned || (type.kind === "enum" && isExcluded));
  }

  #set(variable: Variable, fact: Fact): void {
    this.facts = new Map(this.facts).set(variable, { ...this.facts.get(variable), ...fact });
  }
}

function keyOf(term: Term): unknown {
  return term.op === "enum" ? term.name : term;
}

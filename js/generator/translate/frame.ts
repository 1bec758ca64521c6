// Where a piece of Java stands while it is translated.
import type { TypeIndex } from "../java/lookup.js";
import type { Expression, Field, Method, Statement, TypeDeclaration } from "../java/syntax.js";
import type { Steps, Typed, Variable } from "../model/code.js";
import type { ClassModel, Constant, ValueType } from "../model/model.js";
import { Flow } from "./flow.js";
import { attempt, Refusal, refuse, unlessRefused } from "./refusal.js";

/** Deeper code is refused, so that no source can overflow the stack. */
const MAX_DEPTH = 150;

/** An object whose methods the translation looks into. */
export interface Instance {
  readonly kind: "instance";
  readonly declaration: TypeDeclaration;
  /** It is of no subclass. */
  readonly isExact: boolean;
  /** Those of an enum constant's own body. */
  readonly methods?: readonly Method[];
  value(): Typed;
  read(field: Field, frame: Frame): Typed;
  /** The variable to assign, or `undefined` for a field that cannot change the JSON. Absent if no field may change. */
  target?(field: Field): Variable | undefined;
}

/** A lambda or a method reference, which is translated where it is called. */
export interface Closure {
  readonly kind: "closure";
  readonly expression: Expression;
  readonly frame: Frame;
}

/** What a name or an argument stands for. A `Refusal` is thrown only if the value is used. */
export type Binding = Typed | Instance | Closure | Refusal;

export interface Frame {
  readonly world: World;
  readonly flow: Flow;
  /** The class whose names the code uses. */
  readonly owner: TypeDeclaration;
  /** The methods being inlined, the innermost first. */
  readonly methods: readonly Method[];
  readonly self?: Instance;
  readonly locals: Map<string, Binding | Variable>;
  /** The targets of the method's assignments, as they are written. */
  readonly assigned: ReadonlySet<string>;
  readonly onReturn?: (value: Expression | undefined, frame: Frame) => Steps;
  readonly onYield?: (value: Expression, frame: Frame) => Steps;
  readonly onBreak?: () => Steps;
  /** If present, a statement that is refused is left out, and this is told. */
  readonly onGap?: (reason: Refusal, statement: Statement) => void;
  /** In a factory: the object that `new` stands for. */
  readonly creates?: Instance;
  /** In a static initializer: the fields that it is setting. */
  readonly statics?: ReadonlyMap<Field, Variable>;
}

/** What only the finished model knows. */
export interface Models {
  readonly long: "number" | "bigint";
  classOf(declaration: TypeDeclaration): ClassModel | undefined;
  /** The constructor or factory that the `creator` of the class's model stands for. */
  creatorOf(declaration: TypeDeclaration): Method | undefined;
  constantOf(expression: Expression, owner: TypeDeclaration, type: ValueType): Constant | undefined;
}

/** What the translations of one job share. */
export class World {
  readonly index: TypeIndex;
  readonly models?: Models;
  /** The code is only run, to find a default, so it may make values that could not be printed as code. */
  readonly isForDefaults: boolean;
  /** For each exception that code throws, by its simple name: the names that catch it. */
  readonly exceptions = new Map<string, readonly string[]>();
  readonly #known = new Map<object, Map<string, unknown>>();
  #depth = 0;

  constructor(index: TypeIndex, { models, isForDefaults = false }: { models?: Models; isForDefaults?: boolean } = {}) {
    this.isForDefaults = isForDefaults;
    this.index = index;
    this.models = models;
  }

  /** The start of a translation. */
  frame(owner: TypeDeclaration, self?: Instance): Frame {
    return { world: this, flow: new Flow(), owner, methods: [], self, locals: new Map(), assigned: new Set() };
  }

  nested<T>(translate: () => T): T {
    if (this.#depth === MAX_DEPTH) refuse("code that is nested so deeply");
    this.#depth++;
    try {
      return translate();
    } finally {
      this.#depth--;
    }
  }

  /** What `compute` gives or refuses, computed once for each subject and topic. */
  once<T>(subject: { readonly name: string }, topic: string, compute: () => T): T {
    const known = this.#known.get(subject) ?? new Map<string, unknown>();
    this.#known.set(subject, known);
    if (!known.has(topic)) {
      known.set(topic, new Refusal(`the recursion of ${subject.name}`));
      known.set(topic, attempt(compute));
    }
    return unlessRefused(known.get(topic) as T | Refusal);
  }
}

export function isTyped(binding: Binding | Variable): binding is Typed {
  return "term" in binding;
}

export function isInstance(binding: object): binding is Instance {
  return "kind" in binding && binding.kind === "instance";
}

export function isClosure(binding: object): binding is Closure {
  return "kind" in binding && binding.kind === "closure";
}

/** The binding as a value that code can hold. */
export function valueIn(binding: Binding): Typed {
  const known = unlessRefused(binding);
  return isInstance(known) ? known.value() : isClosure(known) ? refuse("a function as a value") : known;
}

/** A frame for a block, whose variables end with it. */
export function block(frame: Frame, changes?: Partial<Frame>): Frame {
  return { ...frame, locals: new Map(frame.locals), ...changes };
}

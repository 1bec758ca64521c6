// Runs translated code that depends on no input. No text is ever compiled, so the sources can do nothing but compute.
import type { Field, TypeDeclaration } from "../java/syntax.js";
import type { Label, Routine, Shared, Step, Steps, Term, Variable } from "../model/code.js";
import type { JavaType } from "../model/java-type.js";
import * as support from "../model/java-support.js";

const MAX_OPERATIONS = 1_000_000;
const MAX_LENGTH = 100_000;

/** The code needs a value that only input gives, or is beyond the limits. No Java `catch` takes this. */
class NotConstant extends Error {}

/** An object of a class in the sources. Without `fields`, it is as its constructor without parameters leaves it. */
export class MadeObject {
  readonly declaration: TypeDeclaration;
  readonly fields?: ReadonlyMap<Field, { readonly value: unknown; readonly type: JavaType }>;

  constructor(declaration: TypeDeclaration, fields: MadeObject["fields"]) {
    this.declaration = declaration;
    this.fields = fields;
  }
}

// The translator has made sure that the operands suit the operator.
type Operand = number;
const OPERATORS: Readonly<Record<string, (a: Operand, b: Operand) => unknown>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => (b === undefined ? -a : a - b),
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
  "<<": (a, b) => a << b,
  ">>": (a, b) => a >> b,
  ">>>": (a, b) => a >>> b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
  "===": (a, b) => a === b,
  "!==": (a, b) => a !== b,
  "==": (a, b) => (a ?? null) === (b ?? null),
  "!=": (a, b) => (a ?? null) !== (b ?? null),
  "!": (a) => !a,
  "~": (a) => ~a,
};

type Callable = (...args: unknown[]) => unknown;
type Members = Record<string, Callable>;
type Variables = Map<Variable, unknown>;
/** How steps end, unless they simply run out. */
type Exit = { readonly op: "return"; readonly value: unknown } | { readonly op: string; readonly label?: Label };

class Machine {
  #operations = 0;

  value(term: Term, variables: Variables): unknown {
    if (++this.#operations > MAX_OPERATIONS) throw new NotConstant();
    const value = this.#value(term, variables);
    if ((typeof value === "string" || Array.isArray(value)) && value.length > MAX_LENGTH) throw new NotConstant();
    return value;
  }

  #value(term: Term, variables: Variables): unknown {
    const part = (index: number): unknown => this.value(term.parts[index], variables);
    const all = (): unknown[] => term.parts.map((_, index) => part(index));
    switch (term.op) {
      case "literal":
        return term.value;
      case "enum":
        return term.name;
      case "class":
        return term.declaration;
      case "variable":
        if (variables.has(term.variable)) return variables.get(term.variable);
        break;
      case "shared":
        return this.#shared(term.shared);
      case "operator":
        if (term.name === "?:") return part(part(0) ? 1 : 2);
        if (term.name === "&&") return part(0) && part(1);
        if (term.name === "||") return part(0) || part(1);
        if (term.name === "??") return part(0) ?? part(1);
        if (Object.hasOwn(OPERATORS, term.name)) return (OPERATORS[term.name] as Callable)(...all());
        break;
      case "property":
        return (part(0) as Members)[term.name];
      case "method": {
        const [target, ...args] = all();
        return (target as Members)[term.name](...args);
      }
      case "global": {
        const [owner, name] = term.name.includes(".") ? term.name.split(".") : ["globalThis", term.name];
        return (globalThis as unknown as Record<string, Members>)[owner][name](...all());
      }
      case "new":
        return Reflect.construct(term.type.kind === "set" ? Set : Map, all());
      case "instance": {
        // The constructor of a model's class exists only in the output.
        if (!term.fields) break;
        const fields = term.fields.map(({ field, type }, index) => [field, { type, value: part(index) }] as const);
        return new MadeObject(term.declaration, fields.length > 0 ? new Map(fields) : undefined);
      }
      case "support":
        return (support as unknown as Members)[term.name](...all());
      case "array":
        return all();
      case "function":
        return (...args: unknown[]): unknown => this.#call(term.routine, args, variables);
      case "call":
        return this.#call(term.routine, all(), variables);
      case "assert":
        return part(0);
    }
    throw new NotConstant();
  }

  readonly #sharedValues = new Map<Shared, unknown>();

  #shared(shared: Shared): unknown {
    if (!this.#sharedValues.has(shared)) this.#sharedValues.set(shared, this.value(shared.term, new Map()));
    return this.#sharedValues.get(shared);
  }

  /** Nothing recurses, so each variable needs one place only. */
  #call({ parameters, steps }: Routine, args: readonly unknown[], variables: Variables): unknown {
    parameters.forEach((parameter, index) => variables.set(parameter, args[index]));
    const exit = this.run(steps, variables);
    return exit && "value" in exit ? exit.value : undefined;
  }

  run(steps: Steps, variables: Variables): Exit | undefined {
    for (const step of steps) {
      const exit = this.#step(step, variables);
      if (exit) return exit;
    }
    return undefined;
  }

  #step(step: Step, variables: Variables): Exit | undefined {
    const value = (): unknown => ("term" in step && step.term ? this.value(step.term, variables) : undefined);
    switch (step.op) {
      case "assign":
      case "declare":
        if (step.op === "assign" && !variables.has(step.variable)) throw new NotConstant();
        return void variables.set(step.variable, value());
      case "evaluate":
        return void value();
      case "throw":
        throw value();
      case "return":
        return { op: "return", value: value() };
      case "if":
        return this.run(value() ? step.body : step.other, variables);
      case "forOf":
      case "loop": {
        const items = step.op === "forOf" ? (value() as Iterable<unknown>)[Symbol.iterator]() : undefined;
        for (let item; items ? !(item = items.next()).done : value();) {
          if (step.op === "forOf") variables.set(step.variable, item?.value);
          const exit = this.run(step.body, variables);
          if (exit && exit.op !== "continue") return "value" in exit || exit.label ? exit : undefined;
          if (step.op === "loop") this.run(step.other, variables);
        }
        return undefined;
      }
      case "try":
        try {
          return this.run(step.body, variables);
        } catch (error) {
          if (error instanceof NotConstant) throw error;
          return this.run(step.other, variables.set(step.variable, error));
        }
      case "block": {
        const exit = this.run(step.body, variables);
        return exit && "label" in exit && exit.label === step.label ? undefined : exit;
      }
      default:
        return step;
    }
  }
}

function unlessThrown<T>(compute: (machine: Machine) => T): T | undefined {
  try {
    return compute(new Machine());
  } catch {
    return undefined;
  }
}

/** `undefined` if the term is not constant, or throws. An enum constant is its name, and a class its declaration. */
export function valueOf(term: Term): { readonly value: unknown } | undefined {
  return unlessThrown((machine) => ({ value: machine.value(term, new Map()) }));
}

/** What the variables hold after the steps; `undefined` if those are not constant, or throw. */
export function variablesAfter(steps: Steps): ReadonlyMap<Variable, unknown> | undefined {
  return unlessThrown((machine) => {
    const variables: Variables = new Map();
    machine.run(steps, variables);
    return variables;
  });
}

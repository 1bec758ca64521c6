// Translated code as TypeScript.
import type { TypeDeclaration } from "../../java/syntax.js";
import {
  nodesWithin,
  type Label,
  type Routine,
  type Shared,
  type Step,
  type Steps,
  type Term,
  type Variable,
} from "../../model/code.js";
import { erased } from "../../model/compatibility.js";
import type { JavaType } from "../../model/java-type.js";
import { scalar, type ScalarName, type TypeModel } from "../../model/model.js";
import { freeName, identifierFor } from "../../model/names.js";
import { evaluation } from "../../model/steps.js";
import { access, array, literal, print, wrap, type Code } from "../typescript/code.js";
import { constantText, staticType, type Scope } from "../typescript/values.js";
import { SUPPORT_MODULE } from "./support-file.js";

/** The file that the code stands in. */
interface BodyScope extends Scope {
  readonly definitions: Definitions;
  libraryType(name: string): string;
}

/** From the loosest to the tightest. `as` binds like a comparison, but gets brackets in all but the loosest places. */
const LEVELS = [
  "?: as =>",
  "??",
  "||",
  "&&",
  "|",
  "^",
  "&",
  "== != === !==",
  "< <= > >= instanceof",
  "<< >> >>>",
  "+ -",
  "* / %",
];
const UNARY = LEVELS.length;
const PRIMARY = UNARY + 1;
const GLOBALS = /^(Math|BigInt|Number|String|Array|Set|Map|Uint8Array)$/;

function levelOf(name: string): number {
  return LEVELS.findIndex((level) => level.split(" ").includes(name));
}

function indented(lines: readonly string[]): string[] {
  return lines.flatMap((line) => line.split("\n")).map((line) => `  ${line}`);
}

export function braced(head: string, lines: readonly string[]): string {
  return lines.length === 0 ? `${head}{}` : [`${head}{`, ...indented(lines), "}"].join("\n");
}

/** What the code of one file shares: its functions and constants, which stand at its end. */
export class Definitions {
  readonly #scope: BodyScope;
  readonly #names = new Map<Routine | Shared, string>();
  readonly #texts: string[] = [];
  readonly modelOf: (declaration: TypeDeclaration) => TypeModel | undefined;

  constructor(scope: BodyScope, modelOf: (declaration: TypeDeclaration) => TypeModel | undefined) {
    this.#scope = scope;
    this.modelOf = modelOf;
  }

  get texts(): readonly string[] {
    return this.#texts;
  }

  nameOf(definition: Routine | Shared): string {
    const known = this.#names.get(definition);
    if (known !== undefined) return known;
    const wanted = identifierFor(definition.name as string);
    const name = this.#scope.imports.reserve(GLOBALS.test(wanted) ? `${wanted}_` : wanted);
    this.#names.set(definition, name);
    const isRoutine = "steps" in definition;
    const printer = new BodyText(isRoutine ? definition.steps : [{ op: "return", term: definition.term }], this.#scope);
    this.#texts.push(isRoutine ? printer.method(`function ${name}`, definition) : printer.constant(name, definition));
    return name;
  }
}

/** Before a call, it lets a bundler drop what nothing uses. */
export const PURE = "/* @__PURE__ */";

export interface BodyOptions {
  /** The name of the instance, where that is not `this`. */
  readonly self?: string;
  /** The keys of the members whose type has no `null`, though Java's has. */
  readonly present?: ReadonlySet<string>;
  /** The code stands outside its class, and so cannot name that one's type parameters. */
  readonly isErased?: boolean;
}

/** Prints one function. */
export class BodyText {
  readonly #scope: BodyScope;
  readonly #options: BodyOptions;
  readonly #names = new Map<Variable | Label, string>();
  readonly #taken = new Set<string>();
  readonly #read = new Set<Variable>();
  readonly #assigned = new Set<Variable>();

  constructor(steps: Steps, scope: BodyScope, options: BodyOptions = {}) {
    this.#scope = scope;
    this.#options = options;
    if (options.self) this.#taken.add(options.self);
    // What the code calls gets its name first, so that no variable hides it.
    for (const node of nodesWithin(steps)) {
      if (node.op === "variable") this.#read.add(node.variable);
      if (node.op === "assign") this.#assigned.add(node.variable);
      if (node.op === "support") scope.imports.named(SUPPORT_MODULE, node.name);
      if (node.op === "shared") scope.definitions.nameOf(node.shared);
      if (node.op === "call" && node.routine.name !== undefined) scope.definitions.nameOf(node.routine);
    }
  }

  name(variable: Variable): string {
    if (variable.isMember) return access(this.#options.self ?? "this", variable.name);
    const wanted = identifierFor(variable.name.replace("#", ""));
    return this.#nameOf(variable, this.#read.has(variable) ? wanted : `_${wanted}`);
  }

  #nameOf(subject: Variable | Label, wanted: string): string {
    const isTaken = (name: string): boolean =>
      this.#taken.has(name) || this.#scope.imports.has(name) || GLOBALS.test(name);
    const name = this.#names.get(subject) ?? freeName(wanted, isTaken);
    this.#names.set(subject, name);
    this.#taken.add(name);
    return name;
  }

  type(type: JavaType): string {
    const bare = this.#bareType(type);
    if (bare === "unknown" || !type.nullable) return bare;
    if (type.kind === "opaque" && type.model?.kind === "optional") return `${bare} | undefined`;
    if (type.mayBeUndefined) return `${bare} | null | undefined`;
    return bare === "never" ? "null" : `${bare} | ${type.kind === "optional" ? "undefined" : "null"}`;
  }

  #bareType(type: JavaType): string {
    const scope = this.#scope;
    const [first, second] = type.args.map((arg) => this.type(arg));
    const model = type.declaration && scope.definitions.modelOf(type.declaration);
    if (type.model && (type.kind === "object" || type.kind === "opaque")) {
      return staticType({ ...(this.#options.isErased ? erased(type.model) : type.model), nullable: false }, scope);
    }
    switch (type.kind) {
      case "list":
      case "array":
      case "stream":
      case "builder":
        return first.includes(" | ") ? `(${first})[]` : `${first}[]`;
      case "set":
        return `${scope.imports.global("Set")}<${first}>`;
      case "map":
        return `${scope.imports.global("Map")}<${first}, ${second}>`;
      case "entry":
        return `[${first}, ${second}]`;
      case "optional":
        return this.type({ ...type.args[0], nullable: true });
      case "enum":
        return model?.kind === "enum" ? scope.name(model, "type") : "string";
      case "object":
        return model?.kind === "class" ? scope.memberType(model) : "unknown";
      case "long":
        return type.held ? "number" : "bigint";
      case "class":
        return scope.libraryType("Class");
      case "json":
        return `{ [name: string]: unknown }`;
      case "pattern":
        return type.name === undefined ? scope.imports.global("RegExp") : "boolean";
      case "null":
        return "never";
      case "void":
        return "void";
      case "any":
      case "open":
      case "opaque":
      case "exception":
        return "unknown";
      default:
        return staticType({ ...scalar(type.scalar ?? (type.kind as ScalarName)), nullable: false }, scope);
    }
  }

  #signature({ parameters, result }: Routine, resultText = this.type(result)): string {
    return `(${parameters.map((each) => `${this.name(each)}: ${this.type(each.type)}`).join(", ")}): ${resultText}`;
  }

  /** `head` is the name, with what stands before it. */
  method(head: string, routine: Routine, resultText?: string): string {
    return braced(`${head}${this.#signature(routine, resultText)} `, this.lines(routine.steps));
  }

  arrow(routine: Routine, resultText?: string): string {
    const head = `${this.#signature(routine, resultText)} => `;
    const [only] = routine.steps;
    const value = routine.steps.length === 1 && only.op === "return" ? only.term : undefined;
    if (value && routine.result.kind !== "void") return head + this.#term(value, 0);
    return braced(head, this.lines(value ? evaluation(value) : routine.steps));
  }

  constant(name: string, { type, term }: Shared): string {
    const code = (part: Term): Code => {
      if (part.op === "array") return array(part.parts.map(code));
      if (part.op !== "new" || part.parts.length === 0) return this.#term(part, 0);
      return wrap(`new ${this.#bareType(part.type)}(`, code(part.parts[0]), ")");
    };
    const head = `const ${name}${term.op === "new" && term.parts.length > 0 ? "" : `: ${this.type(type)}`} = `;
    if (term.op === "literal") return print(wrap(head, code(term), ";"));
    return print(wrap(`${head}${PURE} (() => `, code(term), ")();"));
  }

  lines(steps: Steps): string[] {
    return steps.map((step) => this.#step(step));
  }

  #effect(step: Step): string {
    if (step.op !== "assign") return "term" in step && step.term ? this.#term(step.term, 0) : "";
    const { variable, term, mayBeNull } = step;
    const isNarrow = variable.isMember && mayBeNull && this.#options.present?.has(variable.name);
    const isUnset = term.op === "default" && term.constant.kind === "literal" && term.constant.value === undefined;
    return `${this.name(variable)} = ${isNarrow || isUnset ? `${this.#term(term, PRIMARY)}!` : this.#term(term, 0)}`;
  }

  #step(step: Step): string {
    const term = "term" in step && step.term && step.op !== "assign" ? this.#term(step.term, 0) : undefined;
    switch (step.op) {
      case "declare": {
        const [name, type] = [this.name(step.variable), this.type(step.variable.type)];
        if (term === undefined) return `let ${name}!: ${type};`;
        return `${this.#assigned.has(step.variable) ? "let" : "const"} ${name}: ${type} = ${term};`;
      }
      case "assign":
        return `${this.#effect(step)};`;
      case "evaluate":
        return `${term};`;
      case "throw":
      case "return":
        return term === undefined ? `${step.op};` : `${step.op} ${term};`;
      case "if": {
        const [body, other] = [this.lines(step.body), this.lines(step.other)];
        const line = `if (${term}) ${body[0]}`;
        if (
          other.length === 0 &&
          body.length === 1 &&
          line.length <= 110 &&
          !/^(declare|if)$/.test(step.body[0].op) &&
          !line.includes("\n")
        )
          return line;
        const isChain = step.other.length === 1 && step.other[0].op === "if";
        return (
          braced(`if (${term}) `, body) +
          (other.length === 0 ? "" : isChain ? ` else ${other[0]}` : braced(" else ", other))
        );
      }
      case "forOf":
        return braced(`for (const ${this.name(step.variable)} of ${term}) `, this.lines(step.body));
      case "loop": {
        const update = step.other.map((each) => this.#effect(each)).join(", ");
        return braced(update ? `for (; ${term}; ${update}) ` : `while (${term}) `, this.lines(step.body));
      }
      case "try": {
        const handler = this.#read.has(step.variable) ? ` catch (${this.name(step.variable)}) ` : " catch ";
        return braced("try ", this.lines(step.body)) + braced(handler, this.lines(step.other));
      }
      case "block":
        return braced(`${this.#nameOf(step.label, identifierFor(step.label.name))}: `, this.lines(step.body));
      default:
        return step.label ? `${step.op} ${this.#nameOf(step.label, "")};` : `${step.op};`;
    }
  }

  /** In brackets, unless it binds at least as tightly as `level`. */
  #term(term: Term, level: number): string {
    const [text, own] = this.#withLevel(term);
    return own < level ? `(${text})` : text;
  }

  #operator(name: string, parts: readonly Term[]): [string, number] {
    const level = levelOf(name);
    if (parts.length === 1) return [name + this.#term(parts[0], PRIMARY), UNARY];
    if (name === "?:")
      return [`${this.#term(parts[0], 1)} ? ${this.#term(parts[1], 1)} : ${this.#term(parts[2], 1)}`, level];
    // Brackets that JavaScript demands, or that a reader would: around all but the plainest operands of these.
    const isFussy = /^(\?\?|[|^&]|<<|>>>?)$/.test(name);
    // `a < b > (c)` would be a call with a type argument.
    const least = isFussy
      ? UNARY
      : name.length <= 2 && level === levelOf("<")
        ? levelOf("+")
        : name.startsWith("=") || name.startsWith("!")
          ? levelOf("+")
          : level;
    const text = `${this.#term(parts[0], least)} ${name} ${this.#term(parts[1], Math.max(least, level + 1))}`;
    return [text, level];
  }

  #withLevel(term: Term): [string, number] {
    const scope = this.#scope;
    const list = (parts = term.parts): string => parts.map((part) => this.#term(part, 0)).join(", ");
    const target = (): string =>
      term.parts[0].op === "literal" && typeof term.parts[0].value === "number"
        ? `(${list([term.parts[0]])})`
        : this.#term(term.parts[0], PRIMARY);
    const primary = (text: string): [string, number] => [text, PRIMARY];
    switch (term.op) {
      case "literal": {
        const text = term.value instanceof RegExp ? String(term.value) : literal(term.value);
        return [text, text.startsWith("-") ? UNARY : PRIMARY];
      }
      case "enum": {
        const model = scope.definitions.modelOf(term.declaration);
        if (model?.kind !== "enum") return primary(literal(term.name));
        const isKept = model.constants.some(({ name }) => name === term.name);
        return isKept ? primary(access(scope.name(model, "value"), term.name)) : [`${literal(term.name)} as never`, 0];
      }
      case "class": {
        const model = scope.definitions.modelOf(term.declaration);
        return model ? primary(scope.name(model, "value")) : [`${literal(term.declaration.binaryName)} as never`, 0];
      }
      case "instance":
        return primary(
          `new ${scope.name(scope.definitions.modelOf(term.declaration) as TypeModel, "value")}(${list()})`,
        );
      case "default":
        return [
          constantText(term.constant, scope),
          term.constant.kind === "literal" && Number(term.constant.value) < 0 ? UNARY : PRIMARY,
        ];
      case "variable":
        return primary(this.name(term.variable));
      case "this":
        return primary(this.#options.self ?? "this");
      case "shared":
        return primary(scope.definitions.nameOf(term.shared));
      case "operator":
        return this.#operator(term.name, term.parts);
      case "property":
        return primary(/^\d$/.test(term.name) ? `${target()}[${term.name}]` : access(target(), term.name));
      case "method":
        return primary(`${target()}.${term.name}(${list(term.parts.slice(1))})`);
      case "global":
        return primary(`${term.name.replace(/^\w+/, (name) => scope.imports.global(name))}(${list()})`);
      case "new": {
        const isTyped = term.type.args.every(({ kind }) => kind !== "null");
        return primary(
          `new ${isTyped ? this.#bareType(term.type) : scope.imports.global(term.type.kind === "set" ? "Set" : "Map")}(${list()})`,
        );
      }
      case "support": {
        const types = term.types ? `<${term.types.map((type) => this.type(type)).join(", ")}>` : "";
        return primary(`${scope.imports.named(SUPPORT_MODULE, term.name)}${types}(${list()})`);
      }
      case "array":
        return primary(`[${list()}]`);
      case "function":
        return [this.arrow(term.routine), 0];
      case "call": {
        const { routine } = term;
        const args = list();
        return primary(
          `${routine.name === undefined ? `(${this.arrow(routine)})` : scope.definitions.nameOf(routine)}(${args})`,
        );
      }
      case "assert":
        return term.type
          ? [`${this.#term(term.parts[0], UNARY)} as ${this.type(term.type)}`, 0]
          : primary(`${target()}!`);
    }
  }
}

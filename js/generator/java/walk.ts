// The parts of expressions and statements.
import type { Expression, Method, Statement, Switch } from "./syntax.js";

export function operandsOf(expression: Expression): readonly Expression[] {
  switch (expression.kind) {
    case "array":
      return expression.items;
    case "operator":
      return expression.operands;
    case "cast":
    case "instanceof":
      return [expression.operand];
    case "new":
      return expression.args;
    case "call":
      return expression.target ? [expression.target, ...expression.args] : expression.args;
    case "member":
    case "methodReference":
      return [expression.target];
    case "switch":
      return [expression.subject];
    default:
      return [];
  }
}

function bodiesOf({ cases }: Switch): Statement[] {
  return cases.flatMap(({ body }) => body);
}

export type Syntax = Expression | Statement;

function childrenOf(node: Syntax): readonly Syntax[] {
  if (node.kind === "switch") return [node.subject, ...bodiesOf(node)];
  if (!("position" in node)) return node.kind === "lambda" ? node.body : operandsOf(node);
  return [
    ...("target" in node ? [node.target] : []),
    ...("value" in node && node.value ? [node.value] : []),
    ...("test" in node && node.test ? [node.test] : []),
    ...("args" in node ? node.args : []),
    ...("body" in node ? node.body : []),
    ...("otherwise" in node ? node.otherwise : []),
    ...("update" in node ? node.update : []),
    ...("catches" in node ? node.catches.flatMap(({ body }) => body) : []),
  ];
}

/** `roots` and all that is within them. `enters` may keep the walk out of a node. */
export function syntaxWithin(roots: readonly Syntax[], enters: (node: Syntax) => boolean = () => true): Syntax[] {
  const found = [...roots];
  for (const node of found) if (enters(node)) for (const child of childrenOf(node)) found.push(child);
  return found;
}

const WORD = /[\p{ID_Continue}$]+/gu;

/** Every identifier that the code may use as a variable or as the start of a longer name. */
export function namesWithin(roots: readonly Syntax[]): Set<string> {
  return new Set(
    syntaxWithin(roots).flatMap((node) =>
      node.kind === "name" ? node.parts : node.kind === "other" ? (node.text.match(WORD) ?? []) : [],
    ),
  );
}

const ASSIGNED_IN_TEXT =
  /(?:\+\+|--)\s*((?:this\.)?[\w$]+)|(?<![\w$])((?:this\.)?[\w$]+)\s*(?:\+\+|--|(?:[-+*/%&|^]|<<|>>>?)?=(?!=))/g;

/** The targets of assignments, as they are written: `count` or `this.count`. */
export function assignedWithin(roots: readonly Syntax[]): Set<string> {
  return new Set(
    syntaxWithin(roots).flatMap((node) => {
      if (node.kind === "other") return [...node.text.matchAll(ASSIGNED_IN_TEXT)].map(([, a, b]) => a ?? b);
      return node.kind === "assign" && node.target.kind === "name" ? [node.target.parts.join(".")] : [];
    }),
  );
}

type Chained = Extract<Statement, { kind: "this" | "super" }>;

/** A constructor's call of another, if it has one, with the statements before and after that. */
export function splitAtChained(
  body: readonly Statement[],
): [before: Statement[], call: Chained | undefined, after: Statement[]] {
  const at = body.findIndex(({ kind }) => kind === "this" || kind === "super");
  return [body.slice(0, Math.max(at, 0)), body[at] as Chained | undefined, body.slice(at + 1)];
}

/** The code of `entries`, and of all among `methods` that they may call. */
export function reachable(entries: readonly Method[], methods: readonly Method[]): Statement[] {
  const byName = new Map<string, Method[]>();
  for (const method of methods) {
    const name = method.kind === "constructor" ? "new" : method.name;
    byName.set(name, [...(byName.get(name) ?? []), method]);
  }
  const found = new Set(entries);
  for (const { kind, body = [] } of found) {
    const names = syntaxWithin(body).map((node) => (node.kind === "call" ? node.name : node.kind));
    for (const name of kind === "constructor" ? ["new", ...names] : names) {
      for (const method of byName.get(name) ?? []) found.add(method);
    }
  }
  return [...found].flatMap(({ body = [] }) => body);
}

// Syntax nodes to statements. The many spellings of one thing become one.
import type { Node } from "web-tree-sitter";
import type { Position } from "../diagnostics.js";
import { partsOf, required } from "./syntax-nodes.js";
import type { Catch, Expression, Statement, Switch, SwitchCase, TypeRef } from "./syntax.js";

/** Parses what stands inside a statement. */
interface Terms {
  position(node: Node): Position;
  type(node: Node): TypeRef;
  withDimensions(element: TypeRef, node: Node): TypeRef;
  arguments(node: Node): Expression[];
  expression(node: Node): Expression;
  nested<T>(parse: () => T): T | undefined;
}

const ONE: Expression = { kind: "literal", text: "1", value: { kind: "int", value: 1n } };

export class StatementParser {
  readonly #terms: Terms;

  constructor(terms: Terms) {
    this.#terms = terms;
  }

  /** The statements of a block, or those that one statement stands for. */
  parse(node: Node | null): Statement[] {
    if (!node) return [];
    return this.#all(node.type === "block" || node.type === "constructor_body" ? partsOf(node) : [node]);
  }

  /** `exit` is how a case with an arrow ends. */
  switch(node: Node, exit: "break" | "yield"): Switch {
    const cases = partsOf(required(node, "body")).map((group): SwitchCase => {
      const parts = partsOf(group);
      const heads = parts.filter(({ type }) => type === "switch_label");
      const rest = parts.slice(heads.length);
      const labels = heads.flatMap(partsOf).filter(({ text }) => text !== "default");
      return {
        labels: labels.map((label) => this.#terms.expression(label)),
        isDefault: heads.some(({ text }) => /(^|,\s*)default$/.test(text)),
        body: group.type === "switch_rule" ? this.#rule(rest[0], exit) : this.#all(rest),
      };
    });
    return { subject: this.#terms.expression(required(node, "condition")), cases };
  }

  #rule(node: Node, exit: "break" | "yield"): Statement[] {
    const position = this.#terms.position(node);
    if (exit === "break") return [...this.parse(node), { kind: "break", position }];
    if (node.type !== "expression_statement") return this.parse(node);
    return [{ kind: "yield", position, value: this.#terms.expression(partsOf(node)[0]) }];
  }

  #all(nodes: readonly Node[]): Statement[] {
    return nodes.flatMap(
      (node) =>
        this.#terms.nested(() => this.#statement(node)) ?? {
          kind: "other",
          position: this.#terms.position(node),
          text: node.text,
        },
    );
  }

  /** `undefined` for a statement that has no form here. */
  #statement(node: Node): Statement | Statement[] | undefined {
    const terms = this.#terms;
    const position = terms.position(node);
    const optional = (part: Node | null | undefined): Expression | undefined =>
      part ? terms.expression(part) : undefined;
    const field = (name: string): Expression => terms.expression(required(node, name));
    const inner = (name: string): Statement[] => this.parse(node.childForFieldName(name));
    const opaque = (): Statement => ({ kind: "other", position, text: node.text, runs: inner("body") });
    switch (node.type) {
      // A service runs without assertions.
      case "assert_statement":
        return [];
      case "explicit_constructor_invocation": {
        const kind = required(node, "constructor").type === "this" ? "this" : "super";
        return { kind, position, args: terms.arguments(node) };
      }
      case "expression_statement":
        return this.effect(partsOf(node)[0]);
      case "return_statement":
        return { kind: "return", position, value: optional(partsOf(node).at(0)) };
      case "throw_statement":
      case "yield_statement":
        return { kind: node.type[0] === "t" ? "throw" : "yield", position, value: terms.expression(partsOf(node)[0]) };
      case "break_statement":
      case "continue_statement":
        return partsOf(node).length > 0 ? undefined : { kind: node.type[0] === "b" ? "break" : "continue", position };
      case "local_variable_declaration":
        return node.childrenForFieldName("declarator").map((declarator) => ({
          kind: "local",
          position,
          name: required(declarator, "name").text,
          type: terms.withDimensions(terms.type(required(node, "type")), declarator),
          value: optional(declarator.childForFieldName("value")),
        }));
      case "block":
        return { kind: "block", position, body: this.parse(node) };
      case "if_statement":
        return {
          kind: "if",
          position,
          test: field("condition"),
          body: inner("consequence"),
          otherwise: inner("alternative"),
        };
      case "enhanced_for_statement": {
        const [name, type] = [required(node, "name").text, terms.type(required(node, "type"))];
        return { kind: "forEach", position, name, type, value: field("value"), body: inner("body") };
      }
      case "for_statement":
      case "while_statement": {
        const clause = (name: string): Statement[] =>
          node
            .childrenForFieldName(name)
            .flatMap((part) => (part.type === "local_variable_declaration" ? this.parse(part) : this.effect(part)));
        const test = optional(node.childForFieldName("condition"));
        const loop: Statement = { kind: "loop", position, test, body: inner("body"), update: clause("update") };
        return { kind: "block", position, body: [...clause("init"), loop] };
      }
      case "switch_expression":
        return { kind: "switch", position, ...this.switch(node, "break") };
      case "try_statement": {
        const clauses = partsOf(node).slice(1);
        if (clauses.some(({ type }) => type !== "catch_clause")) return opaque();
        return { kind: "try", position, body: inner("body"), catches: clauses.map((each) => this.#catch(each)) };
      }
      case "try_with_resources_statement":
      case "synchronized_statement":
        return opaque();
      default:
        return undefined;
    }
  }

  /** An expression that stands as a statement. */
  effect(node: Node): Statement {
    const terms = this.#terms;
    const position = terms.position(node);
    if (node.type === "switch_expression") return { kind: "switch", position, ...this.switch(node, "break") };
    if (node.type === "update_expression") {
      const operator = node.children.some(({ type }) => type === "++") ? "+" : "-";
      return { kind: "assign", position, target: terms.expression(partsOf(node)[0]), value: ONE, operator };
    }
    if (node.type !== "assignment_expression") return { kind: "expression", position, value: terms.expression(node) };
    const [target, value] = ["left", "right"].map((side) => terms.expression(required(node, side)));
    const operator = required(node, "operator").text.slice(0, -1) || undefined;
    return { kind: "assign", position, target, value, operator };
  }

  #catch(clause: Node): Catch {
    const [parameter] = partsOf(clause);
    const types = partsOf(partsOf(parameter).find(({ type }) => type === "catch_type"));
    return {
      types: types.map((type) => this.#terms.type(type)),
      name: required(parameter, "name").text,
      body: this.parse(required(clause, "body")),
    };
  }
}

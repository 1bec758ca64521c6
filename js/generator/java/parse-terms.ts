// Syntax nodes to types, annotations, expressions and statements.
import type { Node } from "web-tree-sitter";
import type { Position } from "../diagnostics.js";
import { literalValue } from "./literals.js";
import type { Annotation, Expression, Statement, SwitchCase, TypeRef } from "./syntax.js";

/** Deeper expressions are not looked into, so that no input can overflow the stack. */
const MAX_DEPTH = 400;

/** The named children, without comments. */
export function partsOf(node: Node | null | undefined): Node[] {
  return node?.namedChildren.filter((child) => !child.type.endsWith("_comment")) ?? [];
}

/** A field that the grammar requires, and so one that a tree without errors has. */
export function required(node: Node, field: string): Node {
  return node.childForFieldName(field) as Node;
}

export function isAnnotation(node: Node): boolean {
  return node.type === "annotation" || node.type === "marker_annotation";
}

export function dottedName(node: Node): string {
  if (node.childCount === 0) return node.text;
  const names = partsOf(node).filter((part) => !isAnnotation(part) && part.type !== "type_arguments");
  return names.map(dottedName).join(".");
}

export class TermParser {
  readonly #file: string;
  #depth = 0;

  constructor(file: string) {
    this.#file = file;
  }

  position(node: Node): Position {
    return { file: this.#file, line: node.startPosition.row + 1, column: node.startPosition.column + 1 };
  }

  type(node: Node): TypeRef {
    const use = { annotations: [], position: this.position(node) };
    switch (node.type) {
      case "annotated_type": {
        const parts = partsOf(node);
        return { ...this.type(parts[parts.length - 1]), annotations: this.annotations(parts) };
      }
      case "array_type":
        return this.withDimensions(this.type(required(node, "element")), node);
      case "wildcard": {
        const parts = partsOf(node);
        const bound = node.children.some((child) => child.type === "extends") ? parts.at(-1) : undefined;
        return { kind: "wildcard", ...use, annotations: this.annotations(parts), bound: bound && this.type(bound) };
      }
      case "generic_type": {
        const [base, args] = partsOf(node);
        return { kind: "named", ...use, name: dottedName(base), args: partsOf(args).map((arg) => this.type(arg)) };
      }
      case "scoped_type_identifier":
        return {
          kind: "named",
          name: dottedName(node),
          args: [],
          ...use,
          annotations: this.annotations(partsOf(node)),
        };
      default:
        return { kind: "named", ...use, name: node.text, args: [] };
    }
  }

  /** `element` with the brackets that `node` has, as in `int grid[][]`. */
  withDimensions(element: TypeRef, node: Node): TypeRef {
    const brackets = node.childForFieldName("dimensions")?.children.filter((child) => child.type === "[") ?? [];
    return brackets.reduce(arrayOf, element);
  }

  annotations(nodes: readonly Node[]): Annotation[] {
    return nodes.filter(isAnnotation).map((node) => this.#annotation(node));
  }

  #annotation(node: Node): Annotation {
    const written = partsOf(node.childForFieldName("arguments")).map((part): [string, Expression] =>
      part.type === "element_value_pair"
        ? [required(part, "key").text, this.expression(required(part, "value"))]
        : ["value", this.expression(part)],
    );
    const name = dottedName(required(node, "name"));
    return { name, position: this.position(node), written: new Map(written), attributes: new Map() };
  }

  arguments(node: Node): Expression[] {
    return partsOf(node.childForFieldName("arguments")).map((arg) => this.expression(arg));
  }

  expression(node: Node): Expression {
    if (this.#depth === MAX_DEPTH) return { kind: "other", text: node.text };
    this.#depth++;
    const expression = this.#expression(node);
    this.#depth--;
    return expression;
  }

  #expression(node: Node): Expression {
    const { text, type } = node;
    const value = literalValue(type, text);
    if (value) return { kind: "literal", text, value };
    const field = (name: string): Expression => this.expression(required(node, name));
    const operator = (...names: string[]): Expression => {
      const symbol = node.childForFieldName("operator")?.text ?? "?:";
      return { kind: "operator", text, operator: symbol, operands: names.map(field) };
    };
    switch (type) {
      case "identifier":
      case "this":
      case "super":
        return { kind: "name", text, parts: [text] };
      case "field_access": {
        const owner = field("object");
        if (owner.kind !== "name") break;
        return { kind: "name", text, parts: [...owner.parts, required(node, "field").text] };
      }
      case "parenthesized_expression":
        return this.expression(partsOf(node)[0]);
      case "class_literal":
        return { kind: "class", text, type: this.type(partsOf(node)[0]) };
      case "element_value_array_initializer":
      case "array_initializer":
        return { kind: "array", text, items: partsOf(node).map((item) => this.expression(item)) };
      case "array_creation_expression":
        if (node.childForFieldName("value")) return field("value");
        return /^[^[]*\[\s*0\s*]/.test(text) ? { kind: "array", text, items: [] } : { kind: "other", text };
      case "annotation":
      case "marker_annotation":
        return { kind: "annotation", text, annotation: this.#annotation(node) };
      case "unary_expression":
        return operator("operand");
      case "binary_expression":
        return operator("left", "right");
      case "ternary_expression":
        return operator("condition", "consequence", "alternative");
      case "cast_expression":
        return { kind: "cast", text, type: this.type(required(node, "type")), operand: field("value") };
      case "object_creation_expression":
        if (node.lastChild?.type === "class_body") break;
        return { kind: "new", text, type: this.type(required(node, "type")), args: this.arguments(node) };
      case "method_invocation": {
        const target = node.childForFieldName("object") ? field("object") : undefined;
        return { kind: "call", text, target, name: required(node, "name").text, args: this.arguments(node) };
      }
      case "switch_expression":
        return { kind: "switch", text, subject: field("condition"), cases: this.#cases(required(node, "body")) };
      case "method_reference":
        return { kind: "methodReference", text, name: (node.lastChild as Node).text };
      case "lambda_expression": {
        const parameter = /([^\s(),]+)\s*\)?$/.exec(required(node, "parameters").text)?.[1] ?? "";
        const body = required(node, "body");
        if (body.type !== "block") return { kind: "lambda", text, parameter, body: field("body") };
        const [first] = this.statements(body);
        if (first?.kind === "return") return { kind: "lambda", text, parameter, body: first.value };
      }
    }
    return { kind: "other", text };
  }

  /** A label without statements falls through to the next. */
  #cases(block: Node): SwitchCase[] {
    const cases: SwitchCase[] = [];
    let labels: Node[] = [];
    for (const part of partsOf(block).flatMap(partsOf)) {
      if (part.type === "switch_label") labels.push(part);
      else if (labels.length > 0) {
        const [statement] = part.type === "block" ? partsOf(part) : [part];
        const given = /^(expression|return|yield)_statement$/.test(statement?.type)
          ? partsOf(statement).at(0)
          : undefined;
        const names = labels.some((label) => label.text === "default")
          ? []
          : labels.flatMap(partsOf).map(({ text }) => text);
        cases.push({ labels: names, value: given ? this.expression(given) : { kind: "other", text: part.text } });
        labels = [];
      }
    }
    return cases;
  }

  statements(block: Node): Statement[] {
    return partsOf(block).map((node): Statement => {
      const position = this.position(node);
      if (node.type === "explicit_constructor_invocation") {
        const kind = required(node, "constructor").type === "this" ? "this" : "super";
        return { kind, position, args: this.arguments(node) };
      }
      if (node.type === "switch_expression") return { kind: "expression", position, value: this.expression(node) };
      const isReturn = node.type === "return_statement";
      const inner = isReturn || node.type === "expression_statement" ? partsOf(node).at(0) : undefined;
      if (!inner) return { kind: "other", position };
      if (isReturn || inner.type !== "assignment_expression" || required(inner, "operator").text !== "=") {
        return { kind: isReturn ? "return" : "expression", position, value: this.expression(inner) };
      }
      const [target, value] = ["left", "right"].map((side) => this.expression(required(inner, side)));
      return { kind: "assign", position, target, value };
    });
  }
}

export function arrayOf(element: TypeRef): TypeRef {
  return { kind: "array", element, annotations: [], position: element.position };
}

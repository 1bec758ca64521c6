// Syntax nodes to types, annotations and expressions.
import type { Node } from "web-tree-sitter";
import type { Position } from "../diagnostics.js";
import { literalValue } from "./literals.js";
import { StatementParser } from "./parse-statements.js";
import { dottedName, isAnnotation, partsOf, required } from "./syntax-nodes.js";
import type { Annotation, Expression, NamedType, Statement, TypeDeclaration, TypeRef } from "./syntax.js";
import { nameExpression } from "./synthetic.js";

/** Deeper expressions and statements are not looked into, so that no input can overflow the stack. */
const MAX_DEPTH = 400;

export class TermParser {
  readonly #file: string;
  readonly #statements = new StatementParser(this);
  readonly #classBody?: (body: Node, base: NamedType) => TypeDeclaration;
  #depth = 0;

  /** `classBody` parses the body of an anonymous class. */
  constructor(file: string, classBody?: (body: Node, base: NamedType) => TypeDeclaration) {
    this.#classBody = classBody;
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
        return { ...(this.type(base) as NamedType), args: partsOf(args).map((arg) => this.type(arg)) };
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
    // The first bracket is the outermost array, and has the annotations before it.
    const brackets: Node[][] = [[]];
    for (const child of node.childForFieldName("dimensions")?.children ?? []) {
      if (child.type === "]") brackets.unshift([]);
      else brackets[0].push(child);
    }
    return brackets
      .slice(1)
      .reduce((inner, nodes): TypeRef => ({ ...arrayOf(inner), annotations: this.annotations(nodes) }), element);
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
    return this.nested(() => this.#expression(node)) ?? { kind: "other", text: node.text };
  }

  statements(block: Node): Statement[] {
    return this.#statements.parse(block);
  }

  /** What `parse` gives one level further down, if there is room for one. */
  nested<T>(parse: () => T): T | undefined {
    if (this.#depth === MAX_DEPTH) return undefined;
    this.#depth++;
    const result = parse();
    this.#depth--;
    return result;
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
      case "type_identifier":
      case "this":
      case "super":
        return { kind: "name", text, parts: [text] };
      case "field_access": {
        const owner = field("object");
        const name = required(node, "field").text;
        if (owner.kind !== "name") return { kind: "member", text, target: owner, name };
        return { kind: "name", text, parts: [...owner.parts, name] };
      }
      case "array_access":
        return { kind: "operator", text, operator: "[]", operands: [field("array"), field("index")] };
      case "instanceof_expression": {
        const tested = node.childForFieldName("right");
        const binding = node.childForFieldName("name")?.text;
        if (!tested) break;
        return { kind: "instanceof", text, operand: field("left"), type: this.type(tested), binding };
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
      case "object_creation_expression": {
        const [made, args] = [this.type(required(node, "type")), this.arguments(node)];
        if (node.lastChild?.type !== "class_body") return { kind: "new", text, type: made, args };
        const declaration = this.#classBody?.(node.lastChild, made as NamedType);
        return { kind: "other", text, anonymous: declaration && { declaration, args } };
      }
      case "method_invocation": {
        const object = node.childForFieldName("object");
        // In `Base.super.name()`, the grammar has the interface for the object.
        const isSuper = object?.nextNamedSibling?.type === "super";
        const written = object ? this.expression(object) : undefined;
        const target = isSuper && written?.kind === "name" ? nameExpression(...written.parts, "super") : written;
        return { kind: "call", text, target, name: required(node, "name").text, args: this.arguments(node) };
      }
      case "switch_expression":
        return { kind: "switch", text, ...this.#statements.switch(node, "yield") };
      case "method_reference": {
        const target = this.expression(partsOf(node)[0]);
        return { kind: "methodReference", text, target, name: (node.lastChild as Node).text };
      }
      case "lambda_expression": {
        const [list, body] = [required(node, "parameters"), required(node, "body")];
        const names = list.type === "identifier" ? [list] : partsOf(list);
        const parameters = names.map((each) => (each.childForFieldName("name") ?? each).text);
        if (body.type === "block") return { kind: "lambda", text, parameters, body: this.statements(body) };
        const result: Statement = /^(assignment|update)_expression$/.test(body.type)
          ? this.#statements.effect(body)
          : { kind: "return", position: this.position(body), value: field("body") };
        return { kind: "lambda", text, parameters, body: [result] };
      }
    }
    return { kind: "other", text };
  }
}

export function arrayOf(element: TypeRef): TypeRef {
  return { kind: "array", element, annotations: [], position: element.position };
}

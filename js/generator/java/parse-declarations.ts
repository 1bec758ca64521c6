// A syntax tree without errors to the declarations of one file.
import type { Node } from "web-tree-sitter";
import { typeOfDeclaration } from "./inheritance.js";
import { arrayOf, TermParser } from "./parse-terms.js";
import { dottedName, isAnnotation, partsOf, required } from "./syntax-nodes.js";
import type {
  CompilationUnit,
  Declaration,
  Import,
  Method,
  ModuleDeclaration,
  NamedType,
  Parameter,
  TypeDeclaration,
  TypeParameter,
} from "./syntax.js";
import { emptyClass } from "./synthetic.js";

const TYPE_KINDS = new Map<string, TypeDeclaration["kind"]>([
  ["class_declaration", "class"],
  ["interface_declaration", "interface"],
  ["record_declaration", "record"],
  ["enum_declaration", "enum"],
  ["annotation_type_declaration", "annotation"],
]);

/** The grammar also takes loose statements at the top of a file, which Java does not. */
export function isTopLevel(node: Node): boolean {
  return TYPE_KINDS.has(node.type) || /^(package|import|module)_declaration$/.test(node.type);
}

function childOfType(node: Node, ...types: string[]): Node | undefined {
  return node.namedChildren.find((child) => types.includes(child.type));
}

function nameIn(node: Node): string {
  return dottedName(childOfType(node, "identifier", "scoped_identifier") as Node);
}

function has(node: Node, type: string): boolean {
  return node.children.some((child) => child.type === type);
}

function moduleOf(node: Node): ModuleDeclaration {
  const directives = partsOf(required(node, "body"));
  const isTransitive = (directive: Node): boolean => partsOf(directive).some(({ text }) => text === "transitive");
  return {
    name: nameIn(node),
    exports: directives.filter(({ type }) => type === "exports_module_directive").map(nameIn),
    transitive: directives.filter(isTransitive).map(nameIn),
  };
}

/** A compact source file is a program: its `main` stands at the top, and no other file can name what it declares. */
export function isCompact(root: Node): boolean {
  return partsOf(root).some((node) => node.type === "method_declaration" && required(node, "name").text === "main");
}

export function parseUnit(root: Node, file: string): CompilationUnit {
  const packageNode = childOfType(root, "package_declaration");
  const imports = root.namedChildren.filter((node) => node.type === "import_declaration");
  const moduleNode = childOfType(root, "module_declaration");
  const unit: CompilationUnit = {
    file,
    package: packageNode ? nameIn(packageNode) : "",
    imports: imports
      .filter((node) => !has(node, "module"))
      .map((node): Import => ({ name: nameIn(node), static: has(node, "static"), wildcard: has(node, "asterisk") })),
    importedModules: imports.filter((node) => has(node, "module")).map(nameIn),
    types: [],
    module: moduleNode && moduleOf(moduleNode),
  };
  if (isCompact(root)) return unit;
  const parser = new DeclarationParser(unit);
  for (const [node, doc] of documented(root)) {
    if (TYPE_KINDS.has(node.type)) unit.types.push(parser.type(node, doc));
  }
  // As in a class file, the package's annotations stand on a type that no name can reach.
  const annotations = new TermParser(file).annotations(partsOf(packageNode));
  if (annotations.length > 0) {
    const holder = emptyClass(`${unit.package}.package-info`, annotations[0].position);
    unit.types.push({ ...holder, kind: "annotation", unit, annotations });
  }
  return unit;
}

/** Adjacent lines that start with `///` are one comment. */
function withMarkdownLine(doc: string | undefined, line: Node): string {
  const above = line.previousNamedSibling;
  const continues =
    doc &&
    above?.type === "line_comment" &&
    above.text.startsWith("///") &&
    above.endPosition.row + 1 === line.startPosition.row;
  return `${continues ? doc.slice(0, -" */".length) : "/**\n"} *${line.text.slice("///".length).replace(/^(?=\S)/, " ")}\n */`;
}

/** The children of `parent`, each with the Javadoc before it. */
function documented(parent: Node | null): [Node, string | undefined][] {
  const found: [Node, string | undefined][] = [];
  let doc: string | undefined;
  for (const node of parent?.namedChildren ?? []) {
    if (node.type === "enum_body_declarations") found.push(...documented(node));
    else if (node.type === "line_comment" && /^\/\/\/(?!\/)/.test(node.text)) doc = withMarkdownLine(doc, node);
    else if (node.type.endsWith("_comment")) doc = node.text.startsWith("/**") ? node.text : doc;
    else {
      found.push([node, doc]);
      doc = undefined;
    }
  }
  return found;
}

class DeclarationParser {
  readonly #unit: CompilationUnit;
  readonly #terms: TermParser;

  constructor(unit: CompilationUnit) {
    this.#unit = unit;
    this.#terms = new TermParser(unit.file, (body, base) => this.#anonymous(body, base));
  }

  #anonymous(body: Node, superclass: NamedType): TypeDeclaration {
    const declaration: TypeDeclaration = { ...emptyClass("", superclass.position), unit: this.#unit, superclass };
    for (const member of partsOf(body)) this.#member(member, undefined, declaration);
    return declaration;
  }

  type(node: Node, doc: string | undefined, outer?: TypeDeclaration): TypeDeclaration {
    const kind = TYPE_KINDS.get(node.type) as TypeDeclaration["kind"];
    const implied = [...(kind === "interface" ? ["abstract"] : []), ...(isInterface(outer) ? ["public"] : [])];
    const head = this.#head(node, required(node, "name"), doc, implied);
    const topLevelName = this.#unit.package ? `${this.#unit.package}.${head.name}` : head.name;
    const supertypes = (list: Node | null | undefined): NamedType[] =>
      partsOf(list).map((part) => this.#terms.type(part) as NamedType);
    const declaration: TypeDeclaration = {
      ...head,
      kind,
      qualifiedName: outer ? `${outer.qualifiedName}.${head.name}` : topLevelName,
      binaryName: outer ? `${outer.binaryName}$${head.name}` : topLevelName,
      unit: this.#unit,
      outer,
      typeParameters: this.#typeParameters(node),
      superclass: supertypes(node.childForFieldName("superclass"))[0],
      interfaces: supertypes(partsOf(childOfType(node, "super_interfaces", "extends_interfaces"))[0]),
      components: this.#parameters(node),
      fields: [],
      methods: [],
      constructors: [],
      constants: [],
      nested: [],
      initializers: [],
      staticInitializers: [],
      subtypes: [],
    };
    for (const [member, memberDoc] of documented(required(node, "body"))) this.#member(member, memberDoc, declaration);
    return declaration;
  }

  #member(node: Node, doc: string | undefined, owner: TypeDeclaration): void {
    switch (node.type) {
      case "field_declaration":
      case "constant_declaration":
        for (const declarator of node.childrenForFieldName("declarator")) {
          const value = declarator.childForFieldName("value");
          const implied = isInterface(owner) ? ["public", "static", "final"] : [];
          owner.fields.push({
            kind: "field",
            ...this.#head(node, required(declarator, "name"), doc, implied),
            owner,
            type: this.#terms.withDimensions(this.#terms.type(required(node, "type")), declarator),
            initializer: value ? this.#terms.expression(value) : undefined,
          });
        }
        break;
      case "method_declaration":
      case "annotation_type_element_declaration":
        owner.methods.push(this.#method(node, doc, owner));
        break;
      case "constructor_declaration":
      case "compact_constructor_declaration":
        owner.constructors.push(this.#method(node, doc, owner));
        break;
      case "enum_constant":
        owner.constants.push({
          ...this.#head(node, required(node, "name"), doc),
          args: this.#terms.arguments(node),
          methods: partsOf(node.childForFieldName("body"))
            .filter((part) => part.type === "method_declaration")
            .map((part) => this.#method(part, undefined, owner)),
        });
        break;
      case "block":
        owner.initializers.push(...this.#terms.statements(node));
        break;
      case "static_initializer": {
        const body = this.#terms.statements(partsOf(node)[0]);
        owner.staticInitializers.push({ kind: "block", position: this.#terms.position(node), body });
        break;
      }
      default:
        if (TYPE_KINDS.has(node.type)) owner.nested.push(this.type(node, doc, owner));
    }
  }

  #method(node: Node, doc: string | undefined, owner: TypeDeclaration): Method {
    const [returned, body, value] = ["type", "body", "value"].map((field) => node.childForFieldName(field));
    const name = required(node, "name").text;
    // These two are often the longest bodies of a model, and JSON does not depend on them.
    const isUnused = name === "equals" || name === "hashCode";
    const compact = node.type === "compact_constructor_declaration";
    return {
      kind: returned ? "method" : "constructor",
      ...this.#head(node, required(node, "name"), doc, isInterface(owner) ? ["public"] : []),
      owner,
      typeParameters: this.#typeParameters(node),
      type: returned ? this.#terms.withDimensions(this.#terms.type(returned), node) : typeOfDeclaration(owner),
      parameters: compact ? owner.components : this.#parameters(node),
      body: !body
        ? undefined
        : isUnused
          ? [{ kind: "other", position: this.#terms.position(body), text: `${name}()` }]
          : this.#terms.statements(body),
      compact,
      varargs: node.childForFieldName("parameters")?.lastNamedChild?.type === "spread_parameter",
      defaultValue: value ? this.#terms.expression(value) : undefined,
    };
  }

  #parameters(node: Node): Parameter[] {
    return documented(node.childForFieldName("parameters"))
      .filter(([part]) => part.type !== "receiver_parameter")
      .map(([part, doc]) => {
        const varargs = childOfType(part, "variable_declarator");
        const type = this.#terms.withDimensions(this.#terms.type(required(part, "type")), part);
        return { type: varargs ? arrayOf(type) : type, ...this.#head(part, required(varargs ?? part, "name"), doc) };
      });
  }

  #typeParameters(node: Node): TypeParameter[] {
    return partsOf(node.childForFieldName("type_parameters")).map((parameter) => {
      const [name, bounds] = partsOf(parameter).filter((part) => !isAnnotation(part));
      return { name: name.text, bound: bounds && this.#terms.type(partsOf(bounds)[0]) };
    });
  }

  #head(node: Node, name: Node, doc: string | undefined, implied: readonly string[] = []): Declaration {
    const parts = partsOf(childOfType(node, "modifiers"));
    const written = parts.filter((part) => !isAnnotation(part)).map((part) => part.text);
    const modifiers = new Set([...written, ...implied]);
    if (modifiers.has("private")) modifiers.delete("public");
    const position = this.#terms.position(name);
    return { name: name.text, position, modifiers, annotations: this.#terms.annotations(parts), doc };
  }
}

function isInterface(declaration: TypeDeclaration | undefined): boolean {
  return declaration?.kind === "interface" || declaration?.kind === "annotation";
}

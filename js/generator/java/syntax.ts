// Java declarations as plain data. The parser makes them; `link` then fills in the members that are not readonly.
import type { Position } from "../diagnostics.js";

export interface CompilationUnit {
  readonly file: string;
  /** Empty for the unnamed package. */
  readonly package: string;
  /** Once linked, with a wildcard for each package of the `importedModules`. */
  readonly imports: Import[];
  readonly importedModules?: readonly string[];
  readonly types: TypeDeclaration[];
  /** Of a `module-info.java`. */
  readonly module?: ModuleDeclaration;
}

export interface ModuleDeclaration {
  readonly name: string;
  readonly exports: readonly string[];
  /** The modules that come with an import of this one. */
  readonly transitive: readonly string[];
}

export interface Import {
  readonly name: string;
  readonly static: boolean;
  readonly wildcard: boolean;
  /** Any other import shadows it. */
  readonly ofModule?: boolean;
}

export type TypeRef = NamedType | ArrayType | WildcardType;

interface TypeUse {
  /** Those in the type itself, as in `List<@NotNull String>`. The ones before a declaration belong to that. */
  annotations: readonly Annotation[];
  readonly position: Position;
}

/** A class, a primitive or a type variable. */
export interface NamedType extends TypeUse {
  readonly kind: "named";
  /** Qualified once linked, if the sources, an import or the table of library types knows it. Else as written. */
  name: string;
  readonly args: readonly TypeRef[];
  declaration?: TypeDeclaration;
  variable?: TypeParameter;
}

export interface ArrayType extends TypeUse {
  readonly kind: "array";
  readonly element: TypeRef;
}

export interface WildcardType extends TypeUse {
  readonly kind: "wildcard";
  /** After `extends`. */
  readonly bound?: TypeRef;
}

export interface TypeParameter {
  readonly name: string;
  readonly bound?: TypeRef;
}

/** The value of a constant expression, or of an annotation's attribute. */
export type Value =
  | { readonly kind: "string" | "char"; readonly value: string }
  | { readonly kind: "boolean"; readonly value: boolean }
  | { readonly kind: "int" | "long"; readonly value: bigint }
  | { readonly kind: "float" | "double"; readonly value: number }
  | { readonly kind: "null" }
  /** `owner` is qualified where it is known. A constant of a class outside the sources looks the same. */
  | { readonly kind: "enum"; readonly owner: string; readonly name: string; readonly declaration?: TypeDeclaration }
  | { readonly kind: "class"; readonly type: TypeRef }
  | { readonly kind: "array"; readonly items: readonly Value[] }
  | { readonly kind: "annotation"; readonly annotation: Annotation }
  /** Not a constant, or one from outside the sources. `text` is as written. */
  | { readonly kind: "unknown"; readonly text: string };

export type Expression = { readonly text: string } & (
  | { readonly kind: "literal"; readonly value: Value }
  /** `a`, `a.b.C` or `this.a`. */
  | { readonly kind: "name"; readonly parts: readonly string[] }
  | { readonly kind: "class"; readonly type: TypeRef }
  | { readonly kind: "array"; readonly items: readonly Expression[] }
  | { readonly kind: "annotation"; readonly annotation: Annotation }
  /** One operand, two, or the three of `?:`. `[]` is an array's element. */
  | { readonly kind: "operator"; readonly operator: string; readonly operands: readonly Expression[] }
  | { readonly kind: "cast"; readonly type: TypeRef; readonly operand: Expression }
  | { readonly kind: "new"; readonly type: TypeRef; readonly args: readonly Expression[] }
  | { readonly kind: "call"; readonly target?: Expression; readonly name: string; readonly args: readonly Expression[] }
  /** A field of something that is no name, as in `first().code`. */
  | { readonly kind: "member"; readonly target: Expression; readonly name: string }
  | { readonly kind: "instanceof"; readonly operand: Expression; readonly type: TypeRef; readonly binding?: string }
  /** A body that is an expression has become a `return`. */
  | { readonly kind: "lambda"; readonly parameters: readonly string[]; readonly body: readonly Statement[] }
  | ({ readonly kind: "switch" } & Switch)
  | { readonly kind: "methodReference"; readonly target: Expression; readonly name: string }
  /** Of an anonymous class, `anonymous` has the members, none of which is linked, and the constructor's arguments. */
  | {
      readonly kind: "other";
      readonly anonymous?: { readonly declaration: TypeDeclaration; readonly args: readonly Expression[] };
    }
);

export interface Switch {
  readonly subject: Expression;
  readonly cases: readonly SwitchCase[];
}

/** A case with an arrow has got the `break` or the `yield` that it implies. One without falls through. */
export interface SwitchCase {
  readonly labels: readonly Expression[];
  readonly isDefault: boolean;
  readonly body: readonly Statement[];
}

export interface Catch {
  readonly types: readonly TypeRef[];
  readonly name: string;
  readonly body: readonly Statement[];
}

/** Types are linked only in the expressions of a body's outermost statements. */
export type Statement = { readonly position: Position } &
  /** `a += b` has the operator `+`, and so has `a++`. */
  (
    | { readonly kind: "assign"; readonly target: Expression; readonly value: Expression; readonly operator?: string }
    | { readonly kind: "expression" | "throw" | "yield"; readonly value: Expression }
    | { readonly kind: "return"; readonly value?: Expression }
    | { readonly kind: "this" | "super"; readonly args: readonly Expression[] }
    | { readonly kind: "local"; readonly name: string; readonly type: TypeRef; readonly value?: Expression }
    | { readonly kind: "block"; readonly body: readonly Statement[] }
    | {
        readonly kind: "if";
        readonly test: Expression;
        readonly body: readonly Statement[];
        readonly otherwise: readonly Statement[];
      }
    | {
        readonly kind: "forEach";
        readonly name: string;
        readonly type: TypeRef;
        readonly value: Expression;
        readonly body: readonly Statement[];
      }
    /** A `while`, or a `for`, which stands in a block with its initializers. */
    | {
        readonly kind: "loop";
        readonly test?: Expression;
        readonly body: readonly Statement[];
        readonly update: readonly Statement[];
      }
    | ({ readonly kind: "switch" } & Switch)
    | { readonly kind: "try"; readonly body: readonly Statement[]; readonly catches: readonly Catch[] }
    | { readonly kind: "break" | "continue" }
    /** `runs` is what a `synchronized` block or a `try` with resources or a `finally` runs if nothing throws. */
    | { readonly kind: "other"; readonly text: string; readonly runs?: readonly Statement[] }
  );

export interface Annotation {
  /** Qualified, as a `NamedType`'s is. A nested one has dots: `jakarta.validation.constraints.Size.List`. */
  name: string;
  readonly position: Position;
  readonly written: ReadonlyMap<string, Expression>;
  /**
   * What is written, and the defaults of an annotation that the sources declare. One element written without braces
   * is not wrapped in an array.
   */
  attributes: ReadonlyMap<string, Value>;
  declaration?: TypeDeclaration;
}

export interface Declaration {
  readonly name: string;
  readonly position: Position;
  /** With the implied ones, such as `public` for the members of an interface. */
  readonly modifiers: ReadonlySet<string>;
  annotations: readonly Annotation[];
  /** The Javadoc comment, as written. One in Markdown has been given the traditional form. */
  readonly doc?: string;
}

export interface Parameter extends Declaration {
  readonly type: TypeRef;
}

export interface Field extends Declaration {
  readonly kind: "field";
  readonly owner: TypeDeclaration;
  readonly type: TypeRef;
  readonly initializer?: Expression;
  /** The initializer of a `@Builder.Default` field, where Lombok has taken it away from the field. */
  readonly builderDefault?: Expression;
}

/** A method, a constructor, or an element of an annotation type. */
export interface Method extends Declaration {
  readonly kind: "method" | "constructor";
  readonly owner: TypeDeclaration;
  readonly typeParameters: readonly TypeParameter[];
  /** A constructor's is its class. */
  readonly type: TypeRef;
  readonly parameters: readonly Parameter[];
  readonly body?: readonly Statement[];
  /** Of a getter by Lombok: the field whose annotations it has in some versions, unless the config settles that. */
  readonly mayCopyFrom?: string;
  /** A record's compact constructor. */
  readonly compact?: boolean;
  /** Its last parameter is written with `...`. */
  readonly varargs?: boolean;
  /** An annotation element's. */
  readonly defaultValue?: Expression;
}

export interface EnumConstant extends Declaration {
  readonly args: readonly Expression[];
  /** Those of the constant's own body. */
  readonly methods: readonly Method[];
}

export interface TypeDeclaration extends Declaration {
  readonly kind: "class" | "interface" | "record" | "enum" | "annotation";
  /** `com.acme.Job.Nightly`. */
  readonly qualifiedName: string;
  /** `com.acme.Job$Nightly`. */
  readonly binaryName: string;
  readonly unit: CompilationUnit;
  readonly outer?: TypeDeclaration;
  readonly typeParameters: readonly TypeParameter[];
  readonly superclass?: NamedType;
  readonly interfaces: readonly NamedType[];
  readonly components: readonly Parameter[];
  /** Once linked, these three also hold what the compiler and Lombok would add. */
  fields: Field[];
  methods: Method[];
  constructors: Method[];
  readonly constants: EnumConstant[];
  readonly nested: TypeDeclaration[];
  /** The instance initializer blocks. */
  readonly initializers: Statement[];
  /** One block for each `static { }`. */
  readonly staticInitializers: Statement[];
  /** The name by which Java code knows it, where that is not its own: `Order` for a template `_Order`. */
  publicName?: string;
  /** It stands for the class that Immutables generates from it. */
  isImmutable?: boolean;
  /** The sources only name it, as a subtype of one of theirs. */
  readonly isOutside?: boolean;
  /** The direct ones, in the order of their files. */
  readonly subtypes: TypeDeclaration[];
}

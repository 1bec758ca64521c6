import { nameErrorClass, ANCESTRY } from "./ancestry.js";
import { HIDDEN, showsSecret, withoutSecret } from "./secrets.js";
import { stackTraces } from "./stack-traces.js";
import { boundedName, boundedPath, isEngineLimit } from "./wording.js";

/** One step of a path: a JSON name, or an index into an array. */
export type PathStep = string | number;

/** Where a failure happened, and what caused it. */
export interface ErrorDetails {
  readonly path?: readonly PathStep[];
  readonly line?: number;
  readonly column?: number;
  readonly excerpt?: string;
  readonly cause?: unknown;
  /** A value that the error must not show. It is taken out of the message, and a cause that has it is left out. */
  readonly secret?: string;
  /** For the developer: it ends the error's message, and is left out of its issue. */
  readonly advice?: string;
}

/** One fault of the input, in words that are fit for an API's client. */
export interface Issue {
  readonly path: readonly PathStep[];
  readonly message: string;
  readonly line?: number;
  readonly column?: number;
}

const ISSUE_MESSAGE: unique symbol = /* @__PURE__ */ Symbol("issueMessage");
const MAX_PRINTED_STEPS = 24;
const MAX_PRINTED_NAME = 60;

function formatStep(step: PathStep): string {
  if (typeof step === "number") return `[${step}]`;
  if (step.length > MAX_PRINTED_NAME) return `[${JSON.stringify(step.slice(0, MAX_PRINTED_NAME))}…]`;
  return /^[A-Za-z_$][\w$]*$/.test(step) ? `.${step}` : `[${JSON.stringify(step)}]`;
}

function describePlace({ path = [], line, column, excerpt }: ErrorDetails): string {
  if (path.length === 0 && line === undefined) return "";
  const half = MAX_PRINTED_STEPS / 2;
  let steps = "";
  for (let index = 0; index < path.length; index++) {
    if (index < half || index >= path.length - half) steps += formatStep(path[index]);
    else if (index === half) steps += "…";
  }
  const position = line === undefined ? "" : ` (line ${line}, column ${column})`;
  return `\n  at $${steps}${position}${excerpt ? `: ${excerpt}` : ""}`;
}

/** The errors whose first cause may be a full stack. */
const overflows = /* @__PURE__ */ new WeakSet<object>();

/** Until its `stack` is first read, an error holds the functions that were running, and with them their document. */
function releaseFrames(error: unknown): void {
  try {
    if (error instanceof Error) void error.stack;
  } catch {
    // A program's own way to print stacks has failed, which must not replace the error.
  }
}

/** The base of every failure: one `catch` turns bad input into a 400 or a dead letter. */
export class JsonProcessingError extends Error {
  /** What went wrong, without the place that `message` adds. */
  declare readonly originalMessage: string;
  /** The JSON names and indexes that lead to the fault, such as `["payments", 2]`. */
  declare readonly path: readonly PathStep[];
  /** The line of the faulty token, from 1. Only for input. */
  declare readonly line: number | undefined;
  /** The column of the faulty token in UTF-16 units, from 1. Only for input. */
  declare readonly column: number | undefined;
  /** With `includeSourceInLocation`, a little of the input around the faulty token. */
  declare readonly excerpt: string | undefined;

  constructor(words: string, details: ErrorDetails = {}) {
    const { secret, cause, path = [] } = details;
    const conceal = (text: string): string => (secret ? withoutSecret(text, secret) : text);
    const [message, advice] = [conceal(words), conceal(details.advice ?? "")];
    const advised = advice ? `${message} ${advice}` : message;
    const hasCause = "cause" in details && !(secret && showsSecret(cause, secret));
    const text = advised + describePlace(details);
    const limit = Error.stackTraceLimit;
    try {
      if (stackTraces.areOff) Error.stackTraceLimit = 0;
      super(text, hasCause ? { cause } : undefined);
    } finally {
      if (stackTraces.areOff) Error.stackTraceLimit = limit;
    }
    this.originalMessage = advised;
    if (advice) Object.defineProperty(this, ISSUE_MESSAGE, { value: message });
    this.path = boundedPath(path);
    this.line = details.line;
    this.column = details.column;
    this.excerpt = details.excerpt;
    // Printing a stack runs the program's own code, for which there is no room after an overflow.
    if ((cause instanceof RangeError && isEngineLimit(cause)) || overflows.has(cause as object)) overflows.add(this);
    else for (const error of [!stackTraces.areOff && this, hasCause && cause]) releaseFrames(error);
  }

  /** This fault and, with `maxErrors`, the others of the same input. */
  get issues(): readonly Issue[] {
    return [
      {
        path: this.path,
        message: (this as { [ISSUE_MESSAGE]?: string })[ISSUE_MESSAGE] ?? this.originalMessage,
        line: this.line,
        column: this.column,
      },
    ];
  }

  set issues(value: readonly Issue[]) {
    Object.defineProperty(this, "issues", { value, writable: true, enumerable: true, configurable: true });
  }

  /** `instanceof` also holds for an error from another copy of the library, such as its `require` build. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    if (!Object.hasOwn(this.prototype, ANCESTRY))
      return Object.prototype.isPrototypeOf.call(this.prototype, value as object);
    return (
      (value as { [ANCESTRY]?: readonly string[] } | null | undefined)?.[ANCESTRY]?.includes(this.prototype.name) ??
      false
    );
  }

  static {
    nameErrorClass(this, "JsonProcessingError");
  }
}

/** The input is not JSON, or not in an encoding that JSON allows. */
export class JsonParseError extends JsonProcessingError {
  static {
    nameErrorClass(this, "JsonParseError");
  }
}

/** The input ends in the middle of a value. */
export class JsonEOFError extends JsonParseError {
  static {
    nameErrorClass(this, "JsonEOFError");
  }
}

/** The input or the output is past one of the mapper's `limits`. */
export class StreamConstraintsError extends JsonProcessingError {
  static {
    nameErrorClass(this, "StreamConstraintsError");
  }
}

/** The JSON and the model do not fit together. */
export class JsonMappingError extends JsonProcessingError {
  static {
    nameErrorClass(this, "JsonMappingError");
  }
}

/** The model or the mapper's configuration is wrong, whatever the input. */
export class InvalidDefinitionError extends JsonMappingError {
  static {
    nameErrorClass(this, "InvalidDefinitionError");
  }
}

/** A constructor or a factory threw; `cause` is what it threw. */
export class ValueInstantiationError extends JsonMappingError {
  static {
    nameErrorClass(this, "ValueInstantiationError");
  }
}

/** The input is JSON, but not what the type asks for. */
export class MismatchedInputError extends JsonMappingError {
  static {
    nameErrorClass(this, "MismatchedInputError");
  }
}

/** A number is outside the range of its type. */
export class InputCoercionError extends MismatchedInputError {
  static {
    nameErrorClass(this, "InputCoercionError");
  }
}

/** A scalar cannot be understood as its type, such as `"many"` for an integer. */
export class InvalidFormatError extends MismatchedInputError {
  static {
    nameErrorClass(this, "InvalidFormatError");
  }
}

/** A `null` stands where the model allows none. */
export class InvalidNullError extends MismatchedInputError {
  static {
    nameErrorClass(this, "InvalidNullError");
  }
}

/** A type id is missing or unknown, or no subtype can be deduced. */
export class InvalidTypeIdError extends MismatchedInputError {
  /** The id that was found, or `null` if there was none. */
  readonly typeId: string | null;
  readonly knownTypeIds: readonly string[];

  constructor(message: string, details: ErrorDetails & { typeId: string | null; knownTypeIds: readonly string[] }) {
    super(message, details);
    this.typeId = details.secret && details.typeId ? HIDDEN : details.typeId && boundedName(details.typeId);
    this.knownTypeIds = details.knownTypeIds;
  }

  static {
    nameErrorClass(this, "InvalidTypeIdError");
  }
}

/** A property of the input has no place in the class. */
export class PropertyBindingError extends MismatchedInputError {
  readonly propertyName: string;
  readonly knownPropertyIds: readonly string[];

  constructor(message: string, details: ErrorDetails & { propertyName: string; knownPropertyIds: readonly string[] }) {
    super(message, details);
    this.propertyName = details.propertyName && boundedName(details.propertyName);
    this.knownPropertyIds = details.knownPropertyIds;
  }

  static {
    nameErrorClass(this, "PropertyBindingError");
  }
}

/** The class does not know a property, and `failOnUnknownProperties` is on. */
export class UnrecognizedPropertyError extends PropertyBindingError {
  static {
    nameErrorClass(this, "UnrecognizedPropertyError");
  }
}

/** The class ignores a property, and `failOnIgnoredProperties` is on. */
export class IgnoredPropertyError extends PropertyBindingError {
  static {
    nameErrorClass(this, "IgnoredPropertyError");
  }
}

// The pieces that error messages are made of. Input is always quoted and shortened before it is echoed.

const MAX_PREVIEW = 60;
const MAX_THROWN = 500;
const MAX_LISTED = 20;
const MAX_NAME = 256;

export function shorten(text: string): string {
  return text.length > MAX_PREVIEW ? `${text.slice(0, MAX_PREVIEW)}…` : text;
}

/** A name of the input for a field of an error. The copy lets go of a long one, where a slice would keep it alive. */
export function boundedName(name: string): string {
  return name.length > MAX_NAME + 1 ? [...name.slice(0, MAX_NAME), "…"].join("") : name;
}

export function boundedPath(path: readonly (string | number)[]): (string | number)[] {
  return path.map((step) => (typeof step === "string" ? boundedName(step) : step));
}

export function quote(text: string): string {
  return JSON.stringify(shorten(text));
}

export function listOf(items: readonly (string | number | boolean)[]): string {
  if (items.length === 0) return "none";
  const shown = items.slice(0, MAX_LISTED).map((item) => (typeof item === "string" ? quote(item) : String(item)));
  return shown.join(", ") + (items.length > MAX_LISTED ? ` and ${items.length - MAX_LISTED} more` : "");
}

/** A JavaScript value in a few words. Runs none of the value's own code. */
export function describeValue(value: unknown): string {
  if (typeof value === "string") return `the string ${quote(value)}`;
  if (typeof value === "function") return `the function ${value.name || "without a name"}`;
  if (value === null || value === undefined) return String(value);
  if (typeof value !== "object") return `the ${typeof value} ${shorten(String(value))}`;
  if (Array.isArray(value)) return "an array";
  const name = (Object.getPrototypeOf(value) as { constructor?: { name?: string } } | null)?.constructor?.name;
  return !name || name === "Object" ? "a plain object" : `an instance of ${name}`;
}

/** What user code threw, in a few words. */
export function describeThrown(thrown: unknown): string {
  try {
    const error = Object(thrown) as { message?: unknown; originalMessage?: unknown };
    const message = error.originalMessage ?? error.message;
    // An error that has come out through nested reads quotes each of the others, and its end has the first cause.
    if (typeof message === "string")
      return message.length > 2 * MAX_THROWN ? `${shorten(message)}${message.slice(-MAX_THROWN)}` : message;
  } catch {
    // A getter has thrown in turn.
  }
  return describeValue(thrown);
}

/** Edits between two words, where swapping neighbours counts as one. */
function distance(a: string, b: string): number {
  let older: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(previous[j] + 1, row[j - 1] + 1, previous[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) row[j] = Math.min(row[j], older[j - 2] + 1);
    }
    [older, previous] = [previous, row];
  }
  return previous[b.length];
}

/** ` Did you mean "x"?` for the nearest of `known`, or nothing when none is near. */
export function suggestion(found: string, known: readonly string[]): string {
  if (found.length > MAX_PREVIEW) return "";
  const fold = (name: string): string => name.toLowerCase().replace(/[-_.]/g, "");
  const wanted = fold(found);
  let best: string | undefined;
  let bestDistance = Math.floor(wanted.length / 3) + 1;
  for (const name of known) {
    const folded = fold(name);
    if (name === found || Math.abs(folded.length - wanted.length) >= bestDistance) continue;
    const edits = distance(wanted, folded);
    if (edits < bestDistance) [best, bestDistance] = [name, edits];
  }
  return best === undefined ? "" : ` Did you mean ${quote(best)}?`;
}

const ENGINE_WORDS = [
  "maximum call stack size exceeded",
  "too much recursion",
  "invalid string length",
  "invalid array length",
  "invalid typed array length",
  "array buffer allocation failed",
  "map maximum size exceeded",
  "set maximum size exceeded",
  "cannot create a string longer",
  "out of memory",
];

/** Whether the JavaScript engine has run out of stack or of room. Any other `RangeError` is the program's own. */
export function isEngineLimit(thrown: unknown): boolean {
  // V8 ends the process if the stack runs out while it compiles a regular expression, so none is used here.
  const message = describeThrown(thrown).toLowerCase();
  return ENGINE_WORDS.some((words) => message.startsWith(words));
}

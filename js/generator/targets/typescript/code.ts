// TypeScript source as a tree that knows where it may break. Text from the user enters through `literal` or `key`.

export const WIDTH = 120;
const INDENT = "  ";

/** A string is source text as it stands. A group is on one line if it fits, and else has one item on each line. */
export type Code = string | Group;

interface Group {
  readonly open: string;
  readonly items: readonly Code[];
  readonly close: string;
  /** Never on one line. */
  readonly broken?: boolean;
}

export function isIdentifier(name: string): boolean {
  return /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(name);
}

export function literal(value: string | number | bigint | boolean | null | undefined): string {
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value !== "string") return Object.is(value, -0) ? "-0" : String(value);
  return JSON.stringify(value).replace(/[\u2028\u2029]/g, (mark) => `\\u${mark.charCodeAt(0).toString(16)}`);
}

/** A name in an object literal or a class body. Only brackets keep `__proto__` an ordinary key. */
export function key(name: string): string {
  if (name === "__proto__") return `[${literal(name)}]`;
  return isIdentifier(name) ? name : literal(name);
}

/** `target.name`, or `target["name"]`. */
export function access(target: string, name: string): string {
  return isIdentifier(name) ? `${target}.${name}` : `${target}[${literal(name)}]`;
}

export function wrap(before: string, code: Code, after = ""): Code {
  if (typeof code === "string") return before + code + after;
  return { ...code, open: before + code.open, close: code.close + after };
}

export function array(items: readonly Code[]): Code {
  return { open: "[", items, close: "]" };
}

/** Entries whose value is `undefined` are left out. */
export function object(entries: Iterable<readonly [string, Code | undefined]>, broken = false): Code {
  const items = [...entries].flatMap(([name, value]) => {
    if (value === undefined) return [];
    return [
      value === key(name) && isIdentifier(name) && !/^(true|false|null)$/.test(name)
        ? name
        : wrap(`${key(name)}: `, value),
    ];
  });
  return { open: "{", items, close: "}", broken };
}

/** A last argument that is an object breaks in place, as people write it. */
export function call(callee: string, ...args: Code[]): Code {
  const last = args.at(-1);
  if (typeof last !== "object" || last.open !== "{") return { open: `${callee}(`, items: args, close: ")" };
  const leading = args.slice(0, -1).map((arg) => `${flat(arg)}, `);
  return wrap(`${callee}(${leading.join("")}`, last, ")");
}

/** JSON-like data: literals, arrays and plain objects. */
export function data(value: unknown): Code {
  if (Array.isArray(value)) return array(value.map(data));
  if (typeof value !== "object" || value === null) return literal(value as Parameters<typeof literal>[0]);
  return object(Object.entries(value).map(([name, item]) => [name, item === undefined ? undefined : data(item)]));
}

/** On one line, however long. */
export function flat(code: Code): string {
  if (typeof code === "string") return code;
  const space = code.open.endsWith("{") && code.items.length > 0 ? " " : "";
  return code.open + space + code.items.map(flat).join(", ") + space + code.close;
}

export function print(code: Code, depth = 0): string {
  const margin = INDENT.repeat(depth);
  const line = margin + flat(code);
  if (typeof code === "string") return margin + code.replaceAll("\n", `\n${margin}`);
  if (code.items.length === 0 || (line.length <= WIDTH && !code.broken && !line.includes("\n"))) return line;
  const items = code.items.map((item) => print(wrap("", item, ","), depth + 1));
  return [margin + code.open, ...items, margin + code.close].join("\n");
}

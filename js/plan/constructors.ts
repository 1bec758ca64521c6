// What a constructor does with its parameters, as far as its source text shows. JavaScript has no other way to tell a
// constructor that hands its arguments on from one that has others. Names are compared within one function, so a
// minifier changes nothing.
import type { Class } from "../model/type.js";

const STRINGS_AND_COMMENTS = /\/\/.*|\/\*[^]*?\*\/|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`(?:\\.|[^`\\])*`/g;
const HEAD = /^function\b[^(]*\(|(?<![\w$.#])constructor\s*\(/;
/** `super(`, and what compilers make of it for ES5. */
const SUPER_CALL = /\bsuper\s*\(|\.(?:call|apply)\(\s*this\s*,?|_callSuper\(\s*this\s*,[^,)]*,?\s*\[?/;
/** What may follow a parameter that is handed on as the same thing: a fallback, or a call such as `.trim()`. */
const TOUCH_UP = /\s*(\?\?|\|\||\??\.[\w$]+\().*/s;
const WORDS = /[\p{ID_Continue}$]+/gu;

export interface Constructor {
  /** Each as it is written, without its default: a name, a `...rest` or a pattern. */
  readonly parameters: readonly string[];
  readonly defaults: readonly string[];
  readonly body: string;
}

/** The items of the list that starts at `start`, and where its closing bracket is. */
function listAt(text: string, start: number): [items: string[], end: number] {
  const items = [""];
  let at = start;
  for (let depth = 0; at < text.length; at++) {
    const char = text[at];
    if ("([{".includes(char)) depth++;
    else if (")]}".includes(char) && depth-- === 0) break;
    if (char === "," && depth === 0) items.push("");
    else items[items.length - 1] += char;
  }
  return [items.map((item) => item.trim()).filter((item) => item !== ""), at];
}

/** Leaves no quote or bracket that is not code. A template keeps its words, which may be parameters. */
function blanked(found: string): string {
  return found[0] === "/" ? " " : found[0] === "`" ? `(${found.match(WORDS)?.join("+")})` : "0";
}

/** The text of a function or a class. Undefined where the engine does not keep it. */
export function sourceOf(code: Function): string | undefined {
  const text = Function.prototype.toString.call(code);
  return /\[(native |byte)code\]\s*\}\s*$/.test(text) ? undefined : text;
}

/** Undefined for a class that has none of its own, or whose source the engine does not keep. */
export function constructorOf(target: Class): Constructor | undefined {
  const text = sourceOf(target)?.replace(STRINGS_AND_COMMENTS, blanked) ?? "";
  const head = HEAD.exec(text);
  if (!head) return undefined;
  const [parameters, end] = listAt(text, head.index + head[0].length);
  const start = text.indexOf("{", end) + 1;
  return {
    parameters: parameters.map((parameter) => (/^[{[]/.test(parameter) ? parameter : parameter.split("=")[0].trim())),
    defaults: parameters.flatMap((parameter) => /=([^]*)/.exec(parameter)?.[1] ?? []),
    body: text.slice(start, listAt(text, start)[1]),
  };
}

const mentions = (text: string, word: string): boolean => text.match(WORDS)?.includes(word) ?? false;

/**
 * For each parameter, the key that the superclass's constructor takes it as; undefined for one that is something else.
 * `keys` are what that constructor takes.
 */
export function keysHandedOn({ parameters, body }: Constructor, keys: readonly string[]): (string | undefined)[] {
  const call = SUPER_CALL.exec(body);
  const given = call ? listAt(body, call.index + call[0].length)[0] : [];
  if (/^(\.\.\.)?arguments$/.test(given[0]) || (parameters.length === 0 && mentions(body, "arguments")))
    return [...keys];
  const handedOn = given.map((argument) => argument.replace(TOUCH_UP, ""));
  return parameters.flatMap((parameter) => {
    const at = given.includes(parameter) ? given.indexOf(parameter) : handedOn.indexOf(parameter);
    if (parameter.startsWith("...")) return at < 0 ? [] : keys.slice(at);
    const isOneValue = given.includes(parameter) || at === handedOn.lastIndexOf(parameter);
    return [at >= 0 && isOneValue ? keys[at] : keys.find((key) => key === parameter)];
  });
}

/** Whether a constructor's one parameter is plainly not the value of `key`, but an object that has it, or another member. */
export function takesOther({ parameters: [parameter], body }: Constructor, key: string, isField: boolean): boolean {
  if (parameter === undefined || parameter === key) return false;
  if (parameter.startsWith("{")) return mentions(parameter, key);
  // With the parameter as `@`, and the key as `%`.
  const code = body.replace(WORDS, (word) => (word === parameter ? "@" : word === key ? "%" : word)).replace(/\s/g, "");
  if (/Object\.assign\(this,@|=@\??\.%(?![\w$(])|\{[^{}]*%[^{}]*\}=@/.test(code)) return true;
  return isField && !code.replace(/this\.#?[\w$@]+=@(?![\w$.[(?])/g, "").includes("@");
}

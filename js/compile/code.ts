// Builds functions from text. Code and text are different types, so a name can enter the code only as a literal.

export class Code {
  constructor(readonly text: string) {}
}

type Part = Code | readonly Code[] | string | number | boolean | null;

function embed(part: Part): string {
  if (part instanceof Code) return part.text;
  return typeof part === "object" && part ? part.map(embed).join("\n") : JSON.stringify(part);
}

/** A list becomes lines, and a scalar a literal. */
export function js(pieces: TemplateStringsArray, ...parts: Part[]): Code {
  return new Code(pieces.reduce((text, piece, index) => text + embed(parts[index - 1]) + piece));
}

export function commaSeparated(parts: readonly Code[]): Code {
  return new Code(parts.map(embed).join(", "));
}

export function local(name: "argument" | "field" | "start", index: number): Code {
  return new Code(name + index);
}

let functionCount = 0;
let isForbidden = false;

/** The values that one generated function uses, as constants of its closure. */
export class Scope {
  readonly #names = new Map<unknown, string>();

  use(value: unknown, hint: string): Code {
    if (!this.#names.has(value)) this.#names.set(value, `${hint.replace(/\W/g, "")}_${this.#names.size}`);
    return new Code(this.#names.get(value) as string);
  }

  /** Undefined where the host forbids generating code. `label` shows in profiles. */
  compile<F>(
    verb: "read" | "new" | "write" | "convert" | "build",
    label: string,
    parameters: Code,
    body: Code,
  ): F | undefined {
    if (isForbidden) return undefined;
    const constants = [...this.#names.values()].map((name, index) => `const ${name} = values[${index}];`);
    // The engine shares type feedback between functions with the same source, so each gets a number.
    const name = `${verb}_${label.replace(/\W/g, "")}_${functionCount++}`;
    const source = `"use strict";\n${constants.join("\n")}\nreturn function ${name}(${parameters.text}) {\n${body.text}\n};`;
    try {
      return new Function("values", source)([...this.#names.keys()]) as F;
    } catch (error) {
      if (!(error instanceof EvalError)) throw error;
      isForbidden = true;
      return undefined;
    }
  }
}

/** Code that is not translated. The message names the part that is in the way, as in "the call UUID.randomUUID()". */
export class Refusal extends Error {}

export function refuse(what: string): never {
  throw new Refusal(what);
}

/** What `translate` gives, or why it gives nothing. */
export function attempt<T>(translate: () => T): T | Refusal {
  try {
    return translate();
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}

export function unlessRefused<T>(result: T | Refusal): T {
  if (result instanceof Refusal) throw result;
  return result;
}

const EXCERPT_LENGTH = 60;

/** Java text for a message. */
export function excerpt(text: string): string {
  const line = text.slice(0, 10 * EXCERPT_LENGTH).replace(/\s+/g, " ");
  return line.length > EXCERPT_LENGTH ? `${line.slice(0, EXCERPT_LENGTH)}…` : line;
}

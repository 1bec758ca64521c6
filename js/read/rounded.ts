// A double beyond 2^53 may be what `JSON.parse` has made of another integer. `convertValue` spells it in a way that
// nothing else is written in, so that a type which promises every digit can refuse it.

export function mayBeRounded(value: unknown): value is number {
  return Number.isInteger(value) && !Number.isSafeInteger(value);
}

export function spellAsRounded(value: number): string {
  return value.toExponential().replace("e+", "E+00");
}

export function isSpelledAsRounded(text: string): boolean {
  return /^-?\d(\.\d+)?E\+00\d+$/.test(text);
}

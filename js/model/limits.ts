/** Input past a limit is a `StreamConstraintsError`. */
export interface Limits {
  /** Arrays and objects inside each other, in input and in output. Default: 1,000. */
  readonly maxDepth: number;
  /** Characters in one number. Default: 1,000. */
  readonly maxNumberLength: number;
  /** UTF-16 units in one string or name. Default: 100,000,000. */
  readonly maxStringLength: number;
  /** Bytes of input; a string counts as UTF-8. Default: 256 MiB. */
  readonly maxDocumentLength: number;
}

export const DEFAULT_LIMITS: Limits = {
  maxDepth: 1000,
  maxNumberLength: 1000,
  maxStringLength: 100_000_000,
  maxDocumentLength: 256 * 1024 * 1024,
};

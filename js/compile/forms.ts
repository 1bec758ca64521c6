// How an operation gets its value. This file has only constants, so that the bundler inlines them.

// What a slot without a tag gives.
export const LOAD_STRING = 0;
export const LOAD_DOUBLE = 1;
export const LOAD_INT = 2;
export const LOAD_BOOLEAN = 3;
/** The enum's constant at the slot's index. */
export const LOAD_CONSTANT = 4;
/** A `Date` of the slot's milliseconds. */
export const LOAD_DATE = 5;
/** What its plan's reader makes of it, which never counts as `null`. */
export const LOAD_NESTED = 6;
/** The same, but that may count as `null` after all. */
export const LOAD_CONVERTED = 7;
export const LOAD_BIGINT = 8;

// Which values are printed without a call to their plan's writer.
export const STORE_STRING = 0;
export const STORE_BOOLEAN = 1;
export const STORE_INT = 2;
export const STORE_LONG = 3;
export const STORE_NUMBER = 4;
export const STORE_JAVA_DOUBLE = 5;
export const STORE_NESTED = 6;

// Bytes, white space, literals and failure.
// Nothing here checks for the end of the input: a 0 byte follows it, and 0 stops every loop.

export const TAB = 0x09;
export const LINE_FEED = 0x0a;
export const CARRIAGE_RETURN = 0x0d;
export const SPACE = 0x20;
export const QUOTE = 0x22;
export const PLUS = 0x2b;
export const COMMA = 0x2c;
export const MINUS = 0x2d;
export const DOT = 0x2e;
export const ZERO = 0x30;
export const COLON = 0x3a;
export const OPEN_BRACKET = 0x5b;
export const BACKSLASH = 0x5c;
export const CLOSE_BRACKET = 0x5d;
export const LOWER_E = 0x65;
export const OPEN_BRACE = 0x7b;
export const CLOSE_BRACE = 0x7d;
/** Set in a lower-case letter, and in a brace as against a bracket. */
export const CASE_BIT = 0x20;

/** Times a byte, that byte eight times over. */
export const EACH_BYTE: u64 = u64.MAX_VALUE / 255;

/** Literals as little-endian words. `false` is an `f` and then ALSE. */
export const NULL_WORD = 0x6c6c756e;
export const TRUE_WORD = 0x65757274;
export const FALS_WORD = 0x736c6166;

/** What a function that returns the address after a token returns when it fails. The byte there is 0. */
export const FAILED = 0;

export let errorCode: i32 = 0;
export let errorAt: i32 = 0;
export let errorNode: i32 = 0;

/** Failure costs three stores; the facade works out the words and the place. */
export function fail(code: i32, at: i32, node: i32 = 0): i32 {
  errorCode = code;
  errorAt = at;
  errorNode = node;
  return FAILED;
}

/** @inline */
export function byteAt(at: i32): i32 {
  return <i32>load<u8>(at);
}

/** @inline */
export function isDigit(byte: i32): bool {
  return <u32>(byte - ZERO) < 10;
}

/** @inline */
export function startsNumber(byte: i32): bool {
  return isDigit(byte) || byte == MINUS;
}

/** @inline */
export function startsContainer(byte: i32): bool {
  return (byte | CASE_BIT) == OPEN_BRACE;
}

/** @inline */
export function isFalse(at: i32): bool {
  return load<i32>(at) == FALS_WORD && load<u8>(at, 4) == LOWER_E;
}

function skipSpaceRun(at: i32): i32 {
  // One space after a colon or a comma is the usual case, and indentation the other.
  if (load<u8>(at) == SPACE && load<u8>(at, 1) > <u8>SPACE) return at + 1;
  while (true) {
    const bytes = v128.load(at);
    const blank = v128.or(i8x16.eq(bytes, i8x16.splat(<i8>SPACE)), i8x16.eq(bytes, i8x16.splat(<i8>LINE_FEED)));
    at += ctz(~i8x16.bitmask(blank));
    const byte = byteAt(at);
    if (byte == TAB || byte == CARRIAGE_RETURN) at++;
    else if (byte != SPACE && byte != LINE_FEED) return at;
  }
}

/** Minified input pays one comparison. @inline */
export function skipSpace(at: i32): i32 {
  return load<u8>(at) > <u8>SPACE ? at : skipSpaceRun(at);
}

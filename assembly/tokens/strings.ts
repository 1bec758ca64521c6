// Checks and decodes strings. Each function starts at the opening quote and returns the address after the closing one.
import { asciiTop, keepAscii, keepWide, wideTop } from "./arenas";
import {
  ERROR_CONTROL_CHARACTER,
  ERROR_ESCAPE,
  ERROR_STRING_LENGTH,
  ERROR_UTF8,
  SCAN_ALLOWS_SURROGATES,
  SCAN_KEEPS_LATIN1,
} from "../layout";
import { specialBytes } from "./plain-text";
import { decodeVectors, FIRST_OF_FOUR, FIRST_OF_TWO, unitsEnd } from "./utf8";
import { BACKSLASH, byteAt, CASE_BIT, fail, FAILED, isDigit, QUOTE, SPACE, ZERO } from "./bytes";
import { copyUnits, hasUnits } from "./units";

const FIRST_NON_ASCII = 0x80;
const LOWER_A = 0x61;
const LOWER_U = 0x75;
const INVALID = -1;

let maxLength: i32 = 0;
let allowsSurrogates: bool = false;
let keepsLatin1: bool = false;

/** The result of `decodeString`: the text runs from the top of its arena to here. */
export let textEnd: i32 = 0;
export let textIsWide: bool = false;

/** `flags` are SCAN_*. @inline */
export function beginStrings(maxStringLength: i32, flags: i32): void {
  maxLength = maxStringLength;
  allowsSurrogates = (flags & SCAN_ALLOWS_SURROGATES) != 0;
  keepsLatin1 = (flags & SCAN_KEEPS_LATIN1) != 0;
}

function hexValue(byte: i32): i32 {
  if (isDigit(byte)) return byte - ZERO;
  const letter = (byte | CASE_BIT) - LOWER_A;
  return <u32>letter < 6 ? letter + 10 : INVALID;
}

/** The unit that the escape at `at` stands for; negative if it is no escape. */
function escapedUnit(at: i32): i32 {
  const letter = byteAt(at + 1);
  if (letter == QUOTE || letter == BACKSLASH || letter == 0x2f /* / */) return letter;
  if (letter == 0x6e /* n */) return 0x0a;
  if (letter == 0x72 /* r */) return 0x0d;
  if (letter == 0x74 /* t */) return 0x09;
  if (letter == 0x62 /* b */) return 0x08;
  if (letter == 0x66 /* f */) return 0x0c;
  if (letter != LOWER_U) return INVALID;
  let unit = 0;
  // An invalid digit sets the sign bit, and the shifts that follow leave it set.
  for (let i = 2; i < 6; i++) unit = (unit << 4) | hexValue(byteAt(at + i));
  return unit;
}

function escapeSize(at: i32): i32 {
  return load<u8>(at, 1) == LOWER_U ? 6 : 2;
}

/** Decodes the rest of a string as UTF-16, from `at` to `out`. */
function decodeWide(at: i32, out: i32): i32 {
  while (true) {
    if (<u32>(byteAt(at) - FIRST_OF_TWO) < <u32>(FIRST_OF_FOUR - FIRST_OF_TWO)) {
      at = decodeVectors(at, out);
      out = unitsEnd;
    }
    const word = load<i32>(at);
    // Each test checks the marker bits of a whole UTF-8 sequence at once; the ranges exclude overlong forms.
    if ((word & 0xc0c0f0) == 0x8080e0) {
      const unit = ((word & 0x0f) << 12) | ((word >>> 2) & 0xfc0) | ((word >>> 16) & 0x3f);
      if (unit < 0x800 || ((unit & 0xf800) == 0xd800 && !allowsSurrogates)) return fail(ERROR_UTF8, at);
      store<u16>(out, unit);
      at += 3;
      out += 2;
    } else if ((word & FIRST_NON_ASCII) == 0) {
      const bytes = v128.load(at);
      v128.store(out, i16x8.extend_low_i8x16_u(bytes));
      v128.store(out, i16x8.extend_high_i8x16_u(bytes), 16);
      const plain = ctz(specialBytes(bytes) | 0x10000);
      at += plain;
      out += plain << 1;
      const byte = byteAt(at);
      if (byte == QUOTE) break;
      if (byte < SPACE) return fail(ERROR_CONTROL_CHARACTER, at);
      if (byte == BACKSLASH) {
        const unit = escapedUnit(at);
        if (unit < 0) return fail(ERROR_ESCAPE, at);
        store<u16>(out, unit);
        at += escapeSize(at);
        out += 2;
      }
    } else if ((word & 0xc0e0) == 0x80c0) {
      const unit = ((word & 0x1f) << 6) | ((word >>> 8) & 0x3f);
      if (unit < FIRST_NON_ASCII) return fail(ERROR_UTF8, at);
      store<u16>(out, unit);
      at += 2;
      out += 2;
    } else {
      const point = ((word & 7) << 18) | ((word << 4) & 0x3f000) | ((word >>> 10) & 0xfc0) | ((word >>> 24) & 0x3f);
      const beyondBasicPlane = point - 0x10000;
      if ((word & 0xc0c0c0f8) != 0x808080f0 || <u32>beyondBasicPlane > 0xfffff) return fail(ERROR_UTF8, at);
      store<u16>(out, 0xd800 | (beyondBasicPlane >>> 10));
      store<u16>(out, 0xdc00 | (beyondBasicPlane & 0x3ff), 2);
      at += 4;
      out += 4;
    }
  }
  textEnd = out;
  textIsWide = true;
  return at + 1;
}

/** `decodeWide` for a string as input, whose units need no decoding. */
function copyWide(at: i32, out: i32): i32 {
  while (true) {
    const bytes = v128.load(at);
    copyUnits(at, out);
    const special = specialBytes(bytes) & ~i8x16.bitmask(bytes);
    if (special == 0) {
      at += 16;
      out += 32;
      continue;
    }
    at += ctz(special);
    out += ctz(special) << 1;
    const byte = byteAt(at);
    if (byte == QUOTE) break;
    if (byte < SPACE) return fail(ERROR_CONTROL_CHARACTER, at);
    const unit = escapedUnit(at);
    if (unit < 0) return fail(ERROR_ESCAPE, at);
    store<u16>(out, unit);
    at += escapeSize(at);
    out += 2;
  }
  textEnd = out;
  textIsWide = true;
  return at + 1;
}

/** Moves the ASCII text decoded so far to the UTF-16 arena, and returns its end there. */
function widen(end: i32): i32 {
  const size = end - asciiTop;
  for (let done = 0; done < size; done += 8) v128.store(wideTop + (done << 1), v128.load8x8_u(asciiTop + done));
  return wideTop + (size << 1);
}

/** Decodes from `at` to `out`, where the text before `at` is in the ASCII arena already. */
function decodeRest(at: i32, out: i32): i32 {
  while (true) {
    const bytes = v128.load(at);
    v128.store(out, bytes);
    const special = specialBytes(bytes);
    if (special == 0) {
      at += 16;
      out += 16;
      continue;
    }
    at += ctz(special);
    out += ctz(special);
    const byte = byteAt(at);
    if (byte == QUOTE) break;
    if (byte < SPACE) return fail(ERROR_CONTROL_CHARACTER, at);
    const unit = byte == BACKSLASH ? escapedUnit(at) : byte;
    if (unit < 0) return fail(ERROR_ESCAPE, at);
    if (unit >= FIRST_NON_ASCII) {
      out = widen(out);
      return hasUnits ? copyWide(at, out) : decodeWide(at, out);
    }
    store<u8>(out++, unit);
    at += escapeSize(at);
  }
  textEnd = out;
  textIsWide = false;
  return at + 1;
}

/** @inline */
function withinLimit(start: i32, end: i32): i32 {
  if (end == FAILED) return FAILED;
  const length = textIsWide ? (textEnd - wideTop) >>> 1 : textEnd - asciiTop;
  return length > maxLength ? fail(ERROR_STRING_LENGTH, start) : end;
}

/** Decodes a string without keeping it. It is wide exactly if it has a unit outside ASCII. */
export function decodeString(start: i32): i32 {
  return withinLimit(start, decodeRest(start + 1, asciiTop));
}

/** Copies the wide text to `asciiTop`, if each unit fits a byte. Most messages then need only one arena decoded. */
function narrowToLatin1(): bool {
  v128.store(textEnd, i16x8.splat(0));
  for (let at = wideTop, out = asciiTop; at < textEnd; at += 16, out += 8) {
    const units = v128.load(at);
    if (v128.any_true(i16x8.shr_u(units, 8))) return false;
    v128.store64_lane(out, i8x16.narrow_i16x8_u(units, units), 0);
  }
  return true;
}

function readUnusualString(start: i32, at: i32, out: i32, slot: i32): i32 {
  const end = withinLimit(start, decodeRest(at, out));
  if (end == FAILED) return FAILED;
  if (!textIsWide) keepAscii(textEnd, slot);
  else if (keepsLatin1 && narrowToLatin1()) keepAscii(asciiTop + ((textEnd - wideTop) >>> 1), slot);
  else keepWide(textEnd, slot);
  return end;
}

/** Whether the plain text after the quote at `start` is the whole string, and within the limit. @inline */
export function isPlainString(start: i32, plainEnd: i32): bool {
  return load<u8>(plainEnd) == QUOTE && plainEnd - start <= maxLength;
}

/** ASCII without escapes is copied as it is scanned, and needs no call. @inline */
export function readString(start: i32, slot: i32): i32 {
  let at = start + 1;
  let out = asciiTop;
  let special: i32;
  while (true) {
    const bytes = v128.load(at);
    v128.store(out, bytes);
    special = specialBytes(bytes);
    if (special != 0) break;
    at += 16;
    out += 16;
  }
  at += ctz(special);
  out += ctz(special);
  if (!isPlainString(start, at)) return readUnusualString(start, at, out, slot);
  keepAscii(out, slot);
  return at + 1;
}

/** The address of the first byte after `start` that is not plain ASCII text. @inline */
export function plainTextEnd(start: i32): i32 {
  let at = start + 1;
  let special: i32;
  while ((special = specialBytes(v128.load(at))) == 0) at += 16;
  return at + ctz(special);
}

/** Checks a string. Only an unusual one is decoded, since the decoder is where the rules are. @inline */
export function skipString(start: i32): i32 {
  const at = plainTextEnd(start);
  return isPlainString(start, at) ? at + 1 : decodeString(start);
}

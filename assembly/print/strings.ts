// From UTF-16 to the UTF-8 between a JSON string's quotes, with Jackson's escapes: upper-case hex digits, and none for a slash.
import { BACKSLASH, byteAt, QUOTE, SPACE, ZERO } from "../tokens/bytes";
import { specialBytes } from "../tokens/plain-text";
import { narrow } from "../tokens/units";

const LOWER_U = 0x75;
const UPPER_A = 0x41;
/** From U+0008 on: the letter that follows the backslash, or 0. */
const ESCAPE_LETTERS = <i32>memory.data<u8>([0x62, 0x74, 0x6e, 0, 0x66, 0x72]);
const FIRST_WITH_LETTER = 8;
const LETTER_COUNT = 6;

function putEscape(out: i32, unit: i32): i32 {
  store<u8>(out, BACKSLASH);
  const hasLetter = <u32>(unit - FIRST_WITH_LETTER) < <u32>LETTER_COUNT;
  const letter = hasLetter
    ? byteAt(ESCAPE_LETTERS + unit - FIRST_WITH_LETTER)
    : unit == QUOTE || unit == BACKSLASH
      ? unit
      : 0;
  store<u8>(out, letter == 0 ? LOWER_U : letter, 1);
  if (letter != 0) return out + 2;
  for (let index = 0; index < 4; index++) {
    const digit = (unit >> (12 - 4 * index)) & 15;
    store<u8>(out + index, digit < 10 ? ZERO + digit : UPPER_A + digit - 10, 2);
  }
  return out + 6;
}

/** Prints the units from `at` to `end`, and returns the address after them. It may write a vector beyond that. @inline */
export function putText(out: i32, at: i32, end: i32): i32 {
  while (at < end) {
    const bytes = narrow(at, i16x8.splat(0x80));
    v128.store(out, bytes);
    const plain = min(ctz(specialBytes(bytes) | 0x10000), (end - at) >>> 1);
    out += plain;
    at += plain << 1;
    if (plain == 16) continue;
    for (; at < end; at += 2) {
      const unit = <i32>load<u16>(at);
      if (unit >= 0x800 && (unit & 0xf800) != 0xd800) {
        store<i32>(out, 0x8080e0 | (unit >> 12) | ((unit << 2) & 0x3f00) | ((unit & 0x3f) << 16));
        out += 3;
      } else if (unit >= 0x80 && unit < 0x800) {
        store<u16>(out, 0x80c0 | (unit >> 6) | ((unit & 0x3f) << 8));
        out += 2;
      } else if (unit < 0x80 && unit >= SPACE && unit != QUOTE && unit != BACKSLASH) {
        break;
      } else if (at + 2 < end && (load<u32>(at) & 0xfc00fc00) == 0xdc00d800) {
        const point = 0x10000 + ((unit & 0x3ff) << 10) + ((<i32>load<u16>((at += 2))) & 0x3ff);
        store<u32>(
          out,
          0x808080f0 | (point >> 18) | ((point >> 4) & 0x3f00) | ((point << 10) & 0x3f0000) | ((point & 0x3f) << 24),
        );
        out += 4;
      } else {
        // A lone surrogate is escaped too, since UTF-8 cannot hold it.
        out = putEscape(out, unit);
      }
    }
  }
  return out;
}

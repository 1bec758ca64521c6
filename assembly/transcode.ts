// Turns a string's UTF-16 into the UTF-8 that the scan reads. It is several times faster than V8's own encoder, and
// it keeps a lone surrogate, as three bytes like any other unit of its size.
import { encodePairs, encodeTriples } from "./runs";

/** Returns the end of the output, which needs room for three bytes a unit and for a vector store beyond. */
export function transcode(at: i32, end: i32, out: i32): i32 {
  while (at < end) {
    const unit = <i32>load<u16>(at);
    if (unit < 0x80) {
      // Units outside ASCII are capped at the first of them, so the top bit of a byte marks where the run ends.
      const cap = i16x8.splat(0x80);
      const bytes = i8x16.narrow_i16x8_u(i16x8.min_u(v128.load(at), cap), i16x8.min_u(v128.load(at, 16), cap));
      v128.store(out, bytes);
      // A branch that is predicted keeps the next load from waiting for this one.
      if (i8x16.bitmask(bytes) == 0 && at + 32 <= end) {
        at += 32;
        out += 16;
        continue;
      }
      const count = min(ctz(i8x16.bitmask(bytes) | 0x10000), (end - at) >>> 1);
      at += count << 1;
      out += count;
    } else if (unit < 0x800) {
      const size = min(encodePairs(at, out), end - at);
      at += size;
      out += size;
    } else if ((unit & 0xf800) != 0xd800) {
      const count = min(encodeTriples(at, out), (end - at) >>> 1);
      at += 2 * count;
      out += 3 * count;
    } else if ((load<i32>(at) & 0xfc00fc00) == <i32>0xdc00d800 && at + 2 < end) {
      const point = 0x10000 + ((unit & 0x3ff) << 10) + ((<i32>load<u16>(at, 2)) & 0x3ff);
      const tail = ((point >>> 4) & 0x3f00) | ((point << 10) & 0x3f0000) | ((point & 0x3f) << 24);
      store<i32>(out, (<i32>0x808080f0) | (point >>> 18) | tail);
      at += 4;
      out += 4;
    } else {
      store<i32>(out, 0x8080e0 | (unit >>> 12) | ((unit << 2) & 0x3f00) | ((unit & 0x3f) << 16));
      at += 2;
      out += 3;
    }
  }
  return out;
}
